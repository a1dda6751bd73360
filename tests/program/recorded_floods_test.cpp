// Every flood that was recorded from the real servers, through the real program.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <ctime>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

std::string text_or_dash(const Json& row, std::string_view key) {
  return row.has(key) && !row[key].is_null() ? row[key].str() : "-";
}

std::vector<std::string> firings_in(const Json& list) {
  std::vector<std::string> firings;
  for (const Json& row : list.items()) {
    const std::string& type = row["type"].str();
    const bool names_nick = type == "t" || type == "r" || type == "throttle";
    firings.push_back(fmt::format("{} {} {} {} {}", row["line"].num(), type, row["action"].str(),
                                  text_or_dash(row, "mask"), names_nick ? row["nick"].str() : "-"));
  }
  return firings;
}

double seconds_of(const Json& time) {
  std::tm civil{};
  strptime(time.str().c_str(), "%Y-%m-%dT%H:%M:%S", &civil);
  return static_cast<double>(timegm(&civil));
}

void check_case(const Json& recorded) {
  std::vector<std::string> arguments{"-", "--ircd", recorded["dialect"].str()};
  for (const std::string flag : {"flood", "profile", "throttle"}) {
    if (!recorded[flag].is_null())
      arguments.insert(arguments.end(), {"--" + flag, recorded[flag].str()});
  }
  std::string log;
  for (const Json& line : recorded["log"].items()) log += line.str() + "\r\n";

  const Json report = scan_json(arguments, log);
  EXPECT_EQ(firings_in(report["fired"]), firings_in(recorded["fired"]));
  for (const Json& firing : report["fired"].items()) EXPECT_TRUE(firing["certain"].flag());

  ASSERT_EQ(report["lifted"].size(), recorded["lifted"].size());
  for (std::size_t i = 0; i < recorded["lifted"].size(); ++i) {
    const Json& ours = report["lifted"].at(i);
    const Json& real = recorded["lifted"].at(i);
    EXPECT_EQ(ours["action"].str(), real["action"].str());
    EXPECT_EQ(text_or_dash(ours, "mask"), text_or_dash(real, "mask"));
    EXPECT_NEAR(seconds_of(ours["time"]), seconds_of(real["time"]), 5);
  }

  arguments.insert(arguments.end(), {"--only", "blocked"});
  std::vector<std::int64_t> blocked;
  std::vector<std::int64_t> really_blocked;
  for (const Json& row : events_json(arguments, log)) blocked.push_back(row["line"].num());
  for (const Json& line : recorded["blocked"].items()) really_blocked.push_back(line.num());
  EXPECT_EQ(blocked, really_blocked);
  EXPECT_EQ(report["blocked"].num(), std::ssize(really_blocked));
}

void check_file(std::string_view name) {
  const std::vector<Json> cases = read_json_lines(data_path(name));
  ASSERT_EQ(cases.size(), 150U);
  for (const Json& recorded : cases) {
    SCOPED_TRACE(recorded["name"].str());
    check_case(recorded);
  }
}

TEST(RecordedFloods, GoAsOnUnreal32) { check_file("truth/floods-unreal32.jsonl"); }

TEST(RecordedFloods, GoAsOnUnreal6) { check_file("truth/floods-unreal6.jsonl"); }

}  // namespace
}  // namespace highwater::testing
