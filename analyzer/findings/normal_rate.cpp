#include "analyzer/findings/normal_rate.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace highwater::findings {
namespace {

constexpr float kMemory = 0.85F;
// What is left of the average after so many idle minutes.
constexpr std::array<float, 21> kDecay = [] {
  std::array<float, 21> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = powers[i - 1] * kMemory;
  return powers;
}();
// A log that holds nothing but a flood has no normal. It is taken to follow this many idle minutes.
constexpr std::uint64_t kIdleMinutes = 2;

// The bins start at 1, 2, 3, 4, 6, 8, 12, 16 and so on.
std::size_t bin_of(std::uint32_t events) {
  if (events < 2) return 0;
  const auto octave = static_cast<std::size_t>(std::bit_width(events)) - 1;
  return 2 * octave - 1 + (events >> (octave - 1) & 1);
}

double middle_of(std::size_t bin) {
  if (bin < 3) return static_cast<double>(bin + 1);
  return static_cast<double>(std::uint64_t{1} << (bin + 1) / 2) * (bin % 2 == 1 ? 1.2 : 1.7);
}

}  // namespace

void NormalRate::end_minute(replay::Seconds now) {
  const replay::Seconds start = model::floor_div(now, 60) * 60;
  if (in_minute_ != 0) {
    ++minutes_[std::min(bin_of(in_minute_), minutes_.size() - 1)];
    // One wild minute may raise the average only a little.
    lately_ +=
        (1 - kMemory) * (std::min(static_cast<float>(in_minute_), 3 * lately_ + 20) - lately_);
    const replay::Seconds idle = (start - minute_start_) / 60 - 1;
    lately_ *= idle < std::ssize(kDecay)
                   ? kDecay[static_cast<std::size_t>(std::max<replay::Seconds>(idle, 0))]
                   : 0;
  }
  in_minute_before_ = start - minute_start_ == 60 ? in_minute_ : 0;
  minute_start_ = start;
  in_minute_ = 0;
}

double NormalRate::overall(std::uint64_t active_minutes) const {
  const std::uint64_t counted = std::accumulate(minutes_.begin(), minutes_.end(), std::uint64_t{0});
  // The minute that is still running is neither counted nor idle.
  const std::uint64_t all = std::max(counted + 1, active_minutes) - 1 + kIdleMinutes;
  std::uint64_t below = all - counted;
  for (std::size_t bin = 0; bin < minutes_.size() && 2 * below < all + 1; ++bin) {
    below += minutes_[bin];
    if (2 * below >= all + 1) return middle_of(bin);
  }
  return 0;
}

}  // namespace highwater::findings
