#include <fmt/core.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <random>
#include <set>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/news/abuse/body_hash.hpp"
#include "analyzer/news/abuse/cleanfeed.hpp"
#include "analyzer/news/abuse/incidents.hpp"
#include "analyzer/news/words.hpp"
#include "datasets/generator.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::news {
namespace {

using model::kDay;
using model::kHour;
using model::kMinute;
using model::kSecond;
using model::Millis;
using testing::data_path;
using testing::Json;
using Strings = std::vector<std::string>;

std::string repeated(std::string_view text, int times) {
  std::string out;
  for (; times > 0; --times) out += text;
  return out;
}

// An rnews batch, read as the finders need it.
struct Batch {
  explicit Batch(const std::filesystem::path& path) : text(testing::read_file(path)) {
    for (std::string_view rest = text; !rest.empty();) {
      const std::size_t size = std::stoul(std::string(take_field(rest, '\n').substr(9)));
      const Article& article = articles.emplace_back(parse_article(rest.substr(0, size)));
      rest.remove_prefix(size);
      std::vector<NameId> groups;
      groups.reserve(article.groups.size());
      for (const std::string_view group : article.groups) groups.push_back(id_of(group));
      postings.add({fingerprint_of(article), article.time, articles.size() - 1,
                    id_of(article.header("From").value_or("")), id_of(article.posting_host),
                    id_of(article.peer)},
                   groups);
    }
  }

  NameId id_of(std::string_view name) {
    return name.empty() ? kNoName : ids.try_emplace(name, ids.size()).first->second;
  }

  std::string text;
  std::vector<Article> articles;
  std::map<std::string_view, NameId> ids;
  Postings postings;
};

Strings summaries(const std::vector<AbuseIncident>& incidents) {
  Strings lines;
  for (const AbuseIncident& incident : incidents) {
    lines.push_back(fmt::format("{} of {}", name_of(incident.kind), incident.events));
    if (incident.bi > 0) {
      lines.back() +=
          fmt::format(": {:.6g} {:.6g} {:.6g}", incident.bi, incident.bi2, incident.sbi);
    }
  }
  return lines;
}

TEST(BodyHash, IgnoresWhatCleanfeedIgnores) {
  const std::string base64 = repeated(repeated("QUJD", 16) + "\n", 15);
  const std::string uuencoded = repeated("M" + repeated("0 #", 20) + "\n", 15);
  const struct {
    std::string rule, one, other;
    bool same;
  } cases[] = {
      {"case, blanks and signs", "Buy it, now!\n", "buy\nIT n\xE9ow", true},
      {"digits count", "call 1\n", "call 2\n", false},
      {"a line of 7 non-blanks", "a b\n1234567\n", "a b\n", true},
      {"a line of 6", "a b\n123456\n", "a b\n", false},
      {"a line of 70, before a CR", "a b\n" + repeated("x", 70) + "\r\n", "a b\n", true},
      {"a line of 71", "a b\n" + repeated("x", 71), "a b\n", false},
      {"a tab is a blank", "a b\nabcd\tefgh\n", "a b\n", false},
      {"an address stays", "a b\nHTTP://a.test\n", "a b\n", false},
      {"quotes go", "> x\na b\n>> y", "a b\n", true},
      {"a quote needs its blank", ">x y\na b\n", "a b\n", false},
      {"if nothing is left, the raw body", "> x\n", "> y\n", false},
      {"699 lines", repeated("a b\n", 699), repeated("A B\n", 699), true},
      {"700 lines are raw", repeated("a b\n", 700), repeated("A B\n", 700), false},
      {"base64 is raw", "a b\n" + base64, "A B\n" + base64, false},
      {"uuencode is raw", "a b\n" + uuencoded, "A B\n" + uuencoded, false},
  };
  for (const auto& row : cases) {
    EXPECT_EQ(hash_body(row.one).value == hash_body(row.other).value, row.same) << row.rule;
  }
}

TEST(Fingerprint, DoesNotUniteShortRepliesToDifferentArticles) {
  const auto body_of = [](const std::string& text) {
    return fingerprint_of(parse_article("References: <1@a>\n\n" + text)).body;
  };
  const std::string advert = repeated("buy it now ", 4);
  EXPECT_NE(body_of("> one\nme too\n"), body_of("> two\nme too\n"));
  EXPECT_EQ(body_of("> one\n" + advert), body_of("> two\n" + advert));
  EXPECT_EQ(body_of(""), 0U);
}

TEST(Cleanfeed, GivesTheRecordedVerdicts) {
  const Batch batch(data_path("samples/news/batch.rnews"));
  std::map<std::string_view, const Article*> articles;
  for (const Article& article : batch.articles) articles[article.message_id] = &article;
  std::map<std::string, std::string> recorded, replayed;
  for (const Json& row :
       testing::read_json_lines(data_path("samples/news/cleanfeed/verdicts.jsonl"))) {
    const std::string& id = row["message_id"].str();
    if (!articles.at(id)->header("Control")) recorded[id] = row["rejected"].str();
  }

  const Millis new_year = 1'767'225'600 * kSecond;
  const CleanfeedSettings settings{.flood_groups = matcher::Wildmat("talk.bizarre"),
                                   .started = new_year - 18 * kHour};
  Cleanfeed cleanfeed(settings);
  const std::string log = testing::read_file(data_path("samples/news/cleanfeed/news"));
  for (std::string_view rest = log; !rest.empty();) {
    const std::string line(take_field(rest, '\n'));
    const Millis time = new_year - (line.starts_with("Dec") ? kDay : 0) +
                        std::stoi(line.substr(7)) * kHour + std::stoi(line.substr(10)) * kMinute +
                        std::stoi(line.substr(13)) * kSecond;
    const std::string id = line.substr(line.find('<'), line.find('>') + 1 - line.find('<'));
    const Article& article = *articles.at(id);
    const CleanfeedVerdict verdict =
        cleanfeed.judge(cleanfeed_keys(article, fingerprint_of(article), settings), time);
    if (verdict != CleanfeedVerdict::kPassed) replayed[id] = reason_of(verdict);
  }
  EXPECT_EQ(recorded.size(), 163U);
  for (const auto& [id, reason] : recorded) EXPECT_EQ(replayed[id], reason) << id;
  for (const auto& [id, reason] : replayed) EXPECT_EQ(recorded[id], reason) << id;
}

TEST(Cleanfeed, RefusesARunOfArticlesWhereItsRulesSay) {
  // `{0}` is the article's number.
  const struct {
    std::string_view rule, text, first_refused;
    Millis wait = kSecond;
    std::string_view limit = "md5=5";
  } cases[] = {
      {"the sixth copy", "Newsgroups: a.b\n\nx\n", "6 EMP (md5)"},
      {"a changed limit", "Newsgroups: a.b\n\nx\n", "3 EMP (md5)", kSecond, "md5=2:9:60"},
      {"no decay within the interval", "Newsgroups: a.b\n\nx\n", "6 EMP (md5)", 92 * kMinute},
      {"decay beyond it", "Newsgroups: a.b\n\nx\n", "", 3 * kHour},
      {"replies skip md5", "Newsgroups: a.b\nReferences: <a@b>\n\nx\n", "21 EMP (fsl)"},
      {"a subject's last digits", "Newsgroups: a.b\nSubject: Tip {0}\n\n{0}\n", "21 EMP (fsl)"},
      {"test groups", "Newsgroups: a.test,b.testing.c\n\nx\n", ""},
      {"control messages", "Newsgroups: a.b\nControl: cancel <a@b>\n\nx\n", ""},
      {"abuse reports", "Newsgroups: news.admin.net-abuse.misc\n\n{0}\n", ""},
      {"one host", "Newsgroups: a.b\nFrom: {0}@a\nNNTP-Posting-Host: h\n\n{0}\n", "21 EMP (phl)"},
      {"localhost", "Newsgroups: a.b\nFrom: {0}@a\nNNTP-Posting-Host: localhost\n\n{0}\n", ""},
      {"moderated", "Newsgroups: mod.b\nFrom: {0}@a\nNNTP-Posting-Host: h\n\n{0}\n", ""},
      {"one site", "Newsgroups: a.b\nFrom: {0}@a\nPath: p{0}.x!in.x!.POSTED.h{0}!u\n\n{0}\n",
       "151 EMP (phn path)"},
      {"a group at risk", "Newsgroups: risky.b\nX-Trace: in.x {0}\n\n{0}\n", "11 EMP (phr path)"},
  };
  for (const auto& row : cases) {
    CleanfeedSettings settings{.flood_groups = matcher::Wildmat("risky.*"),
                               .is_moderated = [](auto group) { return group == "mod.b"; }};
    settings.set_limit(row.limit);
    Cleanfeed cleanfeed(settings);
    std::string first_refused;
    for (int number = 1; number <= 200 && first_refused.empty(); ++number) {
      const std::string text = fmt::format(fmt::runtime(row.text), number);
      const Article article = parse_article(text);
      const std::string_view reason = reason_of(cleanfeed.judge(
          cleanfeed_keys(article, fingerprint_of(article), settings), number * row.wait));
      if (!reason.empty()) first_refused = fmt::format("{} {}", number, reason);
    }
    EXPECT_EQ(first_refused, row.first_refused) << row.rule;
  }
}

TEST(Cleanfeed, SaysWhatIsWrongWithALimit) {
  const std::pair<std::string_view, std::string_view> cases[] = {
      {"sha=1", "1: the filters are md5, phl, phn, fsl and phr"},
      {"md5", "4: the limit is missing"},
      {"md5=5:", "7: this is not a number from 1 to 100000000"},
      {"md5=99999999999", "5: this is not a number from 1 to 100000000"},
      {"md5=1:2:3:4", "10: a limit has at most three numbers"},
      {"fsl=40", "5: the count stops at the ceiling of 40, so it would never pass this cutoff"},
  };
  for (const auto& [text, message] : cases) {
    try {
      CleanfeedSettings().set_limit(text);
      ADD_FAILURE() << text;
    } catch (const model::Error& error) {
      EXPECT_EQ(fmt::format("{}: {}", error.diagnostic().column, error.what()), message);
    }
  }
}

TEST(Abuse, FindsWhatIsPlantedInTheSampleInAnyOrder) {
  Batch batch(data_path("samples/news/batch.rnews"));
  const Json planted = testing::read_json(data_path("samples/news/expected.json"))["planted"];
  const std::vector<AbuseIncident> found = find_abuse(batch.postings);
  ASSERT_EQ(summaries(found), (Strings{"multi-posting of 10: 20 30 30",
                                       "multi-posting of 46: 58.1947 68.0973 68.0973",
                                       "posting-flood of 200", "multi-posting of 24: 24 24 24",
                                       "cross-posting of 5: 25 75 51", "posting-flood of 12"}));
  const Strings names{"exactly_twenty",    "multi_post", "flood",
                      "multi_post_varied", "crosspost",  "small_flood"};
  for (std::size_t i = 0; i < found.size(); ++i) {
    std::set<std::string_view> ids;
    for (const Json& id : planted[names[i]]["message_ids"].items()) ids.insert(id.str());
    for (const std::uint64_t index : found[i].articles) {
      EXPECT_TRUE(ids.contains(batch.articles[index].message_id)) << names[i];
    }
  }
  EXPECT_EQ(found[2].group.id, batch.id_of("rec.gardens"));
  EXPECT_EQ(found[2].poster.id, batch.id_of(planted["flood"]["from"].str()));
  EXPECT_EQ(found[1].posting_host.id, batch.id_of("203.0.113.66"));
  EXPECT_EQ(found[1].sources, 46U);

  std::ranges::shuffle(batch.postings.articles, std::mt19937(1));
  for (NameId& group : batch.postings.groups) group = 1'000'000 - group;
  const std::vector<AbuseIncident> again = find_abuse(batch.postings);
  ASSERT_EQ(summaries(again), summaries(found));
  for (std::size_t i = 0; i < found.size(); ++i) {
    EXPECT_EQ(again[i].articles, found[i].articles);
    EXPECT_EQ(again[i].poster.id, found[i].poster.id);
    EXPECT_EQ(again[i].group.id, 1'000'000 - found[i].group.id);
  }
}

// Articles at a steady pace, to the first `groups` groups.
struct Series {
  int count;
  Millis wait;
  Millis start = 0;
  std::uint16_t groups = 1;
  std::uint64_t body = 0;
  NameId poster = 1;
  bool is_reply = false;
};

TEST(Abuse, DrawsItsLinesWhereTheManualSays) {
  const Series crowd{.count = 8640, .wait = 10 * kSecond, .poster = kNoName};  // 60 in 10 minutes.
  const Millis noon = 12 * kHour;
  const struct {
    std::string_view rule;
    std::vector<Series> series;
    Strings found;
  } cases[] = {
      {"BI 19", {{19, kHour, 0, 1, 7}}, {}},
      {"one article to 400 groups", {{1, 0, 0, 400, 7}}, {"cross-posting of 1: 20 210 210"}},
      {"one to 399", {{1, 0, 0, 399, 7}}, {}},
      {"45 days", {{2, 45 * kDay, 0, 100, 7}}, {"cross-posting of 2: 20 110 110"}},
      {"a moment more", {{2, 45 * kDay + 1, 0, 100, 7}}, {}},
      {"exactly 20 after other roots have left the window",
       {{9, kDay, 0, 3, 7}, {20, kHour, 99 * kDay, 1, 7}},
       {"multi-posting of 20: 20 20 20"}},
      {"one set is one incident",
       {{20, kHour, 0, 1, 7}, {25, kHour, 99 * kDay, 1, 7}},
       {"multi-posting of 45: 25 25 25"}},
      {"9 in a silent group", {{9, kSecond}}, {}},
      {"10 in a silent group", {{10, kSecond}}, {"posting-flood of 10"}},
      {"replies count half", {{.count = 19, .wait = kSecond, .is_reply = true}}, {}},
      {"a slow flood", {{150, 2 * kMinute}}, {"posting-flood of 150"}},
      {"a crossposted flood is one", {{30, kSecond, 0, 3}}, {"posting-flood of 30"}},
      {"two floods",
       {{30, kSecond}, {20, kSecond, kDay}},
       {"posting-flood of 30", "posting-flood of 20"}},
      {"the flooder's other articles",
       {{3, kHour, 8 * kHour}, {200, kSecond, noon}},
       {"posting-flood of 200"}},
      {"100 in a busy group", {crowd, {100, kSecond, noon}}, {}},
      {"300 in a busy group", {crowd, {300, kSecond, noon}}, {"posting-flood of 300"}},
      {"a steady gateway", {{8640, 30 * kSecond}}, {}},
      {"dates with no time of day", {{20, 0, kDay - kSecond}}, {}},
  };
  for (const auto& row : cases) {
    Postings postings;
    for (const Series& series : row.series) {
      std::vector<NameId> groups(series.groups);
      for (NameId id = 0; id < groups.size(); ++id) groups[id] = id;
      for (int i = 0; i < series.count; ++i) {
        postings.add(
            {{.body = series.body, .followups = series.groups, .is_reply = series.is_reply},
             kSecond + series.start + i * series.wait,
             postings.articles.size(),
             series.poster},
            groups);
      }
    }
    EXPECT_EQ(summaries(find_abuse(postings)), row.found) << row.rule;
  }
}

TEST(Abuse, FindsExactlyWhatTheGeneratorPlants) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    const testing::TempDir dir;
    datasets::generate(
        {.directory = dir.path(), .bytes = seed << 20, .seed = seed, .format = "rnews"});
    Batch batch(dir.path() / "logs/batch.rnews");
    const Json planted = testing::read_json(dir.path() / "planted.json")["planted"];
    const std::vector<AbuseIncident> found = find_abuse(batch.postings);
    ASSERT_GE(planted.size(), 3U);
    ASSERT_EQ(found.size(), planted.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
      const Json& plot = planted.at(i);
      EXPECT_EQ(name_of(found[i].kind), plot["kind"].str());
      EXPECT_EQ(model::iso_time(found[i].period.first), plot["start"].str());
      EXPECT_EQ(model::iso_time(found[i].period.last), plot["end"].str());
      EXPECT_EQ(found[i].events, static_cast<std::uint64_t>(plot["events"].num()));
      EXPECT_EQ(found[i].peer.id, batch.id_of(plot["peer"].str()));
    }
  }
}

TEST(Abuse, FindsWhatTheDemoPromises) {
  const Batch batch(testing::source_path("datasets/demo/news/logs/batch.rnews"));
  EXPECT_EQ(summaries(find_abuse(batch.postings)),
            (Strings{"multi-posting of 22: 22 22 22", "cross-posting of 5: 20 50 12.5",
                     "posting-flood of 24"}));
}

}  // namespace
}  // namespace highwater::news
