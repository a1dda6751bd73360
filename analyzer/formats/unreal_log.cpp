#include "analyzer/formats/unreal_log.hpp"

#include <array>
#include <utility>

#include "analyzer/formats/irc_message.hpp"
#include "analyzer/formats/stamps.hpp"

namespace highwater::formats {

void read_unreal_event_id(std::string_view id, Line& line) {
  static constexpr auto kKinds = std::to_array<std::pair<std::string_view, Kind>>({
      {"CLIENT_CONNECT", Kind::kConnect},
      {"CLIENT_DISCONNECT", Kind::kQuit},
      {"CLIENT_JOIN", Kind::kJoin},
      {"CLIENT_PART", Kind::kPart},
      {"CLIENT_KICK", Kind::kKick},
      {"NICK_CHANGE", Kind::kNick},
  });
  line.is_netsplit = id == "SQUIT" || id == "LINK_DISCONNECTED";
  Cursor event(id);
  if (!event.skip("LOCAL_") && !event.skip("REMOTE_")) return;
  for (const auto& [name, kind] : kKinds) {
    if (event.rest() == name) line.kind = kind;
  }
}

bool read_unreal_stamp(Cursor& text, Line& line) {
  if (!text.skip('[')) return false;
  const auto stamp = read_marker_date(text);
  if (!stamp) return false;
  line.stamp = *stamp;
  return text.skip("] ");
}

bool read_unreal_client(Cursor& text, Line& line) {
  std::string_view rest = text.rest();
  const IrcSource client = take_source(rest);
  text = Cursor(rest);
  line.nick = client.nick;
  line.user = client.user;
  line.host = client.host;
  return !client.nick.empty() && !client.user.empty() && !client.host.empty();
}

}  // namespace highwater::formats
