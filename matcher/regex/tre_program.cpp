#include "matcher/regex/tre_program.hpp"

#include <tre/tre.h>

#include <array>
#include <clocale>
#include <cstdint>
#include <utility>

#include "matcher/regex/faults.hpp"
#include "matcher/regex/limits.hpp"
#include "matcher/regex/tre_repeat.hpp"

namespace highwater::matcher::regex {
namespace {

/// TRE follows the locale, and the server runs in "C".
class ByteLocale {
 public:
  ByteLocale() {
    static const locale_t bytes = newlocale(LC_ALL_MASK, "C", nullptr);
    previous_ = uselocale(bytes);
  }
  ByteLocale(const ByteLocale&) = delete;
  ByteLocale& operator=(const ByteLocale&) = delete;
  ~ByteLocale() { uselocale(previous_); }

 private:
  locale_t previous_;
};

/// Measures what a search with back-references costs, since TRE cannot be stopped in one.
///
/// TRE can also read a text through callbacks, which can count its steps and cut it short. It then
/// walks the same paths, but its answer is of no use: once told of the end of the text, it drops
/// the paths that it has yet to try. So here the final NUL is given as one more character.
class Rehearsal {
 public:
  static bool fits_budget(const regex_t& regex, std::string_view text) {
    Rehearsal self;
    self.stack_start_ = stack_position();
    const tre_str_source source{read, rewind, compare, &self};
    // A match that took in the NUL is false, and the real search then goes on to later starts.
    for (std::size_t start = 0; start <= text.size(); ++start) {
      self.text_ = text.substr(start);
      self.next_ = 0;
      self.took_nul_ = false;
      const int status = tre_reguexec(&regex, &source, 0, nullptr, start > 0 ? REG_NOTBOL : 0);
      if (status != REG_OK || !self.took_nul_ || self.is_over_budget_) break;
    }
    return !self.is_over_budget_;
  }

 private:
  static constexpr auto kUnmatchable = static_cast<tre_char_t>(-1);

  static std::uintptr_t stack_position() {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  }

  bool take_step() {
    is_over_budget_ |=
        ++steps_ > kTreStepBudget || stack_position() + kTreStackBudget < stack_start_;
    return !is_over_budget_;
  }

  /// Returns 1 for the end of the text.
  static int read(tre_char_t* character, unsigned* width, void* context) {
    Rehearsal& self = *static_cast<Rehearsal*>(context);
    const std::size_t at = self.next_++;
    const std::size_t size = self.text_.size();
    *width = 1;
    *character = 0;
    if (!self.take_step() || at > size + 2) return 1;
    if (at < size) *character = static_cast<unsigned char>(self.text_[at]);
    if (at == size + 1) {
      *character = kUnmatchable;
      self.took_nul_ = true;
    }
    return 0;
  }

  static void rewind(std::size_t position, void* context) {
    static_cast<Rehearsal*>(context)->next_ = position;
  }

  /// Returns 0 if the text repeats at `position`. TRE leaves it to us to move on from there.
  static int compare(std::size_t group, std::size_t position, std::size_t length, void* context) {
    Rehearsal& self = *static_cast<Rehearsal*>(context);
    const std::string_view text = self.text_;
    // A reference inside its own group can have a negative length, which would crash the search.
    self.is_over_budget_ |= length > text.size() + 1;
    if (!self.take_step() || position + length > text.size()) return 1;
    if (length > 0 &&
        (group > text.size() || text.substr(group, length) != text.substr(position, length))) {
      return 1;
    }
    self.next_ = position + length;
    return 0;
  }

  std::string_view text_;
  std::size_t next_ = 0;
  std::uint64_t steps_ = 0;
  std::uintptr_t stack_start_ = 0;
  bool took_nul_ = false;
  bool is_over_budget_ = false;
};

}  // namespace

struct TreProgram::Compiled {
  regex_t regex;
};

TreProgram::TreProgram(const TreSyntax& syntax, bool reports_place)
    : compiled_(std::make_unique<Compiled>()), reports_place_(reports_place) {
  if (reports_place && syntax.position_table > kTreMaxPositionTable) throw kTooLarge.at(0);
  const ByteLocale locale;
  const int flags = REG_EXTENDED | REG_ICASE | (reports_place ? 0 : REG_NOSUB);
  const int status =
      tre_regncomp(&compiled_->regex, syntax.pattern.data(), syntax.pattern.size(), flags);
  if (status == REG_OK) return;
  if (status == REG_ESPACE) throw kTooLarge.at(0);
  if (status == REG_BADBR) throw kBadCount.at(syntax.approximate_at);
  std::array<char, 128> cause{};
  tre_regerror(status, nullptr, cause.data(), cause.size());
  throw PatternError(std::string("TRE refuses this pattern: ") + cause.data(), 0,
                     "write it as a POSIX extended expression, which is what UnrealIRCd 3.2 takes");
}

TreProgram::~TreProgram() { tre_regfree(&compiled_->regex); }

bool TreProgram::fits_budget(std::string_view text) const {
  if (!std::in_range<int>(text.size())) return false;
  const regex_t& regex = compiled_->regex;
  return tre_have_backrefs(&regex) == 0 || Rehearsal::fits_budget(regex, text);
}

Found TreProgram::find(std::string_view text) const {
  const ByteLocale locale;
  if (!fits_budget(text)) return {Outcome::kUndecided};
  regmatch_t place{};
  const int status = tre_regnexec(&compiled_->regex, text.empty() ? "" : text.data(), text.size(),
                                  reports_place_ ? 1 : 0, &place, 0);
  if (status != REG_OK) return {status == REG_NOMATCH ? Outcome::kNoMatch : Outcome::kUndecided};
  if (place.rm_so < 0 || place.rm_eo < place.rm_so) return {Outcome::kMatch};
  return {Outcome::kMatch, static_cast<std::size_t>(place.rm_so),
          static_cast<std::size_t>(place.rm_eo)};
}

}  // namespace highwater::matcher::regex
