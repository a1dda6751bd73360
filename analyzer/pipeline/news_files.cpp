#include "analyzer/pipeline/news_files.hpp"

#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/input/buffered_source.hpp"
#include "analyzer/news/log_clock.hpp"

namespace highwater::pipeline {
namespace {

using model::kDay;
using model::Millis;
using Form = model::Stamp::Form;

constexpr std::size_t kHeadSize = std::size_t{16} * 1024;

struct Sighting {
  const news::Format* format = nullptr;
  model::Stamp first_stamp;
  std::optional<std::string> reason_to_skip;
};

class NoBytes final : public input::ByteSource {
  std::size_t read(std::span<char> /*buffer*/) override { return 0; }
};

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view folder_of(const NewsFile& file) {
  const std::string_view path = file.input->location;
  return path.substr(0, path.size() - base_name(path).size());
}

model::Stamp first_stamp_in(std::string_view head, const news::Format& format) {
  if (format.read_line == nullptr) {
    std::string text(head);
    news::Record record;
    const bool is_dated =
        format.read_record(text, model::Zone(), record) && record.article.time != model::kNoTime;
    return is_dated ? model::Stamp{.value = record.article.time, .form = Form::kUtc}
                    : model::Stamp{};
  }
  for (news::LogLine line; !head.empty();) {
    if (format.read_line(formats::take_line(head), line)) return line.stamp;
  }
  return {};
}

Sighting judge_head(std::string_view head, std::string_view name, const news::Format* format) {
  Sighting sighting{.reason_to_skip = news::reason_to_skip(head, name)};
  if (head.empty() || sighting.reason_to_skip) return sighting;
  sighting.format = format != nullptr ? format : news::detect_format(head, name);
  if (sighting.format != nullptr) sighting.first_stamp = first_stamp_in(head, *sighting.format);
  return sighting;
}

// A pipe can be opened only once, so what was opened is kept for whoever reads it.
Sighting look_at(input::InputFile& file, const news::Format* format) {
  try {
    auto source = std::make_unique<input::BufferedSource>(file.open());
    const std::string_view head = source->peek(kHeadSize).substr(0, kHeadSize);
    Sighting sighting = judge_head(head, base_name(file.location), format);
    if (file.size == 0) {
      auto kept = std::make_shared<std::unique_ptr<input::ByteSource>>(std::make_unique<NoBytes>());
      if (!head.empty() || !source->damage().empty()) *kept = std::move(source);
      file.open = [kept] { return std::exchange(*kept, std::make_unique<NoBytes>()); };
    }
    return sighting;
  } catch (const input::ReadError&) {
    return {};  // The scan meets the same fault, and reports it.
  }
}

Millis start_of_year(int year) { return model::days_of({year, 1, 1}).value_or(0) * kDay; }

// A file is named for the day that it starts, or for the day that it was rotated.
Millis earliest_by_path(model::Date date) {
  const std::optional<model::Days> named = model::days_of(date);
  return named ? (*named + 31 - 364) * kDay : start_of_year(date.year);
}

// The first dated file in the same folder, or else the latest anywhere.
const NewsFile* dated_neighbour(const NewsFile& log, const std::vector<NewsFile>& files) {
  const NewsFile* latest = nullptr;
  for (const NewsFile& file : files) {
    if (file.first_stamp.form < Form::kLocal) continue;
    if (folder_of(file) == folder_of(log)) return &file;
    if (latest == nullptr || file.first_stamp.value > latest->first_stamp.value) latest = &file;
  }
  return latest;
}

bool is_error_log(const NewsFile& file) {
  const std::string_view name = base_name(file.input->location);
  return name.starts_with("news.err") || name.starts_with("news.crit");
}

// An error log is sparse: its first line may come in the year after its `news.notice` began.
std::optional<Millis> start_of_notices(const NewsFile& log, const std::vector<NewsFile>& files) {
  const auto notices = std::ranges::find_if(files, [&](const NewsFile& file) {
    return file.format == log.format && !is_error_log(file) && folder_of(file) == folder_of(log);
  });
  if (notices == files.end() || !notices->earliest || notices->first_stamp.form == Form::kNone) {
    return std::nullopt;
  }
  const model::Zone utc;
  news::LogClock clock(utc);
  clock.restart(*notices->earliest);
  return clock.read(notices->first_stamp) - 31 * kDay;
}

void find_year(NewsFile& log, const Options& options, NewsFiles& files) {
  if (is_error_log(log)) log.earliest = start_of_notices(log, files.in_order);
  if (log.earliest) return;
  if (options.year || options.date) {
    log.earliest = options.date ? *options.date * kDay : start_of_year(*options.year);
  } else if (const NewsFile* const dated = dated_neighbour(log, files.in_order)) {
    log.earliest = dated->first_stamp.value - 182 * kDay;
    if (log.first_stamp.form != Form::kYear || !files.notes.empty()) return;
    files.notes.push_back(
        fmt::format("The lines of {} have no year: it is taken from {}. Give it with --year.",
                    base_name(log.name()), dated->name()));
  } else {
    log.earliest = start_of_year(model::Stamp::kAnyYear);
    log.is_year_assumed = log.first_stamp.form == Form::kYear;
  }
}

// Lists the logs stream by stream. Returns the files that start one and have no date in their path.
std::vector<const input::InputFile*> list_logs(const std::vector<Sighting>& sightings,
                                               const Options& options, input::Inventory& inventory,
                                               NewsFiles& files) {
  std::vector<const input::InputFile*> undated;
  int syslog_streams = 0;
  for (const Stream& stream : plan_streams(files.logs, options.paths, inventory.skipped)) {
    std::map<const news::Format*, std::optional<Millis>> last_by_path;
    for (const StreamFile& log : stream.files) {
      const Sighting& seen = sightings[static_cast<std::size_t>(log.input - files.logs.data())];
      NewsFile& file =
          files.in_order.emplace_back(NewsFile{log.input, seen.format, seen.first_stamp});
      const auto [last, is_first] = last_by_path.try_emplace(seen.format);
      syslog_streams += is_first && seen.format == &news::kSyslog ? 1 : 0;
      if (log.origin.date && earliest_by_path(*log.origin.date) != last->second) {
        file.earliest = last->second = earliest_by_path(*log.origin.date);
      } else if (is_first) {
        undated.push_back(log.input);
      }
    }
  }
  files.has_rival_syslogs = syslog_streams > 1;
  return undated;
}

}  // namespace

NewsFiles take_news_files(const Options& options, input::Inventory& inventory) {
  NewsFiles files;
  if (options.format != nullptr || !options.news) return files;
  std::vector<Sighting> sightings(inventory.files.size());
  tbb::parallel_for(std::size_t{0}, sightings.size(), [&](std::size_t i) {
    sightings[i] = look_at(inventory.files[i], options.news->format);
  });

  std::vector<input::InputFile> others;
  std::vector<Sighting> of_logs;
  std::vector<Sighting> of_articles;
  for (std::size_t i = 0; i < sightings.size(); ++i) {
    const Sighting& seen = sightings[i];
    input::InputFile& file = inventory.files[i];
    if (seen.reason_to_skip) {
      inventory.skipped.push_back({file.name, *seen.reason_to_skip});
    } else if (seen.format == nullptr) {
      others.push_back(std::move(file));
    } else {
      const bool is_log = seen.format->read_line != nullptr;
      (is_log ? files.logs : files.articles).push_back(std::move(file));
      (is_log ? of_logs : of_articles).push_back(seen);
    }
  }
  inventory.files = std::move(others);

  const std::vector<const input::InputFile*> undated =
      list_logs(of_logs, options, inventory, files);
  for (std::size_t i = 0; i < of_articles.size(); ++i) {
    files.in_order.push_back(
        {&files.articles[i], of_articles[i].format, of_articles[i].first_stamp});
  }
  std::ranges::stable_sort(files.in_order, {}, [](const NewsFile& file) {
    const auto formats = news::all_formats();
    return std::pair(std::ranges::find(formats, file.format) - formats.begin(), is_error_log(file));
  });
  for (NewsFile& file : files.in_order) {
    if (std::ranges::count(undated, file.input) != 0) find_year(file, options, files);
  }
  return files;
}

}  // namespace highwater::pipeline
