#include "analyzer/model/zone.hpp"

#include <cctz/time_zone.h>

#include <optional>

#include "analyzer/model/diagnostic.hpp"
#include "matcher/ascii.hpp"

namespace highwater::model {
namespace {

// `+02:00`, `-0530` or `+2`, perhaps after `UTC` or `GMT`.
std::optional<Millis> parse_offset(std::string_view text) {
  if (text == "Z") return 0;
  if (matcher::equal_ignoring_case(text.substr(0, 3), "UTC") || text.starts_with("GMT")) {
    text.remove_prefix(3);
    if (text.empty()) return 0;
  }
  if (!text.starts_with('+') && !text.starts_with('-')) return std::nullopt;
  std::string digits(text.substr(1));
  if (digits.size() > 3 && digits[digits.size() - 3] == ':') digits.erase(digits.size() - 3, 1);
  if (digits.empty() || digits.size() > 4 ||
      !std::all_of(digits.begin(), digits.end(), matcher::is_digit)) {
    return std::nullopt;
  }
  const int number = std::stoi(digits) * (digits.size() <= 2 ? 100 : 1);
  if (number > 1400 || number % 100 > 59) return std::nullopt;
  return (number / 100 * kHour + number % 100 * kMinute) * (text[0] == '-' ? -1 : 1);
}

}  // namespace

struct Zone::Rules {
  cctz::time_zone zone;
};

Zone::Zone(std::string_view name) : name_(name) {
  if (const std::optional<Millis> offset = parse_offset(name)) {
    offset_ = *offset;
    return;
  }
  Rules rules;
  if (name.empty() || !cctz::load_time_zone(name_, &rules.zone)) {
    throw Error({.file = "--tz",
                 .cause = "there is no time zone \"" + name_ + "\"",
                 .help = "write a name such as Europe/Berlin, in that letter case, or an offset "
                         "such as +02:00"});
  }
  rules_ = std::make_shared<const Rules>(rules);
}

void Zone::look_up(Millis local, Cache& cache) const {
  cache.minute = floor_div(local, kMinute);
  const Seconds second = cache.minute * 60;
  const auto found = rules_->zone.lookup(cctz::civil_second(1970, 1, 1) + second);
  const bool is_repeated = found.kind == cctz::time_zone::civil_lookup::REPEATED;
  cache.first_offset = (second - found.pre.time_since_epoch().count()) * kSecond;
  cache.second_offset =
      is_repeated ? (second - found.post.time_since_epoch().count()) * kSecond : cache.first_offset;
}

}  // namespace highwater::model
