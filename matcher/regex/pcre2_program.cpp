#include "matcher/regex/pcre2_program.hpp"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <algorithm>
#include <array>
#include <new>
#include <vector>

#include "matcher/regex/cursor.hpp"
#include "matcher/regex/faults.hpp"
#include "matcher/regex/limits.hpp"

namespace highwater::matcher::regex {
namespace {

using Mode = Pcre2Program::Mode;

/// The server's room for a match and eight groups. It takes a match that needs more as a failure.
constexpr std::uint32_t kServerPairs = 9;
/// An outline only saves time, so it gives up early.
constexpr std::uint32_t kOutlineStepBudget = 100'000;
constexpr std::size_t kFirstJitStack = std::size_t{32} << 10;
constexpr std::size_t kDfaWorkspace = std::size_t{1} << 16;

/// What one thread needs to run any program.
struct Workspace {
  Workspace() {
    if (!data || !server || !outline) throw std::bad_alloc();
    pcre2_set_match_limit(server.get(), kPcre2StepBudget);
    pcre2_set_match_limit(outline.get(), kOutlineStepBudget);
    for (pcre2_match_context* context : {server.get(), outline.get()}) {
      pcre2_set_heap_limit(context, kPcre2MemoryBudget >> 10);
      pcre2_jit_stack_assign(context, nullptr, stack.get());
    }
  }

  template <typename T>
  using Owner = std::unique_ptr<T, void (*)(T*)>;

  Owner<pcre2_match_data> data{pcre2_match_data_create(kServerPairs, nullptr),
                               pcre2_match_data_free};
  Owner<pcre2_jit_stack> stack{pcre2_jit_stack_create(kFirstJitStack, kPcre2MemoryBudget, nullptr),
                               pcre2_jit_stack_free};
  Owner<pcre2_match_context> server{pcre2_match_context_create(nullptr), pcre2_match_context_free};
  Owner<pcre2_match_context> outline{pcre2_match_context_create(nullptr), pcre2_match_context_free};
};

Workspace& thread_workspace() {
  thread_local Workspace workspace;
  return workspace;
}

PCRE2_SPTR bytes_of(std::string_view text) {
  return reinterpret_cast<PCRE2_SPTR>(text.empty() ? "" : text.data());
}

bool is_ascii(std::string_view text) {
  unsigned char bits = 0;
  for (const char c : text) bits |= c;
  return bits < 0x80;
}

/// The JIT of 10.42 can wrongly skip a repeat that follows a choice: `(a|).*ab` misses `ab`.
/// Turning its start-up shortcuts off mends that, and changes the meaning of nothing but verbs.
bool trips_jit_shortcut(std::string_view pattern) {
  const std::size_t end_of_choice = pattern.find(')', pattern.find('|'));
  return pattern.find_first_of("*+{", end_of_choice) != std::string_view::npos &&
         pattern.find("(*") == std::string_view::npos;
}

std::uint32_t compile_options(std::string_view pattern, Mode mode) {
  if (mode == Mode::kOutline) return PCRE2_DOTALL;
  return PCRE2_CASELESS | (trips_jit_shortcut(pattern) ? PCRE2_NO_START_OPTIMIZE : 0) |
         (mode == Mode::kBadword ? PCRE2_NEVER_UTF | PCRE2_NEVER_UCP : PCRE2_MATCH_INVALID_UTF);
}

/// The innermost "(" or "[" that is still open at the end, which is where PCRE2 reports it.
std::size_t last_unclosed(std::string_view pattern) {
  std::vector<std::size_t> open;
  bool in_set = false;
  for (Cursor cursor(pattern); !cursor.at_end();) {
    const std::size_t at = cursor.offset();
    const auto c = static_cast<char>(cursor.take());
    if (c == '\\') {
      cursor.advance(cursor.at("Q") ? cursor.rest().find("\\E") : 1);
    } else if (in_set && c == '[' && cursor.at(":")) {
      cursor.until(']');
    } else if (!in_set && (c == '(' || c == '[')) {
      open.push_back(at);
      in_set = c == '[';
      if (in_set && !cursor.skip("^]")) cursor.skip("]");
    } else if (c == (in_set ? ']' : ')') && !open.empty()) {
      open.pop_back();
      in_set = false;
    }
  }
  return open.empty() ? 0 : open.back();
}

PatternError explain(std::string_view pattern, int error, std::size_t offset) {
  offset = std::min(offset, pattern.size() - 1);
  // PCRE2 reports where it stopped, which is often the end of the piece at fault.
  const auto start_of = [&](std::string_view opening) {
    return std::min(pattern.rfind(opening, offset == 0 ? 0 : offset - 1), offset);
  };
  switch (error) {
    case PCRE2_ERROR_MISSING_CLOSING_PARENTHESIS:
      return kOpenGroup.at(last_unclosed(pattern));
    case PCRE2_ERROR_MISSING_SQUARE_BRACKET:
      return kOpenSet.at(last_unclosed(pattern));
    case PCRE2_ERROR_UNMATCHED_CLOSING_PARENTHESIS:
      return kUnopenedGroup.at(offset);
    case PCRE2_ERROR_END_BACKSLASH:
      return kFinalBackslash.at(offset);
    case PCRE2_ERROR_QUANTIFIER_INVALID:
      return kNothingToRepeat.at(pattern[offset] == '}' ? start_of("{") : offset);
    case PCRE2_ERROR_QUANTIFIER_OUT_OF_ORDER:
      return kReversedCount.at(start_of("{"));
    case PCRE2_ERROR_CLASS_RANGE_ORDER:
      return kReversedRange.at(std::max<std::size_t>(start_of("-"), 1) - 1);
    case PCRE2_ERROR_UNKNOWN_POSIX_CLASS:
      return kUnknownClass.at(start_of("[:"));
    case PCRE2_ERROR_BAD_SUBPATTERN_REFERENCE:
      return kMissingGroup.at(offset > 0 && pattern[offset - 1] == '\\' ? offset - 1 : offset);
    case PCRE2_ERROR_PATTERN_TOO_LARGE:
      return kTooLarge.at(0);
    case PCRE2_ERROR_POSIX_CLASS_NOT_IN_CLASS:
      return {"this class is outside a set", offset, R"(double the brackets, as in "[[:digit:]]")"};
    default:
      break;
  }
  if (error <= PCRE2_ERROR_UTF8_ERR1 && error >= PCRE2_ERROR_UTF8_ERR21) {
    return {"this byte is not UTF-8", offset,
            R"(save the pattern as UTF-8, or write the character as in "\x{e9}")"};
  }
  std::array<PCRE2_UCHAR, 256> cause{};
  pcre2_get_error_message(error, cause.data(), cause.size());
  return {reinterpret_cast<const char*>(cause.data()), offset,
          "UnrealIRCd 6 reads PCRE2 syntax: see \"man pcre2pattern\""};
}

}  // namespace

Pcre2Program::Pcre2Program(std::string_view pattern, Mode mode) : mode_(mode) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  pcre2_code* code = pcre2_compile(bytes_of(pattern), pattern.size(),
                                   compile_options(pattern, mode), &error, &offset, nullptr);
  if (code == nullptr) throw explain(pattern, error, offset);
  code_.reset(code, pcre2_code_free);

  std::size_t jit_size = 0;
  pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
  pcre2_pattern_info(code, PCRE2_INFO_JITSIZE, &jit_size);
  has_jit_ = jit_size > 0;
  // The JIT of 10.42 misses these on characters above 127. Its interpreter, and later JITs, do not.
  for (const std::string_view escape : {"\\W", "\\S", "\\D"}) {
    jit_needs_ascii_ |= mode == Mode::kSpamfilter && pattern.find(escape) != std::string_view::npos;
  }
}

Found Pcre2Program::find(std::string_view text) const {
  const Workspace& workspace = thread_workspace();
  pcre2_match_data* data = workspace.data.get();
  pcre2_match_context* context =
      (mode_ == Mode::kOutline ? workspace.outline : workspace.server).get();
  const int pairs =
      has_jit_ && (!jit_needs_ascii_ || is_ascii(text))
          ? pcre2_jit_match(code_.get(), bytes_of(text), text.size(), 0, 0, data, context)
          : pcre2_match(code_.get(), bytes_of(text), text.size(), 0, PCRE2_NO_JIT, data, context);
  if (pairs == PCRE2_ERROR_NOMATCH || (pairs == 0 && mode_ != Mode::kOutline)) return {};
  if (pairs < 0) return {Outcome::kUndecided};
  const PCRE2_SIZE* place = pcre2_get_ovector_pointer(data);
  return {Outcome::kMatch, place[0], place[1]};
}

Outcome Pcre2Program::match_with_dfa(std::string_view text) const {
  const Workspace& workspace = thread_workspace();
  std::vector<int> states(kDfaWorkspace);
  const int pairs = pcre2_dfa_match(code_.get(), bytes_of(text), text.size(), 0,
                                    PCRE2_ANCHORED | PCRE2_DFA_SHORTEST, workspace.data.get(),
                                    workspace.outline.get(), states.data(), states.size());
  if (pairs == PCRE2_ERROR_NOMATCH) return Outcome::kNoMatch;
  return pairs < 0 ? Outcome::kUndecided : Outcome::kMatch;
}

}  // namespace highwater::matcher::regex
