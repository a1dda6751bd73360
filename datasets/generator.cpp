#include "datasets/generator.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <stdexcept>

#include "datasets/archive.hpp"
#include "datasets/manifest.hpp"
#include "datasets/network.hpp"
#include "datasets/news/generator.hpp"
#include "datasets/planter.hpp"
#include "datasets/rule_lists.hpp"
#include "datasets/traffic.hpp"

namespace highwater::datasets {
namespace {

constexpr std::string_view kMixed = "mixed";
constexpr Millis kStart =
    1'710'025'200 * kSecond;  // 2024-03-09 23:00, so small logs cross midnight.
constexpr std::uint64_t kFullSize = 256'000'000;
constexpr std::uint64_t kMostBytesBetweenIncidents = 1 << 20;

struct Count {
  std::string_view name;
  std::size_t Options::*value;
  std::uint64_t at_small_size, at_full_size, most;
};

constexpr auto kCounts = std::to_array<Count>({
    {"identities", &Options::identities, 200, 200'000, 10'000'000},
    {"channels", &Options::channels, 5, 2'000, 100'000},
    {"masks", &Options::masks, 100, 100'000, 10'000'000},
    {"filters", &Options::filters, 20, 200, 100'000},
});

Options with_counts(Options options) {
  for (const Count& count : kCounts) {
    std::size_t& value = options.*count.value;
    if (value > count.most) {
      throw std::runtime_error(
          fmt::format("{} {} are too many; the most is {}", value, count.name, count.most));
    }
    if (value != 0) continue;
    const std::uint64_t scaled =
        count.at_full_size * std::min(options.bytes, kFullSize) / kFullSize;
    value = static_cast<std::size_t>(std::max(count.at_small_size, scaled));
  }
  return options;
}

std::span<const Logger> loggers_for(std::string_view format) {
  if (format == kMixed) return loggers();
  for (const Logger& logger : loggers()) {
    if (logger.name == format) return {&logger, 1};
  }
  throw std::runtime_error(fmt::format("there is no log format \"{}\"; choose one of {}", format,
                                       fmt::join(format_names(), ", ")));
}

void check(const Options& options) {
  if (options.directory.empty()) throw std::runtime_error("no directory is given to write to");
  if (options.bytes == 0) throw std::runtime_error("the size is 0; give one such as 10M");
  if (options.identities < 2 * options.channels) {
    throw std::runtime_error(
        fmt::format("{} identities are too few for {} channels; give at least two for each channel",
                    options.identities, options.channels));
  }
  for (const std::string_view name : {"logs", "rules", "planted.json"}) {
    const std::filesystem::path path = options.directory / name;
    std::error_code unreadable;  // The first write reports that, with its cause.
    if (std::filesystem::exists(std::filesystem::symlink_status(path, unreadable))) {
      throw std::runtime_error(
          fmt::format("{} already exists; remove it, or choose another directory", path.string()));
    }
  }
}

void run(const Archive& archive, Traffic& traffic, Planter& planter, std::uint64_t bytes) {
  // Even a small archive has room for each kind of incident, and calm at both ends.
  const std::uint64_t spacing =
      std::clamp<std::uint64_t>(bytes / 10, 1, kMostBytesBetweenIncidents);
  std::uint64_t next_incident = spacing;
  for (Millis now = kStart; archive.totals().bytes < bytes; now = traffic.next_time(now)) {
    planter.play_until(now);
    traffic.act(now);
    const bool is_due = archive.totals().bytes >= next_incident && next_incident + spacing < bytes;
    if (is_due && planter.plant(now)) next_incident += spacing;
  }
  planter.play_until(std::numeric_limits<Millis>::max());
}

}  // namespace

std::vector<std::string_view> format_names() {
  std::vector<std::string_view> names;
  for (const Logger& logger : loggers()) names.push_back(logger.name);
  names.push_back(kMixed);
  for (const news::Format& format : news::kFormats) names.push_back(format.name);
  return names;
}

Summary generate(const Options& options) {
  const Options full = with_counts(options);
  for (const news::Format& format : news::kFormats) {
    if (format.name != full.format) continue;
    check(full);
    return news::generate(full, format, kStart);
  }
  const std::span<const Logger> writers = loggers_for(full.format);
  check(full);

  Random random(full.seed);
  // The rules have a stream of their own, so that the number of masks does not change the logs.
  Random rule_random(random.next());
  Archive archive(full.directory / "logs", writers, invent_channels(full.channels, random));
  Network network(archive, full.identities, full.channels, random);
  const RuleLists rules = invent_rules(network, full.masks, full.filters, rule_random);
  write_rules(rules, full.directory / "rules");

  Manifest manifest(full.directory / "planted.json", full, archive);
  Traffic traffic(network, rules.filters, random);
  Planter planter(network, rules.filters, manifest, random);
  run(archive, traffic, planter, full.bytes);
  archive.close();
  return manifest.close();
}

}  // namespace highwater::datasets
