#include "analyzer/pipeline/log_file.hpp"

#include <algorithm>

#include "analyzer/formats/detect.hpp"
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/formats/stamps.hpp"
#include "analyzer/pipeline/first_day.hpp"

namespace highwater::pipeline {
namespace {

using formats::Line;
using model::Kind;

constexpr std::size_t kHeadSize = std::size_t{64} * 1024;
// Where the path names the channel, its lines only mend the spelling: that is not worth many.
constexpr int kLinesForSpelling = 40;

struct Signs {
  std::string channel;
  std::optional<model::Stamp> first_stamp;
  bool has_chat = false;
  bool has_accounts = false;
};

void note(const Line& line, Signs& signs) {
  const bool is_event = model::is_event(line.kind);
  if (is_event && !signs.first_stamp && line.stamp.form != model::Stamp::Form::kNone) {
    signs.first_stamp = line.stamp;
  }
  if (signs.channel.empty() && names_own_channel(line.kind)) signs.channel = line.channel;
  // A server window has notices, user modes, and lines that look like actions.
  signs.has_chat = signs.has_chat ||
                   (is_event && !model::is_speech(line.kind) && line.kind != Kind::kMode) ||
                   line.kind == Kind::kMessage;
  signs.has_accounts = signs.has_accounts || (!line.account.value_or("").empty() && !line.realname);
}

Signs read_signs(std::string_view head, const LogFile& file) {
  Signs signs;
  formats::Lines lines;
  const bool has_named_path = !file.source->origin.channel.empty();
  for (int count = 0; !head.empty(); ++count) {
    const std::string_view text = formats::take_line(head);
    if (text.empty() || !formats::read_with(file.formats, text, lines)) continue;
    for (const Line& line : lines.entries()) note(line, signs);
    lines.entries().clear();
    const bool knows_channel =
        !signs.channel.empty() || (has_named_path && count >= kLinesForSpelling);
    if (file.is_window() && knows_channel && signs.has_chat && signs.first_stamp) break;
  }
  return signs;
}

bool looks_like_html(std::string_view head) {
  const std::string start = matcher::to_lower(head.substr(0, 2048));
  return std::ranges::any_of(
      std::array{"<html", "<!doctype html", "<table", "<tr", "<span ", "<div", "<li>", "<br"},
      [&](const char* tag) { return start.find(tag) != std::string::npos; });
}

bool has_stamped_lines(std::string_view head) {
  int lines = 0;
  int stamped = 0;
  while (!head.empty() && lines < 100) {
    formats::Cursor line(formats::take_line(head));
    lines += line.at_end() ? 0 : 1;
    stamped += formats::read_stamp(line) ? 1 : 0;
  }
  return stamped * 2 > lines;
}

// What may be a log is read, so that its lines count as unparsed. Anything else is skipped.
void explain_unknown(std::string_view head, LogFile& file) {
  if (head.substr(0, 8192).find('\0') != std::string_view::npos) {
    file.skip = {file.name(), "it is a binary file", file.source->was_named};
    return;
  }
  model::Diagnostic warning{.file = file.name()};
  for (std::string_view rest = head; warning.excerpt.empty() && !rest.empty(); ++warning.line) {
    warning.excerpt = formats::take_line(rest).substr(0, 200);
  }
  const bool is_html = looks_like_html(head);
  warning.cause = is_html ? "this is HTML and not a text log: no line of it is understood"
                          : "this is in no known log format: no line of it is understood";
  warning.help = is_html ? "scan the text log that the page was made from"
                         : "name its format with --input-format, or convert it to JSON events";
  file.warning = std::move(warning);
  const bool may_be_log =
      file.source->was_named || !file.source->origin.channel.empty() ||
      (is_html ? head.find("&lt;") != std::string::npos : has_stamped_lines(head));
  if (!may_be_log) file.skip = {file.name(), "it is not a log of a known format"};
}

void name_channel(const Signs& signs, const Stream& stream, LogFile& file) {
  const formats::Origin& origin = file.source->origin;
  if (origin.is_shared_by_channels) return;
  if (origin.channel.empty() && signs.channel.empty()) {
    if (!signs.has_chat && !file.source->was_named) {
      file.skip = {file.name(), "it is a server window"};
    }
    file.is_private = stream.is_among_channels;
  }
  file.is_channel_logged = !signs.channel.empty();
  file.channel = file.is_channel_logged ? signs.channel : origin.window;
  if (file.channel.empty()) file.channel = "(unnamed)";
}

}  // namespace

LogFile survey(const StreamFile& source, const Stream& stream, input::LineReader& reader,
               const Options& options) {
  LogFile file{.source = &source};
  const std::string_view head = reader.head(kHeadSize);
  if (head.find_first_not_of("\r\n \t") == std::string_view::npos && reader.has_ended())
    return file;
  if (source.origin.is_server_window) {
    file.skip = {file.name(), "it is a server window"};
    return file;
  }
  file.formats = options.format != nullptr ? std::vector{options.format}
                                           : formats::detect_formats(head, source.origin);
  if (file.formats.empty()) {
    explain_unknown(head, file);
    return file;
  }

  const Signs signs = read_signs(head, file);
  file.has_stamps = signs.first_stamp.has_value();
  file.has_accounts = signs.has_accounts && file.formats[0]->has_wire_bytes;
  if (file.is_window()) name_channel(signs, stream, file);
  if (!signs.first_stamp || file.skip) return file;
  find_first_day(*signs.first_stamp, reader, options, file);
  if (file.lacks && &source == stream.files.data()) date_by_rotation(*signs.first_stamp, file);
  return file;
}

}  // namespace highwater::pipeline
