#include "matcher/regex/unicode_case.hpp"

#include <map>
#include <mutex>

#include "matcher/regex/pcre2_program.hpp"

namespace highwater::matcher::regex {
namespace {

constexpr std::uint32_t kFirstIdeographicPlane = 0x20000;

/// False for ideographs, Hangul, surrogates and private use.
bool may_have_case(std::uint32_t code_point) {
  return code_point < 0x3400 || (code_point >= 0xA000 && code_point < 0xAC00) ||
         (code_point >= 0xF900 && code_point < kFirstIdeographicPlane);
}

/// PCRE2 does not export its tables, and no other table is sure to agree with them. So it is given
/// all characters to search.
std::vector<std::string> ask_pcre2(std::uint32_t code_point) {
  static const std::string characters = [] {
    std::string all;
    for (std::uint32_t c = 1; c < kFirstIdeographicPlane; ++c) {
      if (may_have_case(c)) all += to_utf8(c);
    }
    return all;
  }();
  const Pcre2Program program(to_utf8(code_point), Pcre2Program::Mode::kSpamfilter);
  std::vector<std::string> variants;
  std::string_view rest = characters;
  for (Found found; (found = program.find(rest)).outcome == Outcome::kMatch;) {
    variants.emplace_back(rest.substr(found.start, found.end - found.start));
    rest.remove_prefix(found.end);
  }
  return variants;
}

}  // namespace

std::string to_utf8(std::uint32_t code_point) {
  if (code_point < 0x80) return {static_cast<char>(code_point)};
  const int more = code_point < 0x800 ? 1 : code_point < 0x10000 ? 2 : 3;
  std::string bytes{static_cast<char>(0xFF80 >> more | code_point >> (6 * more))};
  for (int shift = 6 * (more - 1); shift >= 0; shift -= 6) {
    bytes += static_cast<char>(0x80 | (code_point >> shift & 0x3F));
  }
  return bytes;
}

std::vector<std::string> case_variants(std::uint32_t code_point) {
  if (!may_have_case(code_point)) return {to_utf8(code_point)};
  static std::mutex mutex;
  static std::map<std::uint32_t, std::vector<std::string>> known;
  const std::lock_guard lock(mutex);
  std::vector<std::string>& variants = known[code_point];
  if (variants.empty()) variants = ask_pcre2(code_point);
  return variants;
}

}  // namespace highwater::matcher::regex
