#include "analyzer/pipeline/result.hpp"

#include <algorithm>
#include <iterator>

#include "analyzer/news/summary.hpp"

namespace highwater::pipeline {
namespace {

template <typename T>
void move_all(std::vector<T>& from, std::vector<T>& to) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

void append_input(InputSummary& all, InputSummary& part) {
  all.files += part.files;
  all.bytes += part.bytes;
  all.lines += part.lines;
  all.unparsed += part.unparsed;
  all.other_lines += part.other_lines;
  all.unselected += part.unselected;
  all.period.add(part.period);
  for (const auto& [name, use] : part.formats) {
    all.formats[name].files += use.files;
    all.formats[name].lines += use.lines;
  }
  move_all(part.unparsed_samples, all.unparsed_samples);
  all.unparsed_samples.resize(std::min(all.unparsed_samples.size(), InputSummary::kMostSamples));
  move_all(part.skipped, all.skipped);
  move_all(part.damaged, all.damaged);
  for (auto& [caveat, affected] : part.caveats) {
    Affected& own = all.caveats[caveat];
    if (own.files == 0) own.example = std::move(affected.example);
    own.files += affected.files;
  }
}

}  // namespace

void Result::append(Result other) {
  if (other.news) {
    news = std::move(other.news);
    news->is_all_input = input.formats.empty();
  }
  append_input(input, other.input);
  for (std::size_t kind = 0; kind < events.size(); ++kind) events[kind] += other.events[kind];
  timed_events += other.timed_events;
  blocked += other.blocked;
  possibly_blocked += other.possibly_blocked;

  const auto first_channel = static_cast<std::uint32_t>(channels.size());
  for (replay::Firing& firing : other.fired) firing.channel += first_channel;
  for (LoggedFiring& firing : other.logged_firings) firing.channel += first_channel;
  for (findings::Incident& incident : other.incidents) incident.channel += first_channel;
  activity.add(other.activity);
  move_all(other.incidents, incidents);
  move_all(other.regulars, regulars);
  move_all(other.channels, channels);
  move_all(other.fired, fired);
  move_all(other.logged_firings, logged_firings);
  move_all(other.warnings, warnings);
}

}  // namespace highwater::pipeline
