// The sections that are mainly one table.
#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "analyzer/report/html/data_tables.hpp"
#include "analyzer/report/html/parts.hpp"
#include "analyzer/report/html/sections.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report::html {
namespace {

using Kind = Column::Kind;

// The positions of the heaviest items, heaviest first, as many as a table shows.
template <typename Item>
std::vector<std::size_t> heaviest(const std::vector<Item>& items, const auto& weight_of) {
  std::vector<std::size_t> order(items.size());
  std::iota(order.begin(), order.end(), 0);
  const std::size_t kept = std::min(items.size(), kMostRows);
  std::ranges::partial_sort(
      order, order.begin() + static_cast<std::ptrdiff_t>(kept), [&](std::size_t a, std::size_t b) {
        return std::pair(weight_of(items[b]), a) < std::pair(weight_of(items[a]), b);
      });
  order.resize(kept);
  return order;
}

Cell unless_zero(std::uint64_t number) { return number == 0 ? Cell() : number_cell(number); }

void write_replayed(const Subject& subject, Markup& page) {
  const std::vector<replay::Firing>& fired = subject.result.fired;
  if (fired.empty()) return;
  std::vector<std::size_t> order = heaviest(fired, [](const replay::Firing& firing) {
    return std::pair(firing.is_certain, firing.blocked);
  });
  const bool is_whole = order.size() == fired.size();
  if (is_whole) std::ranges::sort(order);
  write_remark(std::string("What the server would have done with these limits set") +
                   (is_whole ? "." : "; those that kept out most come first."),
               page);
  const auto row_at = [&](std::size_t i) -> Row {
    const replay::Firing& firing = fired[order[i]];
    return {time_cell(firing.time),
            subject.channels[firing.channel],
            std::string(counted_by(firing.type)),
            effect_of(firing),
            {firing.is_certain ? "" : "possible"},
            number_cell(firing.blocked),
            firing.nick,
            place_name(firing.place)};
  };
  write_table({{{"time (UTC)"},
                {"channel"},
                {"type"},
                {"action"},
                {"certainty"},
                {"kept out", Kind::kNumber},
                {"nick"},
                {"line", Kind::kLogText}},
               fired.size(),
               row_at},
              page);
}

}  // namespace

void write_firings(const Subject& subject, Markup& page) {
  const std::vector<pipeline::LoggedFiring>& logged = subject.result.logged_firings;
  if (subject.result.fired.empty() && logged.empty()) return;
  const auto section = open_section("firings", "Firings", page);
  write_replayed(subject, page);
  if (!logged.empty()) page.label("h3", "The server's own notices in the log");
  const auto row_at = [&](std::size_t i) -> Row {
    return {time_cell(logged[i].time), subject.channels[logged[i].channel],
            std::string(counted_by(logged[i].type)), logged[i].action, place_name(logged[i].place)};
  };
  write_table({{{"time (UTC)"}, {"channel"}, {"type"}, {"action"}, {"line", Kind::kLogText}},
               logged.size(),
               row_at},
              page);
}

void write_rules(const Subject& subject, Markup& page) {
  const std::vector<rules::RuleHits>& listed = subject.result.rules;
  if (listed.empty()) return;
  const auto order = heaviest(
      listed, [](const rules::RuleHits& hits) { return std::pair(hits.hits, hits.undecided); });
  const auto row_at = [&](std::size_t i) -> Row {
    const rules::RuleHits& hits = listed[order[i]];
    const rules::Rule& rule = subject.report.rules[hits.rule];
    return {std::string(name_of(rule.kind)),
            rule.pattern,
            number_cell(hits.hits),
            unless_zero(hits.users),
            unless_zero(hits.undecided),
            time_cell(hits.period.last),
            rule.source()};
  };
  const auto section = open_section("rules", "Rules", page);
  write_table({{{"kind"},
                {"pattern", Kind::kLogText},
                {"hits", Kind::kNumber},
                {"users", Kind::kNumber},
                {"undecided", Kind::kNumber},
                {"last hit (UTC)"},
                {"source", Kind::kLogText}},
               listed.size(),
               row_at},
              page);
  std::uint8_t missing = 0;
  for (const rules::RuleHits& hits : listed) missing |= hits.missing;
  if (missing != 0) write_remark("Undecided: " + rules::undecided_reason(missing) + ".", page);
}

void write_channels(const Subject& subject, Markup& page) {
  const std::vector<pipeline::ChannelSummary>& channels = subject.result.channels;
  if (channels.empty()) return;
  const replay::Policy& policy = subject.report.settings.policy;
  std::vector<Column> columns{{"channel"}, {"events", Kind::kNumber}};
  for (std::size_t index = 0; index < model::kFloodTypes; ++index) {
    const auto type = static_cast<model::FloodType>(index);
    const int seconds = policy.seconds_of(type);
    columns.push_back({fmt::format("{} ({}{})", counted_by(type), name_of(type),
                                   seconds == policy.seconds ? "" : fmt::format(", {} s", seconds)),
                       Kind::kNumber});
  }
  const auto order = heaviest(channels, [](const auto& channel) { return channel.events; });
  const auto row_at = [&](std::size_t i) {
    Row row{subject.channels[order[i]], number_cell(channels[order[i]].events)};
    for (const replay::Peak& peak : channels[order[i]].peaks) {
      row.push_back(unless_zero(peak.count));
      if (peak.at_least != peak.count) row.back().text.insert(0, grouped(peak.at_least) + " to ");
    }
    return row;
  };
  const auto section = open_section("channels", "Channels and their high-water marks", page);
  write_remark(fmt::format("The most that the server would have counted in one window of {} s. A "
                           "lower limit fires.",
                           policy.seconds),
               page);
  write_table({columns, channels.size(), row_at}, page);
}

void write_news(const ScanReport& report, Markup& page) {
  static constexpr auto kOverviewKeys = std::to_array<std::string_view>(
      {"kind", "group", "start", "events", "breidbart", "posting_host", "peer"});
  constexpr std::size_t kMostDetailed = 10;
  const auto is_of_news = [](const Data& incident) {
    const Data* const kind = incident.find("kind");
    return kind != nullptr && kind->value.find("posting") != std::string::npos;
  };
  const Data data =
      record([&](Emitter& out) { emit(report, out); }, {{"incidents", is_of_news}, {"news"}});
  if (const Data* incidents = data.find("incidents");
      incidents != nullptr && incidents->size != 0) {
    const auto section = open_section("news-incidents", "Incidents in the news", page);
    Data overview = *incidents;
    for (Data& row : overview.children) {
      std::erase_if(row.children, [](const Data& field) {
        return std::ranges::count(kOverviewKeys, field.key) == 0;
      });
    }
    write_data(overview, page);
    for (const Data& incident :
         std::span(incidents->children).first(std::min(incidents->size, kMostDetailed))) {
      write_record(incident, page);
    }
  }
  if (const Data* news = data.find("news"); news != nullptr && news->size != 0) {
    const auto section = open_section("news", "News", page);
    write_data(*news, page);
  }
}

}  // namespace highwater::report::html
