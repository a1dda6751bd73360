#include "analyzer/findings/flood_check.hpp"

#include <algorithm>

namespace highwater::findings {
namespace {

using model::FloodType;
using model::Kind;
using Outcome = FloodOutcome::Verdict;

bool is_counted_by(FloodType type, Kind kind) {
  switch (type) {
    case FloodType::kCtcp:
      return kind == Kind::kCtcp;
    case FloodType::kJoin:
    case FloodType::kThrottle:
      return kind == Kind::kJoin;
    case FloodType::kKnock:
      return kind == Kind::kKnock;
    case FloodType::kNick:
      return kind == Kind::kNick;
    default:
      return model::is_speech(kind);
  }
}

}  // namespace

void FloodLines::count(const replay::Step& step, const replay::Verdict& verdict) {
  for (const std::size_t i : floods_.at(step.moment.time)) {
    if (floods_[i].type && !is_counted_by(*floods_[i].type, step.event.kind)) continue;
    ++(verdict.blocked_by ? outcomes_[i].blocked : outcomes_[i].got_through);
  }
}

void judge_firings(std::span<const replay::FloodSpan> floods,
                   std::span<const replay::Firing* const> fired, Advice& advice) {
  for (const replay::Firing* firing : fired) {
    const bool is_throttle = firing->type == FloodType::kThrottle;
    const int window =
        is_throttle ? advice.throttle->seconds : (*advice.flood)[firing->type]->seconds;
    bool belongs = false;
    for (std::size_t i = 0; i < floods.size(); ++i) {
      if (!floods[i].covers(firing->type) || firing->time < floods[i].period.first) continue;
      // A window that a flood has filled may fire on a later line.
      belongs = belongs || firing->time <= floods[i].period.last + window * model::kSecond;
      if (firing->time > floods[i].period.last) continue;
      FloodOutcome& outcome = advice.floods[i];
      if (outcome.fired == model::kNoTime) outcome.fired = firing->time;
      // A limit on other lines need not stop these. If it does, that shows below.
      const bool is_sure =
          firing->is_certain && floods[i].type.value_or(firing->type) == firing->type;
      outcome.verdict =
          std::max(outcome.verdict, is_sure ? Outcome::kCaught : Outcome::kPossiblyCaught);
    }
    if (!belongs) advice.false_fires += 1 + firing->unlisted;
  }
  // The lock that an earlier flood set may keep this one out, with no firing of its own.
  for (FloodOutcome& outcome : advice.floods) {
    if (outcome.blocked * 3 >= outcome.got_through && outcome.blocked != 0)
      outcome.verdict = Outcome::kCaught;
  }
}

}  // namespace highwater::findings
