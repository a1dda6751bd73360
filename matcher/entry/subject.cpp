#include "matcher/entry/subject.hpp"

namespace highwater::matcher::entry {

Subject::Subject(const Client& client) : client_(client) {
  if (client.ip) take_ip(*client.ip);
  if (!ip_ && client.host) take_ip(*client.host);
  if (client.host) hosts_[host_count_++] = {HostKind::kReal, *client.host};
  if (ip_) hosts_[host_count_++] = {HostKind::kIp, ip_text_};
  if (!client.cloaked.empty()) hosts_[host_count_++] = {HostKind::kCloaked, client.cloaked};
  if (!client.vhost.empty()) hosts_[host_count_++] = {HostKind::kVirtual, client.vhost};
}

void Subject::take_ip(std::string_view text) {
  const auto address = IpAddress::parse(text);
  if (!address) return;
  ip_ = address->unmapped();
  if (address->is_v6) respelt_ip_ = ip_->text();
  ip_text_ = address->is_v6 ? respelt_ip_ : text;
}

}  // namespace highwater::matcher::entry
