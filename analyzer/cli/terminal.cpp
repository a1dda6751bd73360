#include "analyzer/cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <map>

#include "analyzer/report/text_page.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::cli {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t kMostWarnings = 20;
constexpr std::size_t kMostOfOneCause = 5;
constexpr std::size_t kBarWidth = 30;
constexpr std::string_view kWipeLine = "\r\033[K";

std::string_view environment(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool is_terminal(int descriptor) {
  return isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

// A failure here has nowhere to be reported.
void say(std::string_view text) {
  static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr));
}

std::string rate_of(std::uint64_t bytes, double seconds) {
  return report::byte_size(static_cast<std::uint64_t>(static_cast<double>(bytes) / seconds)) + "/s";
}

}  // namespace

bool takes_colour(int descriptor) {
  return is_terminal(descriptor) && environment("NO_COLOR").empty();
}

void print_error(const model::Diagnostic& error) {
  say(report::describe("error", error, takes_colour(STDERR_FILENO)));
}

void print_warnings(std::span<const model::Diagnostic> warnings) {
  const bool has_colour = takes_colour(STDERR_FILENO);
  std::map<std::string_view, std::size_t> by_cause;
  std::size_t shown = 0;
  for (const model::Diagnostic& warning : warnings) {
    if (shown == kMostWarnings || ++by_cause[warning.cause] > kMostOfOneCause) continue;
    say(report::describe("warning", warning, has_colour));
    ++shown;
  }
  if (shown == warnings.size()) return;
  const std::string rest = report::counted(warnings.size() - shown, "more warning");
  say(report::describe("warning", {.cause = "and " + rest}, has_colour));
}

void print_status(std::string_view sentence) {
  if (is_terminal(STDERR_FILENO)) say(fmt::format("{}\n", sentence));
}

Progress::Progress() : is_shown_(is_terminal(STDERR_FILENO)), next_draw_(start_ + 250ms) {}

Progress::~Progress() {
  if (!is_drawn_) return;
  const double seconds = std::chrono::duration<double>(Clock::now() - start_).count();
  say(fmt::format("{}Read {} in {:.1f} s ({}).\n", kWipeLine, report::byte_size(done_), seconds,
                  rate_of(done_, seconds)));
}

void Progress::update(std::uint64_t done, std::uint64_t total) {
  done_ = done;
  const std::unique_lock lock(mutex_, std::try_to_lock);
  const Clock::time_point now = Clock::now();
  if (!lock || now < next_draw_) return;
  next_draw_ = now + 100ms;
  is_drawn_ = true;

  const double seconds = std::chrono::duration<double>(now - start_).count();
  std::string line = fmt::format("{}  {}", report::byte_size(done), rate_of(done, seconds));
  if (done != 0 && done <= total) {
    const double share = static_cast<double>(done) / static_cast<double>(total);
    const std::string bar(static_cast<std::size_t>(share * kBarWidth), '#');
    line = fmt::format("[{:.<{}}] {:3.0f}%  {}  {:.0f} s left", bar, kBarWidth, share * 100, line,
                       seconds / share - seconds);
  }
  say(std::string(kWipeLine) + line);
}

}  // namespace highwater::cli
