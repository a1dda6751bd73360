// Input: the value of --flood, --throttle, --profile or --cleanfeed-limit, or the text of a MODE.
#include "analyzer/news/abuse/cleanfeed.hpp"
#include "analyzer/replay/flood_setting.hpp"
#include "analyzer/replay/mode_change.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

template <class Parse>
auto unless_refused(Parse parse) -> std::optional<decltype(parse())> {
  try {
    return parse();
  } catch (const model::Error& error) {
    require_clear(error.diagnostic());
    return std::nullopt;
  }
}

void read_flood(std::string_view text, matcher::Ircd ircd) {
  std::string skipped;
  const auto setting = unless_refused([&] { return replay::parse_flood(text, ircd, &skipped); });
  if (!setting) return;
  for (const std::optional<replay::Limit>& limit : setting->limits) {
    require(!limit || (limit->count > 0 && limit->seconds > 0 && limit->minutes >= 0),
            "a limit can be counted to");
  }
  skipped.clear();
  const std::string shown = setting->canonical();
  require(replay::parse_flood(shown, ircd, &skipped).canonical() == shown && skipped.empty(),
          "+f reads back as it is shown");
}

void read_throttle(std::string_view text, matcher::Ircd ircd) {
  const auto throttle = unless_refused([&] { return replay::parse_throttle(text, ircd); });
  if (!throttle) return;
  const replay::Throttle again = replay::parse_throttle(throttle->canonical(), ircd);
  require(again.joins == throttle->joins && again.seconds == throttle->seconds,
          "+j reads back as it is shown");
}

void read_cleanfeed_limit(std::string_view text) {
  news::CleanfeedSettings settings;
  unless_refused([&] {
    settings.set_limit(text);
    return true;
  });
  for (const news::RateLimit& limit : settings.limits) {
    require(limit.cutoff >= 0 && limit.interval > 0, "a rate can be counted to");
  }
}

void run(std::string_view input) {
  for (const matcher::Ircd ircd : {ircd_of(0), ircd_of(1)}) {
    read_flood(input, ircd);
    read_throttle(input, ircd);
  }
  unless_refused([&] { return replay::parse_profile(input); });
  read_cleanfeed_limit(input);
  for (const replay::ModeChange& change : replay::split_mode(input)) touch(change.parameter);
}

const Target kTarget("flood_parameters", run);

}  // namespace
}  // namespace highwater::fuzz
