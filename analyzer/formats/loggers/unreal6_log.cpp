// The text log of UnrealIRCd 6.
//   [Sat Jun  1 18:31:35 2024] irc.example.net join.LOCAL_CLIENT_JOIN info: User ada joined #c
#include "analyzer/formats/format.hpp"
#include "analyzer/formats/unreal_log.hpp"

namespace highwater::formats {
namespace {

/// `ada (a@example.org) [192.0.2.10]`.
bool read_connection(Cursor& text, Line& line) {
  const auto nick = text.until(" (");
  const auto user = text.until('@');
  const auto host = text.until(") [");
  const auto ip = text.until(']');
  if (!nick || !user || !host || !ip) return false;
  line.nick = *nick;
  line.user = *user;
  line.host = *host;
  line.ip = *ip;
  return !nick->empty();
}

bool read_connect(Cursor text, Line& line) {
  if (!text.skip("Client connecting: ") || !read_connection(text, line)) return false;
  if (!text.until(" [account: ")) return true;
  // An account is named after a nick, so it may hold brackets, but no space.
  Cursor account(text.word());
  if (!account.drop("]")) return false;
  line.account = account.rest();
  return true;
}

bool read_quit(Cursor text, Line& line) {
  if (!text.skip("Client exiting: ") || !read_connection(text, line)) return false;
  if (!text.skip(" (") || !text.drop(")")) return false;
  line.text = text.rest();
  return true;
}

/// `User ada joined #c`, where `phrase` is what stands between the two names.
bool read_membership(Cursor text, std::string_view phrase, Line& line) {
  if (!text.skip("User ")) return false;
  const std::string_view nick = text.word();
  if (!text.skip(phrase)) return false;
  (line.kind == Kind::kKick ? line.target : line.nick) = nick;
  line.channel = text.word();
  return !nick.empty() && !line.channel.empty();
}

bool read_nick(Cursor text, Line& line) {
  if (!text.skip("Client ") || !read_unreal_client(text, line)) return false;
  if (!text.skip("has changed their nickname to ")) return false;
  line.target = text.word();
  return !line.target.empty();
}

bool is_level(std::string_view word) {
  return word == "info" || word == "error" || word == "warn" || word == "debug" ||
         word == "fatal" || word == "advice";
}

bool read_line(Cursor text, Lines& out) {
  Line& line = out.add();
  if (!read_unreal_stamp(text, line) || !text.until(' ')) return false;
  Cursor id(text.word());
  if (!id.until('.') || !text.skip(' ')) return false;
  const auto level = text.until(':');
  if (!level || !is_level(*level)) return false;
  text.skip(' ');
  id.drop("+");  // The message goes on in the next line.
  read_unreal_event_id(id.rest(), line);
  switch (line.kind) {
    case Kind::kConnect:
      return read_connect(text, line);
    case Kind::kQuit:
      return read_quit(text, line);
    case Kind::kJoin:
      return read_membership(text, " joined ", line);
    case Kind::kPart:
      return read_membership(text, " left ", line);
    case Kind::kKick:
      return read_membership(text, " kicked from ", line);
    case Kind::kNick:
      return read_nick(text, line);
    default:
      return true;
  }
}

}  // namespace

extern const Format kUnreal6Log{
    .name = "unreal6-log", .read_line = read_line, .scope = Format::Scope::kConnection};

}  // namespace highwater::formats
