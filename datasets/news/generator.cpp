#include "datasets/news/generator.hpp"

#include <fmt/format.h>

#include <limits>
#include <map>

#include "datasets/calendar.hpp"
#include "datasets/news/posters.hpp"
#include "datasets/news/server.hpp"
#include "datasets/news/spool.hpp"
#include "datasets/output_file.hpp"
#include "datasets/rule_lists.hpp"

namespace highwater::datasets::news {
namespace {

// Enough for a wide crosspost, and for no ordinary poster to stand out.
constexpr std::size_t kFewestGroups = 40;
constexpr std::size_t kFewestPosters = 200;
constexpr std::uint64_t kMostBytesBetweenIncidents = 4 << 20;

void write_file(const std::filesystem::path& path, std::string_view text) {
  OutputFile file(path, text.size());
  file.write(text);
  file.flush();
}

// No invented name holds a quote, a backslash or a control byte, so nothing here is escaped.
std::string describe(const Plot& plot, std::uint64_t id, const Server& server) {
  const Post& first = plot.posts.front();
  std::size_t postings = 0;
  for (const Post& post : plot.posts) postings += post.groups.size();
  return fmt::format(
      "{}\n    "
      R"({{"id": {}, "kind": "{}", "group": "{}", "start": "{}", "end": "{}", "events": {}, )"
      R"("group_postings": {}, "posting_host": "{}", "peer": "{}", "first_message_id": "{}"}})",
      id == 1 ? "" : ",", id, plot.kind, server.group(first.groups.front()), iso_time(first.time),
      iso_time(plot.posts.back().time), plot.posts.size(), postings, first.author.host,
      server.site(first.author.peer), first.id);
}

}  // namespace

Summary generate(Options options, const Format& format, Millis start) {
  options.channels = std::max(options.channels, kFewestGroups);
  options.identities = std::max(options.identities, kFewestPosters);

  Random random(options.seed);
  const std::vector<Filter> filters = invent_filters(options.filters, random);
  const Server server(options.channels, random);
  Posters posters(options.identities, server, filters, format.has_batch, random);
  Spool spool(options.directory / "logs", format, server, random);
  write_filters(filters, options.directory / "rules");
  write_file(options.directory / "rules/newsfeeds", server.newsfeeds());
  write_file(options.directory / "rules/active", server.active());

  OutputFile manifest(options.directory / "planted.json", 256 << 10);
  manifest.write(fmt::format(R"({{
  "schema": 1,
  "options": {{"bytes": {}, "seed": {}, "format": "{}", )"
                             R"("identities": {}, "channels": {}, "filters": {}}},
  "planted": [)",
                             options.bytes, options.seed, options.format, options.identities,
                             options.channels, options.filters));

  Summary summary;
  std::multimap<Millis, Post> due;
  const auto play_until = [&](Millis time) {
    for (; !due.empty() && due.begin()->first <= time; due.erase(due.begin())) {
      spool.accept(due.begin()->second);
    }
  };
  const std::uint64_t spacing =
      std::clamp<std::uint64_t>(options.bytes / 5, 1, kMostBytesBetweenIncidents);
  const std::uint64_t mean_wait = 2 * kSecond + 40 * kMinute / options.channels;
  for (Millis now = start; spool.bytes() < options.bytes;
       now += static_cast<Millis>(random.wait(mean_wait))) {
    play_until(now);
    const Post post = posters.ordinary(now);
    if (format.has_logs && random.one_in(20)) {
      spool.reject(post);
    } else {
      spool.accept(post);
    }

    // The logs alone hold neither groups nor bodies, and so can show no incident.
    const std::uint64_t next = (summary.floods + 1) * spacing;
    if (!format.has_batch || spool.bytes() < next || next + spacing > options.bytes) continue;
    Plot plot = posters.plot(summary.floods++, now);
    ++summary.planted[std::string(plot.kind)];
    manifest.write(describe(plot, summary.floods, server));
    for (Post& planted : plot.posts) due.emplace(planted.time, std::move(planted));
  }
  play_until(std::numeric_limits<Millis>::max());

  const Spool::Totals totals = spool.close();
  summary.files = totals.files;
  summary.lines = totals.lines;
  summary.bytes = totals.bytes;
  manifest.write(fmt::format(R"(
  ],
  "input": {{"files": {}, "bytes": {}, "lines": {}}},
  "news": {{"accepted": {}, "rejected": {}, "routed": {}}}
}}
)",
                             totals.files, totals.bytes, totals.lines, totals.accepted,
                             totals.rejected, totals.routed));
  manifest.flush();
  return summary;
}

}  // namespace highwater::datasets::news
