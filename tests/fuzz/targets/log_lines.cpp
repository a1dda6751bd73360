// Input: a byte that picks the settings, a log's path on one line, and the log.
#include "analyzer/formats/detect.hpp"
#include "analyzer/formats/netsplit.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/fuzz/whole_scan.hpp"

namespace highwater::fuzz {
namespace {

void read_with_every_format(std::string_view text) {
  formats::Lines lines;
  for (const formats::Format* format : formats::all_formats()) {
    lines.entries().clear();
    if (!format->read_line(formats::Cursor(text), lines)) continue;
    for (const formats::Line& line : lines.entries()) {
      for (const std::string_view field :
           {line.nick, line.user, line.host, line.channel, line.target, line.text, line.ip,
            line.realname.value_or(""), line.account.value_or("")}) {
        touch(field);
      }
      formats::is_netsplit_reason(line.text);
    }
  }
}

// Limits so low that a few lines set them off.
pipeline::Options options_of(unsigned choice) {
  pipeline::Options options;
  replay::Policy& policy = options.policy;
  policy.ircd = ircd_of(choice);
  policy.flood = replay::parse_flood("[2c,2j#R1,2k,4m#M1,2n,3t#b,2r]:15", policy.ircd);
  policy.throttle = replay::parse_throttle("2:60", policy.ircd);
  if (choice / 2 % 2 == 1) options.zone.emplace("Europe/Berlin");
  return options;
}

void run(std::string_view input) {
  const bool is_scanned = goes_deep(input);
  const unsigned choice = take_choice(input);
  const std::string_view path = take_until(input, "\n");
  for (const std::string_view line : Pieces(input)) {
    if (!line.empty()) read_with_every_format(line);
  }
  formats::detect_formats(input, formats::origin_of(path));
  if (is_scanned) scan_whole(path, input, options_of(choice));
}

const Target kTarget("log_lines", run);

}  // namespace
}  // namespace highwater::fuzz
