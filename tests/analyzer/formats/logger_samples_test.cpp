// Every logger's own files, against the counts and the story that they were made from.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <string>
#include <vector>

#include "analyzer/formats/common.hpp"
#include "analyzer/formats/detect.hpp"
#include "tests/support/files.hpp"
#include "tests/support/json.hpp"

namespace highwater::formats {
namespace {

using testing::Json;
using Counts = std::map<std::string, std::int64_t>;

/// A file as its detected format reads it, with repeats unfolded.
struct Log {
  std::string text;
  Origin origin;
  std::string format;
  Lines lines;
  std::vector<Line> events;

  explicit Log(const std::filesystem::path& path)
      : text(testing::read_file(path)), origin(origin_of(path.string())) {
    const auto formats = detect_formats(std::string_view(text).substr(0, 64 << 10), origin);
    if (formats.empty()) return;
    format = formats.front()->name;
    for (Cursor rest(text); const auto found = rest.until('\n');) {
      Cursor line(*found);
      line.drop("\r");
      EXPECT_TRUE(line.at_end() || formats.front()->read_line(line, lines)) << path << *found;
    }
    for (const Line& line : lines.entries()) {
      if (model::is_event(line.kind)) events.push_back(line);
      for (std::uint32_t i = 0; i < line.repeats; ++i) events.push_back(events.back());
    }
  }

  void expect_counts(const Json& expected) const {
    Counts counts;
    for (const Line& event : events) ++counts[std::string(model::name_of(event.kind))];
    for (const std::string& kind : expected.keys()) {
      EXPECT_EQ(counts[kind], expected[kind].num()) << kind << " in " << origin.location;
    }
  }

  std::string channel() {
    for (const Line& line : lines.entries()) {
      if (!line.channel.empty()) return matcher::to_lower(line.channel);
    }
    return matcher::to_lower(origin.channel);
  }
};

std::filesystem::path sample(const std::string& relative) {
  return testing::data_path("samples/irc/" + relative);
}

/// Loggers differ in what they do with colour codes, and with bytes that are not UTF-8.
std::string comparable(std::string_view text, bool is_latin1) {
  std::string kept;
  for (Cursor rest(text); skip_formatting(rest), !rest.at_end(); rest.advance(1)) {
    if (!is_latin1 || static_cast<unsigned char>(rest.peek()) < 0x80) kept += rest.peek();
  }
  return kept;
}

std::string_view field(const Json& event, std::string_view key) {
  return event.has(key) && !event[key].is_null() ? event[key].str() : std::string_view();
}

/// Whether `change`, such as `-b x`, is one of the changes of `+b-b w x`.
bool is_part_of_mode(Cursor change, Cursor whole) {
  const std::string_view letter = change.word();
  char sign = '+';
  bool has_letter = false;
  for (const char c : whole.word()) {
    if (c == '+' || c == '-') sign = c;
    has_letter = has_letter || letter == std::string{sign, c};
  }
  return has_letter && whole.rest().find(change.rest()) != std::string_view::npos;
}

bool agrees(const Line& event, const Json& truth, std::string_view format) {
  if (model::name_of(event.kind) != truth["kind"].str()) return false;
  const bool has_no_sender =
      event.kind == Kind::kNotice && event.nick.empty() && (format == "ii" || format == "eggdrop");
  if (!has_no_sender && event.nick != field(truth, "nick")) return false;
  if (event.target != field(truth, "target")) return false;
  if (!event.host.empty() &&
      (event.user != field(truth, "user") || event.host != field(truth, "host"))) {
    return false;
  }
  const std::string_view text = field(truth, "text");
  const bool is_latin1 = truth.has("encoding");
  if (comparable(event.text, is_latin1) == comparable(text, is_latin1)) return true;
  if (event.kind == Kind::kMode) return is_part_of_mode(Cursor(event.text), Cursor(text));
  if (format == "limnoria" && text.starts_with("[nolog]")) return true;
  const bool loses_reasons = format == "ii" || format == "colabti" || format == "dircproxy";
  return event.text.empty() && (event.is_netsplit || (event.kind == Kind::kPart && loses_reasons));
}

/// Whether the stamp fits the true time, as far as its form can say. `zone` is ahead of UTC.
bool fits_time(const Line& event, const Json& truth, model::Millis zone) {
  if (event.stamp.form == Stamp::Form::kNone) return true;
  Cursor text(truth["time"].str());
  model::Millis time = read_stamp(text).value_or(Stamp{}).value;
  if (event.stamp.form != Stamp::Form::kUtc) time += zone;
  const model::Millis cycle =
      event.stamp.form == Stamp::Form::kHalfDay ? model::kDay / 2 : model::kDay;
  model::Millis late = event.stamp.value - time;
  if (event.stamp.form < Stamp::Form::kLocal)
    late = (late % cycle + cycle * 3 / 2) % cycle - cycle / 2;
  // irssi holds back its lines for modes and netsplits.
  const model::Millis delay = event.is_netsplit || event.kind == Kind::kMode ? 7000 : 0;
  return late <= delay && late > -(event.stamp.slack + 1) * model::kSecond;
}

void expect_story(const Log& log, const std::vector<Json>& story, bool is_berlin = false) {
  EXPECT_FALSE(log.events.empty()) << log.origin.location;
  for (const Line& event : log.events) {
    if (event.nick == "Server" || event.nick == "logbot") continue;  // Written on joining.
    const bool is_told = std::ranges::any_of(story, [&](const Json& truth) {
      if (!agrees(event, truth, log.format)) return false;
      const bool is_summer = truth["time"].str() < "2024-10-27T01";
      return fits_time(event, truth, !is_berlin ? 0 : (is_summer ? 2 : 1) * model::kHour);
    });
    EXPECT_TRUE(is_told) << log.origin.location << ": " << model::name_of(event.kind) << " <"
                         << event.nick << "> " << event.text;
  }
}

void expect_server_window(const Log& log) {
  const bool has_chat = std::ranges::any_of(log.events, [](const Line& event) {
    return event.kind == Kind::kMessage || (event.kind >= Kind::kJoin && event.kind != Kind::kMode);
  });
  EXPECT_FALSE(log.format.empty()) << log.origin.location;
  EXPECT_TRUE(log.origin.is_server_window || (log.origin.channel.empty() && !has_chat))
      << log.origin.location;
}

TEST(LoggerSamples, GiveTheExpectedCountsAndTheStory) {
  const Json expected = testing::read_json(sample("expected.json"));
  const auto story = testing::read_json_lines(sample("story.jsonl"));
  for (const std::string& logger : expected.keys()) {
    if (logger == "raw") continue;
    const std::string folder = logger + '/';
    const Json& files = expected[logger]["files"];
    for (const std::string& name : files.keys()) {
      Log log(sample(folder + name));
      EXPECT_EQ(log.format, logger.substr(0, logger.find('-'))) << name;
      EXPECT_EQ(log.channel(), matcher::to_lower(field(files[name], "channel"))) << name;
      EXPECT_EQ(log.origin.is_shared_by_channels, files[name]["channel"].is_null()) << name;
      EXPECT_FALSE(log.origin.is_server_window) << name;
      log.expect_counts(files[name]["counts"]);
      expect_story(log, story);
    }
    if (!expected[logger].has("other_files")) continue;
    for (const Json& name : expected[logger]["other_files"].items()) {
      expect_server_window(Log(sample(folder + name.str())));
    }
  }
}

TEST(LoggerSamples, AreReadInGerman) {
  const auto story = testing::read_json_lines(sample("dst-de/story.jsonl"));
  std::map<std::string, std::size_t> events;
  for (const auto& file : std::filesystem::recursive_directory_iterator(sample("dst-de"))) {
    if (!file.is_regular_file() || file.path().stem() == "story") continue;
    const Log log(file.path());
    if (!log.origin.window.ends_with("lobby") && !log.origin.is_shared_by_channels) {
      expect_server_window(log);
      continue;
    }
    expect_story(log, story, true);
    events[*file.path().lexically_relative(sample("dst-de")).begin()] += log.events.size();
  }
  // Of 21 events, some loggers leave out their own join or the CTCP. ZNC adds a mode.
  const std::map<std::string, std::size_t> expected{
      {"eggdrop", 20},      {"hexchat", 20},  {"ii", 21},      {"irssi", 20},
      {"konversation", 19}, {"limnoria", 21}, {"weechat", 21}, {"znc", 21}};
  EXPECT_EQ(events, expected);
}

// These files are the story of one channel, put into each format's published shapes.
TEST(LoggerSamples, CoverTheFormatsWithNoRecording) {
  const auto story = testing::read_json_lines(sample("story.jsonl"));
  for (const std::string name :
       {"ubuntu/2024/03/09/#dev.ops.txt", "ubuntu-old/2006/03/09/#dev.ops.txt",
        "colabti/2024-03-09", "dircproxy/#dev.ops", "hexchat-de/#dev.ops.log",
        "hexchat-other/#dev.ops.log", "plain/excerpt.txt"}) {
    const Log log(testing::data_path("formats/" + name));
    EXPECT_EQ(log.format, name.substr(0, name.find('/')));
    EXPECT_EQ(std::ssize(log.events), std::ranges::count(log.text, '\n')) << name;
    expect_story(log, story);
  }
}

TEST(LoggerSamples, PublicArchivesGiveTheirCounts) {
  const auto list = testing::public_path("irc/expected.json");
  if (!std::filesystem::exists(list)) GTEST_SKIP() << "no public data";
  const Json expected = testing::read_json(list);
  for (const std::string& name : expected.keys()) {
    Log log(testing::public_path("irc/" + name));
    log.expect_counts(expected[name]["counts"]);
    EXPECT_EQ(log.channel(), expected[name]["channel"].str());
    const auto days = model::days_of(log.origin.date.value_or(model::Date{}));
    EXPECT_EQ(model::iso_time(days.value_or(0) * model::kDay).substr(0, 10),
              expected[name]["date"].str());
  }
}

}  // namespace
}  // namespace highwater::formats
