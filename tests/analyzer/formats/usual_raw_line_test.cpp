#include "analyzer/formats/usual_raw_line.hpp"

#include <gtest/gtest.h>

#include <random>

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/model/sender.hpp"
#include "matcher/formatting.hpp"

namespace highwater::formats {
namespace {

const std::string kStart = "@time=2024-02-29T23:26:05.572Z :ada!~a@host.example.net ";
const std::vector<std::string> kUsualLines{
    kStart + "PRIVMSG #c :hello there", kStart + "PRIVMSG #c :" + std::string(300, 'x'),
    kStart + "JOIN #channel",           kStart + "JOIN :#c\r",
    kStart + "PART #c :so long",        kStart + "PART #c",
    kStart + "QUIT :Quit: bye\r"};

// Whether the fast reader took the line. If so, it must have read what the plain one does.
bool agrees_if_taken(UsualRawReader& reader, const std::string& first) {
  const std::string block = first + "\n" + kUsualLines[0] + "\n" + kUsualLines[1] + "\n";
  std::string_view rest = block;
  UsualRawLine fast;
  if (!reader.take(rest, fast)) {
    EXPECT_EQ(rest.size(), block.size());
    return false;
  }
  std::string_view plain_rest = block;
  Lines lines;
  EXPECT_TRUE(find_format("raw")->read_line(Cursor(take_line(plain_rest)), lines)) << first;
  EXPECT_EQ(rest, plain_rest) << first;
  EXPECT_EQ(lines.entries().size(), 1) << first;
  const Line& plain = lines.entries().at(0);
  std::string buffer;
  const model::Identity who{plain.nick, plain.user,     plain.host,
                            plain.ip,   plain.realname, plain.account};
  EXPECT_EQ(fast.address, who.encode(buffer)) << first;
  EXPECT_EQ(std::tie(fast.kind, fast.time, fast.channel, fast.text),
            std::tie(plain.kind, plain.stamp.value, plain.channel, plain.text))
      << first;
  EXPECT_EQ(plain.target, "") << first;
  EXPECT_EQ(matcher::strip_formatting(fast.text, matcher::Ircd::kUnreal6, buffer), fast.text);
  return true;
}

TEST(UsualRawLine, TakesTheUsualShapes) {
  UsualRawReader reader;
  for (const std::string& line : kUsualLines) EXPECT_TRUE(agrees_if_taken(reader, line)) << line;
}

TEST(UsualRawLine, AgreesWithThePlainReaderOnChangedLines) {
  const std::vector<std::string> pieces{"",
                                        " ",
                                        ":",
                                        "!",
                                        "@",
                                        ",",
                                        "#",
                                        "*",
                                        "0",
                                        "6",
                                        "9",
                                        "\r",
                                        "\n",
                                        "\t",
                                        "a",
                                        "\x01",
                                        "\x03",
                                        "\xE2\x80\x8B",
                                        std::string(1, '\0'),
                                        std::string(28, 'n')};
  std::mt19937 random(1);
  UsualRawReader reader;
  int taken = 0;
  for (int round = 0; round < 60'000; ++round) {
    std::string line = kUsualLines[random() % kUsualLines.size()];
    for (std::size_t changes = 1 + random() % 2; changes > 0; --changes) {
      const std::size_t at = random() % (line.size() + 1);
      const std::size_t removed = random() % 3;
      line.replace(at, removed, pieces[random() % pieces.size()]);
    }
    taken += agrees_if_taken(reader, line) ? 1 : 0;
  }
  EXPECT_GT(taken, 5000);
}

TEST(ByteLanes, GiveTheSameBitsWithAndWithoutVectorInstructions) {
  for (std::size_t at = 0; at < 16; ++at) {
    std::string bytes(16, 'a');
    bytes[at] = ' ';
    const Lanes spaces = Lanes::load(bytes.data()).equal(' ');
    EXPECT_EQ(spaces.bits(), 1U << at);
    EXPECT_EQ(spaces.plain_bits(), 1U << at);
  }
}

}  // namespace
}  // namespace highwater::formats
