// Text copied from a view: Quassel keeps no text log.
//   [23:26:05] <@ada> hello
//   [23:26:09] --> bob (~b@host.example.net) has joined #lobby
#include <string>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kJoins = std::to_array<Shape>({{Kind::kJoin, "{who} has joined {channel}"}});

constexpr auto kDepartures = std::to_array<Shape>({
    {Kind::kQuit, "{who} has quit{why}"},
    {Kind::kPart, "{who} has left {channel}{why}"},
});

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kNick, "<-> {nick} is now known as {target}"},
    {Kind::kNick, "<-> You are now known as {target}"},
    {Kind::kKick, "<-* {nick} has kicked {target} from {channel}{why}"},
    {Kind::kMode, "*** Mode {channel} {text} by {nick}"},
    {Kind::kTopic, "* {nick} has changed topic for {channel} to: \"{text}\""},
    {Kind::kOther, "* Topic for {channel} is {any}"},
    {Kind::kOther, "* Topic set by {any}"},
    {Kind::kOther, "*** User mode: {any}"},
});

constexpr auto kNotices = std::to_array<Shape>({{Kind::kNotice, "[{nick}] {text}"}});

/// `a and b. Users quit: N, N`, where `ending` is `. Users quit: `.
bool read_netsplit(Kind kind, Cursor line, std::string_view ending, Lines& out) {
  const auto near = line.until(" and ");
  const auto far = line.until(ending);
  if (!near || !far) return false;
  Line& entry = out.entries().back();
  entry.kind = kind;
  entry.is_netsplit = true;
  if (kind == Kind::kQuit) entry.text = out.keep(std::string(*near).append(1, ' ').append(*far));
  return add_each_nick(line, Prefixes::kMaybe, out);
}

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (line.peek() == '<' && line.peek(1) != '-' && line.peek(1) != '=') {
    return read_message(line, *entry, Prefixes::kAlways);
  }
  if (line.skip("--> ")) return read_shape(kJoins, line, *entry);
  if (line.skip("<-- ")) return read_shape(kDepartures, line, *entry);
  if (line.skip("-*- ")) return read_action(line, *entry);
  if (read_shape(kEvents, line, *entry)) return true;
  if (line.skip("<= Netsplit between ")) {
    return read_netsplit(Kind::kQuit, line, ". Users quit: ", out);
  }
  if (line.skip("=> Netsplit between ")) {
    return read_netsplit(Kind::kJoin, line, " ended. Users joined: ", out);
  }
  if (line.skip("- {")) {
    out.entries().pop_back();
    return add_marker_after_words(Kind::kNewDay, line, out);
  }
  if (line.skip("* ")) return set_remark(line, *entry);
  // Many programs log `[word] text`.
  entry->is_vague = read_shape(kNotices, line, *entry);
  return entry->is_vague;
}

}  // namespace

extern const Format kQuassel{.name = "quassel",
                             .read_line = read_line,
                             .usual_start = "[00:00:00] ",
                             .has_markers = true,
                             .speech = SpeechStyle{.always_shows_status = true}};

}  // namespace highwater::formats
