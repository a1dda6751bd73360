#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <span>
#include <string_view>

#include "analyzer/model/diagnostic.hpp"

// All that goes to standard error.
namespace highwater::cli {

/// Whether the descriptor is a terminal that shows colour, and the user has not turned that off.
bool takes_colour(int descriptor);

void print_error(const model::Diagnostic& error);
/// Shows the first few, and says how many more there are.
void print_warnings(std::span<const model::Diagnostic> warnings);
/// Says what a long run is at, on a terminal only.
void print_status(std::string_view sentence);

/// A progress bar, drawn only on a terminal and only once a run has taken a while.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Wipes the bar, and leaves the run's speed in its place.
  ~Progress();

  bool is_shown() const { return is_shown_; }
  /// From any thread. `total` is too low if a pipe is being read.
  void update(std::uint64_t done, std::uint64_t total);

 private:
  using Clock = std::chrono::steady_clock;

  bool is_shown_;
  Clock::time_point start_ = Clock::now();
  std::mutex mutex_;
  Clock::time_point next_draw_;
  std::atomic<std::uint64_t> done_ = 0;
  bool is_drawn_ = false;
};

}  // namespace highwater::cli
