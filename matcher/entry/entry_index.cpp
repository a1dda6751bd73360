#include "matcher/entry/entry_index.hpp"

#include "matcher/entry/judge.hpp"
#include "matcher/entry/mask_parts.hpp"
#include "matcher/mirc.hpp"
#include "matcher/rank.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher::entry {
namespace {

// `nick!user@host` for one host after another, off the heap for any that a server can hold.
class AddressBuffer {
 public:
  explicit AddressBuffer(const Subject& subject) {
    const Client& client = subject.client();
    const std::string_view user = client.user.value_or("");
    host_at_ = client.nick.size() + user.size() + 2;
    std::size_t size = host_at_;
    for (const Host& host : subject.hosts()) size = std::max(size, host_at_ + host.text.size());
    if (size > small_.size()) large_.resize(size);
    char* out = std::copy(client.nick.begin(), client.nick.end(), data());
    *out++ = '!';
    *std::copy(user.begin(), user.end(), out) = '@';
  }

  std::string_view with_host(std::string_view host) {
    std::copy(host.begin(), host.end(), data() + host_at_);
    return {data(), host_at_ + host.size()};
  }

 private:
  char* data() { return large_.empty() ? small_.data() : large_.data(); }

  std::array<char, 128> small_;
  std::string large_;
  std::size_t host_at_;
};

}  // namespace

void TextTable::add(std::string_view key, Index entry) {
  keys_.push_back(key);
  entries_.push_back(entry);
}

void TextTable::compile() { index_ = MaskIndex(std::exchange(keys_, {})); }

void TextTable::add_candidates(std::string_view text, std::vector<Index>& candidates,
                               std::vector<Index>& scratch) const {
  if (empty()) return;
  index_.find_candidates(text, scratch);
  for (const Index key : scratch) candidates.push_back(entries_[key]);
}

NetworkTable::Key NetworkTable::key_of(const Network& network) {
  const IpAddress& first = network.first();
  return {first.words[0], first.words[1], first.is_v6 ? -network.bits() : network.bits()};
}

void NetworkTable::add(const Network& network, Index entry) {
  std::vector<int>& lengths = lengths_[network.first().is_v6 ? 1 : 0];
  if (std::find(lengths.begin(), lengths.end(), network.bits()) == lengths.end()) {
    lengths.push_back(network.bits());
  }
  Index& head = heads_[key_of(network)];
  links_.push_back({entry, head});
  head = static_cast<Index>(links_.size());
}

void NetworkTable::add_candidates(const IpAddress& address, std::vector<Index>& candidates) const {
  for (const int bits : lengths_[address.is_v6 ? 1 : 0]) {
    const auto head = heads_.find(key_of(Network(address, bits)));
    if (head == heads_.end()) continue;
    for (Index link = head->second; link != 0; link = links_[link - 1].next) {
      candidates.push_back(links_[link - 1].entry);
    }
  }
}

std::string_view EntryIndex::keep(std::string key) {
  return made_keys_.emplace_back(std::move(key));
}

void EntryIndex::add(const Entry& entry, Index index) {
  if (entry.is_mask()) return add_mask(entry, index);
  if (entry.is_mirc()) return add_mirc(entry, index);
  const std::string_view operand = entry.operand();
  switch (entry.test) {
    case Test::kNick:
    case Test::kRegisteredNick:
      return addresses_.add(keep(std::string(operand) + "!*"), index);
    case Test::kRealname:
    case Test::kEscapedRealname:
      return realnames_.add(operand, index);
    case Test::kChannel:
      return channels_.add(split_rank(operand).name, index);
    case Test::kAccount:
      return accounts_.add(operand, index);
    case Test::kLoggedIn:
    case Test::kLoggedOut:
      return accounts_.add("*", index);
    default:
      return;
  }
}

void EntryIndex::add_mask(const Entry& entry, Index index) {
  const MaskParts parts = parts_of(entry);
  const std::string_view mask = entry.test == Test::kChannelMask
                                    ? entry.operand()
                                    : keep("*!" + std::string(entry.operand()));
  if (entry.host_form != HostForm::kNetworkAlone) addresses_.add(mask, index);
  if (is_network(entry.host_form)) {
    if (const auto network = network_of(entry)) networks_.add(*network, index);
  }
  const bool names_nick = !matches_anything(parts.nick);
  const bool names_user = !matches_anything(parts.user);
  if (names_nick && (names_user || entry.host_form != HostForm::kAny)) {
    without_host_.add(mask.substr(0, parts.nick.size() + 1), index);
  }
  if (is_address(entry.host_form) && (names_nick || names_user)) {
    without_ip_.add(mask.substr(0, mask.size() - parts.host.size()), index);
  }
}

void EntryIndex::add_mirc(const Entry& entry, Index index) {
  const std::string_view wildcard = keep(mirc_wildcard(entry.operand()));
  addresses_.add(wildcard, index);
  if (need_of(entry) != Fact::kNone) return;
  if (const std::size_t bang = wildcard.find('!'); bang != std::string_view::npos) {
    without_host_.add(wildcard.substr(0, bang + 1), index);
  } else {
    without_host_.add(keep(std::string(wildcard.substr(0, wildcard.find_first_of("*?"))) + '*'),
                      index);
  }
}

void EntryIndex::compile() {
  for (TextTable* table :
       {&addresses_, &without_ip_, &without_host_, &realnames_, &accounts_, &channels_}) {
    table->compile();
  }
  made_keys_.clear();
}

void EntryIndex::add_by_address(const Subject& subject, std::vector<Index>& candidates,
                                std::vector<Index>& scratch) const {
  AddressBuffer address(subject);
  const std::span<const Host> hosts = subject.hosts();
  for (auto host = hosts.begin(); host != hosts.end(); ++host) {
    if (std::any_of(hosts.begin(), host, [&](auto& seen) { return seen.text == host->text; })) {
      continue;
    }
    addresses_.add_candidates(address.with_host(host->text), candidates, scratch);
  }
  const std::string_view names = address.with_host("");
  if (hosts.empty()) addresses_.add_candidates(names, candidates, scratch);
  if (!subject.has_host()) {
    without_host_.add_candidates(names.substr(0, subject.client().nick.size() + 1), candidates,
                                 scratch);
  } else if (!subject.ip()) {
    without_ip_.add_candidates(names, candidates, scratch);
  }
}

void EntryIndex::add_candidates(const Subject& subject, std::vector<Index>& candidates,
                                std::vector<Index>& scratch) const {
  const Client& client = subject.client();
  add_by_address(subject, candidates, scratch);
  if (const auto& ip = subject.ip()) networks_.add_candidates(*ip, candidates);
  // `*` matches a real name that is unknown, as it does an empty one.
  realnames_.add_candidates(client.realname.value_or(""), candidates, scratch);
  if (client.account) accounts_.add_candidates(*client.account, candidates, scratch);
  if (!client.channels || channels_.empty()) return;
  for (const std::string_view channel : *client.channels) {
    channels_.add_candidates(split_rank(channel).name, candidates, scratch);
  }
}

}  // namespace highwater::matcher::entry
