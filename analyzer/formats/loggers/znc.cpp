// ZNC, and soju, which writes the same lines.
//   [23:26:05] <ada> hello
//   [23:26:09] *** Joins: bob (~b@host.example.net)
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kVariants = std::to_array<Shape>({
    {Kind::kJoin, "Joins: {who} {any}"},  // Later versions add the account.
    // As publishers leave them, with the hosts cut out.
    {Kind::kJoin, "Joins {who}"},
    {Kind::kQuit, "Quits {nick}{why}"},
    {Kind::kPart, "Parts {nick}{why}"},
    {Kind::kQuit, "Quits {who}{why}"},
    {Kind::kPart, "Parts {who}{why}"},
});

constexpr auto kStatusLines = std::to_array<Shape>({
    {Kind::kOther, "Connected to IRC ({any}"},
    {Kind::kOther, "Disconnected from IRC{any}"},
    {Kind::kOther, "Broadcast: {any}"},
});

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (line.peek() == '<') return read_message(line, *entry);
  if (line.skip("*** ")) {
    return read_short_event(line, *entry) || read_classic_event(line, *entry) ||
           read_shape(kVariants, line, *entry);
  }
  return read_shape(kStatusLines, line, *entry) || read_speech(line, *entry);
}

bool owns_path(const Origin& origin) {
  return origin.location.find("moddata/log/") != std::string::npos;
}

}  // namespace

extern const Format kZnc{.name = "znc",
                         .read_line = read_line,
                         .owns_path = owns_path,
                         .usual_start = "[00:00:00] ",
                         .speech = SpeechStyle{}};
extern const Format kSoju{.name = "soju", .read_line = read_line, .speech = SpeechStyle{}};

}  // namespace highwater::formats
