#include "datasets/generator.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <stdexcept>
#include <utility>

#include "datasets/output_file.hpp"
#include "datasets/text.hpp"
#include "matcher/mask_set.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::datasets {
namespace {

namespace fs = std::filesystem;
using testing::Json;
using Counts = std::map<std::string, std::int64_t>;

std::vector<std::string> lines_of(std::string_view text) {
  std::vector<std::string> lines;
  for (std::size_t end = 0; (end = text.find('\n')) != text.npos; text.remove_prefix(end + 1)) {
    lines.emplace_back(text.substr(0, end));
  }
  return lines;
}

// A generated archive, read back.
struct Generated {
  explicit Generated(Options options) {
    options.directory = dir.path();
    summary = generate(options);
    for (const auto& entry : fs::recursive_directory_iterator(dir.path())) {
      if (!entry.is_regular_file()) continue;
      files[entry.path().lexically_relative(dir.path()).string()] = testing::read_file(entry);
    }
    manifest = Json::parse(files.at("planted.json"));
  }

  testing::TempDir dir;
  Summary summary;
  std::map<std::string, std::string> files;
  Json manifest;
};

struct RawLine {
  std::string time, address, nick, kind, channel, victim, text;

  int second() const {  // Of the month.
    const auto field = [&](std::size_t at) { return std::stoi(time.substr(at, 2)); };
    return ((field(8) * 24 + field(11)) * 60 + field(14)) * 60 + field(17);
  }
  bool is_split() const { return kind == "quit" && text.starts_with("hub.example.net "); }
};

RawLine parse_raw(std::string_view rest) {
  const auto word = [&] {
    const std::string_view found = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(rest.size(), found.size() + 1));
    return std::string(found);
  };
  rest.remove_suffix(1);
  RawLine line{.time = word().substr(6), .address = word().substr(1)};
  line.nick = line.address.substr(0, line.address.find('!'));
  line.kind = lower_case(word());
  if (line.kind != "quit" && line.kind != "nick") line.channel = word();
  if (line.channel.starts_with(':')) line.channel.erase(0, 1);
  if (line.kind == "kick") line.victim = word();
  line.text = rest.substr(rest.starts_with(':') ? 1 : 0);
  if (line.kind == "privmsg") {
    line.kind = line.text.starts_with('\001') ? "ctcp" : "message";
    if (line.text.starts_with("\001ACTION ")) line.kind = "action";
  }
  return line;
}

// A raw log, with the channels of each line as the lines before it give them.
class Workload : public ::testing::Test {
 protected:
  struct Session {
    std::string user_and_host;
    std::set<std::string> channels;
  };

  Workload() {
    std::map<std::string, Session> online;
    for (const std::string& text : lines_of(out.files.at("logs/examplenet.irc"))) {
      const RawLine& line = lines.emplace_back(parse_raw(text));
      channels.push_back(line.channel.empty() ? online[lower_case(line.nick)].channels
                                              : std::set{line.channel});
      if (!follow(line, online)) incoherent.push_back(text);
    }
  }

  // False if no server could have sent this line.
  static bool follow(const RawLine& line, std::map<std::string, Session>& online) {
    if (line.kind == "mode") return true;
    if (line.kind == "kick") return online[lower_case(line.victim)].channels.erase(line.channel);
    Session& session = online[lower_case(line.nick)];
    const std::string user_and_host = line.address.substr(line.nick.size());
    if (session.channels.empty()) session.user_and_host = user_and_host;
    if (session.user_and_host != user_and_host) return false;
    if (line.kind == "join") return session.channels.insert(line.channel).second;
    if (line.kind == "part") return session.channels.erase(line.channel);
    if (line.kind == "knock") return !session.channels.contains(line.channel);
    if (line.kind == "quit") return !std::exchange(session, {}).channels.empty();
    if (line.kind != "nick") return session.channels.contains(line.channel);
    Session& renamed = online[lower_case(line.text)];
    const bool was_free = renamed.channels.empty();
    renamed = std::exchange(session, {});
    return was_free && !renamed.channels.empty();
  }

  bool is_during(std::size_t i, const Json& incident) const {
    return lines[i].time >= incident["start"].str() && lines[i].time <= incident["end"].str() &&
           channels[i].contains(incident["channel"].str());
  }

  Generated out{{.bytes = 3'000'000, .seed = 7}};
  std::vector<RawLine> lines;
  std::vector<std::set<std::string>> channels;
  std::vector<std::string> incoherent;
};

TEST_F(Workload, CouldHaveComeFromAServer) {
  EXPECT_EQ(incoherent, std::vector<std::string>{});
  EXPECT_TRUE(std::ranges::is_sorted(lines, {}, &RawLine::time));
}

TEST_F(Workload, HasTheProportionsOfTheBenchmark) {
  Counts kinds;
  Counts by_channel;
  std::set<std::string> people;
  for (const RawLine& line : lines) {
    ++kinds[line.kind];
    if (line.kind == "message") ++by_channel[line.channel];
    people.insert(line.address.substr(line.nick.size()));
  }
  for (const std::string& kind : out.manifest["events"].keys()) {
    EXPECT_EQ(out.manifest["events"][kind].num(), kinds[kind]) << kind;
    EXPECT_GT(kinds[kind], 0) << kind;
  }
  const auto total = static_cast<double>(lines.size());
  EXPECT_NEAR(3e6 / total, 120, 5);
  EXPECT_NEAR(static_cast<double>(kinds["join"] + kinds["part"] + kinds["quit"]) / total, .25, .03);
  EXPECT_NEAR(people.size(), 200'000 * 3 / 256.0, 250);
  EXPECT_EQ(by_channel.size(), 2'000 * 3 / 256);
  const auto [least, most] =
      std::ranges::minmax_element(by_channel, {}, &Counts::value_type::second);
  EXPECT_GT(most->second, 5 * least->second);
}

TEST_F(Workload, BansHitASmallShareOfLines) {
  std::vector<matcher::Mask> masks;
  for (const std::string& mask : lines_of(out.files.at("rules/bans.txt"))) masks.emplace_back(mask);
  ASSERT_EQ(masks.size(), 100'000 * 3 / 256);
  const matcher::MaskSet bans(masks);
  std::vector<matcher::MaskSet::Index> hits;
  const std::size_t banned = std::ranges::count_if(lines, [&](const RawLine& line) {
    bans.find_all(line.address, hits);
    return !hits.empty();
  });
  EXPECT_GT(banned, lines.size() / 1000);
  EXPECT_LT(banned, lines.size() / 20);
}

TEST_F(Workload, ListsWhatTheLogShows) {
  const std::map<std::string, std::set<std::string>> counted{
      {"join-flood", {"join"}},   {"message-flood", {"message"}},
      {"nick-flood", {"nick"}},   {"ctcp-flood", {"ctcp"}},
      {"knock-flood", {"knock"}}, {"join-part-cycling", {"join", "part"}},
      {"spam-wave", {"message"}}, {"netsplit", {"quit", "join"}}};
  std::map<std::string, std::set<std::int64_t>> ids;
  for (const Json& incident : out.manifest["planted"].items()) {
    const std::string& kind = incident["kind"].str();
    SCOPED_TRACE(kind + " in " + incident["channel"].str());
    ids[kind].insert(incident["id"].num());
    std::set<std::string> sources;
    for (const Json& address : incident["addresses"].items()) {
      sources.insert(address.str().substr(address.str().find('!')));
    }
    std::vector<std::string> times;
    std::set<std::string> seen;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (!is_during(i, incident) || !counted.at(kind).contains(lines[i].kind)) continue;
      const std::string source = lines[i].address.substr(lines[i].nick.size());
      // One who returned early may leave again before the last is back.
      if (!sources.contains(source) || (lines[i].kind == "quit" && !lines[i].is_split())) continue;
      times.push_back(lines[i].time);
      seen.insert(source);
    }
    ASSERT_EQ(times.size(), incident["events"].num());
    EXPECT_EQ(times.front(), incident["start"].str());
    EXPECT_EQ(times.back(), incident["end"].str());
    EXPECT_EQ(seen.size(), incident["sources"].num());
  }
  for (const auto& [kind, events] : counted) {
    EXPECT_FALSE(ids[kind].empty()) << kind;
    EXPECT_EQ(ids[kind].size(), out.summary.planted[kind]) << kind;
  }
}

TEST_F(Workload, ExceedsTheUsualLimitsInItsFloodsAndNowhereElse) {
  struct Limit {
    std::string flood;
    std::set<std::string> kinds;
    int most;
  };
  const std::vector<Limit> limits{{"join-flood", {"join"}, 30},
                                  {"message-flood", {"message", "action", "notice", "ctcp"}, 40},
                                  {"ctcp-flood", {"ctcp"}, 7},
                                  {"nick-flood", {"nick"}, 10},
                                  {"knock-flood", {"knock"}, 30}};
  const std::vector<Json>& planted = out.manifest["planted"].items();
  for (const Limit& limit : limits) {
    std::map<std::string, std::pair<int, int>> windows;  // The start and count of each channel.
    std::set<std::int64_t> fired;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (!limit.kinds.contains(lines[i].kind)) continue;
      for (const std::string& channel : channels[i]) {
        auto& [start, count] = windows[channel];
        if (lines[i].second() - start >= 15) windows[channel] = {lines[i].second(), 0};
        if (++count != limit.most + 1) continue;
        const auto cause = std::ranges::find_if(planted, [&](const Json& incident) {
          return is_during(i, incident) && incident["kind"].str() == limit.flood;
        });
        ASSERT_NE(cause, planted.end()) << limit.flood << " at " << lines[i].time;
        fired.insert((*cause)["id"].num());
      }
    }
    EXPECT_EQ(fired.size(), out.summary.planted.at(limit.flood)) << limit.flood;
  }
}

TEST(Generator, WritesTheSameBytesEverywhere) {
  const auto fnv1a = [](const Generated& out) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const auto& [path, content] : out.files) {
      for (const unsigned char byte : path + content) hash = (hash ^ byte) * 0x100000001B3;
    }
    return hash;
  };
  // A change to the generator changes this number; a change of compiler or platform must not.
  constexpr std::uint64_t kSeedOne = 17935191540040052911U;
  EXPECT_EQ(fnv1a(Generated({.bytes = 1'000'000, .seed = 1, .format = "mixed"})), kSeedOne);
  EXPECT_NE(Generated({.bytes = 9'000, .seed = 1}).files.at("logs/examplenet.irc"),
            Generated({.bytes = 9'000, .seed = 2}).files.at("logs/examplenet.irc"));
}

TEST(Generator, WritesEachFormatAsItsLoggerDoes) {
  struct Case {
    std::string format, path_start, path_end, mark_of_nick, mark_of_action;
    std::size_t incident_kinds;
  };
  const std::vector<Case> cases{
      {"raw", "logs/examplenet", ".irc", " NICK :", " :\001ACTION ", 8},
      {"irssi", "logs/irclogs/ExampleNet/#", ".log", " is now known as ", "  * ", 6},
      {"weechat", "logs/weechat/irc.examplenet.#", ".weechatlog", " is now known as ", "\t *\t", 7},
      {"znc", "logs/znc/examplenet/#", ".log", " is now known as ", "] * ", 6},
      {"ubuntu", "logs/ubuntu/2024/03/", ".txt", " is now known as ", "]  * ", 3},
  };
  for (const Case& row : cases) {
    SCOPED_TRACE(row.format);
    const Generated out({.bytes = 600'000, .format = row.format});
    Counts found;
    for (const auto& [path, content] : out.files) {
      if (!path.starts_with("logs/")) continue;
      EXPECT_TRUE(path.starts_with(row.path_start) && path.ends_with(row.path_end)) << path;
      ++found["files"];
      found["bytes"] += std::ssize(content);
      for (const std::string& line : lines_of(content)) {
        ++found["lines"];
        found["nick"] += line.find(row.mark_of_nick) != line.npos ? 1 : 0;
        found["action"] += line.find(row.mark_of_action) != line.npos ? 1 : 0;
      }
    }
    for (const char* key : {"files", "bytes", "lines"}) {
      EXPECT_EQ(out.manifest["input"][key].num(), found[key]) << key;
    }
    for (const char* key : {"nick", "action"}) {
      EXPECT_EQ(out.manifest["events"][key].num(), found[key]) << key;
    }
    EXPECT_EQ(out.summary.lines, found["lines"]);
    EXPECT_NEAR(found["bytes"], 600'000, 20'000);
    EXPECT_EQ(out.summary.planted.size(), row.incident_kinds);
  }
}

TEST(Generator, WritesTheFilesOfEachNewsFormat) {
  const std::map<std::string, std::vector<std::string>> cases{
      {"rnews", {"logs/batch.rnews"}},
      {"inn", {"logs/news", "logs/news.notice"}},
      {"news", {"logs/batch.rnews", "logs/news", "logs/news.notice"}},
  };
  for (const auto& [format, logs] : cases) {
    const Generated out({.bytes = 1 << 20, .format = format});
    std::uint64_t bytes = 0;
    for (const std::string& log : logs) bytes += out.files.at(log).size();
    EXPECT_EQ(bytes, out.summary.bytes) << format;
    EXPECT_EQ(logs.size(), out.summary.files) << format;
    EXPECT_EQ(lines_of(out.files.at("rules/newsfeeds")).size(), 51U) << format;
    EXPECT_EQ(out.summary.planted.size(), format == "inn" ? 0U : 3U) << format;
    EXPECT_TRUE(out.files == Generated({.bytes = 1 << 20, .format = format}).files) << format;
  }
}

TEST(Generator, LogsEachArticleOfItsBatchWithItsSize) {
  const Generated out({.bytes = 1 << 20, .format = "news"});
  std::string_view batch = out.files.at("logs/batch.rnews");
  std::int64_t accepted = 0, rejected = 0;
  for (const std::string& line : lines_of(out.files.at("logs/news"))) {
    ++(line[20] == '+' ? accepted : rejected);
    if (line[20] != '+') continue;
    const std::size_t start = batch.find('\n') + 1;
    const std::string_view article =
        batch.substr(start, std::stoul(std::string(batch.substr(9, start - 9))));
    batch.remove_prefix(start + article.size());
    const std::size_t id = line.find('<'), size = line.find('>') + 1;
    ASSERT_NE(article.find("\nMessage-ID: " + line.substr(id, size - id)), article.npos) << line;
    ASSERT_EQ(std::stoul(line.substr(size)), article.size() + std::ranges::count(article, '\n'));
  }
  EXPECT_TRUE(batch.empty());
  EXPECT_EQ(accepted, out.manifest["news"]["accepted"].num());
  EXPECT_EQ(rejected, out.manifest["news"]["rejected"].num());
}

TEST(Generator, EndsForTheSmallestOptions) {
  for (const std::string_view format : format_names()) {
    for (const std::uint64_t bytes : {1, 50'000}) {
      const Generated out({.bytes = bytes,
                           .format = std::string(format),
                           .identities = 2,
                           .channels = 1,
                           .masks = 1,
                           .filters = 1});
      EXPECT_GE(out.summary.bytes, bytes) << format;
    }
  }
}

TEST(Generator, SaysWhyItRefuses) {
  const testing::TempDir dir;
  const std::string kept = dir.write("used/rules/bans.txt", "mine");
  const fs::path fresh = dir.path() / "fresh";
  const std::vector<std::pair<Options, std::string>> cases{
      {{.bytes = 1}, "no directory"},
      {{.directory = fresh}, "the size is 0"},
      {{.directory = fresh, .bytes = 1, .format = "mirc"}, "one of raw, irssi, weechat, znc"},
      {{.directory = fresh, .bytes = 1, .identities = 9}, "too few for 5 channels"},
      {{.directory = fresh, .bytes = 1, .channels = 100'001}, "the most is 100000"},
      {{.directory = dir.path() / "used", .bytes = 1}, "used/rules already exists"},
      {{.directory = kept, .bytes = 1}, "cannot write " + kept + "/rules/bans.txt: Not a dir"},
  };
  for (const auto& [options, message] : cases) {
    try {
      generate(options);
      ADD_FAILURE() << "no error: " << message;
    } catch (const std::runtime_error& error) {
      EXPECT_PRED_FORMAT2(::testing::IsSubstring, message, error.what());
    }
  }
  EXPECT_THROW(OutputFile(kept, 0).flush(), std::runtime_error);
  EXPECT_EQ(testing::read_file(kept), "mine");
  EXPECT_FALSE(fs::exists(fresh));
}

}  // namespace
}  // namespace highwater::datasets
