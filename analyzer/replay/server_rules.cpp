#include "analyzer/replay/server_rules.hpp"

#include "analyzer/replay/flood_guard.hpp"

namespace highwater::replay {
namespace {

using rules::FilterAction;

// A spamfilter bans the IP address. Where the log has none, the host stands for it.
model::NameKey address_key_of(const model::Sender& sender) {
  const std::string_view ip = sender.identity().ip;
  return ip.empty() ? ban_key_of(sender) : model::key_of(ip);
}

void disconnect(User& user, Cause cause) {
  for (Member& member : user.members) {
    member.throttle = {};
    member.status = 0;
    if (member.is_present && !member.kept_out_by) member.kept_out_by = cause;
  }
}

}  // namespace

Cause ServerRules::find_bar(const User& user, const Step& step) const {
  if (const model::Judgement* const judgement = user.judged().judgement) {
    if (judgement->barred_by != model::kNoRule) return Cause::rule(judgement->barred_by);
    if (judgement->nick_refused_by != model::kNoRule)
      return Cause::rule(judgement->nick_refused_by);
  }
  if (user.extras && user.extras->shunned_by != model::kNoRule)
    return Cause::rule(user.extras->shunned_by);
  if (bans_.empty()) return {};
  const auto ban = bans_.find(address_key_of(*user.sender));
  if (ban == bans_.end() || step.moment.when.earliest >= ban->second.until) return {};
  return Cause::rule(ban->second.rule);
}

Cause ServerRules::act_on_hits(User& user, const Step& step) {
  const auto [rule, action] =
      rules_.winner(step.event.hits, user.sender->is_identified, user.sender->judgement);
  if (action < FilterAction::kBlock) return {};
  const Cause cause = Cause::rule(rule);
  if (user.sender->nick_key == 0) return cause;

  if (action == FilterAction::kTempShun || action == FilterAction::kVirusChan) {
    user.with_extras().shunned_by = rule;
  }
  if (action >= FilterAction::kKill && action != FilterAction::kShun) disconnect(user, cause);
  if (action >= FilterAction::kShun && !rules_.is_exempt(user.sender->judgement, action)) {
    const Seconds length = rules_[rule].detail().ban_seconds;
    const Seconds until = length == 0 ? Locks::kForever : step.moment.when.earliest + length;
    bans_[address_key_of(*user.sender)] = {rule, until};
  }
  return cause;
}

}  // namespace highwater::replay
