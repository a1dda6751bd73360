// Each mask is filed under one short run of its literal bytes, a gram: one that is rare in the
// list. The two ends of the text count as bytes, so prefixes and suffixes need no tables of their
// own. A look-up hashes every gram of the text and names only the masks filed under those.
#include "matcher/mask_index.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <limits>
#include <numeric>
#include <optional>
#include <string>

namespace highwater::matcher {
namespace {

struct GramSize {
  std::size_t bytes;
  std::uint32_t penalty;  // A shorter gram turns up in more texts by chance.
};

constexpr auto kGramSizes =
    std::to_array<GramSize>({{16, 2}, {8, 3}, {5, 6}, {4, 32}, {3, 256}, {2, 4096}, {1, 65536}});
constexpr std::size_t kChunk = 16;

// Cruder than any mask's folding, which only lets more through, and simple enough to vectorise.
constexpr char fold(char c) { return static_cast<char>(c == '_' ? ' ' : c | 0x20); }

constexpr char kEdge = '\n';  // No byte folds to it.

// A text between two edges, folded, and with room to read a whole gram at any byte.
class Folded {
 public:
  std::string_view assign(std::string_view text) {
    const std::size_t room = text.size() + 2 + kChunk;
    if (room > small_.size()) large_.resize(room);
    char* const out = room > small_.size() ? large_.data() : small_.data();
    out[0] = kEdge;
    std::transform(text.begin(), text.end(), out + 1, fold);
    out[text.size() + 1] = kEdge;
    std::memset(out + text.size() + 2, 0, kChunk);
    return {out, text.size() + 2};
  }

 private:
  std::array<char, 160> small_;
  std::string large_;
};

// Reads 16 bytes, whatever `size` is. The top bits of the result are the good ones.
std::uint64_t hash_gram(const char* gram, std::size_t size) {
  std::array<std::uint64_t, 2> words{};
  std::memcpy(words.data(), gram, sizeof words);
  if (size < 8) {
    const std::uint64_t all = ~std::uint64_t{0};
    words[0] &=
        std::endian::native == std::endian::little ? ~(all << 8 * size) : ~(all >> 8 * size);
  }
  const std::uint64_t hash = words[0] * 0x9E3779B97F4A7C15U;
  return size > 8 ? (std::rotl(hash, 32) ^ words[1]) * 0xD6E8FEB86659FD93U : hash;
}

struct Gram {
  std::uint64_t hash;
  std::size_t size_class;
};

// Offers `visit` grams that every text which matches `mask` must hold, until it returns false.
template <typename Visit>
void visit_grams(std::string_view mask, Visit visit) {
  // A backslash may be an escape or a literal: leaving it out is right for both.
  const auto ends_run = [](char c) { return c == '*' || c == '?' || c == '\\'; };
  Folded buffer;
  const char* const folded = buffer.assign(mask).data();
  for (std::size_t from = 0, to = 0; from < mask.size(); from = to + 1) {
    to = std::find_if(mask.begin() + from, mask.end(), ends_run) - mask.begin();
    if (to == from) continue;
    const char* const run = from == 0 ? folded : folded + from + 1;
    const std::size_t length = folded + to + (to == mask.size() ? 2 : 1) - run;
    std::size_t size_class = 0;
    while (kGramSizes[size_class].bytes > length) ++size_class;
    const std::size_t size = kGramSizes[size_class].bytes;
    // Overlapping grams that cover the run are choice enough, and far cheaper than all of them.
    for (std::size_t at = 0; at + size < length; at += (size + 1) / 2) {
      if (!visit(Gram{hash_gram(run + at, size), size_class})) return;
    }
    if (!visit(Gram{hash_gram(run + length - size, size), size_class})) return;
  }
}

// The shift that leaves enough top bits of a hash to address at least `slots` slots.
int shift_for(std::size_t slots) {
  return std::countl_zero(std::max<std::uint64_t>(slots, 64) - 1);
}

std::size_t slots_for(int shift) { return std::size_t{1} << (64 - shift); }

// A sample of the list shows which grams are common, as `@` or a provider's domain is. Counting
// each choice as well spreads the masks that share a rarer one over their other grams.
class GramChooser {
 public:
  explicit GramChooser(std::span<const std::string_view> masks)
      : mask_count_(masks.size()), shift_(shift_for(masks.size() * 4)), uses_(slots_for(shift_)) {
    constexpr std::size_t kSample = 4096;
    const std::size_t step = masks.size() / kSample + 1;
    for (std::size_t i = 0; i < masks.size(); i += step) {
      visit_grams(masks[i], [&](const Gram& gram) {
        count(gram, std::min<std::size_t>(step, 16));
        return true;
      });
    }
  }

  std::optional<Gram> choose(std::string_view mask) {
    std::optional<Gram> best;
    std::uint64_t lowest = std::numeric_limits<std::uint64_t>::max();
    visit_grams(mask, [&](const Gram& gram) {
      const std::uint64_t uses = uses_[gram.hash >> shift_];
      const std::uint64_t cost =
          (uses == kFull ? mask_count_ + kFull : uses + 1) * kGramSizes[gram.size_class].penalty;
      if (cost < lowest) {
        lowest = cost;
        best = gram;
      }
      return lowest > kGoodEnough;
    });
    if (best) count(*best, 1);
    return best;
  }

 private:
  static constexpr std::size_t kFull = 255;  // Stands for any number of uses.
  static constexpr std::uint64_t kGoodEnough = 3;

  void count(const Gram& gram, std::size_t times) {
    std::uint8_t& uses = uses_[gram.hash >> shift_];
    uses = static_cast<std::uint8_t>(std::min(uses + times, kFull));
  }

  std::size_t mask_count_;
  int shift_;
  std::vector<std::uint8_t> uses_;
};

void remove_repeats(std::vector<MaskIndex::Index>& list) {
  std::sort(list.begin(), list.end());
  list.erase(std::unique(list.begin(), list.end()), list.end());
}

}  // namespace

struct MaskIndex::Tables {
  struct Entry {
    std::uint32_t key;  // The top half of the gram's hash.
    Index mask;
  };

  std::vector<Index> unindexed;  // Masks with no literal byte.
  std::array<bool, kGramSizes.size()> is_used{};
  // Most grams of a text belong to no mask. This small Bloom filter says so from the cache.
  int filter_shift;
  std::vector<std::uint64_t> filter;
  int bucket_shift;
  std::vector<std::uint32_t> bucket_starts;
  std::vector<Entry> entries;

  // Looking the bits up takes fewer instructions than shifting them into place.
  static std::uint64_t filter_bits(std::uint64_t hash) {
    static constexpr auto kPatterns = [] {
      std::array<std::uint64_t, 1024> patterns{};
      std::uint64_t random = 1;
      for (std::uint64_t& pattern : patterns) {
        while (std::popcount(pattern) < 4) {
          random = random * 6364136223846793005U + 1;
          pattern |= std::uint64_t{1} << (random >> 58);
        }
      }
      return patterns;
    }();
    return kPatterns[hash >> 32 & 1023];
  }

  static std::uint32_t key_of(std::uint64_t hash) { return static_cast<std::uint32_t>(hash >> 32); }
  std::size_t bucket_of(std::uint32_t key) const { return key >> (bucket_shift - 32); }

  explicit Tables(std::span<const std::string_view> masks)
      : filter_shift(shift_for(masks.size() / 2 + 512)),
        filter(slots_for(filter_shift)),
        bucket_shift(shift_for(masks.size() / 2)),
        bucket_starts(slots_for(bucket_shift) + 1) {
    GramChooser chooser(masks);
    std::vector<Entry> chosen;
    chosen.reserve(masks.size());
    for (Index i = 0; i < masks.size(); ++i) {
      const std::optional<Gram> gram = chooser.choose(masks[i]);
      if (!gram) {
        unindexed.push_back(i);
        continue;
      }
      is_used[gram->size_class] = true;
      chosen.push_back({key_of(gram->hash), i});
    }
    for (const Entry& entry : chosen) {
      const std::uint64_t hash = std::uint64_t{entry.key} << 32;
      filter[hash >> filter_shift] |= filter_bits(hash);
      ++bucket_starts[bucket_of(entry.key)];
    }
    std::partial_sum(bucket_starts.begin(), bucket_starts.end(), bucket_starts.begin());
    entries.resize(chosen.size());
    for (const Entry& entry : chosen) entries[--bucket_starts[bucket_of(entry.key)]] = entry;
  }

  void add_bucket(std::uint32_t key, std::vector<Index>& candidates) const {
    const std::size_t bucket = bucket_of(key);
    for (std::size_t i = bucket_starts[bucket]; i < bucket_starts[bucket + 1]; ++i) {
      if (entries[i].key == key) candidates.push_back(entries[i].mask);
    }
    // A long text that repeats a gram must not pile up its masks.
    if (candidates.size() > 2 * entries.size() + unindexed.size()) remove_repeats(candidates);
  }

  // The first gram in `[at, end)` that passes the filter, or `end`. This is the hot loop: on its
  // own it stays in registers, and a constant size cuts the hash down to a multiplication.
  template <std::size_t kSize>
  [[gnu::noinline]] const char* find_gram(const char* at, const char* end) const {
    for (; at != end; ++at) {
      const std::uint64_t hash = hash_gram(at, kSize);
      const std::uint64_t bits = filter_bits(hash);
      if ((filter[hash >> filter_shift] & bits) == bits) break;
    }
    return at;
  }

  template <std::size_t kClass = 0>
  void add_candidates(std::string_view folded, std::vector<Index>& candidates) const {
    constexpr std::size_t kSize = kGramSizes[kClass].bytes;
    if (is_used[kClass] && folded.size() >= kSize) {
      const char* const end = &folded[folded.size() - kSize] + 1;
      for (const char* at = find_gram<kSize>(folded.data(), end); at != end;
           at = find_gram<kSize>(at + 1, end)) {
        add_bucket(key_of(hash_gram(at, kSize)), candidates);
      }
    }
    if constexpr (kClass + 1 < kGramSizes.size()) add_candidates<kClass + 1>(folded, candidates);
  }
};

MaskIndex::MaskIndex(std::span<const std::string_view> masks)
    : tables_(masks.empty() ? nullptr : std::make_shared<const Tables>(masks)) {}

void MaskIndex::find_candidates(std::string_view text, std::vector<Index>& candidates) const {
  candidates.clear();
  if (!tables_) return;
  if (!tables_->unindexed.empty()) candidates = tables_->unindexed;
  Folded buffer;
  tables_->add_candidates(buffer.assign(text), candidates);
  if (candidates.size() > 1) remove_repeats(candidates);
}

}  // namespace highwater::matcher
