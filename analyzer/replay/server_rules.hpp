#pragma once

#include <absl/container/flat_hash_map.h>

#include "analyzer/replay/roster.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::replay {

/// The effects of the rules that hold server-wide: server bans, shuns and spamfilters.
class ServerRules {
 public:
  explicit ServerRules(const rules::RuleSet& rules) : rules_(rules) {}

  /// Whether a spamfilter has banned anyone.
  bool has_bans() const { return !bans_.empty(); }

  /// The rule that keeps the user off the server or has it ignore them, if any.
  Cause bar_on(const User& user, const Step& step) const {
    if (user.sender->judgement == nullptr && bans_.empty() && !user.extras) {
      return {};
    }
    return find_bar(user, step);
  }

  /// Acts on the filter that wins among the line's hits. The cause is set if the text is stopped.
  Cause filter(User& user, const Step& step) {
    return step.event.hits.empty() ? Cause{} : act_on_hits(user, step);
  }

 private:
  struct Ban {
    model::RuleId rule;
    Seconds until;
  };

  Cause find_bar(const User& user, const Step& step) const;
  [[gnu::noinline]] Cause act_on_hits(User& user, const Step& step);

  const rules::RuleSet& rules_;
  absl::flat_hash_map<model::NameKey, Ban> bans_;  // Those that spamfilters have set.
};

}  // namespace highwater::replay
