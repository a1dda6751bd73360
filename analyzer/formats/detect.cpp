// Every format reads the head, a few lines a round, and those that fall behind drop out.
#include "analyzer/formats/detect.hpp"

#include <algorithm>
#include <array>
#include <tuple>

namespace highwater::formats {
namespace {

constexpr int kRoundLines = 8;
// Reading a line at all counts for most. A closer reading settles the rest.
constexpr int kVaguePoints = 8;
constexpr int kSpeechPoints = 9;
constexpr int kSpecificPoints = 10;
/// Enough to outweigh a few actions that imitate another logger's events, but not a whole line.
constexpr int kPathPoints = 4;
constexpr int kSafeLead = 2 * kSpecificPoints;
/// A head of this size was cut from a longer file, perhaps in mid-line.
constexpr std::size_t kCutHeadSize = 60'000;

/// What stands where a nick would in markup and in the logs of other programs.
constexpr auto kFalseNicks = std::to_array<std::string_view>(
    {"INFO",  "DEBUG", "WARN",    "WARNING", "ERROR", "TRACE", "FATAL", "NOTICE", "info",
     "debug", "warn",  "warning", "error",   "GET",   "POST",  "p",     "P",      "br",
     "BR",    "li",    "LI",      "td",      "TD",    "tr",    "dt",    "dd",     "div"});

constexpr auto kForeignStarts = std::to_array<std::string_view>(
    {"<!doctype", "<html", "<?xml", "return-path: ", "received: ", "delivered-to: ", "path: ",
     "message-id: ", "mime-version: ", "newsgroups: ", "xref: ", "#! rnews"});

/// Markup, mail and news, which may well quote a log.
bool is_foreign(std::string_view head) {
  Cursor text(head);
  text.take_while([](char c) { return c == ' ' || c == '\r' || c == '\n'; });
  const bool has_known_start = std::ranges::any_of(kForeignStarts, [&](std::string_view start) {
    return matcher::equal_ignoring_case(text.rest().substr(0, start.size()), start);
  });
  if (has_known_start) return true;
  if (!text.skip("From ") && !text.skip("From: ")) return false;
  return text.until('\n') && matcher::is_letter(text.peek()) && text.word().ends_with(':');
}

bool is_doubtful(const Line& entry) {
  if (entry.is_vague) return true;
  if (!model::is_speech(entry.kind) || entry.nick.empty() || !entry.host.empty()) return false;
  return matcher::is_digit(entry.nick.front()) ||
         std::ranges::find(kFalseNicks, entry.nick) != kFalseNicks.end();
}

bool starts_like(std::string_view line, std::string_view pattern) {
  return !pattern.empty() &&
         std::ranges::equal(line.substr(0, pattern.size()), pattern, [](char c, char wanted) {
           return wanted == '0' ? matcher::is_digit(c) : wanted == '?' || wanted == c;
         });
}

struct Candidate {
  const Format* format;
  int score = 0;
  int evidence = 0;  ///< Lines that only a log would hold.
  int remarks = 0;   ///< Stamped lines that a catch-all took. They speak neither for nor against.
  int doubts = 0;    ///< Junk before the first evidence, and unstamped lines that a catch-all took.
  int misses = 0;    ///< Lines not understood after the first evidence.
  bool has_usual_start = false;
  bool owns_path = false;

  void add_message() {
    score += kSpeechPoints;
    ++evidence;
  }

  /// Returns whether the line is an ordinary message.
  bool read(std::string_view line, Lines& scratch) {
    scratch.entries().clear();
    if (!format->read_line(Cursor(line), scratch)) {
      ++(evidence == 0 ? doubts : misses);
      return false;
    }
    const Line& entry = scratch.entries().empty() ? scratch.add() : scratch.entries().front();
    has_usual_start = has_usual_start || starts_like(line, format->usual_start);
    if (is_doubtful(entry)) {
      const bool is_stamped = entry.stamp.form != Stamp::Form::kNone;
      // A title can look like anything.
      if (entry.kind != Kind::kOther && (is_stamped || evidence > 0)) score += kVaguePoints;
      ++(is_stamped ? remarks : doubts);
      return false;
    }
    score += entry.kind <= Kind::kNotice ? kSpeechPoints : kSpecificPoints;
    ++evidence;
    return entry.kind == Kind::kMessage;
  }

  bool is_convincing(const Origin& origin) const {
    if (evidence == 0) return owns_path && remarks > doubts;
    const int against = misses + doubts / 4;
    return origin.is_server_window || evidence >= against ||
           (evidence >= 2 * kRoundLines && 4 * evidence >= against);
  }

  auto rank() const { return std::tuple(score + (owns_path ? kPathPoints : 0), has_usual_start); }
};

/// Drops those far behind the leader, once it has shown that this is a log.
bool narrow(std::vector<Candidate>& candidates, const Origin& origin) {
  const auto leader = std::ranges::max_element(candidates, {}, &Candidate::score);
  if (leader->evidence < kRoundLines || !leader->is_convincing(origin)) return false;
  const int lowest = leader->score - kSafeLead;
  std::erase_if(candidates, [lowest](const Candidate& other) { return other.score < lowest; });
  return true;
}

std::string_view next_line(Cursor& head) {
  Cursor line(head.rest().substr(0, head.rest().find('\n')));
  head.advance(line.rest().size());
  head.skip('\n');
  line.drop("\r");
  return line.rest();
}

}  // namespace

std::vector<const Format*> detect_formats(std::string_view head, const Origin& origin) {
  if (head.size() >= kCutHeadSize) head = head.substr(0, head.rfind('\n'));
  Cursor text(head);
  text.skip("\xEF\xBB\xBF");
  if (is_foreign(text.rest())) return {};

  std::vector<Candidate> candidates;
  candidates.reserve(all_formats().size());
  for (const Format* format : all_formats()) {
    // A second name for the same reader.
    if (!candidates.empty() && candidates.back().format->read_line == format->read_line) continue;
    const bool owns_path = format->owns_path != nullptr && format->owns_path(origin);
    candidates.push_back({.format = format, .owns_path = owns_path});
  }

  Lines scratch;
  bool is_narrowed = false;
  for (int lines = 0; !text.at_end() && candidates.size() > 1;) {
    const std::string_view line = next_line(text);
    if (line.empty()) continue;
    // Those that are left write messages alike, so one reading serves them all.
    const bool is_shared = candidates.front().read(line, scratch) && is_narrowed;
    for (Candidate& other : std::span(candidates).subspan(1)) {
      if (is_shared) {
        other.add_message();
      } else {
        other.read(line, scratch);
      }
    }
    if (++lines % kRoundLines == 0) is_narrowed = narrow(candidates, origin) || is_narrowed;
  }

  if (!is_narrowed) {
    std::erase_if(candidates, [&](const Candidate& one) { return !one.is_convincing(origin); });
  }
  std::ranges::stable_sort(candidates, std::greater(), &Candidate::rank);
  std::vector<const Format*> best;
  for (const Candidate& candidate : candidates) {
    const Candidate& first = candidates.front();
    // A runner-up's catch-all would only hide the lines that the first cannot read.
    if (candidate.score == first.score && candidate.remarks <= first.remarks)
      best.push_back(candidate.format);
  }
  return best;
}

}  // namespace highwater::formats
