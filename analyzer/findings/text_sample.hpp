#pragma once

#include <absl/container/flat_hash_map.h>

#include <bit>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

#include "analyzer/model/name_key.hpp"

namespace highwater::findings {

/// The messages of a log, or a fair sample of them, for trying a suggested filter on.
/// It keeps the texts whose hashes are low, so that it does not depend on the order of adding.
class TextSample {
 public:
  static constexpr std::size_t kMostTexts = 20'000;

  struct Entry {
    std::string text;
    std::uint64_t lines = 0;
  };
  using Entries = absl::flat_hash_map<std::uint64_t, Entry>;  ///< By the hash of the whole text.

  TextSample() = default;
  /// For logs of about `bytes` it starts with the share that it would end at, or a larger one.
  explicit TextSample(std::uint64_t bytes) {
    highest_ >>= std::bit_width(bytes / (kMostTexts * 400));
  }

  void add(std::string_view text) {
    const std::uint64_t hash = model::hash_of(text);
    if (hash <= highest_) keep(hash, text, 1);
  }

  void add(const TextSample& other) { add(other.highest_, other.entries_); }
  /// The same for a sample that was stored as its `highest` and its `entries`.
  void add(std::uint64_t highest, const Entries& entries);

  std::uint64_t highest() const { return highest_; }
  const Entries& entries() const { return entries_; }

 private:
  [[gnu::noinline]] void keep(std::uint64_t hash, std::string_view text, std::uint64_t lines);
  void lower_to(std::uint64_t highest);

  std::uint64_t highest_ = std::numeric_limits<std::uint64_t>::max();
  Entries entries_;
};

}  // namespace highwater::findings
