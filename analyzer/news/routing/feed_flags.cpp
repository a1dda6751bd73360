#include "analyzer/formats/cursor.hpp"
#include "analyzer/news/routing/newsfeeds.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::size_t kLastHashOffset = 12;

std::optional<std::uint64_t> take_number(formats::Cursor& text) {
  return number_of(text.take_while(matcher::is_digit));
}

bool has_only(std::string_view text, std::string_view letters) {
  return text.find_first_not_of(letters) == std::string_view::npos;
}

bool add_checks(std::string_view letters, FeedFlags& flags) {
  for (const char letter : letters) {
    if (letter == 'c' || letter == 'C') flags.takes_control = letter == 'C';
    flags.needs_distribution |= letter == 'd';
    flags.needs_known_groups |= letter == 'e';
    flags.takes_unknown_groups |= letter == 'j';
    flags.takes_unknown_origin |= letter == 'O';
    flags.ignores_own_name |= letter == 'p';
  }
  return has_only(letters, "cCdefjoOp");
}

bool add_hash(formats::Cursor text, FeedFlags& flags) {
  const bool sums_bytes = text.skip('@');
  const auto first = take_number(text);
  const auto last = text.skip('-') ? take_number(text) : first;
  const std::uint64_t modulus = text.skip('/') ? take_number(text).value_or(0) : 0;
  const std::uint64_t offset = text.skip('_') ? take_number(text).value_or(0) : 0;
  if (!first || !last || modulus == 0 || offset > kLastHashOffset) return false;
  flags.hashes.push_back({*first, *last, modulus, offset, sums_bytes});
  return true;
}

}  // namespace

bool FeedFlags::add(std::string_view flag) {
  if (flag.empty()) return true;
  std::string_view value = flag.substr(1);
  const auto set = [&](std::uint64_t& limit, std::uint64_t otherwise) {
    formats::Cursor digits(value);
    limit = take_number(digits).value_or(otherwise);
    return true;
  };
  switch (flag.front()) {
    case '<':
      return set(most_bytes, 0);
    case '>':
      return set(least_bytes, 0);
    case 'G':
      return set(most_groups, 1);
    case 'U':
      return set(most_followups, 1);
    case 'C':
      return set(most_cross_weight, 2);
    case 'H':
      return set(most_hops, 1);
    case 'A':
      return add_checks(value, *this);
    case 'N':
      if (!value.empty()) takes_moderated = value.back() == 'm';
      return has_only(value, "mu");
    case 'O':
      while (!value.empty()) origins.push_back(pattern_of(take_field(value, '/')));
      return !origins.empty();
    case 'Q':
      return add_hash(formats::Cursor(value), *this);
    case 'T':
      return !value.empty() && has_only(value.substr(0, 1), "cflmpx");
    case 'W':
      return has_only(value, "befghmnpst*DGHNOPR");
    default:
      return has_only(flag.substr(0, 1), "BFIPS");
  }
}

}  // namespace highwater::news
