#include "analyzer/report/tune_report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analyzer/report/incidents.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using findings::Advice;
using findings::FloodOutcome;
using findings::Mark;
using model::FloodType;
using Verdict = FloodOutcome::Verdict;
using Kind = TextPage::Column::Kind;

void emit_score(const findings::Score& score, Emitter& out) {
  out.number("caught", score.caught);
  out.number("possibly_caught", score.possibly_caught);
  out.number("missed", score.missed);
  out.number("false_fires", score.false_fires);
}

// What the limits that `subject` names did.
std::string sentence_on(const std::string& subject, const findings::Score& score) {
  const std::string calm = score.false_fires == 0
                               ? "never fire at a calm time"
                               : "fire " + times(score.false_fires) + " at calm times";
  const std::uint64_t floods = score.caught + score.possibly_caught + score.missed;
  if (floods == 0)
    return fmt::format("{} {}. The logs hold no flood to try them on.", subject, calm);
  const std::string perhaps =
      score.possibly_caught == 0
          ? ""
          : fmt::format(" (and perhaps {} more)", grouped(score.possibly_caught));
  return fmt::format("{} stop {} of {}{}, and {}.", subject, grouped(score.caught),
                     counted(floods, "flood"), perhaps, calm);
}

std::string delay_of(const FloodOutcome& flood, const pipeline::InputSummary& input) {
  if (flood.fired == model::kNoTime) return "";
  const model::Millis delay = flood.fired - flood.period.first;
  const bool lacks_seconds = input.caveats.contains(pipeline::Caveat::kMinuteStamps) &&
                             flood.fired % model::kMinute == 0 && delay % model::kMinute == 0;
  return lacks_seconds ? fmt::format(" in minute {}", delay / model::kMinute + 1)
                       : fmt::format(" after {} s", delay / model::kSecond);
}

std::string_view name_of(Verdict verdict) {
  return verdict == Verdict::kCaught   ? "caught"
         : verdict == Verdict::kMissed ? "missed"
                                       : "possibly caught";
}

void emit_marks(std::string_view key, const Advice& advice, bool of_throttle, Emitter& out) {
  out.open_array(key);
  for (const Mark& mark : advice.marks) {
    if ((mark.type == FloodType::kThrottle) != of_throttle) continue;
    out.open_object();
    out.text("type", model::name_of(mark.type));
    out.number("seconds", mark.seconds);
    out.number("count", mark.count);
    out.number("quiet_count", mark.quiet_count);
    out.number("at_least", mark.at_least);
    out.time("time", mark.time);
    out.close();
  }
  out.close();
}

void emit_advice(const TuneReport& report, const Advice& advice, Emitter& out) {
  const pipeline::ChannelSummary& channel = report.scan.result.channels[advice.channel];
  out.open_object();
  out.text("channel", channel.name);
  out.text_or_null("network", channel.network);
  out.number("events", channel.events);
  out.text_or_null("flood", advice.flood ? advice.flood->canonical() : "");
  out.text_or_null("throttle", advice.throttle ? advice.throttle->canonical() : "");
  out.text_or_null("profile", advice.profile);
  emit_score(advice.score(), out);
  if (advice.given) {
    out.open_object("given");
    emit_score(*advice.given, out);
    out.close();
  }
  emit_marks("peaks", advice, false, out);
  emit_marks("throttle_peaks", advice, true, out);
  out.open_array("floods");
  for (const FloodOutcome& flood : advice.floods) {
    out.open_object();
    out.text("kind", flood.kind);
    out.time("start", flood.period.first);
    out.time("end", flood.period.last);
    out.text("outcome", name_of(flood.verdict));
    out.time("fired", flood.fired);
    out.number("got_through", flood.got_through);
    out.number("blocked", flood.blocked);
    out.close();
  }
  out.close();
  for (const auto& [key, lines] :
       {std::pair{"commands", commands_for(report, advice)}, {"cautions", advice.cautions}}) {
    out.open_array(key);
    for (const std::string& line : lines) out.text({}, line);
    out.close();
  }
  out.close();
}

void print_marks(const Advice& advice, TextPage& page) {
  std::vector<TextPage::Column> columns{{"regulars / all, in"}};
  std::vector<TextPage::Row> rows;
  for (std::size_t i = 0; i < advice.marks.size(); ++i) {
    const Mark& mark = advice.marks[i];
    if (mark.type == FloodType::kThrottle) break;
    if (i == 0 || advice.marks[i - 1].type != mark.type) {
      rows.push_back({fmt::format("{} ({})", counted_by(mark.type), model::name_of(mark.type))});
    }
    if (rows.size() == 1) columns.push_back({fmt::format("{} s", mark.seconds), Kind::kNumber});
    rows.back().push_back(fmt::format("{} / {}", mark.quiet_count, mark.count));
  }
  page.table(columns, std::move(rows));
}

void print_advice(const TuneReport& report, const Advice& advice, TextPage& page) {
  const pipeline::ChannelSummary& channel = report.scan.result.channels[advice.channel];
  page.heading(channel.name, counted(channel.events, "event") +
                                 (channel.network.empty() ? "" : ", " + channel.network));
  for (const std::string& command : commands_for(report, advice)) page.verbatim(command);
  std::vector<TextPage::Row> rows;
  for (std::size_t i = 0; i < page.rows_shown(advice.floods.size(), 5); ++i) {
    const FloodOutcome& flood = advice.floods[i];
    const std::string delay = delay_of(flood, report.scan.result.input);
    rows.push_back({model::plain_time(flood.period.first), flood.kind,
                    std::string(name_of(flood.verdict)) + delay, grouped(flood.got_through),
                    grouped(flood.blocked)});
  }
  page.table({{"flood (UTC)"},
              {"kind"},
              {"in the replay"},
              {"got through", Kind::kNumber},
              {"blocked", Kind::kNumber}},
             std::move(rows), advice.floods.size());
  print_marks(advice, page);
  if (advice.false_fires != 0)
    page.paragraph(fmt::format("It fires {} outside floods.", times(advice.false_fires)));
  for (const std::string& caution : advice.cautions) page.paragraph(caution);
}

}  // namespace

std::vector<std::string> commands_for(const TuneReport& report, const Advice& advice) {
  std::string channel = report.scan.result.channels[advice.channel].name;
  // Where the log names no channel, a file's name stands in for it.
  if (channel.find_first_of("#&+!") != 0) channel = "#CHANNEL";
  const bool is_six = report.scan.settings.policy.ircd == matcher::Ircd::kUnreal6;
  std::vector<std::string> commands;
  if (advice.flood)
    commands.push_back(fmt::format("/mode {} +f {}", channel, advice.flood->canonical()));
  if (!advice.profile.empty())
    commands.push_back(fmt::format("/mode {} +F {}", channel, advice.profile));
  if (advice.throttle) {
    const std::string throttle = advice.throttle->canonical();
    commands.push_back(
        is_six
            ? fmt::format("set {{ anti-flood {{ unknown-users {{ join-flood {}; }} }} }}", throttle)
            : fmt::format("/mode {} +j {}", channel, throttle));
  }
  return commands;
}

std::vector<std::string> summarise(const TuneReport& report) {
  std::uint64_t advised = 0;
  findings::Score of_advised;
  findings::Score of_given;
  for (const Advice& advice : report.advice) {
    advised += advice.flood ? 1 : 0;
    of_advised.add(advice.score());
    if (advice.given) of_given.add(*advice.given);
  }
  if (advised == 0)
    return {"No limit can be advised: the logs hold too little channel traffic with time stamps."};
  std::vector sentences{sentence_on(
      "Replayed on these logs, the limits advised for " + counted(advised, "channel"), of_advised)};
  if (report.advice.front().given) sentences.push_back(sentence_on("The limits given", of_given));
  return sentences;
}

void emit(const TuneReport& report, Emitter& out) {
  out.open_object();
  out.number("schema", kSchema);
  emit_settings(report.scan.settings, out);
  emit_input(report.scan.result.input, out);
  out.open_array("channels");
  for (const Advice& advice : report.advice) emit_advice(report, advice, out);
  out.close();
  out.open_array("incidents");
  emit_incidents(report.scan.result, out);
  out.close();
  out.open_array("notes");
  for (const std::string& note : notes_on(report.scan.result)) out.text({}, note);
  out.close();
  out.close();
}

void print(const TuneReport& report, TextPage& page) {
  for (const std::string& sentence : summarise(report)) page.lead(sentence);
  const std::size_t shown = page.rows_shown(report.advice.size(), 3);
  for (const Advice& advice : report.advice.first(shown)) print_advice(report, advice, page);
  if (shown < report.advice.size()) {
    page.heading(counted(report.advice.size() - shown, "more channel"),
                 "--channel picks one, and --all lists them");
  }
  print_input(report.scan.result.input, page);
  for (const std::string& note : notes_on(report.scan.result)) page.paragraph(note);
}

}  // namespace highwater::report
