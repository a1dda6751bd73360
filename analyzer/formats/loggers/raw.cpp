// The lines of the protocol itself.
//   @time=2024-03-09T23:26:05.572Z;account=ada :ada!~a@host.example.net PRIVMSG #c :hello
//   :bob!~b@host.example.net JOIN #c * :Bob Example
//   1710026765.572 << :irc.example.net 353 me = #c :@ada +bob
#include <algorithm>

#include "analyzer/formats/format.hpp"
#include "analyzer/formats/irc_message.hpp"
#include "analyzer/formats/irc_verbs.hpp"
#include "analyzer/formats/iso_time.hpp"

namespace highwater::formats {
namespace {

constexpr char kCtcpMark = '\x01';

bool is_channel(std::string_view name) {
  return !name.empty() && (name[0] == '#' || name[0] == '&' || name[0] == '+' || name[0] == '!');
}

/// A message to `@#c` is one to `#c`. `&` and `+` can be status marks or start a channel's name.
void set_recipient(std::string_view name, Line& line) {
  std::string_view channel = name;
  while (channel.size() > 1 && model::status_of_prefix(channel[0]) != 0) {
    channel.remove_prefix(1);
    if (is_channel(channel)) name = channel;
  }
  if (is_channel(name)) {
    line.channel = name;
  } else {
    line.target = name;
  }
}

/// Completes the newest entry with `fill(name, line)`, once for each name of a list like `#a,#b`.
template <typename Fill>
bool for_each_name(std::string_view names, Lines& out, Fill fill) {
  for (;;) {
    const std::string_view name = take_until<','>(names);
    if (name.empty()) return false;
    if (!skip_byte(names, ',')) return fill(name, out.entries().back());
    const Line shared = out.entries().back();
    if (!fill(name, out.entries().back())) return false;
    out.add(shared);
  }
}

bool set_channel(std::string_view name, Line& line) {
  line.channel = name;
  return is_channel(name);
}

void set_account(std::string_view account, Line& line) {
  line.account = account == "*" ? std::string_view() : account;
}

bool read_tags(std::string_view tags, Line& line, Lines& out) {
  while (!tags.empty()) {
    const IrcTag tag = take_tag(tags);
    if (tag.key == "time") {
      line.stamp = parse_iso_time(tag.value);
      if (line.stamp.form != Stamp::Form::kUtc) return false;
    } else if (tag.key == "account") {
      const bool is_escaped = tag.value.find('\\') != std::string_view::npos;
      set_account(is_escaped ? out.keep(unescape_tag(tag.value)) : tag.value, line);
    }
  }
  return true;
}

void read_ctcp(std::string_view text, Line& line) {
  Cursor rest(text);
  line.is_reply = line.kind == Kind::kNotice;
  line.kind = rest.skip("ACTION ") ? Kind::kAction : Kind::kCtcp;
  line.is_unclosed = !rest.drop({&kCtcpMark, 1});
  line.text = rest.rest();
}

bool read_speech(Kind kind, IrcParams params, Line& line, Lines& out) {
  const std::string_view recipients = params.next();
  if (params.empty()) return false;
  std::string_view text = params.last();
  // Until a client has a nick, the server calls it one of these.
  if (kind == Kind::kNotice && line.host.empty() && (recipients == "*" || recipients == "AUTH")) {
    return true;
  }
  line.kind = kind;
  line.text = text;
  if (skip_byte(text, kCtcpMark)) {
    read_ctcp(text, line);
  } else if (line.nick == "***") {
    if (text == "Buffer Playback...") line.kind = Kind::kPlaybackStart;
    if (text == "Playback Complete.") line.kind = Kind::kPlaybackEnd;
  }
  return for_each_name(recipients, out, [](std::string_view name, Line& entry) {
    set_recipient(name, entry);
    return true;
  });
}

bool read_tagmsg(IrcParams params, Lines& out) {
  return for_each_name(params.next(), out, [](std::string_view name, Line& entry) {
    set_recipient(name, entry);
    if (!entry.channel.empty()) entry.kind = Kind::kTagmsg;
    return true;
  });
}

bool read_join(IrcParams params, Line& line, Lines& out) {
  const std::string_view channels = params.next();
  const std::string_view account = params.next();
  line.kind = Kind::kJoin;
  if (!params.empty()) {  // With no real name after it, the second parameter is a key.
    set_account(account, line);
    line.realname = params.last();
  }
  return for_each_name(channels, out, set_channel);
}

/// `#c {:text}`.
bool read_channel_event(Kind kind, IrcParams params, Line& line, Lines& out) {
  const std::string_view channels = params.next();
  if (kind == Kind::kTopic && params.empty()) return false;
  line.kind = kind;
  line.text = params.last();
  return for_each_name(channels, out, set_channel);
}

bool read_kick(IrcParams params, Line& line, Lines& out) {
  if (!set_channel(params.next(), line)) return false;
  const std::string_view victims = params.next();
  line.kind = Kind::kKick;
  line.text = params.last();
  return for_each_name(victims, out, [](std::string_view name, Line& entry) {
    entry.target = name;
    return true;
  });
}

bool read_mode(IrcParams params, Line& line, Lines& out) {
  const std::string_view subject = params.next();
  if (params.empty()) return false;
  if (!is_channel(subject)) return true;
  line.kind = Kind::kMode;
  line.channel = subject;
  const std::string_view change = params.rest();
  const bool is_plain = change.find(':') == std::string_view::npos &&
                        change.find("  ") == std::string_view::npos && !change.ends_with(' ');
  line.text = is_plain ? change : out.keep(params.joined());
  return !line.text.empty();
}

/// `me {=} #c :@ada +bob!b@host`.
[[gnu::noinline]] bool read_names(IrcParams params, Stamp stamp, Lines& out) {
  params.next();
  std::string_view channel = params.next();
  if (channel == "=" || channel == "*" || channel == "@") channel = params.next();
  if (params.empty()) return false;
  if (!is_channel(channel)) return true;  // The users who are in no channel.
  bool is_first = true;
  for (std::string_view names = params.last(); !names.empty();) {
    model::Status status = 0;
    for (; !names.empty() && model::status_of_prefix(names[0]) != 0; names.remove_prefix(1)) {
      status |= model::status_of_prefix(names[0]);
    }
    const IrcSource member = take_source(names);
    if (member.nick.empty()) continue;
    Line& line = is_first ? out.entries().back() : out.add();
    is_first = false;
    line = {.kind = Kind::kMember,
            .status = status,
            .stamp = stamp,
            .nick = member.nick,
            .user = member.user,
            .host = member.host,
            .channel = channel};
  }
  return true;
}

/// `+name type {#c}` or `-name`. An end does not repeat the type, so both give the name as target.
bool read_batch(IrcParams params, Line& line) {
  std::string_view name = params.next();
  const std::string_view type = params.next();
  if (skip_byte(name, '-')) {
    line.kind = Kind::kPlaybackEnd;
  } else if (!skip_byte(name, '+') || type.empty()) {
    return false;
  } else if (type == "znc.in/playback" || type == "chathistory" || type == "draft/chathistory") {
    line.kind = Kind::kPlaybackStart;
  }
  line.target = name;
  return !name.empty();
}

bool read_command(IrcVerb verb, IrcParams params, Line& line, Lines& out) {
  switch (verb) {
    case IrcVerb::kPrivmsg:
    case IrcVerb::kNotice:
      return read_speech(verb == IrcVerb::kNotice ? Kind::kNotice : Kind::kMessage, params, line,
                         out);
    case IrcVerb::kJoin:
      return read_join(params, line, out);
    case IrcVerb::kPart:
      return read_channel_event(Kind::kPart, params, line, out);
    case IrcVerb::kTopic:
      return read_channel_event(Kind::kTopic, params, line, out);
    case IrcVerb::kKnock:
      return read_channel_event(Kind::kKnock, params, line, out);
    case IrcVerb::kQuit:
    case IrcVerb::kAway:
      line.kind = verb == IrcVerb::kQuit ? Kind::kQuit : Kind::kAway;
      line.text = params.last();
      return true;
    case IrcVerb::kNick:
      line.kind = Kind::kNick;
      line.target = params.next();
      return !line.target.empty();
    case IrcVerb::kMode:
      return read_mode(params, line, out);
    case IrcVerb::kKick:
      return read_kick(params, line, out);
    case IrcVerb::kTagmsg:
      return read_tagmsg(params, out);
    case IrcVerb::kBatch:
      return read_batch(params, line);
    case IrcVerb::kWelcome:
      line.kind = Kind::kSession;
      return !params.empty();
    case IrcVerb::kNames:
      return read_names(params, line.stamp, out);
    case IrcVerb::kNumeric:
    case IrcVerb::kOther:
      return true;
    case IrcVerb::kUnknown:
      break;
  }
  return false;
}

/// Takes off what a dump puts before the message. True if that had a direction mark.
bool read_dump_prefix(Cursor& text, Line& line) {
  Cursor rest = text;
  const bool is_bracketed = rest.skip('[');
  auto stamp = read_iso_time(rest);
  if (!stamp) stamp = read_epoch_time(rest);
  if (stamp && (!is_bracketed || rest.skip(']')) && (rest.skip(' ') || rest.skip('\t'))) {
    line.stamp = *stamp;
    text = rest;
    text.skip_spaces();
  }
  if (!text.skip("<< ") && !text.skip(">> ")) return false;
  text.skip_spaces();
  return true;
}

/// With no source, "quit smoking" and "ERROR disk is full" split as well as "PING :token" does.
bool could_be_prose(const IrcMessage& message) {
  if (std::ranges::any_of(message.verb, [](char c) { return c < 'A' || c > 'Z'; })) return true;
  IrcParams params = message.params;
  if (params.empty()) return true;
  if (message.verb == "CAP" || params.rest().find(" :") != std::string_view::npos) return false;
  params.next();
  return !params.empty();
}

[[gnu::flatten]] bool read_line(Cursor text, Lines& out) {
  Line& line = out.add();
  const bool has_direction =
      text.peek() != '@' && text.peek() != ':' && read_dump_prefix(text, line);
  const IrcMessage message(text.rest());
  if (!read_tags(message.tags, line, out)) return false;
  line.nick = message.source.nick;
  line.user = message.source.user;
  line.host = message.source.host;
  const IrcVerb verb = message.verb == "PRIVMSG" ? IrcVerb::kPrivmsg : irc_verb_of(message.verb);
  if (line.nick.empty()) [[unlikely]] {
    const bool is_from_server = message.tags.find("time=") != std::string_view::npos;
    if (!has_direction && !is_from_server && could_be_prose(message)) return false;
    // The client's own JOIN or NICK is only a request: the event is the server's echo of it.
    if (verb >= IrcVerb::kJoin && verb <= IrcVerb::kAway) return has_direction || !is_from_server;
  }
  return read_command(verb, message.params, line, out);
}

}  // namespace

extern const Format kRaw{.name = "raw",
                         .read_line = read_line,
                         .scope = Format::Scope::kConnection,
                         .has_wire_bytes = true};

}  // namespace highwater::formats
