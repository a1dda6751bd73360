#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace highwater::findings {

/// The words of a text in a few bytes, for finding the same or nearly the same text again.
/// Case, punctuation and formatting make no difference.
struct Wording {
  /// Near copies share at least one of these: the first, last and lowest pair of words.
  std::array<std::uint64_t, 3> keys{};
  std::array<std::uint64_t, 2> words{};  ///< A bit for each word.

  /// Empty for a text too short to tell apart from small talk.
  static std::optional<Wording> of(std::string_view text);

  bool resembles(const Wording& other) const;
};

/// What kind of thing several texts keep saying.
enum class Gist : std::uint8_t {
  kSmallTalk,  ///< A greeting, or a stock phrase.
  kMessage,
  kLink,  ///< It names a site or a channel.
};

Gist gist_of(std::span<const std::string> texts);

/// The longest run of whole words that most of `texts` hold, in any case; empty if it is short.
std::string common_phrase(std::span<const std::string> texts);

}  // namespace highwater::findings
