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
  static constexpr std::size_t kSenderAlignment = 16;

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
  void prefetch_slot(std::uint64_t hash) const { matcher::prefetch(slots_of(hash).home(hash)); }
  void prefetch_sender(std::uint64_t hash) const {
    std::size_t at = hash;
    const auto* const sender = reinterpret_cast<const char*>(slots_of(hash).next(hash, at));
    if (sender == nullptr) return;
    matcher::prefetch(sender);
    matcher::prefetch(sender + 64);
  }

 private:
  // Open addressing. A slot points a few bytes into its sender, as many as some bits of the hash
  // say, so that most collisions are told without a look at the sender.
  struct Slots {
    static constexpr std::uintptr_t kTagMask = kSenderAlignment - 1;

    explicit Slots(std::size_t count) : slots(count), mask(count - 1) {}

    static std::uintptr_t tag_of(std::uint64_t hash) { return hash >> 40 & kTagMask; }
    static std::uintptr_t tag_of(const char* slot) {
      return reinterpret_cast<std::uintptr_t>(slot) & kTagMask;
    }
    static const Sender* sender_of(const char* slot) {
      return reinterpret_cast<const Sender*>(slot - tag_of(slot));
    }

    const void* home(std::uint64_t hash) const { return &slots[hash & mask]; }

    // The next sender from `at` on that may have this hash.
    const Sender* next(std::uint64_t hash, std::size_t& at) const {
      while (const char* const slot = slots[at++ & mask].load(std::memory_order_acquire)) {
        if (tag_of(slot) == tag_of(hash)) return sender_of(slot);
      }
      return nullptr;
    }

    const Sender* find(std::string_view encoded, std::uint64_t hash) const {
      std::size_t at = hash;
      while (const Sender* const sender = next(hash, at)) {
        if (sender->encoded() == encoded) return sender;
      }
      return nullptr;
    }

    void add(const Sender* sender, std::uint64_t hash);

    std::vector<std::atomic<const char*>> slots;
    std::size_t mask;
  };

  struct alignas(64) Shard {
    std::mutex mutex;
    std::vector<std::pair<std::uint64_t, const Sender*>> senders;  // With their hashes.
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

  [[gnu::noinline]] const Sender* insert(std::string_view encoded, std::uint64_t hash);
  void grow(std::size_t shard);

  Judge judge_;
  std::array<std::atomic<const Slots*>, 1 << kShardBits> current_{};
  std::array<Shard, 1 << kShardBits> shards_;
};

}  // namespace highwater::model
