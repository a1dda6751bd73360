#include "analyzer/news/abuse/cleanfeed.hpp"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <string>

#include "analyzer/model/diagnostic.hpp"
#include "matcher/number.hpp"

namespace highwater::news {
namespace {

using model::Seconds;

constexpr Seconds kBetweenSweeps = 900;
constexpr int kLargestLimit = 100'000'000;

class Counters {
 public:
  bool exceeds(std::uint64_t key, Seconds now, const RateLimit& limit) {
    Counter& counter = counters_[key];
    counter = {now, std::min(counter.count + 1, limit.ceiling)};
    return counter.count > limit.cutoff;
  }

  void sweep(Seconds now, const RateLimit& limit) {
    for (auto next = counters_.begin(); next != counters_.end();) {
      const auto entry = next++;
      Counter& counter = entry->second;
      const double fullness = static_cast<double>(counter.count) / (limit.ceiling + 1);
      const auto sooner = static_cast<Seconds>(limit.interval * (fullness * fullness));
      if (now - counter.time <= limit.interval - sooner) continue;
      counter.time = now;
      if (--counter.count == 0) counters_.erase(entry);
    }
  }

 private:
  struct Counter {
    Seconds time = 0;
    int count = 0;
  };

  absl::flat_hash_map<std::uint64_t, Counter> counters_;
};

CleanfeedVerdict refusal(std::size_t filter, bool by_host) {
  const std::array<CleanfeedVerdict, kRateFilters> verdicts{
      CleanfeedVerdict::kMd5, CleanfeedVerdict::kPhl,
      by_host ? CleanfeedVerdict::kPhnHost : CleanfeedVerdict::kPhnPath, CleanfeedVerdict::kFsl,
      by_host ? CleanfeedVerdict::kPhrHost : CleanfeedVerdict::kPhrPath};
  return verdicts[filter];
}

[[noreturn]] void refuse_limit(std::string_view text, std::size_t at, std::string cause) {
  throw model::Error({.file = "--cleanfeed-limit",
                      .column = at + 1,
                      .cause = std::move(cause),
                      .excerpt = std::string(text),
                      .help = "write FILTER=CUTOFF[:CEILING[:SECONDS]], such as md5=5:85:7200"});
}

}  // namespace

void CleanfeedSettings::set_limit(std::string_view text) {
  constexpr auto kNames = std::to_array<std::string_view>({"md5", "phl", "phn", "fsl", "phr"});
  std::size_t end = std::min(text.find('='), text.size());
  const auto name = std::ranges::find(kNames, matcher::to_lower(text.substr(0, end)));
  if (name == kNames.end()) refuse_limit(text, 0, "the filters are md5, phl, phn, fsl and phr");
  if (end == text.size()) refuse_limit(text, end, "the limit is missing");

  RateLimit& kept = limits[static_cast<std::size_t>(name - kNames.begin())];
  RateLimit limit = kept;
  for (int* field : {&limit.cutoff, &limit.ceiling, &limit.interval}) {
    if (end == text.size()) break;
    const std::size_t start = end + 1;
    end = std::min(text.find(':', start), text.size());
    const auto number = matcher::parse_count(text.substr(start, end - start), kLargestLimit);
    if (!number) refuse_limit(text, start, "this is not a number from 1 to 100000000");
    *field = *number;
  }
  if (end != text.size()) refuse_limit(text, end, "a limit has at most three numbers");
  if (limit.cutoff >= limit.ceiling) {
    refuse_limit(text, text.find('=') + 1,
                 "the count stops at the ceiling of " + std::to_string(limit.ceiling) +
                     ", so it would never pass this cutoff");
  }
  kept = limit;
}

std::string_view reason_of(CleanfeedVerdict verdict) {
  constexpr auto kReasons = std::to_array<std::string_view>(
      {"", "EMP (md5)", "EMP (phl)", "EMP (phn nph)", "EMP (phn path)", "EMP (fsl)",
       "EMP (phr nph)", "EMP (phr path)", "Too many newsgroups", "Too many newsgroups (low_xpost)",
       "Too many newsgroups (meow)", "Excessively crossposted test article"});
  return kReasons[static_cast<std::size_t>(verdict)];
}

struct Cleanfeed::State {
  std::array<RateLimit, kRateFilters> limits;
  std::array<Counters, kRateFilters> counters;
  bool has_clock = false;
  Seconds now = 0;
  Seconds swept = 0;

  void advance(model::Millis time) {
    if (time == model::kNoTime) return;
    const Seconds second = model::floor_div(time, model::kSecond);
    if (!has_clock) now = swept = second;
    has_clock = true;
    now = std::max(now, second);
    if (now - swept < kBetweenSweeps) return;
    swept = now;
    for (std::size_t filter = 0; filter < kRateFilters; ++filter) {
      counters[filter].sweep(now, limits[filter]);
    }
  }
};

Cleanfeed::Cleanfeed(const CleanfeedSettings& settings) : state_(std::make_unique<State>()) {
  state_->limits = settings.limits;
  state_->advance(settings.started);
}

Cleanfeed::Cleanfeed(Cleanfeed&&) noexcept = default;
Cleanfeed& Cleanfeed::operator=(Cleanfeed&&) noexcept = default;
Cleanfeed::~Cleanfeed() = default;

CleanfeedVerdict Cleanfeed::judge(const CleanfeedKeys& article, model::Millis arrival) {
  State& state = *state_;
  state.advance(arrival);
  if (article.earlier != CleanfeedVerdict::kPassed) return article.earlier;
  for (std::size_t filter = 0; filter < kRateFilters; ++filter) {
    const std::uint64_t key = article.keys[filter];
    if (key != 0 && state.counters[filter].exceeds(key, state.now, state.limits[filter])) {
      return refusal(filter, article.has_posting_host);
    }
  }
  return CleanfeedVerdict::kPassed;
}

}  // namespace highwater::news
