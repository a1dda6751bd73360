#pragma once

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

#ifdef __has_feature
#define HIGHWATER_HAS_FEATURE(name) __has_feature(name)
#else
#define HIGHWATER_HAS_FEATURE(name) 0
#endif

namespace highwater::testing {

/// A folder in which bash scripts run under a cap on memory and time.
class Capped : public ::testing::Test {
 protected:
  // A sanitizer maps terabytes at start-up, and slows everything down.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) || \
    HIGHWATER_HAS_FEATURE(address_sanitizer) || HIGHWATER_HAS_FEATURE(thread_sanitizer)
  static constexpr bool kIsSanitized = true;
#else
  static constexpr bool kIsSanitized = false;
#endif

  void write(std::string_view name, std::string_view text) const { dir_.write(name, text); }
  std::string read(std::string_view name) const { return read_file(dir_.path() / name); }

  /// The caps hold for each process. Give `highwater` few threads: their stacks count too.
  testing::Run bash(const std::string& script, int mebibytes = 200) const {
    const std::string caps =
        kIsSanitized ? "timeout 900"
                     : fmt::format("ulimit -d {} && ulimit -t 30 && timeout 120", mebibytes * 1024);
    return run_shell(fmt::format("cd {} && {} bash -c \"$(cat)\"", dir_.path().string(), caps),
                     script);
  }

  static bool has(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
  }

  /// `count` messages, as WeeChat logs them.
  static std::string chat(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += fmt::format("2024-06-02 10:00:00\tada\tline {}\n", i);
    return text;
  }

  static std::int64_t messages(const Json& report) { return report["events"]["message"].num(); }

  /// Each damaged file as `name: reason`, on a line of its own.
  static std::string damage(const Json& report) {
    std::string all;
    for (const Json& file : report["input"]["damaged"].items()) {
      all += file["file"].str() + ": " + file["reason"].str() + "\n";
    }
    return all;
  }

 private:
  TempDir dir_;
};

}  // namespace highwater::testing
