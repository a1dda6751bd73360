#include "analyzer/rules/lint/comparison.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include <map>
#include <set>

#include "matcher/ascii.hpp"
#include "matcher/mask_index.hpp"

namespace highwater::rules::lint {
namespace {

template <class List>
bool includes(const List& wide, const List& narrow) {
  return std::ranges::all_of(
      narrow, [&](auto item) { return std::count(wide.begin(), wide.end(), item) > 0; });
}

bool holds_in_channels_of(const RuleDetails& wide, const RuleDetails& narrow) {
  if (wide.channels.empty()) return true;
  return !narrow.channels.empty() &&
         std::ranges::all_of(narrow.channels, [&](const std::string& channel) {
           return std::ranges::any_of(wide.channels, [&](const std::string& other) {
             return matcher::equal_ignoring_case(channel, other);
           });
         });
}

bool outlasts(const Studied& wide, const Studied& narrow) {
  if (wide.expires_at) return narrow.expires_at && *narrow.expires_at <= *wide.expires_at;
  if (const auto left = wide.rule->detail().seconds_left) {
    const auto other = narrow.rule->detail().seconds_left;
    return other && wide.rule->file == narrow.rule->file && *other <= *left;
  }
  // Nothing says when a typed `~time` entry was set.
  return wide.minutes == 0 || wide.stored == narrow.stored;
}

/// Whether `wide` holds wherever, and for as long as, `narrow` does.
bool spans(const Studied& wide, const Studied& narrow) {
  return holds_in_channels_of(wide.rule->detail(), narrow.rule->detail()) && outlasts(wide, narrow);
}

/// For rules of one kind: whether `narrow` adds no effect where both match.
bool does_the_work_of(const Studied& wide, const Studied& narrow) {
  const RuleDetails& own = wide.rule->detail();
  const RuleDetails& other = narrow.rule->detail();
  if (!spans(wide, narrow) || !includes(own.lifts, other.lifts) ||
      !includes(own.targets, other.targets) || (own.is_soft && !other.is_soft)) {
    return false;
  }
  if (own.action == other.action) return true;
  // 3.2 acts on the newest filter, and 6 on the strongest.
  return wide.ircd == matcher::Ircd::kUnreal32 ? wide.rule > narrow.rule
                                               : own.action > other.action;
}

bool undoes(const Studied& exception, const Studied& ban) {
  return spans(exception, ban) &&
         (exception.rule->kind != RuleKind::kExceptBan ||
          includes(exception.rule->detail().lifts, std::vector{ban.rule->kind}));
}

std::optional<RuleKind> exception_to(RuleKind kind) {
  if (kind == RuleKind::kBan) return RuleKind::kExcept;
  if (kind == RuleKind::kDenyChannel) return RuleKind::kAllowChannel;
  return is_server_ban(kind) ? std::optional(RuleKind::kExceptBan) : std::nullopt;
}

/// The rules of one kind. A wildcard that covers another also matches it as a plain text, so the
/// prefilter of a ban list names every rule that may cover a given one.
class CoverIndex {
 public:
  explicit CoverIndex(const std::vector<const Studied*>& rules) {
    std::vector<std::string> keys;
    for (const Studied* rule : rules) {
      const Reach& reach = rule->reach;
      if (reach.is_everyone) everyone_.push_back(rule);
      if (reach.is_everyone || reach.subject == Reach::Subject::kOpaque) continue;
      indexed_.push_back(rule);
      const bool is_range = reach.is_range && reach.network;
      if (is_range) range_bits_.insert(reach.network->bits());
      keys.push_back(key_of(reach, is_range ? range_name(*reach.network) : reach.mask));
    }
    index_ = matcher::MaskIndex(std::vector<std::string_view>(keys.begin(), keys.end()));
  }

  /// A rule that covers `narrow` and that `accepts` takes, or null.
  template <class Predicate>
  const Studied* find(const Studied& narrow, Predicate accepts) {
    const Reach& reach = narrow.reach;
    const auto serves = [&](const Studied* wide) {
      return wide != &narrow && covers(wide->reach, reach) && accepts(*wide);
    };
    const auto search = [&](std::string_view mask) -> const Studied* {
      index_.find_candidates(key_of(reach, mask), candidates_);
      for (const auto candidate : candidates_) {
        if (serves(indexed_[candidate])) return indexed_[candidate];
      }
      return nullptr;
    };
    const Studied* found = reach.subject == Reach::Subject::kOpaque ? nullptr : search(reach.mask);
    for (const int bits : range_bits_) {
      if (found != nullptr || !reach.network || bits > reach.network->bits()) break;
      found = search(range_name({reach.network->first(), bits}));
    }
    if (found != nullptr) return found;
    const auto catch_all = std::ranges::find_if(everyone_, serves);
    return catch_all == everyone_.end() ? nullptr : *catch_all;
  }

 private:
  static std::string range_name(const matcher::Network& network) {
    return fmt::format("{}/{}", network.first().text(), network.bits());
  }

  static std::string key_of(const Reach& reach, std::string_view mask) {
    if (reach.subject != Reach::Subject::kHost) return std::string(mask);
    return fmt::format("{}!{}@{}", reach.nick, reach.user, mask);
  }

  std::vector<const Studied*> indexed_, everyone_;
  std::set<int> range_bits_;
  matcher::MaskIndex index_;
  std::vector<matcher::MaskIndex::Index> candidates_;
};

Finding finding(Fault fault, const Studied& rule, std::string_view verb, const Studied& by) {
  return {fault, rule.rule, fmt::format("{} {}", verb, by.rule->pattern), by.rule};
}

/// Returns the other rules, by kind.
std::map<RuleKind, std::vector<const Studied*>> find_repeats(std::span<const Studied> rules,
                                                             std::vector<Finding>& findings) {
  std::map<RuleKind, std::vector<const Studied*>> distinct;
  absl::flat_hash_map<std::pair<RuleKind, std::string>, std::vector<const Studied*>> seen;
  seen.reserve(rules.size());
  for (const Studied& rule : rules) {
    std::vector<const Studied*>& same = seen[{rule.rule->kind, rule.stored}];
    const auto earlier = std::ranges::find_if(
        same, [&](const Studied* other) { return does_the_work_of(*other, rule); });
    if (earlier != same.end()) {
      findings.push_back(finding(Fault::kDuplicate, rule, "it repeats", **earlier));
    } else {
      same.push_back(&rule);
      distinct[rule.rule->kind].push_back(&rule);
    }
  }
  return distinct;
}

void find_shadow(const Studied& rule, CoverIndex& peers, std::vector<Finding>& findings) {
  const auto is_covered = [&](const Studied& other) {
    return covers(rule.reach, other.reach) && does_the_work_of(rule, other);
  };
  // Of two that cover each other, one has to stay.
  const Studied* const wide = peers.find(rule, [&](const Studied& other) {
    return does_the_work_of(other, rule) && (other.rule < rule.rule || !is_covered(other));
  });
  if (wide == nullptr) return;
  findings.push_back(is_covered(*wide)
                         ? finding(Fault::kDuplicate, rule, "it says the same as", *wide)
                         : finding(Fault::kShadowed, rule, "it adds nothing to", *wide));
}

}  // namespace

void compare(std::span<const Studied> rules, std::vector<Finding>& findings) {
  const auto by_kind = find_repeats(rules, findings);
  std::map<RuleKind, CoverIndex> indexes;
  for (const auto& [kind, list] : by_kind) indexes.try_emplace(kind, list);
  for (const auto& [kind, list] : by_kind) {
    const std::optional<RuleKind> exception_kind = exception_to(kind);
    const auto exceptions = exception_kind ? indexes.find(*exception_kind) : indexes.end();
    for (const Studied* rule : list) {
      find_shadow(*rule, indexes.at(kind), findings);
      if (exceptions == indexes.end()) continue;
      const auto lifts = [&](const Studied& other) { return undoes(other, *rule); };
      if (const Studied* const exception = exceptions->second.find(*rule, lifts)) {
        findings.push_back(finding(Fault::kExcepted, *rule, "it is undone by", *exception));
      }
    }
  }
}

}  // namespace highwater::rules::lint
