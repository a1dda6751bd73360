// The news report as data. Scripts depend on these keys: add, and never rename. No two arrays
// share a name, so that `--table` can pick any.
#include "analyzer/news/summary.hpp"
#include "analyzer/report/news_report.hpp"

namespace highwater::report {
namespace {

template <typename Row, typename Fields>
void emit_table(std::string_view name, const std::vector<Row>& rows, Emitter& out, Fields fields) {
  out.open_array(name);
  for (const Row& row : rows) {
    out.open_object();
    fields(row);
    out.close();
  }
  out.close();
}

void emit_volume(const news::Volume& volume, Emitter& out) {
  out.number("articles", volume.articles);
  out.number("bytes", volume.bytes);
}

void emit_volumes(std::string_view name, std::string_view key,
                  const std::vector<news::NamedVolume>& rows, Emitter& out) {
  emit_table(name, rows, out, [&](const news::NamedVolume& row) {
    out.text(key, row.name);
    emit_volume(row.volume, out);
  });
}

void emit_counts(std::string_view name, std::string_view key, std::string_view figure,
                 const std::vector<news::Count>& rows, Emitter& out) {
  emit_table(name, rows, out, [&](const news::Count& row) {
    out.text(key, row.name);
    out.number(figure, row.count);
  });
}

void emit_feeds(std::string_view name, const std::vector<news::Feed>& feeds, Emitter& out) {
  emit_table(name, feeds, out, [&](const news::Feed& feed) {
    out.text("site", feed.name);
    emit_volume(feed.volume, out);
    emit_counts("busiest_groups", "group", "articles", feed.groups, out);
  });
}

void emit_offers(const news::Offers& offers, Emitter& out) {
  out.number("accepted", offers.accepted);
  out.number("junked", offers.junked);
  out.number("rejected", offers.rejected);
  out.number("cancels", offers.cancels);
  out.number("bytes", offers.bytes);
}

void emit_offer_tables(const news::Summary& news, Emitter& out) {
  emit_table("peers", news.peers, out, [&](const news::Peer& peer) {
    out.text("peer", peer.name);
    emit_offers(peer.offers, out);
    out.number("articles_read", peer.read.articles);
    out.number("bytes_read", peer.read.bytes);
  });
  emit_table("reasons", news.reasons, out, [&](const news::RejectReason& reason) {
    out.text("reason", reason.name);
    out.number("count", reason.rejected);
    out.number("junked", reason.junked);
  });
  emit_table("unwanted", news.unwanted, out, [&](const news::Unwanted& row) {
    out.text("reason", row.reason);
    out.text("name", row.name);
    out.number("count", row.count);
  });
  emit_table("hours", news.hours, out, [&](const news::Hour& hour) {
    out.time("hour", hour.start);
    emit_volume(hour.volume, out);
  });
}

void emit_transfer(const news::Transfer& peer, Emitter& out) {
  out.text("peer", peer.name);
  out.number("connections", peer.connections);
  out.number("seconds", peer.seconds);
  out.number("offered", peer.offered);
  out.number("accepted", peer.accepted);
  out.number("refused", peer.refused);
  out.number("rejected", peer.rejected);
  out.number("bytes", peer.bytes);
}

void emit_syslog(const news::SyslogSummary& syslog, Emitter& out) {
  emit_table("incoming", syslog.incoming, out, [&](const news::Transfer& peer) {
    emit_transfer(peer, out);
    out.number("duplicate", peer.duplicate);
  });
  emit_table("outgoing", syslog.outgoing, out, [&](const news::Transfer& peer) {
    emit_transfer(peer, out);
    out.number("spooled", peer.spooled);
  });
  emit_table("readers", syslog.readers, out, [&](const news::Reader& reader) {
    out.text("host", reader.name);
    out.text_or_null("user", reader.user);
    out.number("connections", reader.connections);
    out.number("articles_read", reader.articles_read);
    out.number("post_ok", reader.posted);
    out.number("post_failed", reader.failed_posts);
    out.number("bad_auth", reader.bad_logins);
    out.number("no_permission", reader.turned_away);
  });
  emit_counts("read_groups", "group", "articles", syslog.read_groups, out);
  emit_counts("filter_rejects", "reason", "count", syslog.filter_rejects, out);
  emit_counts("programs", "program", "lines", syslog.programs, out);
  out.number("other_entries", syslog.other_entries);
  out.number("repeated_lines", syslog.repeated_lines);
}

void emit_cleanfeed(const news::CleanfeedSummary& cleanfeed, Emitter& out) {
  constexpr std::array kFilters{"md5", "phl", "phn", "fsl", "phr"};
  out.open_object("cleanfeed");
  out.number("refused", cleanfeed.refused);
  emit_counts("refusals", "reason", "count", cleanfeed.reasons, out);
  out.open_array("limits");
  for (std::size_t i = 0; i < kFilters.size(); ++i) {
    const news::RateLimit& limit = cleanfeed.settings.limits[i];
    out.open_object();
    out.text("filter", kFilters[i]);
    out.number("cutoff", limit.cutoff);
    out.number("ceiling", limit.ceiling);
    out.number("interval", limit.interval);
    out.close();
  }
  out.close();
  out.close();
}

// Every incident has every key, as CSV takes its columns from the first.
void emit_measures(const news::AbuseIncident& found, Emitter& out) {
  const bool is_flood = found.kind == news::AbuseKind::kPostingFlood;
  for (const auto& [key, value] :
       {std::pair{"breidbart", found.bi}, {"bi2", found.bi2}, {"sbi", found.sbi}}) {
    is_flood ? out.null(key) : out.decimal(key, value);
  }
  is_flood ? out.number("peak", found.peak) : out.null("peak");
  is_flood ? out.decimal("normal", found.normal) : out.null("normal");
  is_flood ? out.number("seconds", found.seconds) : out.null("seconds");
}

}  // namespace

void emit_news(const ScanReport& report, Emitter& out) {
  if (!report.result.news) return;
  const news::Summary& news = *report.result.news;
  out.open_object("news");
  out.number("articles", news.articles);
  emit_offers(news.offers, out);
  out.number("articles_read", news.read.articles);
  out.number("bytes_read", news.read.bytes);
  out.number("copies", news.copies);
  out.number("crossposted", news.crossposted);
  out.number("control", news.control);
  emit_offer_tables(news, out);
  emit_volumes("groups", "group", news.groups, out);
  emit_volumes("posters", "poster", news.posters, out);
  emit_volumes("posting_hosts", "host", news.posting_hosts, out);
  out.text("feeds_from", news.feeds ? "newsfeeds" : "log");
  emit_feeds("feeds", news.feeds ? *news.feeds : news.logged_feeds, out);
  out.number("routed_nowhere", news.routed_nowhere);
  emit_feeds("logged_feeds", news.logged_feeds, out);
  emit_syslog(news.syslog, out);
  news.cleanfeed ? emit_cleanfeed(*news.cleanfeed, out) : out.null("cleanfeed");
  out.number("problem_count", news.problem_count);
  emit_table("problems", news.problems, out, [&](const news::Problem& problem) {
    out.text("file", *problem.file);
    out.number("line", problem.line);
    out.text("cause", problem.cause);
  });
  out.close();
}

void emit_news_incidents(const ScanReport& report, Emitter& out) {
  if (!report.result.news) return;
  for (const news::Incident& incident : report.result.news->incidents) {
    const news::AbuseIncident& found = incident.found;
    out.open_object();
    out.text("kind", name_of(found.kind));
    out.text_or_null("group", incident.group);
    out.time("start", found.period.first);
    out.time("end", found.period.last);
    out.number("events", found.events);
    out.number("sources", found.sources);
    emit_measures(found, out);
    out.text_or_null("poster", incident.poster);
    out.text_or_null("posting_host", incident.posting_host);
    out.text_or_null("peer", incident.peer);
    out.number("groups_hit", found.group.distinct);
    out.number("peers_used", found.peer.distinct);
    out.text("file", *incident.file);
    out.number("line", incident.line);
    out.open_array("message_ids");
    for (const std::string& id : incident.message_ids) out.text({}, id);
    out.close();
    out.open_array("suggested_bans");
    out.close();
    out.close();
  }
}

}  // namespace highwater::report
