#include <gtest/gtest.h>

#include <array>
#include <map>

#include "analyzer/formats/irc_message.hpp"
#include "analyzer/formats/iso_time.hpp"
#include "tests/analyzer/formats/line_cases.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::formats {
namespace {

using testing::Json;

std::string text_of(const Json& object, std::string_view key) {
  return object.has(key) && !object[key].is_null() ? object[key].str() : "";
}

TEST(IrcMessage, SplitsThePublicVectors) {
  const auto path = testing::public_path("parser-tests/msg-split.json");
  if (!std::filesystem::exists(path)) GTEST_SKIP() << path;
  const Json vectors = testing::read_json(path);
  for (const Json& row : vectors["tests"].items()) {
    SCOPED_TRACE(row["input"].str());
    const Json& atoms = row["atoms"];
    IrcMessage message(row["input"].str());
    EXPECT_EQ(message.verb, atoms["verb"].str());

    std::string source(message.source.nick);
    if (!message.source.user.empty()) source.append("!").append(message.source.user);
    if (!message.source.host.empty()) source.append("@").append(message.source.host);
    EXPECT_EQ(source, text_of(atoms, "source"));

    for (std::size_t i = 0; atoms.has("params") && i < atoms["params"].size(); ++i) {
      EXPECT_FALSE(message.params.empty());
      EXPECT_EQ(message.params.next(), atoms["params"].at(i).str());
    }
    EXPECT_TRUE(message.params.empty());

    std::map<std::string_view, std::string> tags;
    while (!message.tags.empty()) {
      const IrcTag tag = take_tag(message.tags);
      tags[tag.key] = unescape_tag(tag.value);
    }
    EXPECT_EQ(tags.size(), atoms.has("tags") ? atoms["tags"].size() : 0);
    for (const auto& [key, value] : tags) EXPECT_EQ(value, atoms["tags"][key].str());
  }
}

TEST(IrcMessage, SplitsThePublicSources) {
  const auto path = testing::public_path("parser-tests/userhost-split.json");
  if (!std::filesystem::exists(path)) GTEST_SKIP() << path;
  const Json vectors = testing::read_json(path);
  for (const Json& row : vectors["tests"].items()) {
    std::string_view text = row["source"].str();
    const IrcSource source = take_source(text);
    EXPECT_EQ(source.nick, text_of(row["atoms"], "nick"));
    EXPECT_EQ(source.user, text_of(row["atoms"], "user"));
    EXPECT_EQ(source.host, text_of(row["atoms"], "host"));
  }
}

TEST(IrcMessage, FindsAStopAtEveryOffsetAndNoneBeyondTheText) {
  for (std::size_t size = 0; size < 70; ++size) {
    for (std::size_t at = 0; at < size + 3; ++at) {
      const std::string bytes = std::string(at, 'x') + '!' + std::string(70, '@');
      std::string_view text(bytes.data(), size);
      EXPECT_EQ((take_until<'!', '@'>(text)).size(), std::min(at, size));
      EXPECT_EQ(text.size(), size - std::min(at, size));
    }
  }
}

std::string utc_of(const Stamp& stamp) {
  return stamp.form == Stamp::Form::kUtc ? model::iso_time(stamp.value) : "none";
}

TEST(IsoTime, ReadsFractionsAndOffsets) {
  constexpr auto kTimes = std::to_array<std::array<std::string_view, 2>>({
      {"2024-02-29T23:26:05.572Z", "2024-02-29T23:26:05.572Z"},
      {"1970-01-01T00:00:00.000Z", "1970-01-01T00:00:00.000Z"},
      {"2024-03-09T23:26:05Z", "2024-03-09T23:26:05.000Z"},
      {"2024-03-09T23:26:05.5Z", "2024-03-09T23:26:05.500Z"},
      {"2024-03-09T23:26:05.123999999999Z", "2024-03-09T23:26:05.123Z"},
      {"2024-03-09T23:26:05.572+01:00", "2024-03-09T22:26:05.572Z"},
      {"2024-03-09 23:26:05-0130", "2024-03-10T00:56:05.000Z"},
      {"2024-03-09T23:26:05+02", "2024-03-09T21:26:05.000Z"},
      {"2012-06-30T23:59:60.419Z", "2012-07-01T00:00:00.419Z"},
      {"2023-02-29T23:26:05.572Z", "none"},
      {"2024-00-09T23:26:05.572Z", "none"},
      {"2024-03-09T24:26:05.572Z", "none"},
      {"2024-03-09T23:60:05.572Z", "none"},
      {"2024-03-09T23:26:61.572Z", "none"},
      {"2024-03-09T23:26:05+01:", "none"},
      {"2024-03-09T23:26:05.Z", "none"},
      {"2024-03-09T23:26:05Zulu", "none"},
      {"", "none"},
  });
  for (const auto& [text, utc] : kTimes) EXPECT_EQ(utc_of(parse_iso_time(text)), utc) << text;
}

TEST(IsoTime, FastPathAgreesWithTheGeneralOneOnEveryChangedByte) {
  for (std::size_t at = 0; at < 24; ++at) {
    for (int byte = 0; byte < 256; ++byte) {
      std::string text = "2024-03-09T23:26:05.572Z";
      text[at] = static_cast<char>(byte);
      Cursor rest(text);
      const Stamp general = read_iso_time(rest).value_or(Stamp{});
      EXPECT_EQ(utc_of(parse_iso_time(text)), rest.at_end() ? utc_of(general) : "none") << text;
    }
  }
}

constexpr auto kSpeech = std::to_array<LineCase>({
    {"a whole line",
     "@time=2024-03-09T23:26:05.572Z;account=al;+x=y :a!~u@h.net PRIVMSG #c : hi :) ",
     "message utc=2024-03-09T23:26:05.572Z nick=a user=~u host=h.net channel=#c text= hi :)  "
     "account=al"},
    {"verbs have any case", ":a privMsg &c :x", "message nick=a channel=&c text=x"},
    {"a text may be empty", ":a PRIVMSG #c :", "message nick=a channel=#c"},
    {"a text with no colon is whole", ":a PRIVMSG #c x y", "message nick=a channel=#c text=x y"},
    {"status marks go", ":a NOTICE @#c,+&d,&#e :x",
     "notice nick=a channel=#c text=x | notice nick=a channel=&d text=x | notice nick=a channel=#e "
     "text=x"},
    {"a private message", ":a PRIVMSG b :x", "message nick=a target=b text=x"},
    {"a nick and a channel", ":a PRIVMSG b,#c :x",
     "message nick=a target=b text=x | message nick=a channel=#c text=x"},
    {"an action", ":a PRIVMSG #c :\1ACTION x\1", "action nick=a channel=#c text=x"},
    {"an open action", ":a NOTICE #c :\1ACTION x",
     "action nick=a channel=#c text=x reply unclosed"},
    {"an action needs its space", ":a PRIVMSG #c :\1ACTION\1",
     "ctcp nick=a channel=#c text=ACTION"},
    {"and its capitals", ":a PRIVMSG #c :\1action x\1", "ctcp nick=a channel=#c text=action x"},
    {"one mark does not close itself", ":a PRIVMSG #c :\1", "ctcp nick=a channel=#c unclosed"},
    {"an account is unescaped", "@account=a\\\\b :a TAGMSG @#c",
     "tagmsg nick=a channel=#c account=a\\b"},
    {"a private TAGMSG", ":a TAGMSG b", "other nick=a target=b"},
    {"a notice before registration", ":s.net NOTICE * :*** Looking up", "other nick=s.net"},
    {"the same from old servers", "NOTICE AUTH :*** Looking up", "other"},
    {"a server's notice to a channel", ":s.net NOTICE %#c :x",
     "notice nick=s.net channel=#c text=x"},
});

constexpr auto kCommands = std::to_array<LineCase>({
    {"a join", ":a JOIN :#c", "join nick=a channel=#c"},
    {"an extended join", ":a JOIN #c al :A B", "join nick=a channel=#c realname=A B account=al"},
    {"with no account", ":a JOIN #c * :", "join nick=a channel=#c realname= account="},
    {"a key is no account", ":a JOIN #c key", "join nick=a channel=#c"},
    {"parts", ":a PART #c,#d :x", "part nick=a channel=#c text=x | part nick=a channel=#d text=x"},
    {"a quit needs no reason", ":a QUIT", "quit nick=a"},
    {"a kick", ":a KICK #c b :x y", "kick nick=a channel=#c target=b text=x y"},
    {"a nick change", ":a NICK :b", "nick nick=a target=b"},
    {"a mode loses its colon", ":a MODE #c +ov b  :c", "mode nick=a channel=#c text=+ov b c"},
    {"a mask keeps its own", ":a MODE #c +b *!*@1::2 ", "mode nick=a channel=#c text=+b *!*@1::2"},
    {"a user mode", ":a MODE a :+i", "other nick=a"},
    {"a topic is unset", ":a TOPIC #c :", "topic nick=a channel=#c"},
    {"a knock", ":a KNOCK #c :x", "knock nick=a channel=#c text=x"},
    {"away", ":a AWAY :x", "away nick=a text=x"},
    {"names", ":s 353 me @ #c :@+a b!u@h ",
     "member nick=a channel=#c status=5 | member nick=b user=u host=h channel=#c status=0"},
    {"names with no visibility mark", ":s 353 me #c :~a", "member nick=a channel=#c status=16"},
    {"the welcome", ":s 001 me :Welcome", "session nick=s"},
    {"a backlog starts", ":s BATCH +x chathistory #c", "playback-start nick=s target=x"},
    {"so does ZNC's", ":s BATCH +x znc.in/playback #c", "playback-start nick=s target=x"},
    {"another batch", ":s BATCH +x netjoin a.b c.d", "other nick=s target=x"},
    {"a batch ends", ":s BATCH -x", "playback-end nick=s target=x"},
    {"ZNC's marker", ":*** PRIVMSG #c :Buffer Playback...",
     "playback-start nick=*** channel=#c text=Buffer Playback..."},
    {"and its end", ":*** PRIVMSG #c :Playback Complete.",
     "playback-end nick=*** channel=#c text=Playback Complete."},
    {"a user cannot fake it", ":a PRIVMSG #c :Buffer Playback...",
     "message nick=a channel=#c text=Buffer Playback..."},
    {"other numerics", ":s 372 me :x", "other nick=s"},
    {"other verbs", ":a CHGHOST u h", "other nick=a"},
    {"a ping has no source", "PING :s.net", "other"},
});

constexpr auto kDumps = std::to_array<LineCase>({
    {"an epoch", "1710026765.572 << :a QUIT", "quit utc=2024-03-09T23:26:05.572Z nick=a"},
    {"in milliseconds", "1710026765572 :a QUIT", "quit utc=2024-03-09T23:26:05.572Z nick=a"},
    {"no zone is local", "[2024-03-09 23:26:05] :a QUIT",
     "quit local=2024-03-09T23:26:05.000Z nick=a"},
    {"the tag wins", "1710026765 @time=2020-01-01T00:00:00Z :a QUIT",
     "quit utc=2020-01-01T00:00:00.000Z nick=a"},
    {"the client's own message", ">> privmsg #c :x", "message channel=#c text=x"},
    {"its join is counted by the echo", ">> JOIN #c", "other"},
});

TEST(Raw, ReadsSpeech) { expect_cases(kRaw, kSpeech); }
TEST(Raw, ReadsOtherCommands) { expect_cases(kRaw, kCommands); }
TEST(Raw, ReadsWhatDumpsPutFirst) { expect_cases(kRaw, kDumps); }

TEST(Raw, RefusesDamageAndProse) {
  for (const std::string_view line : {"@time=2024-13-09T23:26:05.572Z :a QUIT",
                                      "@time= :a QUIT",
                                      "@time=2024-03-09T23:26:05 :a QUIT",
                                      "@time=2024-03-09T23:26:05.572Z",
                                      "@time=2024-03-09T23:26:05.572Z JOIN #c",
                                      ":a",
                                      ": QUIT :x",
                                      ":a PRIVMSG #c",
                                      ":a PRIVMSG :x",
                                      ":a PRIVMSG #c, :x",
                                      ":a JOIN",
                                      ":a JOIN us",
                                      ":a PART",
                                      ":a KICK #c",
                                      ":a NICK",
                                      ":a MODE #c",
                                      ":a TOPIC #c",
                                      ":a KNOCK",
                                      ":a TAGMSG",
                                      ":s 353 me = #c",
                                      ":s BATCH +x",
                                      ":a DANCE #c",
                                      "quit smoking",
                                      "join #c",
                                      "@bob quit smoking",
                                      "404 not found",
                                      "NOTICE to all users",
                                      "2024-03-09T23:26:05Z ERROR disk is full",
                                      "1710026797 <a> x",
                                      "2024-03-09 23:58:54\t@bob\tsame error here",
                                      "[23:26:05] <a> x",
                                      " "}) {
    expect_cases(kRaw, std::array{LineCase{line, line, kRefused}});
  }
}

std::string utf8_of_latin1(std::string_view text) {
  std::string utf8;
  for (const unsigned char byte : text) {
    if (byte >= 0x80) utf8 += static_cast<char>(0xC0 | byte >> 6);
    utf8 += static_cast<char>(byte >= 0x80 ? byte & 0xBF : byte);
  }
  return utf8;
}

void expect_story(const SampleEvents& sample, bool has_wire_bytes) {
  const auto story = testing::read_json_lines(testing::data_path("samples/irc/story.jsonl"));
  ASSERT_EQ(sample.events().size(), story.size());
  for (std::size_t i = 0; i < story.size(); ++i) {
    SCOPED_TRACE(i + 1);
    const Line& line = sample.events()[i];
    const bool is_latin1 = has_wire_bytes && story[i].has("encoding");
    EXPECT_EQ(utc_of(line.stamp), text_of(story[i], "time"));
    EXPECT_EQ(model::name_of(line.kind), text_of(story[i], "kind"));
    EXPECT_EQ(line.channel, text_of(story[i], "channel"));
    EXPECT_EQ(line.nick, text_of(story[i], "nick"));
    EXPECT_EQ(line.user, text_of(story[i], "user"));
    EXPECT_EQ(line.host, text_of(story[i], "host"));
    EXPECT_EQ(line.target, text_of(story[i], "target"));
    EXPECT_EQ(is_latin1 ? utf8_of_latin1(line.text) : std::string(line.text),
              text_of(story[i], "text"));
  }
}

TEST(Raw, TellsTheStory) {
  const SampleEvents sample(kRaw, "irc/raw/story.irc");
  expect_story(sample, kRaw.has_wire_bytes);
  const Json expected = testing::read_json(testing::data_path("samples/irc/expected.json"));
  const Json& counts = expected["raw"]["counts"];
  for (const std::string& kind : counts.keys())
    EXPECT_EQ(sample.count(kind), counts[kind].num()) << kind;
}

TEST(Events, TellTheStory) {
  expect_story(SampleEvents(kEvents, "irc/story.jsonl"), kEvents.has_wire_bytes);
}

}  // namespace
}  // namespace highwater::formats
