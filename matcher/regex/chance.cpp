#include "matcher/regex/chance.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;
using ByteTable = std::array<double, 256>;

/// The share of each byte in English chat. Bytes above 127 are guessed high, for other languages.
constexpr ByteTable kShare = [] {
  ByteTable share{};
  const auto assign = [&](std::string_view bytes, double value) {
    for (const unsigned char c : bytes) share[c] = value;
  };
  for (std::size_t c = 0; c < share.size(); ++c) share[c] = c < ' ' ? 0.0001 : 0.001;
  assign("0123456789jxqz'?:/-", 0.003);
  assign("kv.,", 0.009);
  assign("cmwfgypb", 0.018);
  assign("hrdlu", 0.035);
  assign("aoins", 0.055);
  assign("et", 0.075);
  assign(" ", 0.17);
  return share;
}();

/// Within a word a byte is far more likely than by itself.
const ByteTable& share_after_another() {
  static const ByteTable table = [] {
    ByteTable roots{};
    for (std::size_t c = 0; c < roots.size(); ++c) roots[c] = c > 127 ? 0.3 : std::sqrt(kShare[c]);
    return roots;
  }();
  return table;
}

/// Long, but in many filters and in many texts.
constexpr std::string_view kCommonplace =
    "https://www.\nhttp://www.\n.com/\n.org/\n.net/\n\1action ";
constexpr double kCommonplaceChance = 0.001;

/// About one byte in this many starts a text, and one ends it.
constexpr double kTextLength = 60;

}  // namespace

double chance_of(std::string_view literal) {
  if (literal.empty()) return 1;
  double chance = kShare[static_cast<unsigned char>(literal[0])];
  const ByteTable& share = share_after_another();
  for (const unsigned char c : literal.substr(1)) chance *= share[c];
  const bool is_commonplace = kCommonplace.find(literal) != std::string_view::npos;
  return is_commonplace ? std::max(chance, kCommonplaceChance) : chance;
}

double chance_of(const Outline& outline) {
  double chance = 0;
  switch (outline.kind) {
    case Kind::kBytes:
    case Kind::kCharacter:
      for (std::size_t c = 0; c < 128; ++c) chance += outline.bytes[c] ? kShare[c] : 0;
      if ((outline.bytes >> 128).any()) chance += 0.01;
      return std::min(chance, 1.0);
    case Kind::kChoice:
      for (const Outline& part : outline.parts) chance += chance_of(part);
      return std::min(chance, 1.0);
    case Kind::kSequence:
    case Kind::kGroup:
      chance = 1;
      for (const Outline& part : outline.parts) chance *= chance_of(part);
      return chance;
    case Kind::kRepeat:
      return std::pow(chance_of(outline.parts[0]), outline.min);
    case Kind::kAssertion:
      return outline.assertion <= Outline::Assertion::kEnd ? 1 / kTextLength : 1;
    default:
      return 1;
  }
}

}  // namespace highwater::matcher::regex
