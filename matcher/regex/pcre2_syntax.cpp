#include "matcher/regex/pcre2_syntax.hpp"

#include <bit>

#include "matcher/ascii.hpp"
#include "matcher/regex/cursor.hpp"
#include "matcher/regex/unicode_case.hpp"

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;

// The only characters above 127 that are a case of an ASCII letter.
constexpr std::uint32_t kLongS = 0x17F;
constexpr std::uint32_t kKelvinSign = 0x212A;

/// Thrown at syntax that could change how the rest reads: verbs, `(?x)`, conditions and the like.
struct Unfollowed {};

/// The characters that one place in the text may hold.
struct Characters {
  ByteSet bytes;                    ///< Exact for ASCII, unless `is_vague`.
  std::vector<std::uint32_t> wide;  ///< Single characters above 127, in UTF-8 mode.
  bool has_any_wide = false;
  bool is_vague = false;
};

class Parser {
 public:
  Parser(std::string_view pattern, bool is_utf8) : cursor_(pattern), is_utf8_(is_utf8) {
    keeps_groups_ = may_hold_reference(pattern);
  }

  /// Reads up to the end of the pattern, or past the ")" of the group.
  Outline branches() {
    std::vector<Outline> parts;
    do {
      std::vector<Outline> items;
      while (!cursor_.at_end() && !cursor_.at_one_of("|)")) read_item(items);
      parts.push_back(Outline::sequence(std::move(items)));
    } while (cursor_.skip("|"));
    cursor_.skip(")");
    return Outline::choice(std::move(parts));
  }

 private:
  /// A repeat looks through comments and quotation marks, so those add no item.
  void read_item(std::vector<Outline>& items) {
    if (cursor_.skip("\\E")) return;
    if (cursor_.skip("(?#")) {
      cursor_.until(')');
    } else if (cursor_.skip("\\Q")) {
      while (!cursor_.at_end() && !cursor_.skip("\\E")) items.push_back(single(take_character()));
    } else if (const auto count = repeat()) {
      if (items.empty()) throw Unfollowed();
      items.back() = Outline::repeat(std::move(items.back()), count->first, count->second);
      if (cursor_.at_one_of("?+")) cursor_.advance(1);
    } else {
      items.push_back(atom());
    }
  }

  std::optional<std::pair<std::uint32_t, std::uint32_t>> repeat() {
    if (cursor_.skip("*")) return {{0, Outline::kUnbounded}};
    if (cursor_.skip("+")) return {{1, Outline::kUnbounded}};
    if (cursor_.skip("?")) return {{0, 1}};
    Cursor count = cursor_;
    if (!count.skip("{") || !count.at_one_of("0123456789, \t")) return std::nullopt;
    const auto min = count.number(10);
    const auto max = count.skip(",") ? count.number(10) : min;
    if (!min || !count.skip("}")) throw Unfollowed();  // Text or a repeat, by PCRE2's version.
    cursor_ = count;
    return {{*min, max.value_or(Outline::kUnbounded)}};
  }

  Outline atom() {
    if (cursor_.skip("(")) return group();
    if (cursor_.skip("[")) return set();
    if (cursor_.skip("\\")) return escape();
    if (cursor_.skip(".")) return to_outline({.is_vague = true});
    if (cursor_.skip("^")) return Outline::of(Outline::Assertion::kStart);
    if (cursor_.skip("$")) return Outline::of(Outline::Assertion::kEnd);
    return single(take_character());
  }

  Outline body() {
    const bool was_caseless = is_caseless_;
    Outline outline = branches();
    is_caseless_ = was_caseless;
    return outline;
  }

  Outline capture() {
    const std::uint32_t number = ++groups_;
    return keeps_groups_ ? Outline::wrap(Kind::kGroup, body(), number) : body();
  }

  Outline group() {
    if (cursor_.at("*")) throw Unfollowed();
    if (!cursor_.skip("?")) return capture();
    if (cursor_.skip(">")) return body();
    if (cursor_.skip("=")) return Outline::wrap(Kind::kLookAhead, body());
    if (cursor_.skip("!") || cursor_.skip("<=") || cursor_.skip("<!")) {
      body();
      return {};
    }
    if (cursor_.at("<*")) throw Unfollowed();
    if (cursor_.skip("<") || cursor_.skip("P<")) {
      cursor_.until('>');
      return capture();
    }
    const bool was_caseless = is_caseless_;
    for (bool is_on = true; cursor_.at_one_of("imsJU-");) {
      const unsigned char flag = cursor_.take();
      if (flag == '-') is_on = false;
      if (flag == 'i') is_caseless_ = is_on;
    }
    if (cursor_.skip(")")) return {};
    if (!cursor_.skip(":")) throw Unfollowed();
    Outline outline = branches();
    is_caseless_ = was_caseless;
    return outline;
  }

  Outline escape() {
    if (cursor_.at_one_of("bBAZzGK")) {
      cursor_.advance(1);
      return {};
    }
    if (cursor_.skip("R") || cursor_.skip("X")) return Outline::anything();
    if (!cursor_.at("N{") && cursor_.skip("N")) return to_outline({.is_vague = true});
    if (cursor_.at_one_of("123456789")) {
      // From 10 on it is a reference or an octal byte, by the number of groups.
      const std::uint32_t number = cursor_.number(10).value_or(0);
      return number < 10 ? Outline{.kind = Kind::kReference, .number = number}
                         : Outline::anything();
    }
    Characters characters;
    return add_escaped_class(characters) ? to_outline(characters) : single(escaped_character());
  }

  Outline set() {
    const bool is_negated = cursor_.skip("^");
    Characters members;
    do {
      if (cursor_.at_end()) throw Unfollowed();
      add_member(members);
    } while (!cursor_.skip("]"));
    if (!is_negated) return to_outline(members);
    // A wide member may exclude a letter too, by its case: letting that through does no harm.
    if (is_caseless_) members.bytes = with_both_cases(members.bytes);
    return to_outline(
        {.bytes = ~members.bytes, .has_any_wide = true, .is_vague = members.is_vague});
  }

  void add_member(Characters& members) {
    if (cursor_.skip("[:")) return add_named_class(members);
    const bool is_escaped = cursor_.skip("\\");
    if (is_escaped && add_escaped_class(members)) return;
    const std::uint32_t first = is_escaped ? escaped_character() : take_character();
    if (cursor_.at("-]") || !cursor_.skip("-")) return add(members, first);
    const std::uint32_t last = cursor_.skip("\\") ? escaped_character() : take_character();
    members.bytes |= byte_range(first, std::min(last, 127U));
    members.has_any_wide |= last > 127;
    for (const std::uint32_t twin : {kLongS, kKelvinSign}) {
      if (first <= twin && twin <= last) add(members, twin);
    }
  }

  void add_named_class(Characters& members) {
    const bool is_negated = cursor_.skip("^");
    const std::string_view name = cursor_.until(':').value_or("");
    auto bytes = name == "word" ? escaped_class('w') : named_class(name);
    if (!bytes || !cursor_.skip("]")) throw Unfollowed();
    if (is_caseless_) bytes = with_both_cases(*bytes);
    members.bytes |= is_negated ? ~*bytes : *bytes;
    members.has_any_wide |= is_negated;
  }

  /// Reads what follows a backslash, if that is a class.
  bool add_escaped_class(Characters& characters) {
    if (const auto bytes = escaped_class(cursor_.peek())) {
      characters.bytes |= *bytes;
      characters.has_any_wide |= bytes->test(0x80);
    } else if (cursor_.at("h")) {
      characters.bytes.set('\t').set(' ');
      characters.has_any_wide = true;
    } else if (cursor_.at_one_of("HvVpP")) {
      characters.is_vague = true;
    } else {
      return false;
    }
    if (to_lower(static_cast<char>(cursor_.take())) == 'p' && cursor_.take() == '{') {
      cursor_.until('}');
    }
    return true;
  }

  /// Reads what follows a backslash.
  std::uint32_t escaped_character() {
    if (const auto byte = escaped_control(cursor_.peek())) {
      cursor_.advance(1);
      return *byte;
    }
    if (cursor_.at("0")) return cursor_.number(8, 3).value_or(0);
    if (cursor_.skip("x{")) {
      const auto value = cursor_.number(16);
      if (!value || !cursor_.skip("}")) throw Unfollowed();
      return *value;
    }
    if (cursor_.skip("x")) return cursor_.number(16, 2).value_or(0);
    if (is_letter(cursor_.peek()) || is_digit(cursor_.peek())) throw Unfollowed();
    return take_character();
  }

  std::uint32_t take_character() {
    const unsigned char lead = cursor_.take();
    if (!is_utf8_ || lead < 0x80) return lead;
    const int length = std::countl_one(lead);
    std::uint32_t value = lead & (0x7FU >> length);
    for (int read = 1; read < length; ++read) value = value << 6 | (cursor_.take() & 0x3FU);
    return value;
  }

  void add(Characters& characters, std::uint32_t character) const {
    if (is_utf8_ && character > 127) {
      characters.wide.push_back(character);
    } else {
      characters.bytes |= byte_range(character, character);
    }
  }

  Outline single(std::uint32_t character) const {
    Characters characters;
    add(characters, character);
    return to_outline(characters);
  }

  Outline to_outline(const Characters& characters) const {
    ByteSet bytes = is_caseless_ ? with_both_cases(characters.bytes) : characters.bytes;
    if (characters.is_vague) bytes.set();
    std::vector<Outline> choices;
    for (const std::uint32_t wide : characters.wide) {
      for (const std::string& variant :
           is_caseless_ ? case_variants(wide) : std::vector{to_utf8(wide)}) {
        if (variant.size() == 1) bytes.set(static_cast<unsigned char>(variant[0]));
        if (variant.size() > 1) choices.push_back(Outline::text(variant, /*caseless=*/false));
      }
    }
    if (characters.has_any_wide || characters.is_vague) {
      return {.kind = is_utf8_ ? Kind::kCharacter : Kind::kBytes,
              .bytes = bytes | byte_range(0x80, 0xFF)};
    }
    if (bytes.any() || choices.empty()) choices.push_back(Outline::of(bytes));
    return Outline::choice(std::move(choices));
  }

  Cursor cursor_;
  std::uint32_t groups_ = 0;
  bool is_utf8_;
  bool is_caseless_ = true;
  bool keeps_groups_ = false;
};

}  // namespace

Outline read_pcre2(std::string_view pattern, bool is_utf8) {
  try {
    return Parser(pattern, is_utf8).branches();
  } catch (const Unfollowed&) {
    return Outline::anything();
  }
}

}  // namespace highwater::matcher::regex
