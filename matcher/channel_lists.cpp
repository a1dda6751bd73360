#include "matcher/channel_lists.hpp"

#include "matcher/rank.hpp"

namespace highwater::matcher {
namespace {

using Cited = Decision::Cited;
using Reason = Decision::Reason;
using Verdict = Decision::Verdict;

std::optional<Cited> search(const std::vector<ClientPattern>& list, const Client& client, Act act,
                            Rank rank) {
  std::optional<Cited> undecided;
  for (std::size_t i = 0; i < list.size(); ++i) {
    if (!list[i].covers(act) || (list[i].spares_voice() && rank >= Rank::kVoice)) continue;
    ClientPattern::Match match = list[i].match(client);
    if (match.outcome == Outcome::kMatch) return Cited{i, std::move(match)};
    if (match.outcome == Outcome::kUndecided && !undecided) undecided = Cited{i, std::move(match)};
  }
  return undecided;
}

bool is_certain(const Cited& cited) { return cited.match.outcome == Outcome::kMatch; }

// Rests the decision on one entry: `verdict` if that matches, and otherwise undecided.
void rest_on(Decision& decision, const Cited& cited, Reason reason, Verdict verdict) {
  decision.verdict = is_certain(cited) ? verdict : Verdict::kUndecided;
  decision.reason = reason;
  decision.missing = cited.match.missing;
}

Decision decide_by_bans(const ChannelLists& lists, const Client& client, Act act, Rank rank) {
  const auto ban = search(lists.bans, client, act, rank);
  if (!ban) return {};
  const auto except = search(lists.excepts, client, act, rank);
  Decision decision{.ban = ban, .except = except};
  if (except && (is_certain(*except) || is_certain(*ban))) {
    rest_on(decision, *except, Reason::kExcept, Verdict::kAllowed);
  } else {
    rest_on(decision, *ban, Reason::kBan, Verdict::kBanned);
  }
  return decision;
}

Decision decide_join(const ChannelLists& lists, const Client& client) {
  Decision decision = decide_by_bans(lists, client, Act::kJoin, Rank::kNone);
  if (!lists.invite_only || decision.verdict == Verdict::kBanned) return decision;
  const auto invex = search(lists.invex, client, Act::kJoin, Rank::kNone);
  if (!invex) return {.verdict = Verdict::kBanned, .reason = Reason::kInviteOnly};
  decision.invex = invex;
  if (decision.verdict == Verdict::kAllowed) {
    rest_on(decision, *invex, Reason::kInvex, Verdict::kAllowed);
  }
  return decision;
}

}  // namespace

Decision ChannelLists::decide(const Client& client, const Attempt& attempt) const {
  if (attempt.act == Act::kJoin) return decide_join(*this, client);
  const Rank rank = split_rank(attempt.status).rank;
  if (rank >= (attempt.act == Act::kSpeak ? Rank::kVoice : Rank::kHalfOp)) {
    return {.reason = Reason::kStatus};
  }
  Decision as_old = decide_by_bans(*this, client, attempt.act, rank);
  if (attempt.act != Act::kNick || !attempt.new_nick || as_old.verdict == Verdict::kBanned) {
    return as_old;
  }
  Client renamed = client;
  renamed.nick = *attempt.new_nick;
  Decision as_new = decide_by_bans(*this, renamed, attempt.act, rank);
  as_new.is_for_new_nick = true;
  const bool new_nick_decides =
      as_new.verdict == Verdict::kBanned ||
      (as_old.verdict == Verdict::kAllowed &&
       (as_new.verdict == Verdict::kUndecided || (as_new.ban && !as_old.ban)));
  return new_nick_decides ? as_new : as_old;
}

}  // namespace highwater::matcher
