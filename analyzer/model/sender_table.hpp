#pragma once

#include <array>
#include <atomic>
#include <functional>
#include <memory>
#include <memory_resource>
#include <mutex>
#include <vector>

#include "analyzer/model/sender.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::model {

/// Every distinct sender of a run. Threads share one, and finding a known sender takes no lock.
class SenderTable {
 public:
  /// Returns null if no rule has anything to say. It is called from any thread.
  using Judge = std::function<std::unique_ptr<Judgement>(const Identity&)>;

  explicit SenderTable(Judge judge);

  /// The result lives as long as the table.
  const Sender* intern(const Identity& identity);

  /// The same for an encoded identity and its `hash_of`.
  const Sender* intern(std::string_view encoded, std::uint64_t hash) {
    const Sender* const found = slots_of(hash).find(encoded, hash);
    return found != nullptr ? found : insert(encoded, hash);
  }

  /// Every sender so far, in no particular order. No thread may be interning.
  std::vector<const Sender*> all() const;

  /// A look-up misses the cache twice. Calling these for a batch, one after the other, overlaps
  /// the waits.
  void prefetch_slot(std::uint64_t hash) const { matcher::prefetch(&slots_of(hash).home(hash)); }
  void prefetch_sender(std::uint64_t hash) const {
    const auto* const sender =
        reinterpret_cast<const char*>(slots_of(hash).home(hash).load(std::memory_order_relaxed));
    if (sender == nullptr) return;
    matcher::prefetch(sender);
    matcher::prefetch(sender + 64);
  }

 private:
  struct Slots {
    explicit Slots(std::size_t count) : slots(count), mask(count - 1) {}

    const std::atomic<const Sender*>& home(std::uint64_t hash) const { return slots[hash & mask]; }

    const Sender* find(std::string_view encoded, std::uint64_t hash) const {
      for (std::size_t at = hash;; ++at) {
        const Sender* const sender = slots[at & mask].load(std::memory_order_acquire);
        if (sender == nullptr || (sender->hash == hash && sender->encoded() == encoded)) {
          return sender;
        }
      }
    }

    void add(const Sender* sender);

    std::vector<std::atomic<const Sender*>> slots;
    std::size_t mask;
  };

  struct alignas(64) Shard {
    std::mutex mutex;
    std::size_t size = 0;
    // Outgrown tables stay, since another thread may still be reading one.
    std::vector<std::unique_ptr<Slots>> tables;
    std::pmr::monotonic_buffer_resource memory;
    std::vector<std::unique_ptr<Judgement>> judgements;
  };

  static constexpr int kShardBits = 5;
  static std::size_t shard_of(std::uint64_t hash) { return hash >> (64 - kShardBits); }

  const Slots& slots_of(std::uint64_t hash) const {
    return *current_[shard_of(hash)].load(std::memory_order_acquire);
  }

  const Sender* insert(std::string_view encoded, std::uint64_t hash);
  void grow(std::size_t shard);

  Judge judge_;
  std::array<std::atomic<const Slots*>, 1 << kShardBits> current_{};
  std::array<Shard, 1 << kShardBits> shards_;
};

}  // namespace highwater::model
