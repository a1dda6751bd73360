// Limnoria, and Supybot before it.
//   2024-03-09T23:26:05  <ada> hello
//   2024-03-09T23:26:09  *** bob <bob!~b@host.example.net> has joined #lobby
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{who} has joined {channel}"},
    {Kind::kQuit, "{who} has quit IRC{why}"},
    {Kind::kPart, "{who} has left {channel}{why}"},
    {Kind::kOther, "{nick} is now away: {any}"},
    {Kind::kOther, "{nick} is back"},
});

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (!line.skip("*** ")) return read_speech(line, *entry);
  return read_shape(kEvents, line, *entry) || read_classic_event(line, *entry);
}

}  // namespace

extern const Format kLimnoria{.name = "limnoria",
                              .read_line = read_line,
                              .usual_start = "0000-00-00T00:00:00  ",
                              .speech = SpeechStyle{}};

}  // namespace highwater::formats
