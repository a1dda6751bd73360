//   [14 Jan 10:36] <ada!~a@host.example.net> +hello
//   [14 Jan 10:37] --> bob (~b@host.example.net) joined the channel
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} joined the channel"},
    {Kind::kPart, "{addressed} left the channel{why}"},
    {Kind::kQuit, "{addressed} quit from IRC: {text}"},
    {Kind::kQuit, "{addressed} quit from IRC"},
    {Kind::kNick, "{addressed} changed nickname to {target}"},
    {Kind::kMode, "{who} changed mode: {text}"},
    {Kind::kTopic, "{who} changed topic: {text}"},
    {Kind::kKick, "{target} kicked off by {who}"},
    {Kind::kKick, "Kicked off by {who}"},
    {Kind::kOther, "You {any}"},
});

constexpr auto kCtcps = std::to_array<Shape>({
    {Kind::kAction, "[{nick}] ACTION {text}"},
    {Kind::kCtcp, "[{nick}] {text}"},
});

/// The `: why` of a kick stands right after the kicker's address.
bool read_kick_with_reason(Cursor line, Line& entry) {
  const Cursor whole = line;
  const auto before = line.until("): ");
  if (!before) return false;
  if (!read_shape(kEvents, Cursor(whole.rest().substr(0, before->size() + 1)), entry)) return false;
  entry.text = line.rest();
  return true;
}

/// Some servers put `+` or `-` before each text, for whether its sender has identified.
bool drop_identity_mark(Line& entry) {
  Cursor text(entry.text);
  if (entry.host.empty() || (!text.skip('+') && !text.skip('-'))) return true;
  return set_speech(entry.kind, text.rest(), entry);
}

bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (line.skip("--> ") || line.skip("<-- ") || line.skip("--- ") || line.skip("*** ")) {
    return read_shape(kEvents, line, *entry) || read_kick_with_reason(line, *entry);
  }
  if (line.peek() == '[') return read_shape(kCtcps, line, *entry) && !entry->host.empty();
  return read_speech(line, *entry) && (entry->kind == Kind::kAction || drop_identity_mark(*entry));
}

}  // namespace

extern const Format kDircproxy{
    .name = "dircproxy", .read_line = read_line, .usual_start = "[00 ??? 00:00] "};

}  // namespace highwater::formats
