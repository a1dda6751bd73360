// A logger's wordings as a table of patterns, which are taken apart at compile time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/formats/line.hpp"

namespace highwater::formats {

/// A pattern covers a whole text, so that nothing inside a message can pass for an event:
/// `{who} has left {channel}{why}`.
struct Shape {
  enum class Field : std::uint8_t {
    kNick,       ///< `{nick}`: `N` or `N!u@h`.
    kWho,        ///< `{who}`: a nick, with or without an address in brackets.
    kAddressed,  ///< `{addressed}`: a nick with one.
    kTarget,     ///< `{target}`: one word.
    kChannel,    ///< `{channel}`.
    kText,       ///< `{text}`: as much as possible.
    kWhy,        ///< `{why}`: nothing, or ` (text)`.
    kWord,       ///< `{word}`: one word, which is dropped.
    kAny,        ///< `{any}`: as little as possible, which is dropped.
  };

  struct Step {
    Field field = Field::kAny;
    std::string_view then;  ///< What follows the field. For the last field that is `tail`.
  };

  /// `change` is the `+o` that a mode in words stands for.
  consteval Shape(Kind of_kind, std::string_view pattern, std::string_view change = {})
      : kind(of_kind), lead(pattern.substr(0, pattern.find('{'))), mode(change) {
    constexpr auto kNames = std::to_array<std::string_view>(
        {"nick", "who", "addressed", "target", "channel", "text", "why", "word", "any"});
    pattern.remove_prefix(lead.size());
    while (!pattern.empty()) {
      const std::size_t close = pattern.find('}');
      const auto* name = std::find(kNames.begin(), kNames.end(), pattern.substr(1, close - 1));
      if (name == kNames.end()) throw std::invalid_argument("unknown field");
      pattern.remove_prefix(close + 1);
      const std::string_view then = pattern.substr(0, pattern.find('{'));
      pattern.remove_prefix(then.size());
      if (pattern.empty()) tail = then;
      steps.at(size++) = {static_cast<Field>(name - kNames.begin()),
                          pattern.empty() ? std::string_view() : then};
    }
    const std::string_view second = size == 1 ? tail : steps[0].then;
    has_subject = lead.empty() && steps[0].field <= Field::kAddressed && second.starts_with(' ');
    if (const std::string_view opening = has_subject ? second : lead; opening.size() > 1) {
      clue_offset = static_cast<std::uint8_t>(opening.size() - 2);
      clue = opening[clue_offset];
    }
  }

  Kind kind;
  bool has_subject = false;  ///< It starts with a nick, which is read once for a whole table.
  std::uint8_t size = 0;
  char clue = '\0';  ///< One byte of the first fixed text: it rules out most shapes at a glance.
  std::uint8_t clue_offset = 0;
  std::string_view lead;
  std::string_view tail;
  std::string_view mode;
  std::array<Step, 6> steps{};
};

/// Fills in `entry` from the first shape that fits `text`. If none does, it is left blank.
bool read_shape(std::span<const Shape> shapes, Cursor text, Line& entry);

/// The same for modes in words. The text becomes the shape's `mode` and its `{target}`: `+o V`.
bool read_worded_mode(std::span<const Shape> shapes, Cursor text, Line& entry, Lines& out);

}  // namespace highwater::formats
