#include "analyzer/rules/lint/expression_faults.hpp"

#include <algorithm>
#include <vector>

#include "matcher/formatting.hpp"
#include "matcher/regex/expression.hpp"

namespace highwater::rules::lint {
namespace {

using matcher::Outcome;
using matcher::regex::ByteSet;
using matcher::regex::Expression;
using matcher::regex::Outline;
using Kind = Outline::Kind;

constexpr std::size_t kLongLine = 400;
constexpr std::size_t kMostRepeatsTried = 4;

bool is_byte(const Outline& node) {
  return node.kind == Kind::kBytes || node.kind == Kind::kCharacter;
}

bool is_optional(const Outline& node) { return node.kind == Kind::kRepeat && node.min == 0; }

bool needs_a_byte(const Outline& node) {
  if (is_byte(node)) return true;
  if (is_optional(node) || node.kind == Kind::kLookAhead) return false;
  return node.kind == Kind::kChoice ? std::ranges::all_of(node.parts, needs_a_byte)
                                    : std::ranges::any_of(node.parts, needs_a_byte);
}

bool has_text_beyond_anchor(const Outline& sequence) {
  bool has_text = false;
  bool has_ended = false;
  for (const Outline& part : sequence.parts) {
    if (part.kind == Kind::kAssertion) {
      if (has_text && part.assertion == Outline::Assertion::kStart) return true;
      has_ended = has_ended || part.assertion == Outline::Assertion::kEnd;
    } else if (needs_a_byte(part)) {
      if (has_ended) return true;
      has_text = true;
    }
  }
  return false;
}

/// False only if no text made of `bytes` matches.
bool may_match(const Outline& node, const ByteSet& bytes) {
  if (is_byte(node)) return (node.bytes & bytes).any();
  if (is_optional(node)) return true;
  const auto part_may_match = [&](const Outline& part) { return may_match(part, bytes); };
  if (node.kind == Kind::kChoice) return std::ranges::any_of(node.parts, part_may_match);
  return !has_text_beyond_anchor(node) && std::ranges::all_of(node.parts, part_may_match);
}

std::string_view why_never(const Outline& outline, const ExpressionUse& use) {
  ByteSet bytes = ~ByteSet();
  for (const unsigned char byte : {'\0', '\r', '\n'}) bytes.reset(byte);
  if (!may_match(outline, bytes)) {
    return "it needs text beyond a ^ or $, or a byte that no line holds";
  }
  if (use.sees_formatting) return {};
  std::string buffer;
  for (char code = 1; code < ' '; ++code) {
    if (matcher::strip_formatting(std::string{code, 'z'}, use.ircd, buffer) == "z") {
      bytes.reset(static_cast<unsigned char>(code));
    }
  }
  return may_match(outline, bytes) ? ""
                                   : "it needs a formatting code, and those are stripped first";
}

bool matches_every_probe(const Expression& expression) {
  // No probe could stand for the text that such a pattern excludes.
  for (const std::string_view negation : {"(?!", "(?<!"}) {
    if (expression.pattern().find(negation) != std::string::npos) return false;
  }
  const auto matches = [&](const std::string& text) {
    return expression.search(text) == Outcome::kMatch;
  };
  std::string every_byte;
  for (char c = ' '; c <= '~'; ++c) {
    if (!matches({c})) return false;
    every_byte += c;
  }
  return matches(every_byte) && matches("é") && matches("hi") &&
         matches(std::string(kLongLine, 'a') + every_byte);
}

/// Appends a short text that is likely to match. It ends, with false, in a long run of `pumped`.
bool write_sample(const Outline& node, const Outline* pumped, std::string& text) {
  if (is_byte(node)) {
    unsigned byte = 'a';
    while (byte < 'a' + 256 && !node.bytes[byte % 256]) ++byte;
    text += static_cast<char>(byte % 256);
    return true;
  }
  if (&node == pumped) {
    for (std::size_t i = 0; i < kLongLine && text.size() < kLongLine; ++i) {
      write_sample(node.parts[0], nullptr, text);
    }
    return false;
  }
  if (node.kind == Kind::kLookAhead) return true;
  const std::uint32_t rounds = node.kind == Kind::kRepeat ? std::max(node.min, 1U) : 1;
  for (std::uint32_t round = 0; round < rounds && text.size() < kLongLine; ++round) {
    for (const Outline& part : node.parts) {
      if (!write_sample(part, pumped, text)) return false;
      if (node.kind == Kind::kChoice) break;
    }
  }
  return true;
}

void collect_long_repeats(const Outline& node, std::vector<const Outline*>& repeats) {
  if (node.kind == Kind::kRepeat && node.max > 16) repeats.push_back(&node);
  for (const Outline& part : node.parts) collect_long_repeats(part, repeats);
}

/// Tries lines that run a repeat at length, and then fail to match there.
bool can_be_stalled(const Expression& expression) {
  std::vector<const Outline*> repeats;
  collect_long_repeats(expression.outline(), repeats);
  std::stable_partition(repeats.begin(), repeats.end(),
                        [](auto* node) { return !is_byte(node->parts[0]); });
  repeats.resize(std::min(repeats.size(), kMostRepeatsTried));
  std::string whole;
  write_sample(expression.outline(), nullptr, whole);
  return std::ranges::any_of(repeats, [&](const Outline* repeat) {
    std::string line;
    write_sample(expression.outline(), repeat, line);
    return expression.stalls_on(line + "\x01" + whole + "\x01");
  });
}

}  // namespace

ExpressionFaults examine(const std::string& pattern, const ExpressionUse& use) {
  using matcher::regex::Use;
  const Expression expression(pattern, use.ircd, use.is_badword ? Use::kBadword : Use::kSpamfilter);
  return {.never_matches = why_never(expression.outline(), use),
          .slow = can_be_stalled(expression)
                      ? "a long line can make it backtrack until its search is cut off"
                      : "",
          .matches_everything = matches_every_probe(expression)};
}

}  // namespace highwater::rules::lint
