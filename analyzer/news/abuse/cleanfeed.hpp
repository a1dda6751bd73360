#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "analyzer/model/time.hpp"
#include "analyzer/news/abuse/fingerprint.hpp"
#include "analyzer/news/article.hpp"
#include "matcher/wildmat.hpp"

namespace highwater::news {

/// Cleanfeed's rate filters, in the order in which it asks them.
enum RateFilter : std::uint8_t { kMd5, kPhl, kPhn, kFsl, kPhr, kRateFilters };

struct RateLimit {
  int cutoff;  ///< A count above it is refused.
  int ceiling;
  int interval;  ///< In seconds.
};

struct CleanfeedSettings {
  std::array<RateLimit, kRateFilters> limits{
      {{5, 85, 7200}, {20, 80, 3600}, {150, 200, 1800}, {20, 40, 1800}, {10, 80, 3600}}};
  std::optional<matcher::Wildmat> flood_groups;  ///< Where `phr` applies in place of `phn`.
  model::Millis started = model::kNoTime;        ///< If unknown, the first article's arrival.
  /// If set, articles only in moderated groups skip `phl` and `phn`. Any thread may call it.
  std::function<bool(std::string_view group)> is_moderated;

  /// Takes a value of `--cleanfeed-limit`: `md5=5:85:7200`, `md5=5:85` or `md5=5`.
  /// Throws `model::Error`.
  void set_limit(std::string_view text);
};

enum class CleanfeedVerdict : std::uint8_t {
  kPassed,
  kMd5,
  kPhl,
  kPhnHost,
  kPhnPath,
  kFsl,
  kPhrHost,
  kPhrPath,
  // The rules on crossposts, which come before the rate filters.
  kTooManyGroups,
  kTooManyForLowLimit,
  kTooManyForMeow,
  kCrosspostedTest,
};

/// Cleanfeed's own words, such as `EMP (md5)`. Empty for `kPassed`.
std::string_view reason_of(CleanfeedVerdict verdict);

/// All that the replay needs of one article.
struct CleanfeedKeys {
  std::array<std::uint64_t, kRateFilters> keys{};  ///< 0 where a filter skips the article.
  CleanfeedVerdict earlier = CleanfeedVerdict::kPassed;
  bool has_posting_host = false;
};

/// Any thread may call it. `fingerprint` is that of `article`.
CleanfeedKeys cleanfeed_keys(const Article& article, const Fingerprint& fingerprint,
                             const CleanfeedSettings& settings);

/// The counters of one Cleanfeed. Memory follows the keys that have not yet decayed.
class Cleanfeed {
 public:
  explicit Cleanfeed(const CleanfeedSettings& settings);
  Cleanfeed(Cleanfeed&&) noexcept;
  Cleanfeed& operator=(Cleanfeed&&) noexcept;
  ~Cleanfeed();

  /// Takes each distinct article once, in order of arrival. One with no time, or with a time
  /// before the last, arrives together with the last.
  CleanfeedVerdict judge(const CleanfeedKeys& article, model::Millis arrival);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace highwater::news
