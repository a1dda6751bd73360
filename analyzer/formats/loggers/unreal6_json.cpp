// The JSON log of UnrealIRCd 6, one object a line.
//   {"timestamp":"2024-06-01T18:31:35.898Z","event_id":"LOCAL_CLIENT_JOIN",
//    "client":{"name":"ada","hostname":"example.org","ip":"192.0.2.10","user":{"username":"a"}},
//    "channel":{"name":"#c"},"modes":"o"}
#include "analyzer/formats/format.hpp"
#include "analyzer/formats/iso_time.hpp"
#include "analyzer/formats/json_line.hpp"
#include "analyzer/formats/unreal_log.hpp"

namespace highwater::formats {
namespace {

bool read_required(JsonLine& json, JsonLine::Path path, std::string_view& field) {
  field = json.text(path).value_or("");
  return !field.empty();
}

bool read_client(JsonLine& json, Line& line) {
  line.user = json.text({"client", "user", "username"}).value_or("");
  line.host = json.text({"client", "hostname"}).value_or("");
  line.ip = json.text({"client", "ip"}).value_or("");
  line.realname = json.text({"client", "user", "realname"});
  line.account = json.text({"client", "user", "account"}).value_or("");
  return read_required(json, {"client", "name"}, line.nick);
}

void read_status(JsonLine& json, Line& line) {
  const auto modes = json.peek_text({"modes"});
  if (!modes) return;
  model::Status status = 0;
  for (const char mode : *modes) status |= model::status_of_mode(mode);
  line.status = status;
}

bool read_event(JsonLine& json, Line& line) {
  switch (line.kind) {
    case Kind::kConnect:
      return read_client(json, line);
    case Kind::kQuit:
      line.text = json.text({"reason"}).value_or("");
      return read_client(json, line);
    case Kind::kJoin:
      read_status(json, line);
      [[fallthrough]];
    case Kind::kPart:
      return read_client(json, line) && read_required(json, {"channel", "name"}, line.channel);
    case Kind::kKick:  // The client is the victim, and the kicker is not logged.
      return read_required(json, {"client", "name"}, line.target) &&
             read_required(json, {"channel", "name"}, line.channel);
    case Kind::kNick:
      return read_client(json, line) && read_required(json, {"new_nick"}, line.target);
    default:
      return true;
  }
}

bool read_line(Cursor text, Lines& out) {
  JsonLine json(text.rest(), out);
  const auto time = json.peek_text({"timestamp"});
  const auto id = json.peek_text({"event_id"});
  if (!time || !id) return false;
  Line& line = out.add();
  line.stamp = parse_iso_time(*time);
  read_unreal_event_id(*id, line);
  return line.stamp.form != Stamp::Form::kNone && read_event(json, line) && json.is_sound();
}

}  // namespace

extern const Format kUnreal6Json{
    .name = "unreal6-json", .read_line = read_line, .scope = Format::Scope::kConnection};

}  // namespace highwater::formats
