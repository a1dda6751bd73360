// The whole measurement, by a clock that moves a set step each time that it is read.
#include "analyzer/report/capacity_report.hpp"

#include <gtest/gtest.h>

#include "analyzer/report/capacity_figures.hpp"
#include "analyzer/report/html/page.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::report {
namespace {

struct Forms {
  std::string text, html;
  testing::Json json;
};

// One filter and some bans, on 16 lines in one second.
Forms report_where_a_try_takes(double step, std::size_t bans = 0) {
  std::string log;
  for (int i = 0; i < 16; ++i) log += "@time=2024-03-09T10:00:00.000Z :ada!a@b PRIVMSG #a :hi\n";
  const testing::TempDir dir;
  pipeline::Options options{.paths = {dir.write("a.log", log)}};
  options.inventory = pipeline::list_for_rereading(options);
  std::vector<rules::Rule> list{
      {rules::RuleKind::kFilter, "spam", std::make_shared<const std::string>("f.txt"), 3}};
  list.resize(1 + bans,
              {rules::RuleKind::kBan, "x!*@*", std::make_shared<const std::string>("b.txt")});
  const rules::RuleSet rules(list, options.policy.ircd);
  double now = 0;
  const auto clock = [&] { return now += step; };
  const pipeline::Capacity capacity = pipeline::measure_capacity(
      options, rules, {.wall_clock = clock, .thread_clock = clock},
      [&](const auto& first, const auto& sink) { return pipeline::scan(first, rules, sink); });

  const Settings settings;
  const CapacityReport report{{settings, rules, capacity.result}, capacity};
  TextPage page({});
  print(report, page);
  std::string json;
  const auto out = json_emitter([&](std::string_view part) { json += part; }, JsonLayout::kReport);
  emit(report, *out);
  out->finish();
  return {page.text(), html::page_of(report, {{}, nullptr}), testing::Json::parse(json)};
}

TEST(CapacityReport, LeadsWithTheAnswer) {
  struct Case {
    double step;
    std::string verdict, lead;
    int lines_per_second;
  };
  for (const Case& row : std::initializer_list<Case>{
           {1.0 / 1024, "carries", "Yes: a server can carry this rule, with 64× headroom", 1024},
           {3.0 / 64, "tight", "Only just: this rule would take 75% of", 21},
           {1.0 / 8, "overloaded", "No: with this rule a server would fall behind", 8}}) {
    const Forms report = report_where_a_try_takes(row.step);
    EXPECT_TRUE(report.text.starts_with(row.lead)) << report.text;
    EXPECT_NE(report.html.find("class=\"summary\"><li>" + row.lead), std::string::npos);
    EXPECT_EQ(report.json["verdict"].str(), row.verdict);
    EXPECT_EQ(report.json["server"]["lines_per_second"].num(), row.lines_per_second);
    EXPECT_EQ(report.json["throughput"].at(0)["lines_per_second"].num(),
              static_cast<int>(16 / row.step));
    EXPECT_TRUE(report.json["rules"].at(0)["mark"].is_null());
  }
}

TEST(CapacityReport, MarksARuleThatReachesTheServersWarningInEveryFormat) {
  const Forms report = report_where_a_try_takes(0.25);
  const testing::Json& rule = report.json["rules"].at(0);
  EXPECT_EQ(rule["mark"].str(), "warning");
  EXPECT_EQ(rule["server_worst_ms"].num(), 250);
  EXPECT_EQ(rule["server_total_ms"].num(), 16 * 250);
  EXPECT_EQ(report.json["verdict"].str(), "stalls");
  EXPECT_EQ(report.json["server"]["slow_rules"].num(), 1);
  for (const std::string& form : {report.text, report.html}) {
    EXPECT_NE(form.find("f.txt:3 took 250 ms on "), std::string::npos) << form;
  }
  EXPECT_NE(report.text.find("f.txt:3  warning"), std::string::npos) << report.text;
  EXPECT_NE(report.html.find(">Warning</td>"), std::string::npos);
  EXPECT_EQ(report_where_a_try_takes(0.5).json["rules"].at(0)["mark"].str(), "removal");
}

TEST(CapacityReport, NamesTheListThatOutweighsAnySingleRule) {
  const Forms report = report_where_a_try_takes(1.0 / 128, 9);
  EXPECT_NE(report.text.find("The 9 ban rules in b.txt take 90% of the time."), std::string::npos)
      << report.text;
  const testing::Json& lists = report.json["lists"];
  ASSERT_EQ(lists.size(), 2U);
  EXPECT_EQ(lists.at(0)["server_total_ms"].num(), 9 * 125);
  EXPECT_EQ(lists.at(1)["server_total_ms"].num(), 125);
}

TEST(CapacityFigures, KeepThreeDigits) {
  for (const auto& [value, shown] : {std::pair{0.0, "0"},
                                     {0.004217, "0.00422"},
                                     {1.0, "1"},
                                     {10.0, "10"},
                                     {99.96, "100"},
                                     {41'249.0, "41,200"}}) {
    EXPECT_EQ(measured(value), shown);
  }
  for (const auto& [seconds, shown] :
       {std::pair{8.4e-9, "8 ns"}, {999.7e-9, "1 µs"}, {0.01234, "12.3 ms"}, {1234.0, "1,230 s"}}) {
    EXPECT_EQ(time_taken(seconds), shown);
  }
}

}  // namespace
}  // namespace highwater::report
