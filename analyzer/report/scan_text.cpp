// The scan report for a terminal: the answer first, then the evidence.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analyzer/report/incidents.hpp"
#include "analyzer/report/news_report.hpp"
#include "analyzer/report/scan_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using model::FloodType;
using pipeline::Result;
using replay::Firing;
using Kind = TextPage::Column::Kind;
using Rows = std::vector<TextPage::Row>;

std::string unless_zero(std::uint64_t number) { return number == 0 ? "" : grouped(number); }

void print_firings(const Result& result, const std::vector<std::string>& labels, bool certain,
                   TextPage& page) {
  std::vector<const Firing*> firings;
  for (const Firing& firing : result.fired) {
    if (firing.is_certain == certain) firings.push_back(&firing);
  }
  if (firings.empty()) return;
  const std::size_t total = firings.size();
  const std::size_t shown = page.rows_shown(total, certain ? 10 : 4);
  std::string remark = certain ? "" : "they depend on seconds that the log lacks";
  if (shown < total && certain) {
    remark = "those that kept out most";
    std::ranges::stable_sort(firings, std::greater(), &Firing::blocked);
  }
  firings.resize(shown);
  std::ranges::sort(firings);

  Rows rows;
  for (const Firing* firing : firings) {
    rows.push_back({model::plain_time(firing->time), labels[firing->channel],
                    std::string(name_of(firing->type)), effect_of(*firing),
                    certain ? grouped(firing->blocked) : "", firing->nick,
                    place_name(firing->place)});
  }
  page.heading(certain ? "Certain firings" : "Possible firings", remark);
  page.table({{"time (UTC)"},
              {"channel"},
              {"type"},
              {"action"},
              {"kept out", Kind::kNumber},
              {"nick"},
              {"line", Kind::kPath}},
             std::move(rows), total);
}

void print_logged_firings(const Result& result, const std::vector<std::string>& labels,
                          TextPage& page) {
  if (result.logged_firings.empty()) return;
  Rows rows;
  for (std::size_t i = 0; i < page.rows_shown(result.logged_firings.size(), 5); ++i) {
    const pipeline::LoggedFiring& firing = result.logged_firings[i];
    rows.push_back({model::plain_time(firing.time), labels[firing.channel],
                    std::string(name_of(firing.type)), firing.action, place_name(firing.place)});
  }
  page.heading("Real firings", "the server's own notices in the log");
  page.table({{"time (UTC)"}, {"channel"}, {"type"}, {"action"}, {"line", Kind::kPath}},
             std::move(rows), result.logged_firings.size());
}

void print_peaks(const ScanReport& report, const std::vector<std::string>& labels, TextPage& page) {
  const auto& channels = report.result.channels;
  const auto height_of = [&](std::size_t channel) {
    return std::ranges::max(channels[channel].peaks, {}, &replay::Peak::count).count;
  };
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (height_of(i) != 0) order.push_back(i);
  }
  if (order.empty()) return;
  std::ranges::stable_sort(order, std::greater(), height_of);

  std::vector<TextPage::Column> columns{{"channel"}};
  for (std::size_t index = 0; index < model::kFloodTypes; ++index) {
    constexpr std::array kTitles{"CTCPs", "joins",    "knocks", "messages",
                                 "nicks", "one user", "repeats"};
    const auto type = static_cast<FloodType>(index);
    const int seconds = report.settings.policy.seconds_of(type);
    const bool has_own_window = seconds != report.settings.policy.seconds;
    columns.push_back({fmt::format("{} ({}{})", kTitles[index], name_of(type),
                                   has_own_window ? fmt::format(", {} s", seconds) : ""),
                       Kind::kNumber});
  }
  Rows rows;
  for (std::size_t i = 0; i < page.rows_shown(order.size(), 5); ++i) {
    TextPage::Row& row = rows.emplace_back(1, labels[order[i]]);
    for (const replay::Peak& peak : channels[order[i]].peaks) {
      row.push_back(peak.at_least == peak.count
                        ? unless_zero(peak.count)
                        : fmt::format("{} to {}", peak.at_least, peak.count));
    }
  }
  page.heading("High-water marks",
               fmt::format("the most in one window of {} s; a lower limit fires",
                           report.settings.policy.seconds));
  page.table(columns, std::move(rows), order.size());
}

void print_rules(const ScanReport& report, TextPage& page) {
  if (report.result.rules.empty()) return;
  std::vector<const rules::RuleHits*> listed;
  std::uint64_t undecided = 0;
  std::uint8_t missing = 0;
  for (const rules::RuleHits& hits : report.result.rules) {
    listed.push_back(&hits);
    undecided += hits.undecided != 0 ? 1 : 0;
    missing |= hits.missing;
  }
  const auto shown = static_cast<std::ptrdiff_t>(page.rows_shown(listed.size()));
  std::partial_sort(listed.begin(), listed.begin() + shown, listed.end(), [](auto* a, auto* b) {
    return std::tuple(b->hits, b->undecided, a->rule) < std::tuple(a->hits, a->undecided, b->rule);
  });
  Rows rows;
  for (const rules::RuleHits* hits : std::span(listed).first(static_cast<std::size_t>(shown))) {
    const rules::Rule& rule = report.rules[hits->rule];
    rows.push_back({grouped(hits->hits), unless_zero(hits->users), unless_zero(hits->undecided),
                    std::string(name_of(rule.kind)), rule.pattern, rule.source()});
  }
  page.heading("Rules");
  page.table({{"hits", Kind::kNumber},
              {"users", Kind::kNumber},
              {"undecided", Kind::kNumber},
              {"kind"},
              {"pattern"},
              {"source", Kind::kPath}},
             std::move(rows), listed.size());
  if (undecided != 0) {
    page.paragraph(fmt::format("{} undecided on some lines: {}.",
                               counted(undecided, "rule") + (undecided == 1 ? " is" : " are"),
                               rules::undecided_reason(missing)));
  }
}

// Shows each item, up to a few, and says how many more there are.
template <typename Item>
void print_list(const std::vector<Item>& items, std::size_t usual, TextPage& page,
                const auto& describe) {
  const std::size_t shown = page.rows_shown(items.size(), usual);
  for (std::size_t i = 0; i < shown; ++i) page.verbatim(describe(items[i]));
  if (shown < items.size()) {
    page.verbatim(fmt::format("… and {} more; --all lists them", grouped(items.size() - shown)));
  }
}

}  // namespace

std::vector<std::string> channel_labels(const Result& result) {
  std::map<model::NameKey, int> uses;
  for (const auto& channel : result.channels) ++uses[model::key_of(channel.name)];
  std::vector<std::string> labels;
  labels.reserve(result.channels.size());
  for (const auto& channel : result.channels) {
    const bool is_shared = uses[model::key_of(channel.name)] > 1 && !channel.network.empty();
    labels.push_back(is_shared ? channel.name + " (" + channel.network + ")" : channel.name);
  }
  return labels;
}

std::string effect_of(const Firing& firing) {
  std::string effect = firing.action;
  if (!firing.mask.empty()) {
    const std::size_t group = firing.mask.find("~security-group:");
    const bool quiets = firing.mask.find("~quiet:") != std::string::npos;
    effect = group == std::string::npos ? "ban " + firing.mask.substr(firing.mask.find("*!*@"))
             : quiets                   ? "quiet unknown users"
                                        : "ban unknown users";
  }
  if (firing.lifted != model::kNoTime) {
    effect +=
        fmt::format(" for {} min", (firing.lifted - firing.time + model::kSecond) / model::kMinute);
  }
  return firing.stays ? effect + " for good" : effect;
}

void print_input(const pipeline::InputSummary& input, TextPage& page) {
  std::vector<std::string_view> formats;
  formats.reserve(input.formats.size());
  for (const auto& [name, use] : input.formats) formats.push_back(name);
  page.heading("Input");
  page.paragraph(fmt::format(
      "{}{}, {}, {}{}.", counted(input.files, "file"),
      formats.empty() ? "" : fmt::format(" ({})", fmt::join(formats, ", ")), byte_size(input.bytes),
      counted(input.lines, "line"),
      input.period.first == model::kNoTime ? "" : ", " + time_range(input.period) + " UTC"));
  if (input.unselected != 0) {
    page.paragraph(fmt::format("Outside the selection: {}.", counted(input.unselected, "event")));
  }
  if (input.unparsed != 0) {
    page.paragraph(fmt::format("Not understood: {}.", counted(input.unparsed, "line")));
    for (std::size_t i = 0; i < page.rows_shown(input.unparsed_samples.size(), 3); ++i) {
      const pipeline::UnparsedLine& line = input.unparsed_samples[i];
      page.verbatim(place_name(line.place) + ": " + line.text.substr(0, 100));
    }
  }
  if (!input.damaged.empty()) page.paragraph("Not read in full:");
  print_list(input.damaged, 10, page, [](const pipeline::Damage& damage) {
    return damage.file + ": " + damage.reason +
           (damage.lines_read == 0 ? "" : ", after " + counted(damage.lines_read, "line"));
  });
  if (!input.skipped.empty()) page.paragraph("Skipped:");
  print_list(input.skipped, 3, page,
             [](const auto& file) { return file.name + ": " + file.reason; });
}

void print(const ScanReport& report, TextPage& page) {
  const Result& result = report.result;
  for (const std::string& sentence : summarise(report)) page.lead(sentence);
  const std::vector<std::string> labels = channel_labels(result);
  print_incidents(result, labels, page);
  print_firings(result, labels, true, page);
  print_firings(result, labels, false, page);
  print_logged_firings(result, labels, page);
  print_peaks(report, labels, page);
  print_news(report, page);
  print_rules(report, page);
  print_input(result.input, page);
  for (const std::string& note : notes_on(result)) page.paragraph(note);
}

}  // namespace highwater::report
