#include "tests/fuzz/target.hpp"

#include <algorithm>
#include <stdexcept>

#include "analyzer/report/text_page.hpp"

namespace highwater::fuzz {
namespace {

std::map<std::string, Run>& targets() {
  static std::map<std::string, Run> by_name;
  return by_name;
}

}  // namespace

Target::Target(std::string name, Run run) { targets().emplace(std::move(name), run); }

const std::map<std::string, Run>& all_targets() { return targets(); }

void require(bool holds, std::string_view rule) {
  if (!holds) throw std::logic_error("broken rule: " + std::string(rule));
}

void require_clear(const model::Diagnostic& diagnostic) {
  require(!diagnostic.cause.empty(), "a diagnostic has a cause");
  require(diagnostic.excerpt.empty() || diagnostic.column <= diagnostic.excerpt.size() + 1,
          "a diagnostic points into its excerpt");
  require(report::describe("error", diagnostic, false).find('\x1B') == std::string::npos,
          "a diagnostic sends no escape to the terminal");
}

void touch(std::string_view text) {
  static std::string copy;
  copy = text;
}

unsigned take_choice(std::string_view& input) {
  if (input.empty()) return 0;
  const auto choice = static_cast<unsigned char>(input.front());
  input.remove_prefix(1);
  return choice;
}

matcher::Ircd ircd_of(unsigned choice) {
  return choice % 2 == 0 ? matcher::Ircd::kUnreal32 : matcher::Ircd::kUnreal6;
}

std::string_view take_until(std::string_view& input, std::string_view separator) {
  const std::string_view first = input.substr(0, input.find(separator));
  input.remove_prefix(std::min(input.size(), first.size() + separator.size()));
  return first;
}

bool goes_deep(std::string_view input) { return input.size() % 4 == 0; }

Pieces::Pieces(std::string_view text, std::string_view separator) {
  while (!text.empty()) {
    const std::string_view piece = take_until(text, separator);
    char* const copy = memory_.emplace_back(new char[piece.size()]).get();
    piece.copy(copy, piece.size());
    views_.emplace_back(copy, piece.size());
  }
}

}  // namespace highwater::fuzz
