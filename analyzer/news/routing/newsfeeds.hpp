#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matcher/wildmat.hpp"

namespace highwater::news {

enum class Verdict : std::uint8_t { kNo, kYes, kPoison };

struct FeedPattern {
  matcher::Wildmat wildmat;
  Verdict verdict;
};

/// A `Q` flag: the share of all Message-IDs that a site takes.
struct HashRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::uint64_t modulus = 1;
  std::size_t offset = 0;
  bool sums_bytes = false;
};

/// What the third field of an entry says about routing. A limit of 0 is none.
struct FeedFlags {
  std::uint64_t most_bytes = 0;
  std::uint64_t least_bytes = 0;
  std::uint64_t most_groups = 0;
  std::uint64_t most_followups = 0;
  std::uint64_t most_cross_weight = 0;
  std::uint64_t most_hops = 0;
  std::optional<bool> takes_control;    ///< `AC` takes only those, and `Ac` only the others.
  std::optional<bool> takes_moderated;  ///< The same for `Nm` and `Nu`.
  bool needs_distribution = false;
  bool needs_known_groups = false;
  bool takes_unknown_groups = false;
  bool takes_unknown_origin = false;
  bool ignores_own_name = false;
  std::vector<FeedPattern> origins;
  std::vector<HashRange> hashes;

  /// Takes one flag. False if innd would refuse it.
  bool add(std::string_view flag);
};

struct FeedEntry {
  std::string name;
  std::size_t site = 0;  ///< In `Newsfeeds::sites`.
  std::vector<std::string> excludes;
  std::vector<FeedPattern> patterns;
  std::vector<std::string> distributions;
  FeedFlags flags;
  bool is_above_me = false;
};

/// INN's routing file.
struct Newsfeeds {
  FeedEntry me;
  std::vector<FeedEntry> entries;  ///< The others, in order.
  std::vector<std::string> sites;  ///< Their names, each once.
};

/// Throws `model::Error`, with the line, for a file that innd would refuse.
Newsfeeds parse_newsfeeds(std::string_view text, const std::string& file);

/// The first letter of the flag of each group in INN's `active` file.
using Active = std::map<std::string, char, std::less<>>;

/// Throws `model::Error`, with the line.
Active parse_active(std::string_view text, const std::string& file);

struct Routing {
  Newsfeeds feeds;
  std::optional<Active> active;  ///< Without it, every group is carried and none is moderated.
};

/// `pattern`, `!pattern` or `@pattern`.
FeedPattern pattern_of(std::string_view text);

}  // namespace highwater::news
