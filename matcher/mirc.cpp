#include "matcher/mirc.hpp"

#include <numeric>
#include <optional>

#include "matcher/overlap.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher {
namespace {

constexpr auto kNone = std::string_view::npos;

bool covers(std::string_view wildcard, std::string_view text) {
  return wildcard_matches<Wildcard::kPlain>(wildcard, text);
}

std::string complete_ulist_input(std::string_view input) {
  const bool has_nick = input.find('!') != kNone;
  const bool has_host = input.find('@') != kNone;
  const std::string text(input);
  if (has_nick) return has_host ? text : text + "@*";
  return has_host ? "*!" + text : text + "!*@*";
}

struct Fields {
  std::string_view nick, user, host;
};

std::optional<Fields> split_fields(std::string_view address) {
  const std::size_t bang = address.find('!');
  const std::size_t at = address.find('@', bang);
  if (at == kNone) return std::nullopt;
  return Fields{address.substr(0, bang), address.substr(bang + 1, at - bang - 1),
                address.substr(at + 1)};
}

bool ulist_matches(std::string_view wildcard, std::string_view typed_input) {
  if (typed_input == "*") return true;
  const std::string input = complete_ulist_input(typed_input);
  if (covers(wildcard, input) || (!has_wildcard(wildcard) && covers(input, wildcard))) return true;
  const auto ours = split_fields(wildcard);
  const auto theirs = split_fields(input);
  return ours && theirs && ours->host != "*" && theirs->host != "*" &&
         overlap(ours->nick, theirs->nick) && overlap(ours->user, theirs->user) &&
         overlap(ours->host, theirs->host);
}

// Whether the input may find an entry whose wildcard does not cover it.
bool searches_both_ways(MircLookup lookup, std::string_view input) {
  if (lookup == MircLookup::kUlist) return has_wildcard(complete_ulist_input(input));
  return (lookup == MircLookup::kAop || lookup == MircLookup::kAvoice) && has_wildcard(input);
}

}  // namespace

bool is_bare_nick(std::string_view entry) { return entry.find_first_of("!@*?") == kNone; }

std::string mirc_wildcard(std::string_view entry) {
  return std::string(entry).append(is_bare_nick(entry) ? "!*" : "");
}

bool mirc_matches(MircLookup lookup, std::string_view entry, std::string_view input) {
  const std::string wildcard = mirc_wildcard(entry);
  switch (lookup) {
    case MircLookup::kLevel:
      return covers(wildcard, input);
    case MircLookup::kUlist:
      return ulist_matches(wildcard, input);
    case MircLookup::kIgnore:
    case MircLookup::kIsban:
      return equal_ignoring_case(entry, input) || (!has_wildcard(input) && covers(wildcard, input));
    case MircLookup::kAop:
    case MircLookup::kAvoice:
      return covers(wildcard, input) || covers(input, wildcard);
    case MircLookup::kProtect:
      break;
  }
  return equal_ignoring_case(entry, input);
}

MircSet::MircSet(MircLookup lookup, std::vector<std::string> entries)
    : lookup_(lookup), entries_(std::move(entries)) {
  // A bare nick is found by the same nick as well as by its addresses.
  std::vector<std::string> keys = entries_;
  for (std::string& key : keys) {
    if (is_bare_nick(key)) key += '*';
  }
  index_ = MaskIndex(std::vector<std::string_view>(keys.begin(), keys.end()));
}

void MircSet::find_all(std::string_view input, std::vector<Index>& hits) const {
  if (searches_both_ways(lookup_, input)) {
    hits.resize(entries_.size());
    std::iota(hits.begin(), hits.end(), Index{0});
  } else {
    index_.find_candidates(input, hits);
  }
  std::erase_if(hits, [&](Index i) { return !mirc_matches(lookup_, entries_[i], input); });
}

}  // namespace highwater::matcher
