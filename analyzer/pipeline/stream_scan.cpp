#include "analyzer/pipeline/stream_scan.hpp"

#include <algorithm>

#include "analyzer/formats/flood_notice.hpp"

namespace highwater::pipeline {
namespace {

using model::Event;
using model::Kind;
using replay::Cause;
using replay::Channel;
using replay::Step;
using replay::Verdict;
using Limit = Omissions::Limit;

constexpr std::size_t kMostLoggedFirings = 10'000;
// One line can stand for very many events.
constexpr std::size_t kMostInBatch = 65'536;

}  // namespace

StreamScan::StreamScan(const Context& context, const Stream& stream,
                       std::span<const SharedEvent> shared, Result& result)
    : context_(context),
      stream_(stream),
      result_(result),
      replay_(context.options.policy, context.rules, context.senders, context.options.quota),
      tally_(context.rules),
      shared_(shared),
      omissions_(context.options.quota) {}

void StreamScan::start_file(const LogFile& file) {
  file_ = &file;
  has_own_channel_ = file.is_window() && !file.is_private && !file.channel.empty();
  takes_short_cuts_ = context_.options.takes_short_cuts && !context_.sink &&
                      !context_.options.selection.has_range() &&
                      !file.source->origin.is_shared_by_channels;
  if (!file.channel.empty() && !file.is_private) bind_window(file.channel, file.is_channel_logged);
}

// A path may not spell the channel right, or at all. The first line that names it mends that.
void StreamScan::bind_window(std::string_view name, bool is_logged) {
  if (window_ != nullptr && !is_logged) return;
  const model::NameKey key = model::key_of(name);
  if (window_ == nullptr || is_window_logged_ || channels_.find(key) != nullptr) {
    window_ = &channel_named(name, key);
    if (!is_window_logged_) replay_.rename(*window_, name);
  } else {
    replay_.rename(*window_, name);
    window_->is_selected = context_.options.selection.holds(name);
    channels_.put(key, *window_);
  }
  is_window_logged_ = is_logged;
}

Channel& StreamScan::channel_named(std::string_view name, model::NameKey key) {
  Channel* const known = channels_.find(key);
  return known != nullptr ? *known : add_channel(name, key);
}

Channel& StreamScan::add_channel(std::string_view name, model::NameKey key) {
  if (replay_.channels().size() >= context_.options.quota.channels) return past_quota_;
  const replay::ChannelPlan* plan = nullptr;
  if (const auto* const plans = context_.options.plans) {
    const auto found = plans->find({stream_.index, replay_.channels().size()});
    if (found != plans->end()) plan = found->second;
    flood_lines_.emplace_back(plan != nullptr ? plan->floods
                                              : std::span<const replay::FloodSpan>());
  }
  Channel& channel = replay_.add_channel(name, plan);
  channel.is_selected = context_.options.selection.holds(name);
  channels_.put(key, channel);
  return channel;
}

Channel* StreamScan::channel_of(const Event& event) {
  if (event.channel_key == 0) return own_channel();
  if (file_->is_window() && !is_window_logged_ && !file_->is_private &&
      names_own_channel(event.kind)) {
    bind_window(event.channel, true);
  }
  return &channel_named(event.channel, event.channel_key);
}

std::optional<Limit> StreamScan::limit_on(const Event& event, const Channel* channel) const {
  if (channel == &past_quota_) return Limit::kChannels;
  const replay::Roster& roster = replay_.roster();
  if (!roster.is_crowded()) return std::nullopt;
  if (!roster.has_room_for(event.nick_key)) return Limit::kNicks;
  if (channel == nullptr || roster.has_room_in(*channel, event.nick_key)) return std::nullopt;
  return Limit::kMemberships;
}

bool StreamScan::is_selected(const Step& step, const Channel* channel) {
  const Selection& selection = context_.options.selection;
  if (!selection.holds(step.moment.time)) return false;
  if (channel != nullptr) return channel->is_selected;
  const bool is_channel_wide = step.event.kind == Kind::kQuit || step.event.kind == Kind::kNick;
  return !selection.channels || (is_channel_wide && replay_.is_in_channel(step.event, true));
}

void StreamScan::play(const Step& step, Guess guess) {
  if (!play_usual(step, guess)) play_any(step, guess);
}

bool StreamScan::play_usual(const Step& step, Guess guess) {
  Channel* const channel = step.event.channel_key == 0 ? own_channel() : guess.channel;
  if (!takes_short_cuts_ || !step.is_timed || !shared_.empty() || guess.user == nullptr ||
      channel == nullptr || !channel->is_selected || channel->has_known_floods) {
    return false;
  }
  Verdict verdict;
  if (!replay_.play_usual(step, *guess.user, *channel, verdict)) return false;
  count_event(step, channel);
  if (guess.user->has_judgement) {
    tally_.count(step.event, *verdict.sender, step.moment.time);
  } else {
    tally_.count_lacking(guess.user->unknown_facts, model::Occasion::kSpeak);
  }
  now_ = step.moment.when.earliest;
  if (context_.options.finds_incidents) observations_.emplace_back(step, verdict, channel->index);
  return true;
}

[[gnu::flatten, gnu::hot]] void StreamScan::play_any(const Step& step, Guess guess) {
  const Event& event = step.event;
  if (!shared_.empty()) play_shared_before(&step);
  Channel* const channel = channel_of(event);
  if (const auto limit = limit_on(event, channel)) return omissions_.add(*limit, step.place.line);
  const bool selected = is_selected(step, channel);
  const Verdict verdict = replay_.play(step, channel, selected, guess.user);
  if (file_->source->origin.is_shared_by_channels) share(step);
  if (!selected) {
    ++result_.input.unselected;
    return;
  }
  count(step, channel, verdict);
  watch(step, channel, verdict);
  if (event.kind == Kind::kNotice && (verdict.sender->is_server || verdict.sender->nick_key == 0)) {
    note_flood_notice(step, channel);
  }
  if (context_.sink) emit(step, channel, verdict);
}

void StreamScan::share(const Step& step) {
  SharedEvent& shared = to_share_.emplace_back(
      SharedEvent{step.event, std::string(step.event.target), step.moment, step.place});
  shared.event.text = {};
  shared.event.hits = {};
}

void StreamScan::count_event(const Step& step, Channel* channel) {
  const Kind kind = step.event.kind;
  if (kind <= Kind::kConnect) ++result_.events[static_cast<std::size_t>(kind)];
  result_.input.period.add(step.moment.time);
  result_.activity.add(step.moment.time);
  if (channel == nullptr) return;
  ++channel->events;
  if (step.is_timed) ++result_.timed_events;
}

void StreamScan::count(const Step& step, Channel* channel, const Verdict& verdict) {
  const Event& event = step.event;
  const model::Millis time = step.moment.time;
  count_event(step, channel);
  tally_.count(event, *verdict.sender, time);
  if (verdict.renamed != nullptr) tally_.count_new_nick(*verdict.sender, *verdict.renamed, time);
  if (channel != nullptr && event.kind == Kind::kJoin) {
    for (const model::RuleId rule : channel->rules) tally_.count_hit(rule, *verdict.sender, time);
  }
  if (verdict.blocked_by) {
    ++result_.blocked;
    if (verdict.blocked_by.kind == Cause::Kind::kRule) tally_.count_blocked(verdict.blocked_by.id);
  } else if (verdict.doubt != 0) {
    ++result_.possibly_blocked;
  }
}

void StreamScan::watch(const Step& step, const Channel* channel, const Verdict& verdict) {
  if (!step.is_timed) return;
  now_ = step.moment.when.earliest;
  const auto channels = channel != nullptr ? std::span(&channel->index, 1) : replay_.concerned();
  if (std::max(observations_.size(), replay_.ticks().size()) >= kMostInBatch) catch_up();
  if (context_.options.finds_incidents) {
    if (step.event.nick_key == 0 || verdict.sender->is_server) return;
    for (const std::uint32_t index : channels) observations_.emplace_back(step, verdict, index);
    return;
  }
  for (const std::uint32_t index : channels) {
    const Channel& seen_in = channel != nullptr ? *channel : replay_.channels()[index];
    if (seen_in.has_known_floods) flood_lines_[index].count(step, verdict);
  }
}

void StreamScan::hand_over() {
  incidents_.hand_over(observations_);
  survey_.hand_over(replay_.ticks());
}

void StreamScan::run_watchers() {
  incidents_.work();
  survey_.work();
}

void StreamScan::catch_up() {
  if (observations_.empty() && replay_.ticks().empty()) return;
  hand_over();
  run_watchers();
}

// They were counted where they stand. Here they only tell the replay who left, and who is who.
void StreamScan::play_shared_before(const Step* step) {
  for (; !shared_.empty(); shared_ = shared_.subspan(1)) {
    const SharedEvent& next = shared_.front();
    if (step != nullptr && next.moment.time >= step->moment.time) {
      // Within one second, a nick change comes before the lines under the new nick.
      const bool is_needed = next.moment.time == step->moment.time &&
                             model::key_of(next.target) == step->event.nick_key;
      if (!is_needed) return;
    }
    Event event = next.event;
    event.target = next.target;
    const Step shared{event, next.moment, next.place};
    if (limit_on(event, nullptr)) continue;
    if (event.is_netsplit || replay_.is_in_channel(event, false)) {
      const bool selected = context_.options.selection.holds(next.moment.time);
      const Verdict verdict = replay_.play(shared, nullptr, selected);
      if (selected) watch(shared, nullptr, verdict);
    }
  }
}

void StreamScan::note(const Step& step) {
  const Event& event = step.event;
  if (event.kind == Kind::kSession) replay_.note_gap();
  if (event.is_netsplit) replay_.note_netsplit(step.moment.when);
  if (event.kind == Kind::kChannelName && !event.channel.empty()) bind_window(event.channel, true);
  if (event.kind == Kind::kMember) {
    Channel* const channel = channel_of(event);
    if (const auto limit = limit_on(event, channel)) return omissions_.add(*limit, step.place.line);
    if (channel != nullptr) replay_.show_member(event, *channel);
  }
  if (event.kind == Kind::kOther && file_->is_window()) {
    const Channel* const channel = channel_of(event);
    if (channel != &past_quota_ && is_selected(step, channel)) note_flood_notice(step, channel);
  }
}

void StreamScan::note_flood_notice(const Step& step, const Channel* channel) {
  const std::optional<formats::FloodNotice> notice = formats::find_flood_notice(step.event.text);
  if (!notice || channel == nullptr || result_.logged_firings.size() == kMostLoggedFirings) return;
  result_.logged_firings.push_back({channel->index, notice->type, std::string(notice->action),
                                    std::string(notice->text), step.moment.time, step.place});
}

void StreamScan::show_unparsed(const Step& step) const {
  if (context_.sink) context_.sink({.step = step});
}

void StreamScan::emit(const Step& step, const Channel* channel, const Verdict& verdict) {
  const rules::RuleSet& rules = context_.rules;
  const Event& event = step.event;
  row_rules_.clear();
  const auto add_matches = [&](const model::Sender* sender, const auto& applies) {
    if (sender == nullptr || sender->judgement == nullptr) return;
    std::ranges::copy_if(sender->judgement->matches, std::back_inserter(row_rules_), applies);
  };
  add_matches(verdict.sender, [&](auto id) {
    // As in the tally: where no server logs the connection, a filter on users hits every line.
    return rules.applies(id, occasion_of(event.kind)) ||
           (rules[id].kind == rules::RuleKind::kSpamfilter &&
            verdict.sender->identity().ip.empty());
  });
  add_matches(verdict.renamed, [&](auto id) { return rules.applies_to_new_nick(id); });
  for (const model::TextHit& hit : event.hits) {
    if (!hit.is_undecided) row_rules_.push_back(hit.rule);
  }
  if (channel != nullptr && event.kind == Kind::kJoin) {
    row_rules_.insert(row_rules_.end(), channel->rules.begin(), channel->rules.end());
  }
  std::sort(row_rules_.begin(), row_rules_.end());
  row_rules_.erase(std::unique(row_rules_.begin(), row_rules_.end()), row_rules_.end());

  const std::string blocked_by = describe(verdict.blocked_by);
  context_.sink({.step = step,
                 .sender = verdict.sender,
                 .channel = channel != nullptr ? std::string_view(channel->name) : "",
                 .rules = row_rules_,
                 .blocked_by = blocked_by,
                 .status = verdict.status,
                 .is_possibly_blocked = !verdict.blocked_by && verdict.doubt != 0,
                 .is_netsplit = event.is_netsplit || verdict.is_return});
}

std::string StreamScan::describe(Cause cause) const {
  switch (cause.kind) {
    case Cause::Kind::kNone:
      return "";
    case Cause::Kind::kRule:
      return context_.rules[cause.id].source();
    case Cause::Kind::kOpenChannel:
      return "-i";
    case Cause::Kind::kLostVoice:
      return "+m";
    case Cause::Kind::kFiring:
      break;
  }
  const replay::Firing& firing = replay_.journal()[cause.id];
  if (firing.action.starts_with('+')) return firing.action;
  if (!firing.mask.empty()) return "+b " + firing.mask;
  if (firing.type == model::FloodType::kThrottle) return "throttle";
  return std::string(name_of(firing.type)) + " " + firing.action;
}

void StreamScan::list_regulars() {
  absl::flat_hash_set<model::NameKey> sources;
  for (const findings::Incident& incident : result_.incidents) {
    for (const findings::Source& source : incident.sources) {
      if (incident.kind != findings::IncidentKind::kNetsplit && !source.is_regular) {
        sources.insert(source.sender->nick_key);
      }
    }
  }
  result_.regulars = replay_.roster().regulars(now_, sources);
}

void StreamScan::finish() {
  play_shared_before(nullptr);
  hand_over();
  run_watchers();
  result_.incidents = incidents_.watcher().finish([&](model::NameKey nick) -> std::uint32_t {
    const replay::User* const user = replay_.roster().users().find(nick);
    return user != nullptr ? user->lines : 0;
  });
  if (context_.options.finds_incidents) list_regulars();
  result_.fired = replay_.finish();
  result_.channels.reserve(replay_.channels().size());
  for (Channel& channel : replay_.channels()) {
    result_.channels.push_back({std::move(channel.name),
                                stream_.origin().network,
                                channel.events,
                                channel.peaks,
                                {stream_.index, channel.index}});
    if (!flood_lines_.empty()) {
      result_.channels.back().outcomes = std::move(flood_lines_[channel.index]).take();
    }
    if (channel.surface) result_.channels.back().cells = channel.surface->cells();
  }
}

}  // namespace highwater::pipeline
