#include "analyzer/news/abuse/fingerprint.hpp"

#include <algorithm>
#include <limits>

#include "analyzer/model/name_key.hpp"
#include "analyzer/news/abuse/body_hash.hpp"
#include "analyzer/news/words.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

// Without their quotes, strangers' "me too" to different articles would be copies of each other.
constexpr std::size_t kShortReply = 32;

std::uint16_t capped(std::size_t count) {
  return static_cast<std::uint16_t>(
      std::min<std::size_t>(count, std::numeric_limits<std::uint16_t>::max()));
}

std::size_t count_groups(std::string_view list) {
  std::size_t count = 0;
  while (!take_item(list).empty()) ++count;
  return count;
}

}  // namespace

Fingerprint fingerprint_of(const Article& article) {
  Fingerprint print;
  print.groups = print.followups = capped(article.groups.size());
  if (const auto list = article.header("Followup-To"); list && !list->empty()) {
    print.followups =
        matcher::equal_ignoring_case(*list, "poster") ? 0 : capped(count_groups(*list));
  }
  print.is_control = article.header("Control").has_value();
  print.is_reply = !article.header("References").value_or("").empty();

  if (article.body && !article.body->empty()) {
    const BodyHash hash = hash_body(*article.body);
    const bool says_little = print.is_reply && hash.letters > 0 && hash.letters < kShortReply;
    print.body = says_little ? model::hash_of(*article.body) : hash.value;
    print.is_binary = hash.is_binary;
  }
  return print;
}

}  // namespace highwater::news
