// Each mask is filed under one short run of its literal bytes, a gram: the one that is rarest in
// the list. The two ends of the text count as bytes, so prefixes and suffixes need no tables of
// their own. A look-up hashes every gram of the text and tries only the masks filed under those.
#include "matcher/mask_index.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <numeric>
#include <string>

#include "matcher/ascii.hpp"

namespace highwater::matcher {
namespace {

struct GramSize {
  std::size_t bytes;
  std::uint32_t penalty;  // A shorter gram turns up in more texts by chance.
};

constexpr auto kGramSizes =
    std::to_array<GramSize>({{16, 2}, {8, 3}, {6, 6}, {4, 32}, {3, 256}, {2, 4096}, {1, 65536}});
constexpr std::size_t kPadding = 16;
constexpr char kEdge = '\n';

constexpr std::array<char, 256> kFolded = [] {
  std::array<char, 256> table{};
  for (std::size_t c = 0; c < table.size(); ++c) table[c] = to_lower(static_cast<char>(c));
  table[' '] = '_';
  return table;
}();

char fold(char c) { return kFolded[static_cast<unsigned char>(c)]; }

// Reads 16 bytes, whatever `size` is.
std::uint64_t hash_gram(const char* gram, std::size_t size) {
  std::array<std::uint64_t, 2> words{};
  std::memcpy(words.data(), gram, sizeof words);
  if (size < 8) {
    const std::size_t unused_bits = 64 - 8 * size;
    words[0] = std::endian::native == std::endian::little ? words[0] << unused_bits
                                                          : words[0] >> unused_bits;
  }
  std::uint64_t hash = (words[0] + size) * 0x9E3779B97F4A7C15U;
  if (size > 8) hash ^= words[1];
  return (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93U;
}

struct Gram {
  std::uint64_t hash;
  std::size_t size_class;
};

// Lists the grams that every text which matches a mask must hold.
class GramLister {
 public:
  const std::vector<Gram>& grams_of(std::string_view pattern) {
    grams_.clear();
    run_.assign(1, kEdge);
    for (const char c : pattern) {
      // A backslash may be an escape or a literal: leaving it out is right for both.
      if (c == '*' || c == '?' || c == '\\') {
        end_run();
      } else {
        run_ += fold(c);
      }
    }
    if (!run_.empty()) run_ += kEdge;
    end_run();
    return grams_;
  }

 private:
  void end_run() {
    const std::size_t length = run_.size();
    if (length > 1 || (length == 1 && run_[0] != kEdge)) {
      std::size_t size_class = 0;
      while (kGramSizes[size_class].bytes > length) ++size_class;
      const std::size_t size = kGramSizes[size_class].bytes;
      run_.append(kPadding, '\0');
      // Overlapping grams that cover the run are choice enough, and far cheaper than all of them.
      for (std::size_t at = 0; at + size < length; at += (size + 1) / 2) {
        grams_.push_back({hash_gram(&run_[at], size), size_class});
      }
      grams_.push_back({hash_gram(&run_[length - size], size), size_class});
    }
    run_.clear();
  }

  std::string run_;
  std::vector<Gram> grams_;
};

// The number of top bits of a hash that address a table of at least `slots` slots.
int bits_for(std::size_t slots) {
  return static_cast<int>(std::bit_width(std::max<std::size_t>(slots, 64) - 1));
}

}  // namespace

struct MaskIndex::Tables {
  struct Entry {
    std::uint32_t check;
    Index mask;
  };

  std::vector<Index> unindexed;  // Masks with no literal byte.
  std::vector<std::size_t> gram_sizes;
  // Most grams of a text belong to no mask. This small Bloom filter says so from the cache.
  std::vector<std::uint64_t> filter;
  int filter_shift;
  std::vector<std::uint32_t> bucket_starts;
  std::vector<Entry> entries;
  int bucket_shift;

  static std::uint64_t filter_bits(std::uint64_t hash) {
    constexpr std::uint64_t kOne = 1;
    return kOne << (hash >> 20 & 63) | kOne << (hash >> 26 & 63) | kOne << (hash >> 32 & 63);
  }

  static std::uint32_t check_of(std::uint64_t hash) {
    return static_cast<std::uint32_t>(hash >> 12);
  }

  explicit Tables(std::span<const std::string_view> masks)
      : filter_shift(64 - bits_for(masks.size() / 3)), bucket_shift(64 - bits_for(masks.size())) {
    const std::vector<std::pair<std::uint64_t, Index>> chosen = choose_grams(masks);
    filter.resize(std::size_t{1} << (64 - filter_shift));
    bucket_starts.resize((std::size_t{1} << (64 - bucket_shift)) + 1);
    for (const auto& [hash, mask] : chosen) {
      filter[hash >> filter_shift] |= filter_bits(hash);
      ++bucket_starts[hash >> bucket_shift];
    }
    std::partial_sum(bucket_starts.begin(), bucket_starts.end(), bucket_starts.begin());
    entries.resize(chosen.size());
    for (const auto& [hash, mask] : chosen) {
      entries[--bucket_starts[hash >> bucket_shift]] = {check_of(hash), mask};
    }
  }

  std::vector<std::pair<std::uint64_t, Index>> choose_grams(
      std::span<const std::string_view> masks) {
    const int shift = 64 - bits_for(masks.size() * 8);
    std::vector<std::uint8_t> uses(std::size_t{1} << (64 - shift));
    GramLister lister;
    for (const std::string_view mask : masks) {
      for (const Gram& gram : lister.grams_of(mask)) {
        std::uint8_t& count = uses[gram.hash >> shift];
        if (count < std::numeric_limits<std::uint8_t>::max()) ++count;
      }
    }
    // A full count stands for any number of uses, as of `@` or a provider's domain.
    const auto cost = [&](const Gram& gram) {
      const std::uint64_t count = uses[gram.hash >> shift];
      const bool is_full = count == std::numeric_limits<std::uint8_t>::max();
      return (is_full ? masks.size() : count) * kGramSizes[gram.size_class].penalty;
    };
    std::vector<std::pair<std::uint64_t, Index>> chosen;
    chosen.reserve(masks.size());
    std::array<bool, kGramSizes.size()> is_used{};
    for (Index i = 0; i < masks.size(); ++i) {
      const std::vector<Gram>& grams = lister.grams_of(masks[i]);
      if (grams.empty()) {
        unindexed.push_back(i);
        continue;
      }
      const Gram& best = *std::min_element(grams.begin(), grams.end(),
                                           [&](auto& a, auto& b) { return cost(a) < cost(b); });
      is_used[best.size_class] = true;
      chosen.emplace_back(best.hash, i);
    }
    for (std::size_t i = 0; i < kGramSizes.size(); ++i) {
      if (is_used[i]) gram_sizes.push_back(kGramSizes[i].bytes);
    }
    return chosen;
  }

  void add_candidates(std::string_view folded, std::vector<Index>& candidates) const {
    for (const std::size_t size : gram_sizes) {
      for (std::size_t at = 0; at + size <= folded.size(); ++at) {
        const std::uint64_t hash = hash_gram(folded.data() + at, size);
        const std::uint64_t bits = filter_bits(hash);
        if ((filter[hash >> filter_shift] & bits) != bits) continue;
        const std::size_t bucket = hash >> bucket_shift;
        for (std::size_t i = bucket_starts[bucket]; i < bucket_starts[bucket + 1]; ++i) {
          if (entries[i].check == check_of(hash)) candidates.push_back(entries[i].mask);
        }
        // A long text that repeats a gram must not pile up its masks.
        if (candidates.size() > 2 * entries.size() + unindexed.size()) remove_repeats(candidates);
      }
    }
  }

  static void remove_repeats(std::vector<Index>& list) {
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
  }
};

MaskIndex::MaskIndex(std::span<const std::string_view> masks)
    : tables_(masks.empty() ? nullptr : std::make_shared<const Tables>(masks)) {}

void MaskIndex::find_candidates(std::string_view text, std::vector<Index>& candidates) const {
  candidates.clear();
  if (!tables_) return;
  candidates = tables_->unindexed;

  std::array<char, 160> small{};
  std::string large;
  const std::size_t size = text.size() + 2;
  if (size + kPadding > small.size()) large.resize(size + kPadding);
  char* const folded = large.empty() ? small.data() : large.data();
  folded[0] = kEdge;
  std::transform(text.begin(), text.end(), folded + 1, fold);
  folded[size - 1] = kEdge;

  tables_->add_candidates({folded, size}, candidates);
  Tables::remove_repeats(candidates);
}

}  // namespace highwater::matcher
