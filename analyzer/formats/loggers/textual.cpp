//   [2024-03-09T23:26:05+0000] <@ada> hello
//   [2024-03-09T23:26:09+0000] bob (~b@host.example.net) joined the channel
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} joined the channel"},
    {Kind::kQuit, "{addressed} left IRC{why}"},
    {Kind::kPart, "{addressed} left the channel{why}"},
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kAction, "• {nick}: {text}"},
    {Kind::kMode, "{nick} sets mode {text}"},
    {Kind::kKick, "{nick} kicked {target} from the channel{why}"},
    {Kind::kTopic, "{nick} changed the topic to {text}"},
    {Kind::kAction, "• {nick}:"},
    {Kind::kNick, "You're now known as {target}"},
    {Kind::kSession, "---{word} Begin Session {word}"},
    {Kind::kSession, "---{word} End Session {word}"},
});

bool read_line(Cursor line, Lines& out) {
  Line* entry = line.peek() == '[' ? add_stamped(line, out) : nullptr;
  if (entry == nullptr) return false;
  if (line.peek() == '<') return read_message(line, *entry, Prefixes::kAlways);
  if (read_notice(line, *entry) || read_shape(kEvents, line, *entry)) return true;
  // Its own remarks have no prefix.
  return !starts_with_address(line) && set_remark(line, *entry);
}

}  // namespace

extern const Format kTextual{
    .name = "textual", .read_line = read_line, .usual_start = "[0000-00-00T00:00:00?0000] "};

}  // namespace highwater::formats
