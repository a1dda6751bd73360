#include "analyzer/parts/layout.hpp"

#include <algorithm>

namespace highwater::parts {

// These are static, and not in an unnamed namespace, so that `Codec` finds them by their arguments.

static void describe(Codec& io, model::Period& period) {
  io(period.first, period.last);
  io.require(period.first <= period.last &&
             (period.first == model::kNoTime) == (period.last == model::kNoTime));
}

static void describe(Codec& io, replay::Place& place) { io(place.file, place.line); }

static void describe(Codec& io, model::Diagnostic& warning) {
  io(warning.file, warning.line, warning.column, warning.cause, warning.excerpt, warning.help);
}

static void describe(Codec& io, pipeline::FormatUse& use) { io(use.files, use.lines); }
static void describe(Codec& io, pipeline::UnparsedLine& line) { io(line.place, line.text); }
static void describe(Codec& io, pipeline::Affected& files) { io(files.files, files.example); }

static void describe(Codec& io, pipeline::Caveat& caveat) {
  io.choice(caveat, pipeline::Caveat::kPrivateChat);
}

static void describe(Codec& io, input::SkippedFile& file) {
  io(file.name, file.reason, file.is_damage);
}

static void describe(Codec& io, pipeline::Damage& damage) {
  io(damage.file, damage.reason, damage.lines_read);
}

static void describe(Codec& io, pipeline::InputSummary& input) {
  io(input.files, input.bytes, input.lines, input.unparsed, input.other_lines, input.unselected);
  io(input.period, input.formats, input.unparsed_samples, input.skipped, input.damaged);
  io(input.caveats);
}

static void describe(Codec& io, replay::Peak& peak) {
  io(peak.count);
  if (peak.count != 0) io(peak.at_least, peak.time, peak.place);
}

static void describe(Codec& io, pipeline::ChannelSummary& channel) {
  io(channel.name, channel.network, channel.events, channel.peaks);
}

static void describe(Codec& io, model::FloodType& type) {
  io.choice(type, model::FloodType::kThrottle);
}

static void describe(Codec& io, replay::Firing& firing) {
  io(firing.channel, firing.type, firing.is_certain, firing.action, firing.mask, firing.nick);
  io(firing.time, firing.place, firing.earliest, firing.lifted, firing.is_lifted_by_operator);
  io(firing.stays, firing.blocked, firing.unlisted);
}

static void describe(Codec& io, pipeline::LoggedFiring& firing) {
  io(firing.channel, firing.type, firing.action, firing.text, firing.time, firing.place);
}

static void describe(Codec& io, findings::Histogram& bins) {
  io(bins.start, bins.step, bins.counts);
  io.require(bins.step >= model::kSecond && bins.counts.size() <= findings::Histogram::kMostBins);
  io.require(bins.counts.empty() || bins.start != model::kNoTime);
}

static void describe(Codec& io, findings::Source& source) {
  io(source.sender, source.events, source.is_regular);
}

static void describe(Codec& io, findings::SampleLine& line) {
  io(line.place, line.time, line.sender, line.text);
  io.choice(line.kind, model::Kind::kAway);
}

static void describe(Codec& io, findings::Incident& incident) {
  findings::Shared& shared = incident.shared;
  io.choice(incident.kind, findings::IncidentKind::kNetsplit);
  io(incident.channel, incident.period, incident.events, incident.sources);
  io(incident.peak, incident.normal, incident.seconds);
  io(shared.ident, shared.network, shared.nick_shape, shared.text);
  io(incident.samples, incident.texts, incident.phrases, incident.profile);
  io.require(incident.period.first != model::kNoTime);
}

static void describe(Codec& io, pipeline::Result& stream) {
  io(stream.input, stream.events, stream.timed_events, stream.channels, stream.fired);
  io(stream.logged_firings, stream.incidents, stream.activity, stream.blocked);
  io(stream.possibly_blocked, stream.warnings, stream.regulars);

  const auto has_channel = [&](const auto& row) { return row.channel < stream.channels.size(); };
  io.require(std::ranges::all_of(stream.fired, has_channel) &&
             std::ranges::all_of(stream.logged_firings, has_channel) &&
             std::ranges::all_of(stream.incidents, has_channel));
}

static void describe(Codec& io, rules::RuleHits& hits) {
  io(hits.rule, hits.hits, hits.blocked, hits.undecided, hits.period, hits.missing);
}

static void describe(Codec& io, rules::HitList& hits) {
  io(hits.matched.bans, hits.matched.filters, hits.rules, hits.users);
  io.require(std::ranges::is_sorted(hits.users));
  hits.count_users();
}

static void describe(Codec& io, findings::TextSample::Entry& entry) { io(entry.text, entry.lines); }

static void describe(Codec& io, findings::TextSample& sample) {
  std::uint64_t highest = sample.highest();
  std::map<std::uint64_t, findings::TextSample::Entry> in_order(sample.entries().begin(),
                                                                sample.entries().end());
  io(highest, in_order);
  if (io.is_reading()) sample.add(highest, {in_order.begin(), in_order.end()});
}

static void describe(Codec& io, rules::RuleKind& kind) {
  io.choice(kind, rules::RuleKind::kProtect);
}
static void describe(Codec& io, matcher::Ircd& ircd) { io.choice(ircd, matcher::Ircd::kUnreal6); }

static void describe(Codec& io, rules::RuleDetails& details) {
  io.choice(details.action, rules::FilterAction::kGzline);
  io(details.reason, details.channels, details.lifts, details.targets, details.is_soft);
  io(details.is_simple, details.ban_seconds, details.replacement);
}

static void describe(Codec& io, rules::Rule& rule) {
  const std::string* file = rule.file.get();
  std::optional<rules::RuleDetails> details;
  if (rule.details) details = *rule.details;
  io(rule.kind, rule.pattern, file, rule.line, rule.ircd, details);
  if (!io.is_reading()) return;
  rule.file = {std::shared_ptr<void>(), file};  // The pool owns the name.
  if (details) rule.details = std::make_shared<const rules::RuleDetails>(std::move(*details));
}

void describe(Codec& io, Part& part) {
  pipeline::Harvest& harvest = part.harvest;
  io(part.shard.index, part.shard.count, part.flags, part.digests, part.rules);
  io(harvest.stream_count, harvest.logs_digest);
  io.senders(harvest.senders);
  io(harvest.streams, harvest.skipped, harvest.hits, harvest.texts, part.news);

  io.require(part.shard.index < part.shard.count);
  io.require(harvest.streams.empty() || harvest.streams.rbegin()->first < harvest.stream_count);
  io.require(std::ranges::all_of(harvest.hits.rules, [&](const rules::RuleHits& hits) {
    return hits.rule < part.rules.size();
  }));
}

}  // namespace highwater::parts
