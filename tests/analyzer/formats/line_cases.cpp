#include "tests/analyzer/formats/line_cases.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "tests/support/files.hpp"

namespace highwater::formats {
namespace {

std::string_view label_of(Kind kind) {
  switch (kind) {
    case Kind::kMember:
      return "member";
    case Kind::kSession:
      return "session";
    case Kind::kPlaybackStart:
      return "playback-start";
    case Kind::kPlaybackEnd:
      return "playback-end";
    case Kind::kOther:
      return "other";
    default:
      return model::is_event(kind) ? model::name_of(kind) : "unexpected";
  }
}

std::string read_and_describe(const Format& format, std::string_view text) {
  // With no byte to spare after the line, a sanitizer sees any read beyond it.
  const std::vector<char> bytes(text.begin(), text.end());
  Lines out;
  if (!format.read_line(Cursor({bytes.data(), bytes.size()}), out)) return std::string(kRefused);
  std::string entries;
  for (const Line& line : out.entries()) entries += (entries.empty() ? "" : " | ") + describe(line);
  return entries;
}

}  // namespace

std::string describe(const Line& line) {
  std::string text(label_of(line.kind));
  const auto add = [&text](std::string_view name, std::string_view value, bool even_empty = false) {
    if (even_empty || !value.empty()) text.append(" ").append(name).append("=").append(value);
  };
  if (line.stamp.form != Stamp::Form::kNone) {
    add(line.stamp.form == Stamp::Form::kUtc ? "utc" : "local", model::iso_time(line.stamp.value));
  }
  if (line.stamp.slack != 0) add("slack", std::to_string(line.stamp.slack));
  add("nick", line.nick);
  add("user", line.user);
  add("host", line.host);
  add("channel", line.channel);
  add("target", line.target);
  add("text", line.text);
  add("ip", line.ip);
  if (line.realname) add("realname", *line.realname, true);
  if (line.account) add("account", *line.account, true);
  if (line.status) add("status", std::to_string(*line.status));
  if (line.is_netsplit) text += " netsplit";
  if (line.is_reply) text += " reply";
  if (line.is_unclosed) text += " unclosed";
  return text;
}

void expect_cases(const Format& format, std::span<const LineCase> cases) {
  for (const LineCase& row : cases) {
    EXPECT_EQ(read_and_describe(format, row.line), row.entries) << row.rule;
  }
}

SampleEvents::SampleEvents(const Format& format, std::string_view file)
    : text_(testing::read_file(testing::data_path("samples") / file)) {
  Cursor rest(text_);
  while (const auto text = rest.until('\n')) {
    Cursor line(*text);
    line.drop("\r");
    ++lines_;
    EXPECT_TRUE(format.read_line(line, kept_)) << file << ':' << lines_;
  }
  for (const Line& line : kept_.entries()) {
    if (model::is_event(line.kind)) events_.push_back(line);
  }
}

std::int64_t SampleEvents::count(std::string_view kind) const {
  return std::ranges::count(events_, kind,
                            [](const Line& line) { return model::name_of(line.kind); });
}

}  // namespace highwater::formats
