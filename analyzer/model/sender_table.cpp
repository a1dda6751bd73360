#include "analyzer/model/sender_table.hpp"

#include <algorithm>

namespace highwater::model {
namespace {

std::uint8_t unknown_facts_of(const matcher::Client& client) {
  unsigned bits = 0;
  for (unsigned fact = 1; fact <= static_cast<unsigned>(matcher::Fact::kServerState); ++fact) {
    if (!matcher::knows(client, static_cast<matcher::Fact>(fact))) bits |= 1U << fact;
  }
  return static_cast<std::uint8_t>(bits);
}

}  // namespace

void SenderTable::Slots::add(const Sender* sender, std::uint64_t hash) {
  std::size_t at = hash;
  while (slots[at & mask].load(std::memory_order_relaxed) != nullptr) ++at;
  slots[at & mask].store(reinterpret_cast<const char*>(sender) + tag_of(hash),
                         std::memory_order_release);
}

SenderTable::SenderTable(Judge judge) : judge_(std::move(judge)) {
  for (std::size_t shard = 0; shard < shards_.size(); ++shard) grow(shard);
}

const Sender* SenderTable::intern(const Identity& identity) {
  std::string buffer;
  const std::string_view encoded = identity.encode(buffer);
  return intern(encoded, hash_of(encoded));
}

const Sender* SenderTable::insert(std::string_view encoded, std::uint64_t hash) {
  const Identity identity = Identity::decode(encoded);
  const bool is_server = identity.host.empty() && identity.nick.find('.') != std::string::npos;
  // Judging is the slow part, so it is done outside the lock, at the risk of doing it twice.
  std::unique_ptr<Judgement> judgement =
      identity.nick.empty() || is_server ? nullptr : judge_(identity);
  const NameKey nick_key = key_of(identity.nick);
  const std::uint8_t unknown_facts = unknown_facts_of(identity.client());

  Shard& shard = shards_[shard_of(hash)];
  const std::lock_guard lock(shard.mutex);
  if (const Sender* const found = shard.tables.back()->find(encoded, hash)) return found;
  if (shard.senders.size() * 2 >= shard.tables.back()->slots.size()) grow(shard_of(hash));
  auto* const sender =
      new (shard.memory.allocate(sizeof(Sender) + encoded.size(), kSenderAlignment))
          Sender{.nick_key = nick_key,
                 .judgement = judgement.get(),
                 .size = static_cast<std::uint32_t>(encoded.size()),
                 .unknown_facts = unknown_facts,
                 .has_host = !identity.host.empty(),
                 .has_extras = !identity.ip.empty() || identity.realname.has_value(),
                 .is_identified = !identity.account.value_or("").empty(),
                 .is_server = is_server};
  if (judgement) shard.judgements.push_back(std::move(judgement));
  std::copy(encoded.begin(), encoded.end(), reinterpret_cast<char*>(sender + 1));
  shard.senders.emplace_back(hash, sender);
  shard.tables.back()->add(sender, hash);
  return sender;
}

std::vector<const Sender*> SenderTable::all() const {
  std::vector<const Sender*> senders;
  for (const Shard& shard : shards_) {
    for (const auto& [hash, sender] : shard.senders) senders.push_back(sender);
  }
  return senders;
}

void SenderTable::grow(std::size_t shard) {
  std::vector<std::unique_ptr<Slots>>& tables = shards_[shard].tables;
  auto larger = std::make_unique<Slots>(tables.empty() ? 128 : tables.back()->slots.size() * 2);
  for (const auto& [hash, sender] : shards_[shard].senders) larger->add(sender, hash);
  current_[shard].store(larger.get(), std::memory_order_release);
  tables.push_back(std::move(larger));
}

}  // namespace highwater::model
