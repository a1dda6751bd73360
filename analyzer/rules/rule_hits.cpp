#include "analyzer/rules/rule_hits.hpp"

#include <array>
#include <string_view>

namespace highwater::rules {

std::string undecided_reason(std::uint8_t missing) {
  // In the order of `matcher::Fact`.
  constexpr auto kReasons = std::to_array<std::string_view>({
      "the pattern is too costly to run to its end",
      "the log lacks the sender's host",
      "the log lacks the sender's IP address",
      "the log lacks the sender's real name",
      "the log lacks the sender's account",
      "the log lacks the sender's other channels",
      "it needs what only the server knows",
  });
  std::string text;
  for (std::size_t fact = 0; fact < kReasons.size(); ++fact) {
    if ((missing >> fact & 1) != 0) text.append(text.empty() ? "" : "; ").append(kReasons[fact]);
  }
  return text;
}

}  // namespace highwater::rules
