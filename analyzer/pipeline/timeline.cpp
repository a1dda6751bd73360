#include "analyzer/pipeline/timeline.hpp"

#include <fmt/core.h>

#include <utility>

#include "analyzer/input/line_reader.hpp"
#include "analyzer/pipeline/lookahead.hpp"

namespace highwater::pipeline {
namespace {

using model::Event;
using model::Kind;
using replay::Moment;
using Limit = Omissions::Limit;
using Form = model::Stamp::Form;

// More lines than this with no stamp among them cannot be placed in time to any use.
constexpr std::size_t kMostWaiting = 20'000;
constexpr std::size_t kMostWaitingBytes = std::size_t{16} << 20;
// A backlog arrives at once. If its end is not logged, it is over after this long.
constexpr model::Millis kLongestPlayback = 2 * model::kMinute;
constexpr std::size_t kMostBatches = 1000;
constexpr std::size_t kLongestSample = 200;

}  // namespace

Timeline::Timeline(const Options& options, StreamScan& scan, Result& result)
    : options_(options),
      scan_(scan),
      result_(result),
      clock_(options.zone ? *options.zone : utc_) {}

void Timeline::add(const Block& block) {
  if (file_ == nullptr) start_file(*block.file);
  const std::uint64_t lines_before = lines_;
  take_all(block.events);
  lines_ += block.line_count;
  result_.input.other_lines += block.other_lines;
  if (block.is_last) end_file(block);
  scan_.hand_over();
  copy_what_is_needed(lines_before);
}

void Timeline::start_file(const LogFile& file) {
  file_ = &file;
  lines_ = unparsed_ = understood_ = 0;
  caveats_ = 0;
  steps_back_ = clock_.steps_back();
  first_unparsed_.reset();
  last_stamped_.reset();
  playback_.reset();
  if (file.skip || file.formats.empty()) return;

  std::optional<model::Days> day = file.first_day;
  if (day) is_day_assumed_ = file.lacks.has_value();
  if (!day && !has_day_ && file.has_stamps) {
    const int year = options_.year.value_or(model::Stamp::kAnyYear);
    day = options_.date ? options_.date : model::days_of({year, 1, 1});
    is_day_assumed_ = file.lacks.has_value();
  }
  has_day_ = has_day_ || day.has_value();
  // Stamps may yet start after the lines that were surveyed.
  if (!has_day_) {
    const std::optional<model::Date>& date = file.source->origin.date;
    day = date ? model::days_of(*date) : std::nullopt;
    if (!day) day = options_.date;
    has_day_ = day.has_value();
    if (!day) day = model::days_of({options_.year.value_or(model::Stamp::kAnyYear), 1, 1});
  }
  clock_.start_file(day);
  if (file.lacks && is_day_assumed_) note(*file.lacks);
  if (file.is_private) note(Caveat::kPrivateChat);
  scan_.start_file(file);
}

void Timeline::end_file(const Block& block) {
  release_waiting(nullptr);
  const LogFile& file = *std::exchange(file_, nullptr);
  InputSummary& input = result_.input;
  scan_.omissions().end_file(file.name(), result_);
  if (file.warning) result_.warnings.push_back(*file.warning);
  if (!block.damage.empty()) input.damaged.push_back({file.name(), block.damage, lines_});
  if (file.skip) return input.skipped.push_back(*file.skip);
  if (block.file_bytes == 0) {
    if (block.damage.empty()) input.skipped.push_back({file.name(), std::string(kEmptyFile)});
    return;
  }

  ++input.files;
  input.bytes += block.file_bytes;
  input.lines += lines_;
  input.unparsed += unparsed_;
  if (!file.formats.empty()) {
    FormatUse& use = input.formats[file.formats[0]->name];
    ++use.files;
    use.lines += lines_;
  }
  if (unparsed_ != 0 && understood_ == 0 && block.damage.empty()) {
    input.damaged.push_back({file.name(), "no line of it is understood"});
  }
  if (unparsed_ > understood_ && !file.formats.empty()) {
    result_.warnings.push_back(
        {.file = file.name(),
         .line = first_unparsed_->place.line,
         .cause = understood_ == 0
                      ? fmt::format("no line of it is understood as {}", file.formats[0]->name)
                      : fmt::format("{} of its {} lines are not understood as {}", unparsed_,
                                    lines_, file.formats[0]->name),
         .excerpt = first_unparsed_->text,
         .help = "name its format with --input-format; `events --only unparsed` lists the lines"});
  }
  if (clock_.steps_back() != steps_back_) note(Caveat::kClockStep);
  for (unsigned caveat = 0; caveats_ >> caveat != 0; ++caveat) {
    if ((caveats_ >> caveat & 1) == 0) continue;
    Affected& affected = input.caveats[static_cast<Caveat>(caveat)];
    if (affected.files++ == 0) affected.example = file.name();
  }
}

// All that a usual message passes through becomes one function here, and `play_any` is the same for
// other events. What few events need is declared `noinline`, and stays out. Without `hot`, g++
// takes the code behind many branches for rare, and makes it small and slow.
[[gnu::flatten, gnu::hot]] void Timeline::take_all(std::span<const Event> events) {
  Lookahead lookahead(scan_);
  while (!events.empty()) {
    const std::span batch = events.first(std::min(events.size(), Lookahead::kBatchSize));
    const StreamScan::Guess* guess = lookahead.fetch(batch);
    for (const Event& event : batch) take(event, lines_ + event.line + 1, *guess++);
    events = events.subspan(batch.size());
  }
}

void Timeline::take(const Event& event, std::uint64_t line, StreamScan::Guess guess) {
  if (!model::is_event(event.kind)) return take_non_event(event, line);
  ++understood_;
  if (event.stamp.form == Form::kNone) return hold_back(event, line);
  deliver(event, read_stamp(event.stamp), line, guess);
}

void Timeline::hold_back(const Event& event, std::uint64_t line) {
  if (waiting_.size() == kMostWaiting || waiting_bytes_ > kMostWaitingBytes) {
    last_stamped_.reset();
    release_waiting(nullptr);
  }
  waiting_.push_back({&event, line});
  waiting_bytes_ += event.text.size();
  if (!file_->has_stamps && !last_stamped_) release_waiting(nullptr);
}

Moment Timeline::read_stamp(const model::Stamp& stamp) {
  const Moment moment = clock_.read(stamp);
  if (stamp.form != Form::kUtc && !options_.zone) note(Caveat::kAssumedZone);
  if (stamp.form < Form::kLocal && !has_day_) note(Caveat::kAssumedDate);
  if (stamp.slack != 0) note(Caveat::kMinuteStamps);
  if (!waiting_.empty()) release_waiting(&clock_.last());
  last_stamped_ = moment;
  return moment;
}

void Timeline::release_waiting(const Moment* next) {
  Moment moment{.when = clock_.last().when};
  if (next != nullptr || last_stamped_) {
    moment = clock_.between(last_stamped_ ? &*last_stamped_ : nullptr, next);
  }
  for (const auto& [event, line] : waiting_) {
    if (moment.time == model::kNoTime) note(Caveat::kNoStamps);
    deliver(*event, moment, line);
  }
  if (!waiting_copies_.empty()) scan_.catch_up();
  waiting_.clear();
  waiting_bytes_ = 0;
}

void Timeline::deliver(const Event& event, const Moment& moment, std::uint64_t line,
                       StreamScan::Guess guess) {
  if (playback_ && moment.time != model::kNoTime) {
    if (playback_->since == model::kNoTime) playback_->since = moment.time;
    if (moment.time - playback_->since > kLongestPlayback) playback_.reset();
  }
  if (playback_) note(Caveat::kPlayback);
  previous_event_ = &event;
  previous_.moment = moment;
  scan_.play({event, moment, {&file_->name(), line}, moment.time != model::kNoTime && !playback_},
             guess);
}

void Timeline::take_non_event(const Event& event, std::uint64_t line) {
  const replay::Place place{&file_->name(), line};
  if (event.kind == Kind::kUnparsed) {
    if (unparsed_++ < InputSummary::kMostSamples) {
      const UnparsedLine sample{place, std::string(event.text.substr(0, kLongestSample))};
      if (!first_unparsed_) first_unparsed_ = sample;
      std::vector<UnparsedLine>& samples = result_.input.unparsed_samples;
      if (samples.size() < InputSummary::kMostSamples) samples.push_back(sample);
    }
    if (event.text.size() > input::kLongestLine) scan_.omissions().add(Limit::kLineLength, line);
    previous_event_ = nullptr;
    return scan_.show_unparsed({event, {}, place});
  }
  ++understood_;
  if (event.kind == Kind::kRepeat) return unfold_repeats(event, line);

  previous_event_ = nullptr;
  if (event.kind == Kind::kNewDay || event.kind == Kind::kSession) {
    release_waiting(nullptr);
    clock_.set_date(event.stamp);
  } else if (event.stamp.form != Form::kNone && file_->has_stamps) {
    read_stamp(event.stamp);
  }
  if (event.kind == Kind::kPlaybackStart || event.kind == Kind::kPlaybackEnd) mark_playback(event);
  scan_.note({event, clock_.last(), place});
}

// Batches nest and interleave, so an end counts only for the start of the same name.
void Timeline::mark_playback(const Event& marker) {
  release_waiting(nullptr);
  if (marker.kind == Kind::kPlaybackEnd) {
    if (!playback_) return;
    std::erase(playback_->names, marker.target);
    if (playback_->names.empty()) playback_.reset();
    return;
  }
  if (!playback_) playback_.emplace();
  playback_->since = marker.stamp.form == Form::kNone ? model::kNoTime : clock_.last().time;
  if (playback_->names.size() < kMostBatches) playback_->names.emplace_back(marker.target);
}

// The repeats lie somewhere between the line that they repeat and the note of their number.
void Timeline::unfold_repeats(const Event& marker, std::uint64_t line) {
  const bool is_stamped = marker.stamp.form != Form::kNone;
  const Moment end = is_stamped ? read_stamp(marker.stamp) : clock_.last();
  if (previous_event_ == nullptr) {
    ++result_.input.other_lines;
    return;
  }
  if (marker.repeats > options_.quota.repeats) return scan_.omissions().add(Limit::kRepeats, line);
  const Moment moment = clock_.between(&previous_.moment, &end);
  for (std::uint32_t i = 0; i < marker.repeats; ++i) deliver(*previous_event_, moment, line);
  scan_.catch_up();  // The event may be a copy.
}

// Holding on to the block instead would let each waiting line cost a whole one.
void Timeline::copy_what_is_needed(std::uint64_t lines_before) {
  if (previous_event_ != nullptr) previous_event_ = previous_.event.hold(*previous_event_);
  if (waiting_.empty() || waiting_.front().line > lines_before) waiting_copies_.clear();
  for (Waiting& waiting : std::span(waiting_).subspan(waiting_copies_.size())) {
    waiting.event = waiting_copies_.emplace_back().hold(*waiting.event);
  }
}

}  // namespace highwater::pipeline
