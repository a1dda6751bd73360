#include "matcher/regex/outline.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "matcher/regex/joined_texts.hpp"

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;

constexpr std::uint32_t kLongestCharacter = 4;

// Hyperscan writes counted groups out, and its compile time grows fast with them.
constexpr std::uint32_t kHyperscanMostBytes = 64;
constexpr std::uint32_t kHyperscanMostGroups = 4;

/// In the order of `Outline::Assertion`.
constexpr std::array<std::string_view, 6> kPcre2Assertions = {
    R"(\A)",        R"((?![^\x00]))",           R"(\b(?=\w))",
    R"(\b(?<=\w))", R"((?:\b|\A|(?![^\x00])))", R"((?!\A)(?=[^\x00])\B)"};

class Writer {
 public:
  explicit Writer(Reader reader) : reader_(reader) {}

  std::string take() { return std::move(pattern_); }

  void write(const Outline& outline) {
    switch (outline.kind) {
      case Kind::kSequence:
        for (const Outline& part : outline.parts) write(part);
        return;
      case Kind::kChoice:
        write_group("(?:", outline);
        // The JIT of PCRE2 10.42 misses `(a|).*ab` on `ab`. An assertion stops the faulty shortcut.
        if (reader_ == Reader::kPcre2) pattern_ += "(?=)";
        return;
      case Kind::kRepeat:
        return write_repeat(outline);
      case Kind::kBytes:
        return write_bytes(outline.bytes);
      case Kind::kCharacter:
        write_bytes(outline.bytes);
        return write(
            Outline::repeat(Outline::of(byte_range(0x80, 0xBF)), 0, kLongestCharacter - 1));
      case Kind::kAssertion:
        return write_assertion(outline.assertion);
      case Kind::kLookAhead:
        if (reader_ != Reader::kHyperscan) write_group("(?=", outline);
        return;
      case Kind::kGroup:
        return write_group(reader_ == Reader::kPcre2 ? "(?" + name(outline) : "(?:", outline);
      case Kind::kReference:
        if (reader_ != Reader::kPcre2) return write(Outline::anything());
        pattern_ += "\\k" + name(outline);
        return;
    }
  }

 private:
  static std::string name(const Outline& group) {
    return "<g" + std::to_string(group.number) + ">";
  }

  void write_group(std::string_view opening, const Outline& group) {
    pattern_ += opening;
    for (const Outline& part : group.parts) {
      if (&part != &group.parts.front()) pattern_ += '|';
      write(part);
    }
    pattern_ += ')';
  }

  void write_repeat(const Outline& repeat) {
    const bool is_single = repeat.parts[0].kind == Kind::kBytes;
    is_single ? write(repeat.parts[0]) : write_group("(?:", repeat);
    std::uint32_t min = repeat.min;
    std::uint32_t max = repeat.max;
    const std::uint32_t most = is_single ? kHyperscanMostBytes : kHyperscanMostGroups;
    if (reader_ == Reader::kHyperscan && max > most) {
      min = std::min(min, most);
      max = Outline::kUnbounded;
    }
    pattern_ += '{' + std::to_string(min) + ',';
    if (max != Outline::kUnbounded) pattern_ += std::to_string(max);
    pattern_ += '}';
  }

  void write_assertion(Outline::Assertion assertion) {
    if (reader_ != Reader::kHyperscan) {
      pattern_ += kPcre2Assertions.at(static_cast<std::size_t>(assertion));
    } else if (assertion == Outline::Assertion::kStart) {
      pattern_ += '^';
    } else if (assertion == Outline::Assertion::kEnd) {
      pattern_ += '$';
    }
  }

  void write_bytes(ByteSet bytes) {
    if (reader_ == Reader::kHyperscan) bytes = JoinedTexts::as_joined(bytes);
    if (bytes.all()) {
      pattern_ += '.';
    } else if (bytes.none()) {
      pattern_ += R"([^\x00-\xff])";
    } else {
      pattern_ += '[';
      for_each_range(bytes, [&](unsigned first, unsigned last) {
        write_byte(first);
        if (last == first) return;
        pattern_ += '-';
        write_byte(last);
      });
      pattern_ += ']';
    }
  }

  void write_byte(unsigned byte) {
    constexpr std::string_view kHex = "0123456789abcdef";
    pattern_ += {'\\', 'x', kHex[byte / 16], kHex[byte % 16]};
  }

  Reader reader_;
  std::string pattern_;
};

}  // namespace

Outline Outline::text(std::string_view text, bool caseless) {
  std::vector<Outline> parts;
  for (const unsigned char c : text) {
    const ByteSet byte = ByteSet().set(c);
    parts.push_back(of(caseless ? with_both_cases(byte) : byte));
  }
  return sequence(std::move(parts));
}

Outline Outline::anything() { return repeat(of(~ByteSet()), 0, kUnbounded); }

Outline Outline::sequence(std::vector<Outline> parts) {
  Outline flat;
  flat.parts.reserve(parts.size());
  for (Outline& part : parts) {
    if (part.kind == Kind::kSequence) {
      std::ranges::move(part.parts, std::back_inserter(flat.parts));
    } else {
      flat.parts.push_back(std::move(part));
    }
  }
  if (flat.parts.size() == 1) return std::move(flat.parts[0]);
  return flat;
}

Outline Outline::choice(std::vector<Outline> parts) {
  if (parts.size() == 1) return std::move(parts[0]);
  return {.kind = Kind::kChoice, .parts = std::move(parts)};
}

Outline Outline::repeat(Outline part, std::uint32_t min, std::uint32_t max) {
  if (max == 0) return {};
  if (part.kind == Kind::kCharacter) {
    // Its `bytes` hold every byte above 127, so only the count has to grow.
    part.kind = Kind::kBytes;
    if (max != kUnbounded) max *= kLongestCharacter;
  }
  Outline outline = wrap(Kind::kRepeat, std::move(part));
  outline.min = min;
  outline.max = max;
  return outline;
}

Outline Outline::wrap(Kind kind, Outline part, std::uint32_t number) {
  Outline outline{.kind = kind, .number = number};
  outline.parts.push_back(std::move(part));
  return outline;
}

std::string to_pattern(const Outline& outline, Reader reader) {
  Writer writer(reader);
  writer.write(outline);
  return writer.take();
}

}  // namespace highwater::matcher::regex
