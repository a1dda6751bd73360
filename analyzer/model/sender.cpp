#include "analyzer/model/sender.hpp"

namespace highwater::model {
namespace {

// No field of a line can hold it. Each fact after the address follows it, marked by a letter.
constexpr char kSeparator = '\n';

bool follows(std::string_view first, char delimiter, std::string_view second) {
  const char* const end = first.data() + first.size();
  return !first.empty() && second.data() == end + 1 && *end == delimiter;
}

void append_fact(std::string& out, char mark, std::string_view value) {
  out += kSeparator;
  out += mark;
  for (const char c : value) out += c == kSeparator ? ' ' : c;
}

}  // namespace

std::string_view Identity::encode(std::string& buffer) const {
  if (ip.empty() && !realname && !account) {
    if (host.empty()) return nick;
    if (follows(nick, '!', user) && follows(user, '@', host)) {
      return {nick.data(), nick.size() + user.size() + host.size() + 2};
    }
  }
  buffer.assign(nick);
  if (!host.empty()) buffer.append(1, '!').append(user).append(1, '@').append(host);
  if (!ip.empty()) append_fact(buffer, 'i', ip);
  if (realname) append_fact(buffer, 'r', *realname);
  if (account) append_fact(buffer, 'a', *account);
  return buffer;
}

matcher::Client Identity::client() const {
  matcher::Client client{.nick = nick, .realname = realname, .account = account};
  if (!host.empty()) {
    client.user = user;
    client.host = host;
  }
  if (!ip.empty()) client.ip = ip;
  return client;
}

std::string_view Sender::address() const { return encoded().substr(0, encoded().find(kSeparator)); }

Identity Identity::decode(std::string_view encoded) {
  const std::string_view whole = encoded.substr(0, encoded.find(kSeparator));
  Identity identity{.nick = whole};
  const std::size_t bang = whole.find('!');
  if (const std::size_t at = whole.find('@', bang); at != std::string_view::npos) {
    identity.nick = whole.substr(0, bang);
    identity.user = whole.substr(bang + 1, at - bang - 1);
    identity.host = whole.substr(at + 1);
  }
  for (std::string_view rest = encoded.substr(whole.size()); rest.size() >= 2;) {
    const std::string_view value = rest.substr(2, rest.find(kSeparator, 2) - 2);
    if (rest[1] == 'i') identity.ip = value;
    if (rest[1] == 'r') identity.realname = value;
    if (rest[1] == 'a') identity.account = value;
    rest.remove_prefix(2 + value.size());
  }
  return identity;
}

}  // namespace highwater::model
