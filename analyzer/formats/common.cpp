#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kClassicEvents = std::to_array<Shape>({
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kMode, "{nick} sets mode: {text}"},
    {Kind::kKick, "{target} was kicked by {nick}{why}"},
    {Kind::kTopic, "{nick} changes topic to '{text}'"},
    {Kind::kTopic, "{nick} changes topic to \"{text}\""},
    {Kind::kTopic, "{nick} changes topic to: {text}"},
});

constexpr auto kShortEvents = std::to_array<Shape>({
    {Kind::kJoin, "Joins: {who}"},
    {Kind::kQuit, "Quits: {who}{why}"},
    {Kind::kPart, "Parts: {who}{why}"},
});

void unwrap_ctcp(Line& entry) {
  Cursor text(entry.text.substr(1));
  entry.is_reply = entry.kind == Kind::kNotice;
  entry.is_unclosed = !text.drop("\x01");
  entry.kind = text.skip("ACTION ") ? Kind::kAction : Kind::kCtcp;
  entry.text = text.rest();
}

/// A sender with more than a nick: colours, an address, or the channel after a `:`.
bool set_long_sender(Cursor sender, Line& entry) {
  skip_formatting(sender);
  if (const model::Status status = read_status(sender)) entry.status = status;
  skip_formatting(sender);
  Cursor rest = sender;
  entry.nick = take_nick(rest);
  if (entry.nick.empty() || sender.rest().find(' ') != std::string_view::npos) return false;
  if (rest.peek() == '!') return set_source(sender.rest(), entry);
  if (rest.peek() == '(') {
    read_subject(sender).copy_to(entry);
    return sender.at_end();
  }
  if (rest.skip(':')) return set_channel(rest.rest(), entry);
  skip_formatting(rest);
  if (rest.at_end()) return true;
  if (!entry.nick.ends_with('/')) return false;
  entry.nick.remove_suffix(1);
  return set_channel(rest.rest(), entry);
}

}  // namespace

bool add_marker(Kind kind, Cursor line, Lines& out) {
  const auto stamp = read_marker_date(line);
  if (!stamp && kind == Kind::kNewDay) return false;
  return out.add({.kind = kind, .stamp = stamp.value_or(Stamp{})});
}

bool add_marker_after_words(Kind kind, Cursor line, Lines& out) {
  do {
    if (Cursor date = line; read_marker_date(date)) return add_marker(kind, line, out);
  } while (line.until(' '));
  return false;
}

bool set_speech(Kind kind, std::string_view text, Line& entry) {
  entry.kind = kind;
  entry.text = text;
  if (text.starts_with('\x01')) {
    unwrap_ctcp(entry);
  } else if (entry.nick == "***") {
    if (text == "Buffer Playback...") entry.kind = Kind::kPlaybackStart;
    if (text == "Playback Complete.") entry.kind = Kind::kPlaybackEnd;
  }
  return true;
}

bool read_message(Cursor line, Line& entry, Prefixes prefixes, char gap) {
  if (!line.skip('<')) return false;
  const Cursor start = line;
  const model::Status status = read_status(line);
  if (status != 0 || prefixes == Prefixes::kAlways) entry.status = status;
  entry.nick = take_nick(line);
  if (line.skip('!')) {
    Cursor address(line.until('>').value_or(""));
    const auto user =
        address.rest().find(' ') == std::string_view::npos ? address.until('@') : std::nullopt;
    if (!user || entry.nick.empty()) return false;
    entry.user = *user;
    entry.host = address.rest();
  } else if (!line.skip('>') || entry.nick.empty()) {
    line = start;
    const auto sender = line.until('>');
    if (!sender || !set_long_sender(Cursor(*sender), entry)) return false;
  }
  return (line.skip(gap) || line.at_end()) && set_speech(Kind::kMessage, line.rest(), entry);
}

bool read_action(Cursor line, Line& entry) {
  const std::string_view sender = line.word();
  if (sender.starts_with('*') || sender.starts_with('-')) return false;
  if (!set_source(sender, entry) && !set_long_sender(Cursor(sender), entry)) return false;
  line.skip(' ');
  entry.kind = Kind::kAction;
  entry.text = line.rest();
  return true;
}

bool read_notice(Cursor line, Line& entry, char gap) {
  if (!line.skip('-') || line.peek() == '-') return false;
  Cursor sender(line.take_while([gap](char c) { return c != gap; }));
  if (!sender.drop("-") || !set_long_sender(sender, entry)) return false;
  line.skip(gap);
  return set_speech(Kind::kNotice, line.rest(), entry);
}

bool read_speech(Cursor line, Line& entry, Prefixes prefixes) {
  if (line.peek() == '<') return read_message(line, entry, prefixes);
  return line.skip("* ") ? read_action(line, entry) : read_notice(line, entry);
}

bool read_classic_event(Cursor line, Line& entry) {
  return read_shape(kClassicEvents, line, entry);
}

bool read_short_event(Cursor line, Line& entry) { return read_shape(kShortEvents, line, entry); }

void skip_formatting(Cursor& line) {
  while (!line.at_end() && static_cast<unsigned char>(line.peek()) < ' ' && line.peek() != '\t') {
    const bool is_colour = line.peek() == '\x03';
    line.advance(1);
    if (is_colour && line.number(1, 2) && line.peek() == ',' && matcher::is_digit(line.peek(1))) {
      line.advance(1);
      line.number(1, 2);
    }
  }
}

}  // namespace highwater::formats
