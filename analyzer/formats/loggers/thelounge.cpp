//   [2024-03-09T23:26:05.572Z] <@ada> hello
//   [2024-03-09T23:26:09.100Z] *** bob (~b@host.example.net) joined
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} joined"},
    {Kind::kQuit, "{addressed} quit{why}"},
    {Kind::kPart, "{addressed} left{why}"},
    {Kind::kNick, "{nick} changed nick to {target}"},
    {Kind::kMode, "{nick} set mode {text}"},
    {Kind::kKick, "{target} was kicked by {nick}{why}"},
    {Kind::kTopic, "{nick} changed topic to '{text}'"},
    {Kind::kOther, "{nick} changed host to {any}"},
});

/// A further line of a message, which does not repeat the sender.
bool read_continuation(Cursor line, Line& entry) {
  entry.is_vague = true;
  return line.skip("| ") && set_speech(Kind::kMessage, line.rest(), entry);
}

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return read_continuation(line, out.add());
  if (line.skip("*** ")) return read_shape(kEvents, line, *entry);
  if (line.peek() == '|') return read_continuation(line, *entry);
  return read_speech(line, *entry, Prefixes::kAlways);
}

}  // namespace

extern const Format kTheLounge{.name = "thelounge",
                               .read_line = read_line,
                               .usual_start = "[0000-00-00T00:00:00.000Z] ",
                               .speech = SpeechStyle{.always_shows_status = true}};

}  // namespace highwater::formats
