#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "datasets/loggers.hpp"
#include "datasets/output_file.hpp"

namespace highwater::datasets {

struct Totals {
  std::uint64_t files = 0, lines = 0, bytes = 0;
  /// By `Kind`. A quit or a nick change counts once for each file that shows it.
  std::array<std::uint64_t, kKindNames.size()> events{};
};

/// The log files of a network. Its channels are dealt out to the loggers in turn.
class Archive {
 public:
  Archive(std::filesystem::path directory, std::span<const Logger> loggers,
          std::vector<std::string> channels);

  const std::string& name(ChannelId channel) const { return channels_[channel]; }
  bool shows(ChannelId channel, Kind kind) const { return !logger(channel).line(kind).empty(); }
  const Totals& totals() const { return totals_; }

  /// Logs `event` in the channel of each seat. Time never goes back.
  void write(const Event& event, std::span<const Seat> seats);

  void close();

 private:
  struct Log {
    std::unique_ptr<OutputFile> file;
    Millis midnight = 0;          // Of its last line.
    std::size_t split_nicks = 0;  // On a netsplit line that is not yet ended.
    Kind split_kind = Kind::kQuit;
    Millis split_time = 0;
  };

  const Logger& logger(ChannelId channel) const { return loggers_[channel % loggers_.size()]; }
  void turn_to_today(Log& log, const Logger& logger, const Fields& fields);
  void add_split_nick(Log& log, const Logger& logger, const Fields& fields);
  void end_split_line(Log& log);
  void put(Log& log, std::string_view pattern, const Fields& fields);
  void put(Log& log, std::string_view text);

  std::filesystem::path directory_;
  std::span<const Logger> loggers_;
  std::vector<std::string> channels_;
  std::vector<Log> logs_;  // By channel. A logger with one file uses that of its first channel.
  Millis now_ = 0;
  Date today_{0};
  std::string line_;
  Totals totals_;
};

}  // namespace highwater::datasets
