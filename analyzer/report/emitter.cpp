#include "analyzer/report/emitter.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include <fmt/core.h>

namespace highwater::report {

void Emitter::integer(std::string_view key, std::int64_t value) {
  std::array<char, 24> digits{};
  const auto end = std::to_chars(digits.data(), digits.data() + digits.size(), value);
  literal(key, {digits.data(), end.ptr});
}

void Emitter::decimal(std::string_view key, double value) {
  if (!std::isfinite(value)) return null(key);
  literal(key, fmt::format("{}", std::round(value * 1e6) / 1e6));
}

void Emitter::text_or_null(std::string_view key, std::string_view value) {
  if (value.empty()) return null(key);
  text(key, value);
}

void Emitter::time(std::string_view key, model::Millis value) {
  if (value == model::kNoTime) return null(key);
  text(key, model::iso_time(value));
}

}  // namespace highwater::report
