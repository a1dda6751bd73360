// What the tests share that put small logs through the real program.
#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {

using Texts = std::vector<std::string>;

// A folder of logs, in which commands run.
class Reading : public ::testing::Test {
 protected:
  void write(std::string_view name, std::string_view text) const { dir_.write(name, text); }
  std::string read(std::string_view name) const { return read_file(dir_.path() / name); }

  testing::Run shell(const std::string& command, std::string_view input = {}) const {
    return run_shell("cd " + dir_.path().string() + " && " + command, input);
  }

  Json scan(const std::string& arguments, int status = 0) const {
    const auto run = shell("highwater scan --format json " + arguments);
    EXPECT_EQ(run.status, status) << arguments << "\n" << run.err;
    return Json::parse(run.out);
  }

  // One key of every event.
  Texts column(const std::string& key, const std::string& arguments) const {
    Texts values;
    for (const Json& row : Json::parse_lines(shell("highwater events " + arguments).out)) {
      values.push_back(row[key].is_null() ? "-" : row[key].str());
    }
    return values;
  }

 private:
  TempDir dir_;
};

// `pattern` once for each number, which stands in for its `{0}`.
inline std::string lines(const std::string& pattern, int first, int last) {
  std::string text;
  for (int i = first; i <= last; ++i) text += fmt::format(fmt::runtime(pattern), i) + "\n";
  return text;
}

inline std::string chat(int first, int last) {
  return lines("2024-06-02 10:00:{0:02}\tu{0}\tline {0}", first, last);
}

inline bool has(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

inline bool notes(const Json& report, std::string_view part) {
  std::string all;
  for (const Json& note : report["notes"].items()) all += note.str();
  return has(all, part);
}

inline std::int64_t messages(const Json& report) { return report["events"]["message"].num(); }

}  // namespace highwater::testing
