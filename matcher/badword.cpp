#include "matcher/badword.hpp"

#include <algorithm>
#include <optional>

#include "matcher/ascii.hpp"
#include "matcher/badword_set.hpp"
#include "matcher/regex/expression.hpp"
#include "matcher/regex/prefilter.hpp"

namespace highwater::matcher {
namespace {

bool is_word_byte(char c) {
  return is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) > 127;
}

/// `word`, `*word`, `word*` or `*word*`.
class WholeWord {
 public:
  /// Nothing if the pattern is a regular expression.
  static std::optional<WholeWord> read(std::string_view pattern) {
    WholeWord word;
    word.open_start_ = pattern.starts_with('*');
    if (word.open_start_) pattern.remove_prefix(1);
    word.open_end_ = pattern.ends_with('*');
    if (word.open_end_) pattern.remove_suffix(1);
    if (pattern.empty()) {
      throw PatternError("this badword has no word", 0, "write a word, as in \"*darn*\"");
    }
    if (!std::ranges::all_of(pattern, is_word_byte)) return std::nullopt;
    word.letters_ = to_lower(pattern);
    return word;
  }

  regex::Found find(std::string_view text) const {
    for (auto start = text.begin(); start != text.end();) {
      start = std::find_if(start, text.end(), is_word_byte);
      const auto end = std::find_if_not(start, text.end(), is_word_byte);
      if (fits({start, end})) {
        return {Outcome::kMatch, static_cast<std::size_t>(start - text.begin()),
                static_cast<std::size_t>(end - text.begin())};
      }
      start = end;
    }
    return {};
  }

  regex::Outline outline() const { return regex::Outline::text(letters_, /*caseless=*/true); }

 private:
  bool fits(std::string_view word) const {
    if (word.size() < letters_.size()) return false;
    const std::size_t spare = word.size() - letters_.size();
    for (std::size_t at = open_end_ ? 0 : spare; at <= (open_start_ ? spare : 0); ++at) {
      if (equal_ignoring_case(word.substr(at, letters_.size()), letters_)) return true;
    }
    return false;
  }

  std::string letters_;
  bool open_start_ = false;
  bool open_end_ = false;
};

}  // namespace

struct Badword::Compiled {
  Compiled(std::string_view source, Ircd ircd) : pattern(source), word(WholeWord::read(source)) {
    if (!word) expression = std::make_unique<regex::Expression>(source, ircd, regex::Use::kBadword);
    outline = word ? word->outline() : expression->outline();
  }

  regex::Found find(std::string_view text) const {
    return word ? word->find(text) : expression->find(text);
  }

  Outcome confirm(std::string_view text) const {
    return word ? word->find(text).outcome : expression->confirm(text);
  }

  std::string pattern;
  std::optional<WholeWord> word;
  std::unique_ptr<const regex::Expression> expression;  ///< Only without `word`.
  regex::Outline outline;
};

Badword::Badword(std::string_view pattern, Ircd ircd)
    : compiled_(std::make_shared<Compiled>(pattern, ircd)) {}

Outcome Badword::search(std::string_view text) const { return compiled_->find(text).outcome; }

Outcome Badword::replace(std::string_view text, std::string_view replacement,
                         std::string& censored) const {
  censored.clear();
  Outcome outcome = Outcome::kNoMatch;
  // As on the server, each search sees only what follows the last hit, so `^` matches there again.
  regex::Found found = compiled_->find(text);
  for (; found.outcome == Outcome::kMatch && found.end > found.start;
       found = compiled_->find(text)) {
    censored.append(text.substr(0, found.start)).append(replacement);
    text.remove_prefix(found.end);
    outcome = Outcome::kMatch;
  }
  censored += text;
  return found.outcome == Outcome::kUndecided ? Outcome::kUndecided : outcome;
}

const std::string& Badword::pattern() const { return compiled_->pattern; }

bool Badword::is_regex() const { return !compiled_->word; }

struct BadwordSet::Tables {
  std::vector<Badword> badwords;
  regex::Prefilter prefilter;
};

struct BadwordSet::Scanner::State {
  std::shared_ptr<const Tables> tables;
  regex::Prefilter::Scanner scanner;
};

BadwordSet::BadwordSet(std::span<const Badword> badwords) {
  std::vector<const regex::Outline*> outlines;
  outlines.reserve(badwords.size());
  for (const Badword& badword : badwords) outlines.push_back(&badword.compiled_->outline);
  tables_ = std::make_shared<Tables>(
      Tables{{badwords.begin(), badwords.end()}, regex::Prefilter(outlines)});
}

bool BadwordSet::is_prefiltered(Index badword) const { return tables_->prefilter.covers(badword); }

BadwordSet::Scanner::Scanner(const BadwordSet& set)
    : state_(std::make_unique<State>(
          State{set.tables_, regex::Prefilter::Scanner(set.tables_->prefilter)})) {}
BadwordSet::Scanner::Scanner(Scanner&&) noexcept = default;
BadwordSet::Scanner& BadwordSet::Scanner::operator=(Scanner&&) noexcept = default;
BadwordSet::Scanner::~Scanner() = default;

void BadwordSet::Scanner::find_all(std::span<const std::string_view> texts,
                                   std::vector<Hit>& hits) {
  const std::vector<Badword>& badwords = state_->tables->badwords;
  const auto confirm = [&](Index badword, std::string_view text) {
    return badwords[badword].compiled_->confirm(text);
  };
  state_->scanner.find_all(texts, confirm, hits);
}

}  // namespace highwater::matcher
