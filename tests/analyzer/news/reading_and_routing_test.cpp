#include <fmt/format.h>
#include <gtest/gtest.h>

#include <array>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/news/date.hpp"
#include "analyzer/news/encoded_words.hpp"
#include "analyzer/news/log_clock.hpp"
#include "analyzer/news/readers/log_line.hpp"
#include "analyzer/news/routing/router.hpp"

namespace highwater::news {
namespace {

TEST(NewsDate, ReadsEveryShapeThatUsenetHasUsed) {
  constexpr model::Seconds kUnreadable = -1;
  constexpr auto kCases = std::to_array<std::pair<std::string_view, model::Seconds>>({
      {"Thu, 22 Apr 1993 15:53:03 GMT", 735493983},
      {"21 Apr 93 02:55:11 GMT", 735360911},
      {"22 Apr 1993 21:46:06 -0400", 735529566},
      {"25 Apr 93 12:18:03", 735740283},
      {"23 Apr 1993 00:27 PDT", 735550020},
      {"Wednesday, 14 April 1993 12:14:23 MST", 734814863},
      {"Wed, 23 Jan 85 14:01:24 est", 475354884},
      {"29 Apr 93 19:00:46 EDT (Thu)", 736124446},
      {"Fri, 23 Apr 1993 16:52:32 +02", 735576752},
      {"Fri, 23 Apr 93 17:54:49 EDT(-0400)", 735602089},
      {"2 May 93 12:14:17 GMT+12", 736301657},
      {"26 Apr 1993 7:42:36 -0600 (CST)", 735831756},
      {"Tue, 8-Nov-83 07:48:38 EST", 437143718},
      {"31-Dec-84 08:30:10-EST", 473347810},
      {"Wed May  5 22:33:48 1982", 389486028},
      {"1996/02/29", 825552000},
      {"2003-03-18 13:14:17 PST", 1048022057},
      {"10 Jan 100 10:00:00 GMT", 947498400},
      {"10 Jan 00 10:00:00 XYZ", 947498400},
      {"yesterday", kUnreadable},
      {"30 Feb 1993 10:00:00 GMT", kUnreadable},
      {"22 Apr 1993 25:00:00 GMT", kUnreadable},
  });
  for (const auto& [text, seconds] : kCases) {
    EXPECT_EQ(parse_date(text, {}).value_or(kUnreadable * 1000), seconds * 1000) << text;
  }
  EXPECT_EQ(parse_date("25 Apr 93 14:18:03", model::Zone("+02:00")), 735740283000);
}

TEST(NewsHeader, DecodesWholeWordsAndLeavesBrokenOnes) {
  constexpr auto kCases = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"=?ISO-8859-1?Q?Caf=E9_?=\n =?utf-8?b?Y3LDqG1l?= again", "Café crème again"},
      {"=?koi8-r?Q?=C4=C1?= x =?koi8-r?Q?=C4=C1?=", "да x да"},
      {"one\n\ttwo", "one\ttwo"},
      {"=?utf-8?Q?=ZZ?=", "=?utf-8?Q?=ZZ?="},
      {"=?no-such-set?Q?a?=", "=?no-such-set?Q?a?="},
      {"=?utf-8?Q?open", "=?utf-8?Q?open"},
  });
  std::string buffer;
  for (const auto& [value, decoded] : kCases) EXPECT_EQ(decode_header(value, buffer), decoded);
}

TEST(LogClock, SuppliesYearsAndZones) {
  struct Case {
    std::string_view rule, zone, first, second, time;
  };
  constexpr auto kCases = std::to_array<Case>({
      {"New Year", "UTC", "Dec 31 23:59:50", "Jan  1 00:00:05", "2025-01-01 00:00:05"},
      {"the month falls", "UTC", "Nov  3 10:00:00", "Feb  1 10:00:00", "2025-02-01 10:00:00"},
      {"a late line", "UTC", "Mar  1 00:00:00", "Feb 29 23:59:59", "2024-02-29 23:59:59"},
      {"an hour that comes twice", "Europe/Berlin", "Oct 27 02:59:58", "Oct 27 02:00:03",
       "2024-10-27 01:00:03"},
  });
  for (const Case& row : kCases) {
    const model::Zone zone(row.zone);
    LogClock clock(zone);
    clock.restart(model::days_of({2024, 1, 1}).value_or(0) * model::kDay);
    model::Millis time = 0;
    for (formats::Cursor line : {formats::Cursor(row.first), formats::Cursor(row.second)}) {
      time = clock.read(read_yearless_stamp(line).value_or(model::Stamp{}));
    }
    EXPECT_EQ(model::plain_time(time), row.time) << row.rule;
  }
}

TEST(Router, FollowsInnd) {
  struct Case {
    std::string_view rule, entries, headers, sites;
  };
  constexpr auto kCases = std::to_array<Case>({
      {"an empty list gets nothing", "ME:::\na:::", "Newsgroups: y.g", ""},
      {"poison needs no carried group", "ME:*::\na:@gone::\nb:!gone::", "Newsgroups: y.g,gone",
       "b"},
      {"an entry above ME inherits nothing", "a:::\nME:*::\nb:::", "Newsgroups: y.g", "b"},
      {"a mark goes before every item", "$V=m.g, y.g\nME:*::\na:!$V::", "Newsgroups: y.g", ""},
      {"hops ignore case, and the first is dropped", "ME:*::\nown:::\npeer:::\nPEER2::Ap:",
       "Newsgroups: y.g\nPath: own!Peer!peer2!x", "own PEER2"},
      {"ME turns an article away", "ME/bad:*::\na:::", "Newsgroups: y.g\nPath: own!bad!x", ""},
      {"the size of the limit passes", "ME:*::\na::<100:\nb::>100:\nc::<99:", "Newsgroups: y.g",
       "a b"},
      {"a fold adds a group", "ME:*::\na::G2:\nb::G3:", "Newsgroups: y.g,\n m.g", "b"},
      {"an ignored group leaves junk", "ME:::\na:x.g::\nb:junk::", "Newsgroups: x.g", "b"},
      {"a distribution's first letter has case",
       "ME:*::\na:/na::\nb:/Na::", "Newsgroups: y.g\nDistribution: nA", "a"},
      {"Q@ sums the bytes", "ME:*::\na::Q@1/2:\nb::Q@2/2:", "Newsgroups: y.g\nMessage-ID: <a@b>",
       "b"},
      {"an origin may be poison",
       "ME:*::\na::O*/@s.test:\nb::O*.test:", "Newsgroups: y.g\nX-Trace: s.test 1", "b"},
      {"no origin needs AO", "ME:*::\na::O*:\nb::O*,AO:", "Newsgroups: y.g", "b"},
      {".ctl names the group itself",
       "ME:::\na:y.g::", "Newsgroups: y.g.ctl\nControl: cancel <1@a>", "a"},
  });
  const Active active = parse_active("y.g 1 1 y\nm.g 1 1 m\nx.g 1 1 x\njunk 1 1 n\n", "active");
  for (const Case& row : kCases) {
    const Routing routing{parse_newsfeeds(row.entries, "newsfeeds"), active};
    std::vector<std::uint32_t> taken;
    Router(routing).route(parse_article(row.headers), 100, taken);
    std::vector<std::string> sites(taken.size());
    std::ranges::transform(taken, sites.begin(),
                           [&](auto i) { return routing.feeds.entries[i].name; });
    EXPECT_EQ(fmt::format("{}", fmt::join(sites, " ")), row.sites) << row.rule;
  }
}

TEST(Newsfeeds, RefusesWhatInndWouldWithTheLine) {
  constexpr auto kCases = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"ME:::\na:*:Tf\n", "2: this entry lacks a field"},
      {"ME\\\n\n  :::\n# x\na:*:Tf,Z:\n", "5: innd would refuse the flag \"Z\""},
      {"ME:::\na:*:Tf, Wn:\n", "2: innd would refuse the flag \" Wn\""},
      {"ME:::\na:*:Q1/0:\n", "2: innd would refuse the flag \"Q1/0\""},
      {"ME:::\nME:::\n", "2: this is a second ME entry"},
      {"# swallowed \\\nME:::\na:::\n",
       "3: the file ends with no ME entry, so innd would not start"},
  });
  for (const auto& [text, message] : kCases) {
    try {
      parse_newsfeeds(text, "newsfeeds");
      ADD_FAILURE() << "taken: " << text;
    } catch (const model::Error& error) {
      EXPECT_EQ(fmt::format("{}: {}", error.diagnostic().line, error.what()), message);
    }
  }
}

}  // namespace
}  // namespace highwater::news
