//   --- Log opened Sat Mar 09 23:25:00 2024
//   23:26 < ada> hello
//   23:26 -!- bob [~b@host.example.net] has joined #lobby
#include "analyzer/formats/loggers/irssi.hpp"

#include <string>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{who} has joined {channel}"},
    {Kind::kQuit, "{who} has quit [{text}]"},
    {Kind::kPart, "{who} has left {channel} [{text}]"},
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kMode, "mode/{channel} [{text}] by {nick}"},
    {Kind::kMode, "ServerMode/{channel} [{text}] by {nick}"},
    {Kind::kKick, "{target} was kicked from {channel} by {nick} [{text}]"},
    {Kind::kNick, "You're now known as {target}"},
    {Kind::kTopic, "{nick} changed the topic of {channel} to: {text}"},
    {Kind::kTopic, "{nick} changed the topic of {channel} to:"},
    {Kind::kTopic, "Topic unset by {nick} on {channel}"},
    {Kind::kJoin, "{addressed} has joined {channel} {any}"},
    {Kind::kPart, "{addressed} has left {channel}"},
    {Kind::kQuit, "{addressed} has quit"},
    {Kind::kChannelName, "Irssi: {channel}: Total of {any}"},
    {Kind::kOther, "Irssi: {any}"},
    {Kind::kOther, "{who} has changed host{any}"},
});

constexpr auto kUnprefixed = std::to_array<Shape>({
    {Kind::kNotice, "!{nick} {text}"},
    {Kind::kCtcp, "{addressed} requested CTCP {text} from {channel}:{any}"},
    {Kind::kCtcp, "{addressed} requested unknown CTCP {text} from {channel}:{any}"},
    {Kind::kOther, "{addressed} requested {any}"},
    {Kind::kOther, "CTCP {word} reply from {any}"},
    {Kind::kChannelName, "[Users {channel}]"},
});

/// `a <-> b quits: N, N` or `over, joins: N, N`.
bool read_netsplit(Cursor line, Lines& out) {
  Line& entry = out.entries().back();
  entry.is_netsplit = true;
  entry.kind = Kind::kJoin;
  if (!line.skip("over, joins: ")) {
    const auto near = line.until(" <-> ");
    const auto far = line.until(" quits: ");
    if (!near || !far) return false;
    entry.kind = Kind::kQuit;
    entry.text = out.keep(std::string(*near).append(1, ' ').append(*far));
  }
  return add_each_nick(line, Prefixes::kAlways, out);
}

/// `< N> text`: the space stands where a status would.
bool read_padded_message(Cursor line, Line& entry) {
  line.advance(1);
  line.skip_spaces();
  entry.status = read_status(line);
  entry.nick = take_nick(line);
  if (line.skip(':')) {
    if (!set_channel(line.until('>').value_or(""), entry)) return false;
  } else if (!line.skip('>')) {
    return false;
  }
  if (entry.nick.empty() || (!line.skip(' ') && !line.at_end())) return false;
  return set_speech(Kind::kMessage, line.rest(), entry);
}

/// A row of `/names`: `[@ada   ] [ bob   ]`.
bool is_names_row(Cursor line) {
  if (!line.skip('[') || (!line.skip(' ') && read_status(line) == 0)) return false;
  return line.drop("]") || line.drop("] ");
}

bool read_line(Cursor line, Lines& out) {
  if (add_stamped(line, out) == nullptr) return read_irssi_marker(line, out);
  if (line.skip("| ")) line.skip_spaces();  // A common ending of `log_timestamp`.
  return read_irssi_body(line, out);
}

}  // namespace

bool read_irssi_body(Cursor line, Lines& out) {
  Line& entry = out.entries().back();
  if (line.peek() == '<') {
    return line.peek(1) == ' ' ? read_padded_message(line, entry) : read_message(line, entry);
  }
  if (line.skip("-!- ")) {
    if (read_shape(kEvents, line, entry)) return true;
    if (line.skip("Netsplit ")) return read_netsplit(line, out);
    return !starts_with_address(line) && set_remark(line, entry);
  }
  if (line.peek() == '*' || line.peek() == '-') return read_speech(line, entry);
  return read_shape(kUnprefixed, line, entry) || (is_names_row(line) && set_remark(line, entry));
}

bool read_irssi_marker(Cursor line, Lines& out) {
  if (line.skip("--- Day changed ")) return add_marker(Kind::kNewDay, line, out);
  return (line.skip("--- Log opened ") || line.skip("--- Log closed ")) &&
         add_marker(Kind::kSession, line, out);
}

extern const Format kIrssi{.name = "irssi",
                           .read_line = read_line,
                           .usual_start = "00:00",
                           .has_markers = true,
                           .speech = SpeechStyle{.pads_status = true}};

}  // namespace highwater::formats
