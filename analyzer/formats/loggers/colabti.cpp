// The archive at colabti.org. It has no hosts, and writes a quit like a part.
//   [00:06] <ada> hello
//   [00:07] *** bob joined
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{nick} joined"},
    {Kind::kPart, "{nick} left"},
    {Kind::kKick, "{target} was kicked by {nick} ({text}))"},
});

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (!line.skip("*** ")) return read_speech(line, *entry);
  return read_shape(kEvents, line, *entry) || read_classic_event(line, *entry);
}

}  // namespace

extern const Format kColabti{
    .name = "colabti", .read_line = read_line, .usual_start = "[00:00] ", .speech = SpeechStyle{}};

}  // namespace highwater::formats
