#include "analyzer/formats/usual_message.hpp"

#include <gtest/gtest.h>

#include <random>

#include "analyzer/formats/line_walk.hpp"
#include "matcher/formatting.hpp"

namespace highwater::formats {
namespace {

const std::vector<std::string> kStamps{
    "[23:26:05] ",      "23:26 ",      "2024-03-09 23:26:05", "[2024-03-09T23:26:05.572Z] ",
    "Mar 09 23:26:05 ", "1710026765 ", "[11:26 PM]  "};

std::string line_in(const SpeechStyle& style, const std::string& stamp, const std::string& sender) {
  return stamp + style.opener + sender + std::string(style.closer) + "hello there";
}

// Whether the fast reader took the line. If so, it must have read what the plain one does.
bool agrees_if_taken(const Format& format, const SpeechStyle& style, const std::string& first) {
  const std::string block = first + "\n" + std::string(300, 'x') + "\n";
  std::string_view rest = block;
  UsualMessage fast;
  if (!take_usual_message(rest, style, fast)) {
    EXPECT_EQ(rest.size(), block.size());
    return false;
  }
  SCOPED_TRACE(std::string(format.name) + ": " + first);
  std::string_view plain_rest = block;
  Lines lines;
  EXPECT_TRUE(format.read_line(Cursor(take_line(plain_rest)), lines));
  EXPECT_EQ(rest, plain_rest);
  EXPECT_EQ(lines.entries().size(), 1);
  const Line& plain = lines.entries().at(0);
  EXPECT_EQ(plain.kind, Kind::kMessage);
  EXPECT_EQ(std::tie(fast.stamp.value, fast.stamp.slack, fast.stamp.form),
            std::tie(plain.stamp.value, plain.stamp.slack, plain.stamp.form));
  EXPECT_EQ(std::tie(fast.status, fast.nick, fast.text),
            std::tie(plain.status, plain.nick, plain.text));
  EXPECT_TRUE(plain.host.empty() && plain.channel.empty() && plain.target.empty());
  std::string buffer;
  EXPECT_EQ(matcher::strip_formatting(fast.text, matcher::Ircd::kUnreal6, buffer), fast.text);
  return true;
}

TEST(UsualMessage, TakesEachStyleAfterAnyStamp) {
  for (const Format* format : all_formats()) {
    if (!format->speech) continue;
    const SpeechStyle style = *format->speech;
    EXPECT_EQ(format->scope, Format::Scope::kWindow) << format->name;
    for (const std::string& stamp : kStamps) {
      for (const std::string sender : {"ada", "@ada", "a_nick_of_more_than_16_bytes"}) {
        const std::string line = line_in(style, stamp, sender);
        EXPECT_TRUE(agrees_if_taken(*format, style, line)) << format->name << ": " << line;
      }
    }
  }
}

TEST(UsualMessage, AgreesWithThePlainReaderOnChangedLines) {
  const std::vector<std::string> pieces{
      "",  " ", "<", ">", "@", "+", "!",  ":",  "-",  "*", "/",    "(",    "#",
      "|", "0", "6", "a", "]", ".", "\t", "\r", "\n", "é", "\x01", "\x03", "\xE2\x80\x8B"};
  std::mt19937 random(1);
  for (const Format* format : all_formats()) {
    if (!format->speech) continue;
    const SpeechStyle style = *format->speech;
    int taken = 0;
    for (int round = 0; round < 8000; ++round) {
      std::string line = line_in(style, kStamps[random() % kStamps.size()], "ada");
      for (std::size_t changes = 1 + random() % 3; changes > 0; --changes) {
        const std::size_t at = random() % (line.size() + 1);
        const std::size_t removed = random() % 3;
        line.replace(at, removed, pieces[random() % pieces.size()]);
      }
      taken += agrees_if_taken(*format, style, line) ? 1 : 0;
    }
    EXPECT_GT(taken, 500) << format->name;
  }
}

TEST(TakeStamp, ReadsBracketedSecondsAsItDoesInOtherBrackets) {
  for (const std::string clock : {"00:00:00", "23:59:59", "23:59:60", "24:00:00", "12:60:00",
                                  "12:00:61", "1x:00:00", " 9:05:07", "09:05:7 "}) {
    const std::string square = "[" + clock + "] x";
    const std::string round = "(" + clock + ") x";
    Cursor quick(square);
    Cursor plain(round);
    const Stamp got = take_stamp(quick);
    const Stamp wanted = take_stamp(plain);
    EXPECT_EQ(std::tie(got.value, got.slack, got.form),
              std::tie(wanted.value, wanted.slack, wanted.form))
        << clock;
    EXPECT_EQ(quick.rest().size(), plain.rest().size()) << clock;
  }
}

}  // namespace
}  // namespace highwater::formats
