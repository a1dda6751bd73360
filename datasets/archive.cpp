#include "datasets/archive.hpp"

#include <fmt/core.h>

#include <utility>

namespace highwater::datasets {
namespace {

constexpr std::size_t kSharedBuffer = 256 << 10;
constexpr std::size_t kChannelBuffer = 8 << 10;
constexpr std::size_t kMostSplitNicks = 10;

}  // namespace

Archive::Archive(std::filesystem::path directory, std::span<const Logger> loggers,
                 std::vector<std::string> channels)
    : directory_(std::move(directory)),
      loggers_(loggers),
      channels_(std::move(channels)),
      logs_(channels_.size()) {}

void Archive::write(const Event& event, std::span<const Seat> seats) {
  now_ = event.time;
  if (now_ >= today_.midnight + kDay) today_ = Date(now_);

  bool in_shared_file = false;
  for (const Seat& seat : seats) {
    const Logger& writer = logger(seat.channel);
    if (!shows(seat.channel, event.kind)) continue;
    if (writer.one_file && std::exchange(in_shared_file, true)) continue;

    Log& log = logs_[writer.one_file ? seat.channel % loggers_.size() : seat.channel];
    const Fields fields{event, today_, channels_[seat.channel], seat.status};
    if (log.midnight != today_.midnight) turn_to_today(log, writer, fields);
    if (event.netsplit && !writer.split_quits.empty()) {
      add_split_nick(log, writer, fields);
    } else {
      end_split_line(log);
      put(log, writer.line(event.kind), fields);
      ++totals_.events[static_cast<std::size_t>(event.kind)];
    }
  }
}

void Archive::close() {
  const Person nobody;
  const Event last{.time = now_, .sender = nobody};
  for (ChannelId channel = 0; channel < logs_.size(); ++channel) {
    Log& log = logs_[channel];
    if (!log.file) continue;
    end_split_line(log);
    put(log, logger(channel).closed, {last, today_});
    log.file->flush();
  }
}

void Archive::turn_to_today(Log& log, const Logger& logger, const Fields& fields) {
  end_split_line(log);
  log.midnight = today_.midnight;
  if (log.file && !logger.daily) {
    put(log, logger.day_changed, fields);
    return;
  }
  if (log.file) log.file->flush();
  std::string path;
  render(path, logger.path, fields);
  log.file = std::make_unique<OutputFile>(directory_ / path,
                                          logger.one_file ? kSharedBuffer : kChannelBuffer);
  ++totals_.files;
  put(log, logger.opened, fields);
}

void Archive::add_split_nick(Log& log, const Logger& logger, const Fields& fields) {
  const Event& event = fields.event;
  if (event.kind != log.split_kind || event.time > log.split_time + 5 * kSecond) {
    end_split_line(log);
  }
  if (log.split_nicks++ == 0) {
    log.split_kind = event.kind;
    log.split_time = event.time;
    put(log, event.kind == Kind::kQuit ? logger.split_quits : logger.split_joins, fields);
  }
  if (log.split_nicks > kMostSplitNicks) return;
  put(log, log.split_nicks == 1 ? "%p%n" : ", %p%n", fields);
  ++totals_.events[static_cast<std::size_t>(event.kind)];
}

void Archive::end_split_line(Log& log) {
  const std::size_t nicks = std::exchange(log.split_nicks, 0);
  if (nicks == 0) return;
  if (nicks <= kMostSplitNicks) {
    put(log, "\n");
  } else if (log.split_kind == Kind::kQuit) {
    put(log,
        fmt::format(",  (+{} more, use /NETSPLIT to show all of them)\n", nicks - kMostSplitNicks));
  } else {
    put(log, fmt::format(" (+{} more)\n", nicks - kMostSplitNicks));
  }
}

void Archive::put(Log& log, std::string_view pattern, const Fields& fields) {
  line_.clear();
  render(line_, pattern, fields);
  put(log, line_);
}

void Archive::put(Log& log, std::string_view text) {
  log.file->write(text);
  totals_.bytes += text.size();
  if (text.ends_with('\n')) ++totals_.lines;
}

}  // namespace highwater::datasets
