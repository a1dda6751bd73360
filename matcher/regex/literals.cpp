#include "matcher/regex/literals.hpp"

#include <algorithm>
#include <span>
#include <tuple>

#include "matcher/regex/chance.hpp"
#include "matcher/regex/joined_texts.hpp"

namespace highwater::matcher::regex {
namespace {

using Kind = Outline::Kind;

constexpr std::size_t kMostPrefixes = 32;
constexpr std::size_t kLongestLiteral = 24;
/// One more literal slows the scan about as much as this many false alarms for each byte.
constexpr double kLiteralCharge = 2e-6;
/// Nested repeats multiply the work. Stopping early only makes the literals shorter.
constexpr std::size_t kMostSteps = 20'000;

/// One way in which a match can start.
struct Prefix {
  std::string text;
  bool is_open = true;  ///< It covers all that has been read, so what follows may be added.

  bool operator==(const Prefix&) const = default;
};

using Prefixes = std::vector<Prefix>;

void close(Prefixes& prefixes) {
  for (Prefix& prefix : prefixes) prefix.is_open = false;
}

bool any_open(const Prefixes& prefixes) { return std::ranges::any_of(prefixes, &Prefix::is_open); }

/// Moves on to `longer`, unless that is too many.
void adopt(Prefixes& prefixes, Prefixes longer) {
  std::ranges::sort(longer, {}, [](const Prefix& p) { return std::tie(p.text, p.is_open); });
  longer.erase(std::unique(longer.begin(), longer.end()), longer.end());
  if (longer.size() > kMostPrefixes) return close(prefixes);
  prefixes = std::move(longer);
}

ByteSet in_lower_case(const ByteSet& bytes) {
  return with_both_cases(JoinedTexts::as_joined(bytes)) & ~byte_range('A', 'Z');
}

void extend(Prefixes& prefixes, const ByteSet& bytes) {
  // Hyperscan refuses a literal that starts with a NUL.
  if (bytes[0] || bytes.none() || bytes.count() > kMostPrefixes) return close(prefixes);
  std::string members;
  for_each_range(bytes, [&](unsigned first, unsigned last) {
    for (unsigned byte = first; byte <= last; ++byte) members += static_cast<char>(byte);
  });
  const std::size_t open = std::ranges::count_if(prefixes, &Prefix::is_open);
  if (prefixes.size() + open * (members.size() - 1) > kMostPrefixes) return close(prefixes);
  for (std::size_t index = prefixes.size(); index-- > 0;) {
    if (!prefixes[index].is_open) continue;
    prefixes[index].text += members[0];
    prefixes[index].is_open = prefixes[index].text.size() < kLongestLiteral;
    for (const char member : std::string_view(members).substr(1)) {
      prefixes.push_back(prefixes[index]);
      prefixes.back().text.back() = member;
    }
  }
}

double cost_of(const Prefixes& prefixes) {
  double cost = 0;
  for (const Prefix& prefix : prefixes) cost += chance_of(prefix.text) + kLiteralCharge;
  return cost;
}

class Finder {
 public:
  RequiredLiterals find(const Outline& outline) {
    if (outline.kind == Kind::kSequence) return find_in_sequence(outline.parts);
    return find_in_sequence({&outline, 1});
  }

 private:
  /// Tries the prefixes of each stretch of `parts`, and what each part requires by itself.
  RequiredLiterals find_in_sequence(std::span<const Outline> parts) {
    RequiredLiterals best;
    for (std::size_t start = 0; start < parts.size(); ++start) {
      if (parts[start].kind != Kind::kBytes) {
        RequiredLiterals inner = find_within(parts[start]);
        if (inner.cost < best.cost) best = std::move(inner);
      }
      // Starting in the middle of plain text would only give a shorter literal.
      if (start > 0 && parts[start - 1].kind == Kind::kBytes &&
          in_lower_case(parts[start - 1].bytes).count() == 1) {
        continue;
      }
      Prefixes prefixes(1);
      for (std::size_t next = start; next < parts.size() && any_open(prefixes); ++next) {
        // A match may be taken to start at the last rounds of a repeat.
        const bool is_leading_repeat = next == start && parts[next].kind == Kind::kRepeat;
        is_leading_repeat ? grow_by_repeat(prefixes, parts[next], parts[next].min)
                          : grow(prefixes, parts[next]);
        const double cost = cost_of(prefixes);
        if (cost >= best.cost) continue;
        best.cost = cost;
        best.literals.clear();
        for (const Prefix& prefix : prefixes) best.literals.push_back(prefix.text);
      }
    }
    return best;
  }

  RequiredLiterals find_within(const Outline& outline) {
    if (outline.parts.empty() || (outline.kind == Kind::kRepeat && outline.min == 0)) return {};
    RequiredLiterals all{.literals = {}, .cost = 0};
    for (const Outline& part :
         outline.kind == Kind::kSequence ? std::span(&outline, 1) : std::span(outline.parts)) {
      const RequiredLiterals one = find(part);
      all.literals.insert(all.literals.end(), one.literals.begin(), one.literals.end());
      all.cost += one.cost;
    }
    return all;
  }

  void grow(Prefixes& prefixes, const Outline& outline) {
    if (++steps_ > kMostSteps || !any_open(prefixes)) return close(prefixes);
    switch (outline.kind) {
      case Kind::kBytes:
        return extend(prefixes, in_lower_case(outline.bytes));
      case Kind::kSequence:
      case Kind::kGroup:
        for (const Outline& part : outline.parts) grow(prefixes, part);
        return;
      case Kind::kChoice:
        return grow_by_choice(prefixes, outline);
      case Kind::kRepeat:
        return grow_by_repeat(prefixes, outline, outline.max);
      case Kind::kCharacter:
      case Kind::kReference:
        return close(prefixes);
      case Kind::kAssertion:
      case Kind::kLookAhead:
        return;
    }
  }

  void grow_by_choice(Prefixes& prefixes, const Outline& choice) {
    if (choice.parts.size() > kMostPrefixes) return close(prefixes);
    Prefixes all;
    for (const Outline& part : choice.parts) {
      Prefixes branch = prefixes;
      grow(branch, part);
      all.insert(all.end(), branch.begin(), branch.end());
    }
    adopt(prefixes, std::move(all));
  }

  void grow_by_repeat(Prefixes& prefixes, const Outline& repeat, std::uint32_t max) {
    for (std::uint32_t round = 0; round < repeat.min && any_open(prefixes); ++round) {
      grow(prefixes, repeat.parts[0]);
    }
    if (max == repeat.min) return;
    Prefixes more = prefixes;
    grow(more, repeat.parts[0]);
    if (max > repeat.min + 1) close(more);
    more.insert(more.end(), prefixes.begin(), prefixes.end());
    adopt(prefixes, std::move(more));
  }

  std::size_t steps_ = 0;
};

}  // namespace

RequiredLiterals required_literals(const Outline& outline) { return Finder().find(outline); }

}  // namespace highwater::matcher::regex
