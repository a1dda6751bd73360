#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>

#include "tests/support/browser.hpp"
#include "tests/support/files.hpp"
#include "tests/support/program.hpp"

namespace highwater::testing {
namespace {

const std::string kStory = data_path("samples/irc/raw/story.irc");
constexpr std::array kCommands{"scan", "tune"};

std::string page_of(const std::string& command, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {command, "--format", "html"});
  const Run run = run_highwater(arguments);
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_TRUE(run.out.ends_with("</html>\n"));
  return run.out;
}

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// Calm talk, and then 40 strangers who join and say `spam` within seconds.
std::string attacked_channel(std::string_view channel, std::string_view spam, int number = 0) {
  std::string log;
  for (int minute = 0; minute < 10; ++minute) {
    log +=
        fmt::format("@time=2024-03-09T10:0{0}:00.000Z :ada!a@ada.example PRIVMSG {1} :line {0}\n",
                    minute, channel);
  }
  for (int i = 0; i < 40; ++i) {
    const std::string start = fmt::format(
        "@time=2024-03-09T10:30:0{0}.000Z :bot{1}x{2}!~b@h{1}.n{2}.test", i / 10, i, number);
    log += fmt::format("{0} JOIN {1}\n{0} PRIVMSG {1} :{2}\n", start, channel, spam);
  }
  return log;
}

TEST(HtmlReport, ShowsEachIncidentOfTheJsonWithItsBans) {
  const std::string page = page_of("scan", {kStory});
  const Json incidents = scan_json({kStory})["incidents"];
  ASSERT_GT(incidents.size(), 0U);
  for (std::size_t i = 0; i < incidents.size(); ++i) {
    EXPECT_TRUE(holds(page, fmt::format("<article id=\"incident-{}\">", i + 1)));
    for (const Json& ban : incidents.at(i)["suggested_bans"].items()) {
      EXPECT_TRUE(holds(page, " +b " + ban["mask"].str() + "</code>")) << ban["mask"].str();
    }
  }
}

TEST(HtmlReport, ShowsTheAdvisedLimitsAndMarksThemOnTheHeatMap) {
  const std::string page = page_of("tune", {kStory});
  const Json advice =
      Json::parse(run_highwater({"tune", kStory, "--format", "json"}).out)["channels"].at(0);
  EXPECT_TRUE(holds(page, "<code>/mode #lobby +f " + advice["flood"].str()));
  EXPECT_TRUE(holds(page, "<rect class=\"floods advised\""));
  EXPECT_FALSE(holds(page, "<rect class=\"regulars advised\""));
}

TEST(HtmlReport, MakesSenseOfEmptyAndOneLineLogs) {
  const TempDir dir;
  const std::string line = "@time=2024-03-09T10:00:00.000Z :ada!a@example.net PRIVMSG #a :hi\n";
  for (const char* command : kCommands) {
    for (const auto& [log, lines] : {std::pair<std::string, int>{"", 0}, {line, 1}}) {
      const std::string page = page_of(command, {dir.write("a.log", log)});
      EXPECT_TRUE(holds(page, fmt::format("<dt>Lines read</dt><dd>{}</dd>", lines))) << command;
      EXPECT_TRUE(holds(page, "<ul class=\"summary\"><li>")) << command;
      EXPECT_FALSE(holds(page, "nan%")) << command;
      EXPECT_FALSE(holds(page, "id=\"incidents\"")) << command;
    }
  }
}

TEST(HtmlReport, StaysUnderFiveMegabytesAndSaysWhatItLeftOut) {
  const TempDir dir;
  std::string spam = "come and get all the free coins";
  while (spam.size() < 400) spam += " &&&&&&&&&\x01";
  for (int i = 0; i < 600; ++i) {
    const std::string channel = fmt::format("#{}{}", i, std::string(150, '&'));
    dir.write(fmt::format("logs/{}{}.log", i, std::string(200, '&')),
              attacked_channel(channel, spam, i));
  }
  std::string bans;
  for (int i = 0; i < 20'000; ++i) bans += fmt::format("*!*@{}{}\n", i, std::string(50, '&'));
  for (const char* command : kCommands) {
    const std::string page =
        page_of(command, {dir.path() / "logs", "--bans", dir.write("bans.txt", bans)});
    EXPECT_LT(page.size(), 5'000'000U) << command;
    EXPECT_TRUE(holds(page, " of 20,000 rows are shown.")) << command;
    EXPECT_TRUE(holds(page, "Close-ups are shown for ")) << command;
    EXPECT_TRUE(holds(page, "<section id=\"method\">")) << command;
  }
}

class HtmlInBrowser : public ::testing::Test {
 protected:
  void SetUp() override {
    if (!Browser::is_installed()) GTEST_SKIP() << "chromium is not installed";
  }
};

TEST_F(HtmlInBrowser, LoadsCleanlyFitsAPhoneAndSorts) {
  Browser browser;
  for (const char* command : kCommands) {
    browser.show(page_of(command, {kStory}), 360);
    EXPECT_EQ(browser.evaluate("document.documentElement.scrollWidth <= 360"), "true") << command;
    EXPECT_EQ(browser.evaluate("getComputedStyle(document.body).fontSize"), "15px") << command;
    EXPECT_EQ(browser.complaints(), std::vector<std::string>{}) << command;
  }

  const TempDir dir;
  std::string log;
  for (const auto& [channel, lines] : {std::pair{"#b", 1100}, {"#c", 9}, {"#a", 80}}) {
    for (int i = 0; i < lines; ++i) {
      log += fmt::format("@time=2024-03-09T10:00:00.000Z :ada!a@b PRIVMSG {} :{}\n", channel, i);
    }
  }
  browser.show(page_of("scan", {dir.write("a.log", log)}));
  const auto order_after_click = [&](int column) {
    browser.evaluate(
        fmt::format("document.querySelectorAll('#channels button')[{}].click()", column));
    return browser.evaluate(
        "Array.from(document.querySelectorAll('#channels td:first-child'), c => c.textContent)");
  };
  EXPECT_EQ(order_after_click(0), "#a,#b,#c");
  EXPECT_EQ(order_after_click(0), "#c,#b,#a");
  EXPECT_EQ(order_after_click(1), "#b,#a,#c");
  EXPECT_EQ(order_after_click(1), "#c,#a,#b");
  EXPECT_EQ(browser.complaints(), std::vector<std::string>{});
}

TEST_F(HtmlInBrowser, HostileTextIsInert) {
  const std::string hostile = "</script><title><img src=x onerror=alert(1)>";
  const std::string channel = "#\"></title></script><img/src=x/onerror=alert(1)>";
  const std::string message = "see https://spam.invalid/ now " + hostile;
  const TempDir dir;
  const std::string log =
      dir.write("file" + hostile + ".log",
                attacked_channel(channel, message) + "?\xe2\x80\xae" + hostile + "\n");
  const std::string filters = dir.write("filters.txt", "pattern" + hostile + "\n");
  Browser browser;
  for (const char* command : kCommands) {
    browser.show(page_of(command, {log, "--filters", filters}));
    const std::string text = browser.evaluate("document.body.textContent");
    for (const std::string& shown :
         {message, channel, "pattern" + hostile, log, "\\u202e" + hostile}) {
      EXPECT_TRUE(holds(text, shown)) << command << ": " << shown;
    }
    EXPECT_EQ(browser.evaluate("document.querySelectorAll('img, [onerror], [src], "
                               "[href]:not([href^=\"#\"]), body script').length"),
              "0");
    EXPECT_EQ(browser.complaints(), std::vector<std::string>{}) << command;
  }

  browser.show(page_of("capacity", {log, "--filters", filters}), 360);
  EXPECT_TRUE(holds(browser.evaluate("document.body.textContent"), "pattern" + hostile));
  EXPECT_EQ(browser.evaluate("document.querySelectorAll('img').length"), "0");
  EXPECT_EQ(browser.evaluate("document.documentElement.scrollWidth <= 360"), "true");
  EXPECT_EQ(browser.complaints(), std::vector<std::string>{});

  // Even markup that got in could load nothing, and the complaints would show the attempt.
  std::string page = page_of("scan", {log});
  browser.show(page.insert(page.find("<main>"), "<img src=x onerror=alert(1)>"));
  browser.evaluate("0");
  EXPECT_TRUE(holds(::testing::PrintToString(browser.complaints()), "Content Security Policy"));
}

}  // namespace
}  // namespace highwater::testing
