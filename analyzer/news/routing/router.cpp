#include "analyzer/news/routing/router.hpp"

#include <openssl/evp.h>

#include <array>
#include <limits>
#include <stdexcept>

#include "analyzer/news/words.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

// What a group, or a hop, means to an entry.
constexpr std::uint8_t kWanted = 1;
constexpr std::uint8_t kBarred = 2;
constexpr std::uint8_t kWantedAsTrash = 4;

constexpr std::uint32_t kMe = std::numeric_limits<std::uint32_t>::max();

using Digest = std::array<unsigned char, 16>;

Digest md5_of(std::string_view text) {
  // Fetched once, since libcrypto would otherwise search for it, under a lock, at every use.
  static const std::unique_ptr<EVP_MD, decltype(&EVP_MD_free)> method(
      EVP_MD_fetch(nullptr, "MD5", nullptr), EVP_MD_free);
  Digest digest{};
  if (!method ||
      EVP_Digest(text.data(), text.size(), digest.data(), nullptr, method.get(), nullptr) != 1) {
    throw std::runtime_error("a Q flag needs MD5, which libcrypto lacks");
  }
  return digest;
}

Verdict verdict_of(const std::vector<FeedPattern>& patterns, std::string_view group,
                   Verdict otherwise) {
  const auto last =
      std::find_if(patterns.rbegin(), patterns.rend(),
                   [&](const FeedPattern& pattern) { return pattern.wildmat.matches(group); });
  return last == patterns.rend() ? otherwise : last->verdict;
}

bool passes_distribution(const std::vector<std::string>& items, std::string_view word) {
  bool has_negation = false;
  for (std::string_view item : items) {
    const bool is_negated = item.starts_with('!');
    item.remove_prefix(is_negated ? 1 : 0);
    if (item.starts_with(word[0]) && matcher::equal_ignoring_case(item, word)) return !is_negated;
    has_negation = has_negation || is_negated;
  }
  return has_negation;
}

bool passes_distributions(const std::vector<std::string>& items, std::string_view words) {
  if (items.empty() || words.empty()) return true;
  for (auto word = take_item(words); !word.empty(); word = take_item(words)) {
    if (passes_distribution(items, word)) return true;
  }
  return false;
}

bool passes_origin(const FeedFlags& flags, const Article& article) {
  auto header = article.header("Injection-Info");
  if (!header) header = article.header("X-Trace");
  if (!header) return flags.takes_unknown_origin;
  const std::string_view origin = header->substr(0, header->find_first_of("; \t\n"));
  bool is_named = false;
  for (const FeedPattern& pattern : flags.origins) {
    if (!pattern.wildmat.matches(origin)) continue;
    if (pattern.verdict == Verdict::kPoison) return false;
    is_named = is_named || pattern.verdict == Verdict::kYes;
  }
  return is_named;
}

bool is_in_range(const HashRange& range, std::string_view id, std::optional<Digest>& digest) {
  std::uint64_t hash = 0;
  if (range.sums_bytes) {
    for (const char c : id) hash += static_cast<unsigned char>(c);
  } else {
    if (!digest) digest = md5_of(id);
    for (std::size_t i = 12; i < 16; ++i) hash = hash << 8 | (*digest)[i - range.offset];
  }
  const std::uint64_t value = hash % range.modulus + 1;
  return value >= range.first && value <= range.last;
}

// innd does not unfold Newsgroups, so a line break is a name of its own, or part of one.
std::string_view take_raw_group(std::string_view& list) {
  const auto separates = [](char c) { return c == ',' || c == ' ' || c == '\t'; };
  const auto* const start = std::ranges::find_if_not(list, separates);
  const auto* const end = std::find_if(start, list.end(), separates);
  list = {end, list.end()};
  return {start, end};
}

bool is_host_byte(char c) {
  return matcher::is_letter(c) || matcher::is_digit(c) || c == '.' || c == '-' || c == '_';
}

}  // namespace

struct Router::Facts {
  const Article& article;
  std::uint64_t size = 0;
  std::string_view distribution;
  std::uint64_t groups = 0;
  std::uint64_t followups = 0;
  std::uint64_t hops = 0;
  bool is_control = false;
  bool has_unknown_group = false;
  std::optional<Digest> digest;
};

Router::Router(const Routing& routing) : routing_(routing) {
  const auto add = [&](std::string_view hop, std::uint32_t entry) {
    if (!hop.empty()) entries_by_hop_[model::key_of(hop)].push_back(entry);
  };
  for (const std::string& hop : routing.feeds.me.excludes) add(hop, kMe);
  for (std::uint32_t i = 0; i < routing.feeds.entries.size(); ++i) {
    const FeedEntry& entry = routing.feeds.entries[i];
    if (!entry.flags.ignores_own_name) add(entry.name, i);
    for (const std::string& hop : entry.excludes) add(hop, i);
  }
}

const Router::Group& Router::group_named(std::string_view name) {
  const auto [known, is_new] = groups_.try_emplace(model::hash_of(name));
  Group& group = known->second;
  if (!is_new) return group;
  if (routing_.active) {
    const auto line = routing_.active->find(name);
    group.flag = line == routing_.active->end() ? '\0' : line->second;
  } else {
    group.flag = name.find('\n') == std::string_view::npos ? 'y' : '\0';
  }
  const bool is_known = group.flag != '\0';
  const Verdict inherited = verdict_of(routing_.feeds.me.patterns, name, Verdict::kNo);
  for (const FeedEntry& entry : routing_.feeds.entries) {
    const Verdict verdict =
        verdict_of(entry.patterns, name, entry.is_above_me && is_known ? Verdict::kNo : inherited);
    const bool is_moderated = group.flag == 'm';
    std::uint8_t marks = verdict == Verdict::kPoison ? kBarred : 0;
    if (verdict == Verdict::kYes) {
      if (!is_known || entry.flags.takes_moderated.value_or(is_moderated) == is_moderated) {
        marks |= kWanted;
      }
      if (!is_known && entry.flags.takes_unknown_groups) marks |= kWantedAsTrash;
    }
    group.marks.push_back(marks);
  }
  return group;
}

void Router::mark(const Group& group, std::uint8_t mask) {
  std::ranges::transform(marks_, group.marks, marks_.begin(), [mask](auto had, auto added) {
    return static_cast<std::uint8_t>(had | (added & mask));
  });
}

void Router::mark_groups(const Article& article, Facts& facts) {
  std::string_view control = article.header("Control").value_or("");
  const std::string verb = matcher::to_lower(take_item(control));
  const bool is_admin = (verb == "newgroup" || verb == "rmgroup" || verb == "checkgroups") &&
                        article.header("Approved");
  bool is_accepted = is_admin;
  bool is_filed = false;
  std::string_view list = article.header("Newsgroups").value_or("");
  for (auto name = take_raw_group(list); !name.empty(); name = take_raw_group(list)) {
    ++facts.groups;
    if (!verb.empty() && name.ends_with(".ctl")) name.remove_suffix(4);
    const Group& group = group_named(name);
    const bool is_unknown = group.flag == '\0';
    const bool is_carried = !is_unknown && group.flag != 'x';
    mark(group, kBarred | kWantedAsTrash | (is_carried || (is_unknown && is_admin) ? kWanted : 0));
    facts.has_unknown_group |= is_unknown && !is_admin;
    is_accepted |= is_carried;
    is_filed |= is_carried && group.flag != 'j';
  }
  facts.is_control = !verb.empty() && is_accepted;
  if (facts.is_control) {
    const Group& own = group_named("control." + verb);
    mark(own.flag != '\0' ? own : group_named("control"), kWanted);
  } else if (!is_filed) {
    mark(group_named("junk"), kWanted);
  }
}

bool Router::mark_path(std::string_view path, Facts& facts) {
  take_field(path, '!');
  while (!path.empty()) {
    const std::string_view hop(path.begin(), std::ranges::find_if_not(path, is_host_byte));
    path.remove_prefix(std::min(path.size(), hop.size() + 1));
    ++facts.hops;
    const auto found = entries_by_hop_.find(model::key_of(hop));
    if (found == entries_by_hop_.end()) continue;
    for (const std::uint32_t entry : found->second) {
      if (entry == kMe) return false;
      marks_[entry] |= kBarred;
    }
  }
  return true;
}

bool Router::passes(const FeedEntry& entry, Facts& facts) {
  const FeedFlags& flags = entry.flags;
  const auto exceeds = [](std::uint64_t value, std::uint64_t most) {
    return most != 0 && value > most;
  };
  if (exceeds(facts.size, flags.most_bytes) || facts.size < flags.least_bytes ||
      exceeds(facts.groups, flags.most_groups) || exceeds(facts.followups, flags.most_followups) ||
      exceeds(facts.groups + facts.followups * facts.followups, flags.most_cross_weight) ||
      exceeds(facts.hops, flags.most_hops)) {
    return false;
  }
  if (flags.takes_control.value_or(facts.is_control) != facts.is_control) return false;
  if (flags.needs_distribution && facts.distribution.empty()) return false;
  if (flags.needs_known_groups && facts.has_unknown_group) return false;
  if (!passes_distributions(entry.distributions, facts.distribution)) return false;
  if (!flags.origins.empty() && !passes_origin(flags, facts.article)) return false;
  return flags.hashes.empty() || std::ranges::any_of(flags.hashes, [&](const HashRange& range) {
           return is_in_range(range, facts.article.message_id, facts.digest);
         });
}

void Router::route(const Article& article, std::uint64_t size, std::vector<std::uint32_t>& taken) {
  const Newsfeeds& feeds = routing_.feeds;
  taken.clear();
  marks_.assign(feeds.entries.size(), 0);
  Facts facts{article, size, article.header("Distribution").value_or("")};
  if (!passes_distributions(feeds.me.distributions, facts.distribution)) return;
  if (!mark_path(article.header("Path").value_or(""), facts)) return;
  mark_groups(article, facts);
  const std::string_view followups = article.header("Followup-To").value_or("");
  if (followups.empty()) {
    facts.followups = facts.groups;
  } else if (followups != "poster") {
    facts.followups = 1 + static_cast<std::uint64_t>(std::ranges::count(followups, ','));
  }

  is_site_taken_.assign(feeds.sites.size(), 0);
  for (std::uint32_t i = 0; i < feeds.entries.size(); ++i) {
    if (marks_[i] == 0 || (marks_[i] & kBarred) != 0) continue;
    const FeedEntry& entry = feeds.entries[i];
    if (is_site_taken_[entry.site] != 0 || !passes(entry, facts)) continue;
    is_site_taken_[entry.site] = 1;
    taken.push_back(i);
  }
}

}  // namespace highwater::news
