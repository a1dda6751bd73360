// Splits `@tags :nick!user@host VERB a b :last one` into views. It is inline because every line
// of a raw log passes through it.
#pragma once

#include <bit>
#include <cstddef>
#include <string>
#include <string_view>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace highwater::formats {

/// Takes the text before the first of `Stops`, or all of it, off `text`. The stop stays.
/// Fields are so short that a call to `memchr` would cost more than the search.
template <char... Stops>
[[gnu::always_inline]] inline std::string_view take_until(std::string_view& text) {
  const auto take = [&text](std::size_t size) {
    const std::string_view field(text.data(), size);
    text.remove_prefix(size);
    return field;
  };
  std::size_t at = 0;
#ifdef __SSE2__
  constexpr std::size_t kWidth = sizeof(__m128i);
  const auto stops_from = [&text](std::size_t start) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(text.data() + start));
    return static_cast<unsigned>(
        (_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(Stops))) | ...));
  };
  if (text.size() >= kWidth) {
    const std::size_t last = text.size() - kWidth;
    for (; at < last; at += kWidth) {
      if (const unsigned stops = stops_from(at)) return take(at + std::countr_zero(stops));
    }
    return take(last + std::countr_zero(stops_from(last) | 1U << kWidth));
  }
#endif
  while (at < text.size() && ((text[at] != Stops) && ...)) ++at;
  return take(at);
}

inline bool skip_byte(std::string_view& text, char byte) {
  if (!text.starts_with(byte)) return false;
  text.remove_prefix(1);
  return true;
}

/// Takes the text before the next space off `text`, and the spaces after it.
[[gnu::always_inline]] inline std::string_view take_word(std::string_view& text) {
  const std::string_view word = take_until<' '>(text);
  while (skip_byte(text, ' ')) {
  }
  return word;
}

/// `nick!user@host`, where the user and the host may each be missing. A server is all `nick`.
struct IrcSource {
  std::string_view nick;
  std::string_view user;
  std::string_view host;
};

/// Takes a source off `text`, and the spaces after it.
[[gnu::always_inline]] inline IrcSource take_source(std::string_view& text) {
  IrcSource source;
  source.nick = take_until<'!', '@', ' '>(text);
  if (skip_byte(text, '!')) source.user = take_until<'@', ' '>(text);
  skip_byte(text, '@');
  source.host = take_word(text);
  return source;
}

struct IrcTag {
  std::string_view key;
  std::string_view value;  ///< Still escaped.
};

/// Takes the next tag off `tags`, which is not empty. Of two with one key, the later holds.
inline IrcTag take_tag(std::string_view& tags) {
  IrcTag tag;
  tag.key = take_until<'=', ';'>(tags);
  if (skip_byte(tags, '=')) tag.value = take_until<';'>(tags);
  skip_byte(tags, ';');
  return tag;
}

std::string unescape_tag(std::string_view value);

/// The parameters that have not been taken yet.
class IrcParams {
 public:
  IrcParams() = default;
  explicit IrcParams(std::string_view text) : rest_(text) {}

  bool empty() const { return rest_.empty(); }
  /// As the line has them.
  std::string_view rest() const { return rest_; }

  /// Empty if there is none.
  std::string_view next() { return rest_.starts_with(':') ? last() : take_word(rest_); }

  /// All that is left as one parameter, as a server reads a text whose colon was left out.
  std::string_view last() {
    std::string_view text = rest_;
    rest_ = {};
    if (skip_byte(text, ':')) return text;
    while (text.ends_with(' ')) text.remove_suffix(1);
    return text;
  }

  /// All that is left, with single spaces and without the colon.
  std::string joined() const;

 private:
  std::string_view rest_;
};

struct IrcMessage {
  std::string_view tags;  ///< Without the `@`.
  IrcSource source;       ///< Empty if the line names none.
  std::string_view verb;  ///< Empty if the line is no message.
  IrcParams params;

  explicit IrcMessage(std::string_view line) {
    if (skip_byte(line, '@')) tags = take_word(line);
    if (skip_byte(line, ':')) {
      source = take_source(line);
      if (source.nick.empty()) return;
    }
    verb = take_word(line);
    params = IrcParams(line);
  }
};

}  // namespace highwater::formats
