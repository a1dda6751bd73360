#include "analyzer/news/routing/newsfeeds.hpp"

#include <fmt/core.h>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::string_view kEntryShape =
    "an entry is site[/exclude,...]:pattern,...[/distribution,...]:flag,...:parameter";

bool is_name_byte(char c) { return matcher::is_letter(c) || matcher::is_digit(c); }

std::vector<std::string> items_of(std::string_view list) {
  std::vector<std::string> items;
  while (!list.empty()) items.emplace_back(take_field(list, ','));
  return items;
}

class Parser {
 public:
  Parser(std::string_view text, const std::string& file) : rest_(text), file_(file) {}

  Newsfeeds parse() {
    while (!rest_.empty()) {
      take_logical_line();
      if (line_.empty() || line_.front() == '#') continue;
      if (line_.front() == '$') {
        define_variable();
      } else {
        line_ = expanded(line_);
        add_entry();
      }
    }
    if (!has_me_) {
      throw model::Error({.file = file_,
                          .line = std::max<std::uint64_t>(line_number_, 1),
                          .cause = "the file ends with no ME entry, so innd would not start",
                          .help = "add a first line such as ME:::"});
    }
    return std::move(feeds_);
  }

 private:
  [[noreturn]] void fail(std::string cause, std::string_view help) const {
    throw model::Error({.file = file_,
                        .line = line_number_,
                        .cause = std::move(cause),
                        .excerpt = line_,
                        .help = std::string(help)});
  }

  // Lines are joined before comments are known, so a comment can swallow the next line.
  void take_logical_line() {
    line_number_ = ++lines_taken_;
    line_ = take_field(rest_, '\n');
    while (line_.ends_with('\\')) {
      line_.pop_back();
      for (; !rest_.empty() && is_white(rest_.front()); rest_.remove_prefix(1)) {
        lines_taken_ += rest_.front() == '\n' ? 1 : 0;
      }
      ++lines_taken_;
      if (rest_.empty()) break;
      line_ += take_field(rest_, '\n');
    }
    while (!line_.empty() && is_white(line_.back())) line_.pop_back();
  }

  void define_variable() {
    formats::Cursor text(std::string_view(line_).substr(1));
    const std::string name(text.take_while(is_name_byte));
    if (name.empty() || !text.skip('=')) {
      fail("this defines no variable", "write $NAME=value, with only letters and digits in NAME");
    }
    std::string value(text.rest());
    std::erase_if(value, is_white);
    variables_[name] = std::move(value);
  }

  std::string expanded(std::string_view line) const {
    std::string out;
    formats::Cursor text(line);
    while (const auto before = text.until('$')) {
      out += *before;
      const std::string name(text.take_while(is_name_byte));
      const auto variable = variables_.find(name);
      if (variable == variables_.end()) {
        out.append(1, '$').append(name);
        continue;
      }
      const char mark = before->empty() ? '\0' : before->back();
      for (const char c : variable->second) {
        out += c;
        if (c == ',' && (mark == '!' || mark == '@')) out += mark;
      }
    }
    return out.append(text.rest());
  }

  void add_entry() {
    if (std::ranges::count(line_, ':') < 3) fail("this entry lacks a field", kEntryShape);
    std::string_view fields = line_;
    std::string_view site = take_field(fields, ':');
    std::string_view wanted = take_field(fields, ':');
    FeedEntry entry{.name = std::string(take_field(site, '/')), .is_above_me = !has_me_};
    if (entry.name.empty()) fail("this entry names no site", kEntryShape);
    entry.excludes = items_of(site);
    for (const std::string& pattern : items_of(take_field(wanted, '/'))) {
      entry.patterns.push_back(pattern_of(pattern));
    }
    entry.distributions = items_of(wanted);
    for (const std::string& flag : items_of(take_field(fields, ':'))) {
      if (entry.flags.add(flag)) continue;
      fail(fmt::format("innd would refuse the flag \"{}\"", flag),
           "newsfeeds(5) lists the flags; no blank may stand beside a comma");
    }
    if (entry.name != "ME") return add_site(std::move(entry));
    if (has_me_) fail("this is a second ME entry", "innd takes exactly one: join the two");
    has_me_ = true;
    feeds_.me = std::move(entry);
  }

  void add_site(FeedEntry entry) {
    const auto [known, is_new] = sites_.emplace(matcher::to_lower(entry.name), sites_.size());
    if (is_new) feeds_.sites.push_back(entry.name);
    entry.site = known->second;
    feeds_.entries.push_back(std::move(entry));
  }

  std::string_view rest_;
  const std::string& file_;
  std::string line_;
  std::uint64_t line_number_ = 0;  // Where `line_` starts.
  std::uint64_t lines_taken_ = 0;
  std::map<std::string, std::string> variables_;
  std::map<std::string, std::size_t> sites_;
  Newsfeeds feeds_;
  bool has_me_ = false;
};

}  // namespace

FeedPattern pattern_of(std::string_view text) {
  const Verdict verdict = text.starts_with('!')   ? Verdict::kNo
                          : text.starts_with('@') ? Verdict::kPoison
                                                  : Verdict::kYes;
  if (verdict != Verdict::kYes) text.remove_prefix(1);
  return {matcher::Wildmat(text, matcher::Wildmat::Syntax::kSimple), verdict};
}

Newsfeeds parse_newsfeeds(std::string_view text, const std::string& file) {
  return Parser(text, file).parse();
}

Active parse_active(std::string_view text, const std::string& file) {
  Active active;
  for (std::uint64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trimmed(take_field(text, '\n'));
    if (line.empty()) continue;
    std::string_view fields = line;
    const std::string_view group = take_item(fields);
    const bool has_marks = number_of(take_item(fields)) && number_of(take_item(fields));
    const std::string_view flag = take_item(fields);
    if (!has_marks || flag.empty() || std::string_view("ynmxj=").find(flag.front()) == kNone) {
      throw model::Error({.file = file,
                          .line = number,
                          .cause = "this is not a line of an active file",
                          .excerpt = std::string(line),
                          .help = "write the group, its high and low marks, and y, n, m, x, j or "
                                  "=other.group"});
    }
    active.emplace(group, flag.front());
  }
  return active;
}

}  // namespace highwater::news
