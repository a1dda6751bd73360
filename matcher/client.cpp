#include "matcher/client.hpp"

#include "matcher/ip_address.hpp"

namespace highwater::matcher {

bool knows(const Client& client, Fact fact) {
  switch (fact) {
    case Fact::kNone:
      return true;
    case Fact::kHost:
      return client.user && client.host;
    case Fact::kIp:
      return (client.ip && IpAddress::parse(*client.ip)) ||
             (client.host && IpAddress::parse(*client.host));
    case Fact::kRealname:
      return client.realname.has_value();
    case Fact::kAccount:
      return client.account.has_value();
    case Fact::kChannels:
      return client.channels.has_value();
    case Fact::kServerState:
      break;
  }
  return false;
}

}  // namespace highwater::matcher
