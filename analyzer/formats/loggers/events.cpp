// The output of `highwater events`, and the way in for any other source.
//   {"time":"2024-03-09T23:26:05.572Z","kind":"message","channel":"#c","nick":"ada","text":"hi"}
#include <algorithm>
#include <limits>

#include "analyzer/formats/format.hpp"
#include "analyzer/formats/iso_time.hpp"
#include "analyzer/formats/json_line.hpp"

namespace highwater::formats {
namespace {

bool read_time(JsonLine& json, Stamp& stamp) {
  if (const auto time = json.peek_text({"time"})) {
    stamp = parse_iso_time(*time);
    if (stamp.form == Stamp::Form::kNone) return false;
  }
  const std::int64_t slack = json.integer({"slack"}).value_or(0);
  if (slack < 0 || slack > std::numeric_limits<std::int32_t>::max()) return false;
  stamp.slack = static_cast<std::int32_t>(slack);
  return true;
}

bool read_status(JsonLine& json, Line& line) {
  const auto prefixes = json.peek_text({"status"});
  if (!prefixes) return true;
  model::Status status = 0;
  for (const char prefix : *prefixes) {
    if (model::status_of_prefix(prefix) == 0) return false;
    status |= model::status_of_prefix(prefix);
  }
  line.status = status;
  return true;
}

bool read_line(Cursor text, Lines& out) {
  JsonLine json(text.rest(), out);
  const auto kind = json.peek_text({"kind"});
  if (!kind) return false;
  Line& line = out.add();
  if (*kind == "unparsed") return true;
  const auto* const name = std::ranges::find(model::kKindNames, *kind);
  if (name == model::kKindNames.end()) return false;
  line.kind = static_cast<Kind>(name - model::kKindNames.begin());
  line.channel = json.text({"channel"}).value_or("");
  line.nick = json.text({"nick"}).value_or("");
  line.user = json.text({"user"}).value_or("");
  line.host = json.text({"host"}).value_or("");
  line.text = json.text({"text"}).value_or("");
  line.target = json.text({"target"}).value_or("");
  line.ip = json.text({"ip"}).value_or("");
  line.realname = json.text({"realname"});
  line.account = json.text({"account"});
  line.is_netsplit = json.flag({"netsplit"}).value_or(false);
  if (!read_time(json, line.stamp) || !read_status(json, line)) return false;
  if (json.flag({"playback"}).value_or(false)) {
    out.entries().insert(out.entries().end() - 1, {.kind = Kind::kPlaybackStart});
    out.add({.kind = Kind::kPlaybackEnd});
  }
  return json.is_sound();
}

}  // namespace

extern const Format kEvents{
    .name = "events", .read_line = read_line, .scope = Format::Scope::kConnection};

}  // namespace highwater::formats
