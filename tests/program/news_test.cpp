#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>

#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

using Counts = std::map<std::string, std::int64_t>;
using Words = std::vector<std::string>;

std::string sample(const std::string& name) { return data_path("samples/news/" + name); }

const Json& expected() {
  static const Json json = read_json(sample("expected.json"));
  return json;
}

// The rows whose figure is 0 are left out of both.
Counts column(const Json& table, std::string_view key, std::string_view figure) {
  Counts counts;
  for (const Json& row : table.items()) {
    if (row[figure].num() != 0) counts[row[key].str()] = row[figure].num();
  }
  return counts;
}

Counts recorded(const Json& object, std::string_view figure = {}) {
  Counts counts;
  for (const std::string& key : object.keys()) {
    const std::int64_t count = (figure.empty() ? object[key] : object[key][figure]).num();
    if (count != 0) counts[key] = count;
  }
  return counts;
}

void expect_among(const Counts& some, Counts all) {
  for (const auto& [name, count] : some) EXPECT_EQ(all[name], count) << name;
}

Words words_of(const Json& array) {
  Words words;
  for (const Json& item : array.items()) words.push_back(item.str());
  return words;
}

std::string article(int number, std::string_view body = "Text.\n", std::string_view more = "") {
  return fmt::format(
      "{}From: Ada <ada@home.test>\nNewsgroups: a.b\nSubject: S\nMessage-ID: <{}@a.test>\n"
      "Date: 1 Jan 2026 10:00 GMT\n\n{}",
      more, number, body);
}

std::string framed(const std::string& text) {
  return fmt::format("#! rnews {}\n{}", text.size(), text);
}

TEST(News, RoutesEveryArticleAsInndDid) {
  const std::vector<Json> truth = read_json_lines(data_path("truth/newsfeeds.jsonl"));
  for (const char* file : {"batch.rnews", "articles.mbox"}) {
    std::map<std::string, Words> sites;
    for (const Json& row : events_json(
             {sample(file), "--newsfeeds", sample("newsfeeds"), "--active", sample("active")})) {
      sites[row["message_id"].str()] = words_of(row["sites"]);
    }
    ASSERT_EQ(sites.size(), truth.size());
    for (const Json& row : truth) {
      EXPECT_EQ(sites.at(row["message_id"].str()), words_of(row["sites"]))
          << row["message_id"].str();
    }
  }
}

TEST(News, LoadsTheNewsfeedsThatInnShips) {
  const std::string path = public_path("news/newsfeeds.in");
  if (!std::filesystem::exists(path)) GTEST_SKIP() << path << " is absent";
  const Json report =
      scan_json({sample("batch.rnews"), "--newsfeeds", path, "--active", sample("active")});
  EXPECT_EQ(report["news"]["feeds"].at(0)["site"].str(), "controlchan!");
}

TEST(News, TalliesTheArticleLog) {
  const Json report = scan_json({sample("news"), "--year", "2025"});
  const Json& news = report["news"];
  const Json& truth = expected()["news"];
  for (const char* key : {"accepted", "junked", "rejected"}) {
    EXPECT_EQ(news[key].num(), truth["offers"][key].num()) << key;
  }
  for (const char* key : {"first", "last"}) EXPECT_EQ(report["input"][key].str(), truth[key].str());
  EXPECT_EQ(report["input"]["lines"].num(), truth["lines"].num());
  EXPECT_EQ(news["articles"].num(), truth["distinct_message_ids"].num());
  EXPECT_EQ(news["routed_nowhere"].num(), truth["routed_nowhere"].num());
  for (const auto& [ours, theirs] :
       {std::pair{"accepted", "+"}, {"junked", "j"}, {"cancels", "c"}, {"bytes", "bytes"}}) {
    EXPECT_EQ(column(news["peers"], "peer", ours), recorded(truth["by_peer"], theirs));
  }
  Counts reasons = column(news["reasons"], "reason", "count");
  reasons["Unwanted newsgroup"] += news["junked"].num();
  EXPECT_EQ(reasons, recorded(truth["minus_lines_by_reason"]));
  EXPECT_EQ(column(news["feeds"], "site", "articles"), recorded(truth["routed_by_site"]));
  expect_among(recorded(truth["unwanted_groups"]), column(news["unwanted"], "name", "count"));
  Counts hours;
  for (const Json& row : news["hours"].items())
    hours[row["hour"].str().substr(0, 13)] = row["articles"].num();
  EXPECT_EQ(hours, recorded(truth["stored_by_hour"]));
}

TEST(News, TalliesSyslogOnceInEitherTimeForm) {
  const Json& truth = expected()["news_notice"];
  for (const Words& arguments :
       {Words{sample("news.notice")}, Words{sample("news.notice.rfc3339")},
        Words{sample("news.err"), sample("news.notice"), sample("news.notice.rfc3339")}}) {
    const Json news = scan_json(arguments)["news"];
    EXPECT_EQ(column(news["programs"], "program", "lines"), recorded(truth["lines_by_program"]));
    for (const char* key :
         {"connections", "seconds", "accepted", "refused", "rejected", "duplicate"}) {
      EXPECT_EQ(column(news["incoming"], "peer", key), recorded(truth["incoming_by_peer"], key));
    }
    EXPECT_EQ(column(news["incoming"], "peer", "bytes"),
              recorded(truth["incoming_by_peer"], "accepted_size"));
    for (const char* key :
         {"connections", "articles_read", "post_ok", "post_failed", "bad_auth", "no_permission"}) {
      EXPECT_EQ(column(news["readers"], "host", key), recorded(truth["readers"], key));
    }
    for (const char* key : {"offered", "accepted", "refused", "rejected"}) {
      EXPECT_EQ(column(news["outgoing"], "peer", key), recorded(truth["innfeed_by_peer"], key));
    }
  }
}

TEST(News, TalliesArticlesFromEachContainer) {
  const Json& truth = expected()["articles"];
  for (const char* file : {"batch.rnews", "articles.mbox"}) {
    const Json news = scan_json(
        {sample(file), "--newsfeeds", sample("newsfeeds"), "--active", sample("active")})["news"];
    EXPECT_EQ(news["articles"].num(), truth["count"].num());
    for (const char* key : {"crossposted", "control"}) EXPECT_EQ(news[key].num(), truth[key].num());
    EXPECT_EQ(column(news["feeds"], "site", "articles"), recorded(truth["routed_by_site"]));
    expect_among(recorded(truth["top_groups_by_newsgroups_header"]),
                 column(news["groups"], "group", "articles"));
    expect_among(recorded(truth["top_from"]), column(news["posters"], "poster", "articles"));
  }
  const Json overview = scan_json({sample("overview")})["news"];
  expect_among(recorded(truth["top_groups_by_xref"]),
               column(overview["groups"], "group", "articles"));
  const Json all = scan_json({sample("overview"), sample("spool"), sample("batch.rnews")})["news"];
  EXPECT_EQ(all["articles"].num(), truth["count"].num());
  EXPECT_EQ(all["bytes_read"].num(), overview["bytes_read"].num());
  for (const auto& [file, count] :
       {std::pair{"spool", truth["spool"]["distinct_message_ids"]},
        {"cleanfeed/spool", expected()["cleanfeed"]["spool"]["distinct_message_ids"]},
        {"rejected.rnews", truth["rejected_rnews"]}}) {
    EXPECT_EQ(scan_json({sample(file)})["news"]["articles"].num(), count.num()) << file;
  }
}

TEST(News, ReadsOldArchives) {
  const Json truth = read_json(sample("old/expected.json"));
  for (const char* file : {"google.mbox", "a-news"}) {
    const std::vector<Json> rows = events_json({sample("old/") + file});
    ASSERT_EQ(rows.size(), truth[file].size());
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Json& row = truth[file].at(i);
      EXPECT_EQ(rows[i]["message_id"].str(), row["message_id"].str());
      EXPECT_EQ(words_of(rows[i]["groups"]), words_of(row["newsgroups"]));
      EXPECT_EQ(rows[i]["text"].str(), row["subject"].str());
      EXPECT_EQ(rows[i]["time"].str() + "\n",
                run_shell(fmt::format("date -u -d @{} +%FT%T.000Z", row["time"].num())).out);
    }
  }
}

TEST(News, FindsThePlantedAbuseAtTheLoggedTimes) {
  const Json report = scan_json({sample("batch.rnews"), sample("news")});
  std::map<std::string, Json> by_start;
  for (const Json& incident : report["incidents"].items())
    by_start[incident["start"].str()] = incident;
  const Json& planted = expected()["planted"];
  for (const auto& [name, kind] : {std::pair{"multi_post", "multi-posting"},
                                   {"multi_post_varied", "multi-posting"},
                                   {"exactly_twenty", "multi-posting"},
                                   {"crosspost", "cross-posting"},
                                   {"flood", "posting-flood"}}) {
    const Json& incident = by_start.at(planted[name]["first"].str());
    EXPECT_EQ(incident["kind"].str(), kind);
    EXPECT_EQ(incident["events"].num(), planted[name]["articles"].num());
    EXPECT_EQ(incident["end"].str(), planted[name]["last"].str());
  }
  EXPECT_FALSE(by_start.contains(planted["just_under"]["first"].str()));
  const Json& flood = by_start.at(planted["flood"]["first"].str());
  EXPECT_EQ(words_of(flood["message_ids"]), words_of(planted["flood"]["message_ids"]));
  EXPECT_EQ(flood["peer"].str(), "localhost");
  const std::string table = run_highwater({"scan", sample("batch.rnews"), "--format", "csv"}).out;
  for (const char* figures : {",46,", ",58.19", ",68.09"})
    EXPECT_NE(table.find(figures), table.npos) << table;
}

TEST(News, ReproducesCleanfeedsRateVerdicts) {
  std::map<std::string, std::string> truth;
  for (const Json& row : read_json_lines(sample("cleanfeed/verdicts.jsonl"))) {
    if (row["rejected"].str().starts_with("EMP"))
      truth[row["message_id"].str()] = row["rejected"].str();
  }
  std::map<std::string, std::string> refused;
  for (const Json& row :
       events_json({sample("batch.rnews"), sample("cleanfeed/news"), "--cleanfeed",
                    "--flood-groups", "talk.bizarre", "--only", "blocked"})) {
    if (row["refused"].str().starts_with("EMP"))
      refused[row["message_id"].str()] = row["refused"].str();
  }
  EXPECT_EQ(refused, truth);
  const std::string twins = framed(article(1)) + framed(article(2));
  EXPECT_EQ(scan_json({"-", "--cleanfeed-limit", "md5=1"}, twins)["blocked"].num(), 1);
}

TEST(News, AppliesRulesAndSelections) {
  const TempDir dir;
  const std::string batch =
      framed(article(1, "one\nbuy now\nbuy now\n", "NNTP-Posting-Host: dial.bad.test\n")) +
      framed(article(2, "two\n", "Subject: =?utf-8?Q?BUY_now?=\nFrom: eve@bad.test (Eve)\n")) +
      framed(article(3, "three\n", "Injection-Info: s; posting-host=\"pc.test:192.0.2.7\"\n")) +
      framed(article(4, "not buy now\n", "Newsgroups: c.d\nDate: 2 Jan 2026 10:00 GMT\n"));
  const Json report = scan_json({"-", "--bans", dir.write("bans", "*!*@*bad.test\n*!*@192.0.2.*\n"),
                                 "--filters", dir.write("filters", "^buy now\n")},
                                batch);
  EXPECT_EQ(column(report["rules"], "pattern", "hits"),
            (Counts{{"*!*@*bad.test", 2}, {"*!*@192.0.2.*", 1}, {"^buy now", 2}}));
  EXPECT_EQ(report["matched"]["bans"].num(), 3);
  EXPECT_EQ(report["matched"]["filters"].num(), 2);
  EXPECT_EQ(scan_json({"-", "--groups", "*,!a.*"}, batch)["news"]["articles"].num(), 1);
  EXPECT_EQ(scan_json({"-", "--until", "2026-01-02"}, batch)["news"]["articles"].num(), 3);
}

TEST(News, LosesAtMostTheFaultyArticle) {
  struct Case {
    std::string rule, middle, cause;
    int articles, status;
  };
  const std::string big = article(2, std::string(5 << 20, 'x') + "\n");
  const std::vector<Case> cases{
      {"too short", "#! rnews 20\n" + article(2), "gives 20 bytes", 3, 3},
      {"too long", "#! rnews 150\n" + article(2), "gives 150 bytes", 3, 3},
      {"huge", "#! rnews 999999999999\n" + article(2), "gives 999999999999 bytes", 3, 3},
      {"no number", "#! rnews -x\n" + article(2), "with a length", 3, 3},
      {"no article", "#! rnews 3\nrubbish\n", "gives 3 bytes", 2, 3},
      {"a bad date", framed(article(2, "x\n", "Date: soon\n")), "date", 3, 0},
      {"no header", framed("Newsgroups: a.b\n\nx\n"), "no Message-ID", 3, 0},
      {"past the size limit", framed(big), "from its headers", 3, 0},
  };
  for (const Case& row : cases) {
    const std::string batch = framed(article(1, "#! rnews 5\n")) + row.middle + framed(article(3));
    const auto run = run_highwater({"scan", "-", "--format", "json", "--block-size", "100"}, batch);
    const Json news = Json::parse(run.out)["news"];
    EXPECT_EQ(run.status, row.status) << row.rule;
    EXPECT_EQ(news["articles"].num(), row.articles) << row.rule;
    EXPECT_EQ(news["problems"].at(0)["line"].num(), 9) << row.rule;
    EXPECT_NE(run.err.find(row.cause), std::string::npos) << row.rule << run.err;
  }
  const std::string whole = framed(article(1)) + framed(article(2));
  const auto cut = run_highwater({"scan", "-"}, whole.substr(0, whole.size() - 3));
  EXPECT_EQ(cut.status, 3);
  EXPECT_NE(cut.err.find("-:9: the batch ends"), std::string::npos) << cut.err;
}

TEST(News, SharesAReportWithIrcWhateverTheThreadsAndBlocks) {
  const Words arguments{
      "scan",        sample(""),    data_path("samples/irc/raw"), "--format", "json",
      "--cleanfeed", "--newsfeeds", sample("newsfeeds")};
  const std::string usual = run_highwater(arguments).out;
  for (const auto& [threads, size] : {std::pair{"1", "1M"}, {"4", "700"}}) {
    Words varied = arguments;
    varied.insert(varied.end(), {"--threads", threads, "--block-size", size});
    EXPECT_TRUE(run_highwater(varied).out == usual) << threads << " threads";
  }
  const Json report = Json::parse(usual);
  EXPECT_GT(report["events"]["message"].num(), 0);
  EXPECT_GT(report["news"]["articles"].num(), 0);
  EXPECT_NE(usual.find("it is INN's routing file"), std::string::npos);
  const std::string text = run_highwater({"scan", sample("batch.rnews"), sample("news")}).out;
  EXPECT_TRUE(text.starts_with("The news holds")) << text;
  EXPECT_EQ(text.find("Floods cannot"), std::string::npos) << text;
}

}  // namespace
}  // namespace highwater::testing
