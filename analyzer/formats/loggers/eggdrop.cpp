//   [23:26:05] <ada> hello
//   [23:26:09] bob (~b@host.example.net) joined #lobby.
//   [00:00:00] --- Sun Mar 10 2024
#include <string>
#include <utility>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} joined {channel}."},
    {Kind::kQuit, "{addressed} left irc: {text}"},
    {Kind::kPart, "{addressed} left {channel}{why}."},
    {Kind::kNick, "Nick change: {nick} -> {target}"},
    {Kind::kKick, "{target} kicked from {channel} by {nick}: {text}"},
    {Kind::kMode, "{channel}: mode change '{text}' by {nick}"},
    {Kind::kTopic, "Topic changed on {channel} by {nick}: {text}"},
    {Kind::kNotice, "-:{channel}- {text}"},
    {Kind::kQuit, "{addressed} left irc:"},
    {Kind::kOther, "{addressed} got lost in the net-split."},  // Its quit was the netsplit.
    {Kind::kChannelName, "{word} joined {channel}."},          // The bot itself.
});

constexpr auto kNetsplits = std::to_array<Shape>({
    {Kind::kQuit, "{addressed} got netsplit."},
    {Kind::kJoin, "{addressed} returned to {channel}."},
});

constexpr auto kCtcps = std::to_array<Shape>({
    {Kind::kCtcp, "CTCP reply {target}: {text} from {who} to {channel}"},
    {Kind::kCtcp, "CTCP {target}: {text} from {who} to {channel}"},
});

/// What shows that a file with no chat in it is Eggdrop's.
constexpr auto kHousekeeping = std::to_array<Shape>({
    {Kind::kOther, "Writing {word} file..."},
    {Kind::kOther, "Backing up {word} file..."},
    {Kind::kOther, "Switching logfiles..."},
    {Kind::kOther, "{word} flood from {any}"},
    {Kind::kOther, "Module loaded: {any}"},
    {Kind::kOther, "Userfile loaded, {any}"},
    {Kind::kOther, "Trying server {any}"},
    {Kind::kOther, "* EXIT"},
});

bool read_ctcp(Cursor line, Line& entry, Lines& out) {
  if (!read_shape(kCtcps, line, entry)) return false;
  entry.is_reply = line.skip("CTCP reply ");
  const std::string_view command = std::exchange(entry.target, {});
  entry.text = entry.text.empty()
                   ? command
                   : out.keep(std::string(command).append(1, ' ').append(entry.text));
  return true;
}

bool read_repeat(Cursor line, Line& entry) {
  entry.kind = Kind::kRepeat;
  entry.repeats = static_cast<std::uint32_t>(line.number(1, 9).value_or(0));
  return entry.repeats > 0 && line.skip(" time");
}

bool read_line(Cursor line, Lines& out) {
  const bool is_bracketed = line.peek() == '[';
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (line.peek() == '<') return read_message(line, *entry);
  if (line.skip("Action: ")) return read_action(line, *entry);
  if (read_shape(kEvents, line, *entry)) return true;
  if (read_shape(kNetsplits, line, *entry)) {
    entry->is_netsplit = true;
    return true;
  }
  if (line.skip("--- ")) {
    out.entries().pop_back();
    return add_marker(Kind::kNewDay, line, out) || set_remark(line, out.add());
  }
  if (line.peek() == '-' && read_notice(line, *entry)) return true;
  if (line.peek(1) == '<' && read_status(line) != 0) return read_message(line, *entry);  // To ops.
  if (line.skip("Last message repeated ")) return read_repeat(line, *entry);
  if (read_ctcp(line, *entry, out) || read_shape(kHousekeeping, line, *entry)) return true;
  // The bot and its scripts log what they like.
  return is_bracketed && !starts_with_address(line) && set_remark(line, *entry);
}

}  // namespace

extern const Format kEggdrop{.name = "eggdrop",
                             .read_line = read_line,
                             .usual_start = "[00:00:00] ",
                             .has_markers = true,
                             .speech = SpeechStyle{}};

}  // namespace highwater::formats
