// The news report for a terminal. A table that is asked for no rows appears only with `--all`.
#include <fmt/format.h>

#include <algorithm>

#include "analyzer/news/summary.hpp"
#include "analyzer/report/news_report.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using Row = TextPage::Row;

constexpr std::size_t kMainRows = 5;
constexpr std::size_t kFewRows = 3;

struct Layout {
  std::string_view title;
  std::string_view remark;
  std::size_t rows;
  /// A title that starts with `#` is that of a column of numbers.
  std::vector<std::string_view> columns;
};

template <typename Item, typename Cells>
void print_table(const Layout& layout, const std::vector<Item>& items, TextPage& page,
                 Cells cells) {
  const bool shows_all = page.rows_shown(kMainRows, 0) != 0;
  if (items.empty() || (layout.rows == 0 && !shows_all)) return;
  std::vector<TextPage::Column> columns;
  for (const std::string_view title : layout.columns) {
    using Kind = TextPage::Column::Kind;
    const bool is_number = title.starts_with('#');
    columns.push_back(
        {std::string(title.substr(is_number ? 1 : 0)), is_number ? Kind::kNumber : Kind::kText});
  }
  std::vector<Row> rows(page.rows_shown(items.size(), layout.rows));
  for (std::size_t i = 0; i < rows.size(); ++i) rows[i] = cells(items[i]);
  page.heading(layout.title, layout.remark);
  page.table(columns, std::move(rows), items.size());
}

std::string unless_zero(std::uint64_t number) { return number == 0 ? "" : grouped(number); }

Row count_cells(const news::Count& row) { return {grouped(row.count), row.name}; }

Row volume_cells(const news::NamedVolume& row) {
  return {grouped(row.volume.articles), byte_size(row.volume.bytes), row.name};
}

void print_incidents(const news::Summary& news, TextPage& page) {
  std::vector<const news::Incident*> largest;
  largest.reserve(news.incidents.size());
  for (const news::Incident& incident : news.incidents) largest.push_back(&incident);
  std::ranges::stable_sort(largest, std::greater(), [](auto* it) { return it->found.events; });
  print_table({"Spam and floods",
               "the largest first",
               8,
               {"start (UTC)", "kind", "#articles", "BI or group", "posted from", "peer"}},
              largest, page, [](const news::Incident* incident) {
                const news::AbuseIncident& found = incident->found;
                const bool is_flood = found.kind == news::AbuseKind::kPostingFlood;
                const std::string start = model::plain_time(found.period.first);
                return Row{
                    start.substr(0, start.rfind(':')),
                    std::string(name_of(found.kind)),
                    grouped(found.events),
                    is_flood ? incident->group : fmt::format("{:.1f}", found.bi),
                    incident->posting_host.empty() ? incident->poster : incident->posting_host,
                    incident->peer};
              });
}

void print_offers(const news::Summary& news, TextPage& page) {
  const std::size_t lesser = news.has_articles ? 0 : kFewRows;
  const bool is_logged = news.offers.total() != 0;
  print_table({"Peers",
               is_logged ? "" : "going by Path",
               kMainRows,
               {"peer", "#accepted", "#junked", "#rejected", "#articles", "#size"}},
              news.peers, page, [&](const news::Peer& peer) {
                return Row{peer.name,
                           unless_zero(peer.offers.accepted),
                           unless_zero(peer.offers.junked),
                           unless_zero(peer.offers.rejected),
                           is_logged ? "" : grouped(peer.read.articles),
                           byte_size(is_logged ? peer.offers.bytes : peer.read.bytes)};
              });
  print_table({"Rejects", "", lesser, {"#rejected", "#junked", "reason"}}, news.reasons, page,
              [](const news::RejectReason& reason) {
                return Row{grouped(reason.rejected), unless_zero(reason.junked), reason.name};
              });
  print_table({"Not wanted", "", lesser, {"#offers", "reason", "name"}}, news.unwanted, page,
              [](const news::Unwanted& row) {
                return Row{grouped(row.count), row.reason, row.name};
              });
  print_table({"Hours", "", 0, {"from (UTC)", "#articles", "#size"}}, news.hours, page,
              [](const news::Hour& hour) {
                return Row{model::plain_time(hour.start), grouped(hour.volume.articles),
                           byte_size(hour.volume.bytes)};
              });
}

void print_feeds(std::string_view remark, std::size_t rows, std::vector<news::Feed> feeds,
                 TextPage& page) {
  std::ranges::stable_sort(feeds, std::greater(), [](auto& feed) { return feed.volume.articles; });
  print_table(
      {"Feeds", remark, rows, {"site", "#articles", "#size", "busiest groups"}}, feeds, page,
      [](const news::Feed& feed) {
        std::string groups;
        for (std::size_t i = 0; i < std::min(feed.groups.size(), kFewRows); ++i) {
          groups += (i == 0 ? "" : ", ") + feed.groups[i].name;
        }
        return Row{feed.name, grouped(feed.volume.articles), byte_size(feed.volume.bytes), groups};
      });
}

void print_syslog(const news::SyslogSummary& syslog, std::size_t rows, TextPage& page) {
  const std::vector<std::string_view> columns{"peer",     "#connections", "#offered", "#taken",
                                              "#refused", "#rejected",    "#spooled", "#size"};
  const auto cells = [](const news::Transfer& peer) {
    return Row{peer.name,
               unless_zero(peer.connections),
               grouped(peer.offered),
               grouped(peer.accepted),
               grouped(peer.refused),
               grouped(peer.rejected),
               unless_zero(peer.spooled),
               byte_size(peer.bytes)};
  };
  print_table({"Incoming connections", "", rows, columns}, syslog.incoming, page, cells);
  print_table({"Outgoing connections", "", rows, columns}, syslog.outgoing, page, cells);
  print_table({"Readers",
               "",
               rows,
               {"host", "login", "#connections", "#read", "#posted", "#failed", "#bad logins",
                "#turned away"}},
              syslog.readers, page, [](const news::Reader& reader) {
                return Row{reader.name,
                           reader.user,
                           grouped(reader.connections),
                           grouped(reader.articles_read),
                           grouped(reader.posted),
                           unless_zero(reader.failed_posts),
                           unless_zero(reader.bad_logins),
                           unless_zero(reader.turned_away)};
              });
  print_table({"Filter rejects", "as logged", rows, {"#articles", "reason"}}, syslog.filter_rejects,
              page, count_cells);
  print_table({"Groups read", "", 0, {"#articles", "group"}}, syslog.read_groups, page,
              count_cells);
  print_table({"Programs", "", 0, {"#lines", "program"}}, syslog.programs, page, count_cells);
}

}  // namespace

void print_news(const ScanReport& report, TextPage& page) {
  if (!report.result.news) return;
  const news::Summary& news = *report.result.news;
  print_incidents(news, page);
  if (news.cleanfeed) {
    print_table({"Cleanfeed", "what it would have refused", kMainRows, {"#articles", "reason"}},
                news.cleanfeed->reasons, page, count_cells);
  }
  const bool is_routed = news.feeds && news.has_articles;
  if (is_routed) print_feeds("by newsfeeds", kMainRows, *news.feeds, page);
  print_offers(news, page);
  print_feeds("as logged", news.has_articles ? 0 : kFewRows, news.logged_feeds, page);
  // What a flag asks for takes the place of the general tables.
  const std::size_t rows =
      is_routed || news.cleanfeed || !report.result.rules.empty() ? 0 : kFewRows;
  print_table({"Groups", "", rows, {"#articles", "#size", "group"}}, news.groups, page,
              volume_cells);
  print_table({"Posters", "", rows, {"#articles", "#size", "From"}}, news.posters, page,
              volume_cells);
  print_table({"Posting hosts", "", 0, {"#articles", "#size", "host"}}, news.posting_hosts, page,
              volume_cells);
  print_syslog(news.syslog, news.has_articles || news.has_article_log ? 0 : kMainRows, page);
}

}  // namespace highwater::report
