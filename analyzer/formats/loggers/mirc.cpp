// A line may start with the code of its colour.
//   Session Start: Sat Mar 09 23:25:00 2024
//   [23:26] <@ada> hello
//   [23:26] * bob (~b@host.example.net) has joined #lobby
#include "analyzer/formats/loggers/mirc.hpp"

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{who} has joined {channel}"},
    {Kind::kQuit, "{who} Quit{why}"},
    {Kind::kPart, "{who} has left {channel}{why}"},
    {Kind::kQuit, "{who} has quit IRC{why}"},
    {Kind::kNick, "Your nick is now {target}"},
    {Kind::kKick, "You were kicked from {channel} by {nick}{why}"},
    {Kind::kKick, "You were kicked by {nick}{why}"},
    {Kind::kChannelName, "Now talking in {channel}"},
    {Kind::kChannelName, "Rejoined channel {channel}"},
    {Kind::kOther, "Topic is '{any}"},
    {Kind::kOther, "Set by {word} on {any}"},
    {Kind::kOther, "Disconnected"},
    {Kind::kOther, "Disconnected."},
    {Kind::kOther, "Attempting to rejoin{any}"},
    {Kind::kOther, "Retrieving {channel} {any}"},
    {Kind::kOther, "Connecting to {word} ({any}"},
    {Kind::kOther, "Connect retry #{any}"},
    {Kind::kOther, "Unable to {any}"},
});

constexpr auto kUnstarred = std::to_array<Shape>({
    {Kind::kCtcp, "[{nick}:{channel} {text}]"},
    {Kind::kOther, "{channel} created on {any}"},
    {Kind::kOther, "{channel} url is {any}"},
});

constexpr auto kIdent = std::to_array<Shape>({
    {Kind::kChannelName, "Ident: {channel}"},
    {Kind::kOther, "Ident: {any}"},
});

bool read_line(Cursor line, Lines& out) {
  if (line.peek() != '[') skip_formatting(line);
  Line* entry = add_stamped(line, out);
  return entry != nullptr ? read_mirc_body(line, *entry) : read_mirc_marker(line, out);
}

}  // namespace

bool read_mirc_body(Cursor line, Line& entry) {
  // Showing the status is an option, so a bare nick says nothing about it.
  if (line.peek() == '<') return read_message(line, entry);
  if (line.skip("* ")) {
    return read_shape(kEvents, line, entry) || read_classic_event(line, entry) ||
           read_short_event(line, entry) || read_action(line, entry);
  }
  if (line.skip("*** ")) {
    if (read_shape(kEvents, line, entry)) return true;
    // Old versions wrote these. Today they more likely come from another logger.
    entry.is_vague = read_classic_event(line, entry) || read_short_event(line, entry);
    return entry.is_vague;
  }
  if (line.rest() == "-") return set_remark(line, entry);
  return read_shape(kUnstarred, line, entry) || read_notice(line, entry);
}

bool read_mirc_marker(Cursor line, Lines& out) {
  if (line.rest() == "-") return set_remark(line, out.add());
  if (!line.skip("Session ")) return false;
  if (line.skip("Start: ") || line.skip("Close: ")) return add_marker(Kind::kSession, line, out);
  if (!line.skip("Time: ")) return read_shape(kIdent, line, out.add());
  if (!add_marker(Kind::kNewDay, line, out)) return false;
  // It may be written a moment after midnight.
  model::Millis& time = out.entries().back().stamp.value;
  time = model::floor_div(time, model::kDay) * model::kDay;
  return true;
}

extern const Format kMirc{.name = "mirc",
                          .read_line = read_line,
                          .usual_start = "[00:00] ",
                          .has_markers = true,
                          .speech = SpeechStyle{}};

}  // namespace highwater::formats
