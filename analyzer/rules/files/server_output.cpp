// Channel lists and /stats reports, raw or in a client's log: see output_line.cpp for the lines.
#include <fmt/core.h>

#include <map>
#include <set>
#include <tuple>
#include <unordered_set>

#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/output_line.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using Role = OutputLine::Role;

/// Whether the line is one word with a wildcard, as the lines of a plain list are.
bool is_lone_mask(std::string_view line) {
  const std::string_view word = take_word(line);
  return (line.empty() || line.starts_with("# ")) && !word.starts_with('#') &&
         (contains(word, '@') || (contains(word, '*') && word.find_first_not_of('*') != word.npos));
}

// A plain list may have a comment such as `#removed *!*@host`, so its lines are weighed too.
bool recognises(std::string_view text) {
  int sure = 0;
  int doubtful = 0;
  int lone_masks = 0;
  int others = 0;
  for (Lines lines(text); const auto line = lines.next();) {
    if (is_lone_mask(line->text)) {
      if (++lone_masks > sure + kLinesToRecognise) return false;
      continue;
    }
    const OutputLine read = read_output_line(line->text);
    if (read.role == Role::kOther) {
      others += trim(line->text) == "-" ? 0 : 1;  // mIRC's separator.
    } else if (read.is_doubtful || read.role == Role::kUnreadable) {
      ++doubtful;
    } else if (++sure > lone_masks + kLinesToRecognise) {
      return true;
    }
  }
  return sure > lone_masks || doubtful > lone_masks + others;
}

/// Turns the entries, as they are listed, into each list once, oldest first.
class Listings {
 public:
  Listings(const Source& source, Collector& out) : source_(source), out_(out) {}

  void add(OutputLine entry, Place place) {
    if (entry.owner) out_.note_owner(*entry.owner, source_, place);
    if (entry.role == Role::kStatsEntry) {
      report_.push_back({std::move(entry), place.line});
      return;
    }
    if (!listing_.empty() && !continues_listing(entry)) close_listing(std::nullopt, place);
    listing_.push_back({std::move(entry), place.line});
  }

  /// `ended` is the kind that the server's closing line names, if there was one.
  void close_listing(std::optional<RuleKind> ended, Place place) {
    if (listing_.empty()) return;
    const OutputLine& first = listing_.front().read;
    const RuleKind kind = first.kind.value_or(ended.value_or(unnamed_kind()));
    const auto [known, is_new] =
        list_index_.try_emplace({kind, matcher::to_lower(first.channel)}, lists_.size());
    if (is_new) lists_.emplace_back();
    std::vector<Rule>& list = lists_[known->second];
    if (ended == kind) drop_lifted(list, place);

    std::unordered_set<std::string> held;
    for (const Rule& rule : list) held.insert(rule.pattern);
    const auto details =
        std::make_shared<const RuleDetails>(RuleDetails{.channels = {std::string(first.channel)}});
    std::ranges::reverse(listing_);
    for (const Entry& entry : listing_) {
      if (!held.insert(entry.read.pattern).second) continue;
      list.push_back(source_.rule(kind, entry.read.pattern, entry.line));
      const std::optional<std::int64_t> set_at = entry.read.details.set_at;
      list.back().details = set_at ? std::make_shared<const RuleDetails>(RuleDetails{
                                         .channels = details->channels, .set_at = set_at})
                                   : details;
    }
    listing_.clear();
  }

  /// Ages count from the time of asking, so each report is put in order by itself.
  void close_report() {
    const auto rank = [](const Entry& entry) {
      const std::int64_t line = entry.line;
      return std::pair(-entry.read.age, entry.read.is_newest_first ? -line : line);
    };
    std::ranges::sort(report_, {}, rank);
    for (auto& [read, line] : report_) {
      const RuleKind kind = read.kind.value_or(RuleKind::kKline);
      const RuleDetails& details = read.details;
      if (reported_.emplace(kind, read.pattern, details.targets, details.action, details.is_simple)
              .second) {
        out_.add(source_.rule(kind, read.pattern, line, std::move(read.details)));
      }
    }
    report_.clear();
  }

  void finish() {
    close_report();
    close_listing(std::nullopt, {});
    for (std::vector<Rule>& list : lists_) {
      for (Rule& rule : list) out_.add(std::move(rule));
    }
  }

 private:
  struct Entry {
    OutputLine read;
    std::uint32_t line;
  };

  RuleKind unnamed_kind() const {
    return out_.plain_kind() == RuleKind::kFilter ? RuleKind::kBan : out_.plain_kind();
  }

  bool continues_listing(const OutputLine& entry) const {
    const OutputLine& first = listing_.front().read;
    return entry.kind == first.kind && matcher::equal_ignoring_case(entry.channel, first.channel);
  }

  /// A whole listing tells which entries of an earlier one have gone since.
  void drop_lifted(std::vector<Rule>& list, Place place) {
    std::unordered_set<std::string_view> listed;
    for (const Entry& entry : listing_) listed.insert(entry.read.pattern);
    const std::size_t lifted =
        std::erase_if(list, [&](const Rule& rule) { return !listed.contains(rule.pattern); });
    if (lifted == 0) return;
    out_.warn(source_, place,
              fmt::format("this listing lacks {} of the entries shown earlier, which are left out",
                          lifted),
              "to load an earlier listing, copy it to a file of its own");
  }

  const Source& source_;
  Collector& out_;
  std::vector<Entry> listing_;
  std::vector<Entry> report_;
  std::vector<std::vector<Rule>> lists_;
  std::map<std::pair<RuleKind, std::string>, std::size_t> list_index_;
  std::set<std::tuple<RuleKind, std::string, std::string, FilterAction, bool>> reported_;
};

void read(const Source& source, Collector& out) {
  Listings listings(source, out);
  for (Lines lines(source.text()); const auto line = lines.next();) {
    const Place place{line->number, line->text};
    OutputLine read = read_output_line(line->text);
    switch (read.role) {
      case Role::kListEntry:
      case Role::kStatsEntry:
        listings.add(std::move(read), place);
        break;
      case Role::kListEnd:
        listings.close_listing(read.kind, place);
        break;
      case Role::kStatsEnd:
        listings.close_report();
        break;
      case Role::kUnreadable:
        out.warn(source, place, "the rule in this reply cannot be read, and is left out",
                 "check that the line is whole, or write the rule as a configuration block");
        break;
      case Role::kOther:
        if (is_lone_mask(line->text)) {
          out.warn(source, place, "this mask is not part of the server's output, and is left out",
                   "put plain masks in a file of their own; rule flags may repeat");
        }
        break;
    }
  }
  listings.finish();
}

}  // namespace

const FileFormat kServerOutput{.name = "server output", .recognises = recognises, .read = read};

}  // namespace highwater::rules::files
