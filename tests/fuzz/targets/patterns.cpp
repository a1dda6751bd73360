// Input: a pattern on one line, and texts on the others. Every language gets the pattern.
#include "analyzer/rules/ask/dialect.hpp"
#include "matcher/badword.hpp"
#include "matcher/client_pattern.hpp"
#include "matcher/formatting.hpp"
#include "matcher/ip_address.hpp"
#include "matcher/overlap.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

using matcher::ClientPattern;

template <class Use>
void unless_refused(std::string_view pattern, Use use) {
  try {
    use();
  } catch (const matcher::PatternError& error) {
    require(error.offset() <= pattern.size(), "a refusal points into the pattern");
    require(!error.help().empty(), "a refusal shows the way out");
  }
}

void use_as_badword(std::string_view pattern, const Pieces& texts, matcher::Ircd ircd) {
  const matcher::Badword badword(pattern, ircd);
  std::string buffer;
  std::string censored;
  for (const std::string_view text : texts) {
    const std::string_view plain = matcher::strip_formatting(text, ircd, buffer);
    if (badword.replace(plain, "#", censored) == matcher::Outcome::kNoMatch) {
      require(censored == plain, "a text with no badword stays as it is");
    }
  }
}

void use_as_entry(const ClientPattern& entry, const Pieces& texts) {
  touch(entry.flood_types());
  touch(entry.caution());
  for (const std::string_view text : texts) {
    entry.match({.nick = text});
    entry.match({text, text, text, text, text, text, text, text, texts.all()});
  }
}

void use_as_address(std::string_view pattern) {
  if (const auto address = matcher::IpAddress::parse(pattern)) {
    require(matcher::IpAddress::parse(address->text()) == address, "an address reads back");
  }
  if (const auto network = matcher::Network::parse(pattern)) {
    require(network->contains(network->first()), "a network holds its first address");
  }
}

void run(std::string_view input) {
  const Pieces first_line(take_until(input, "\n"));
  const std::string_view pattern = first_line.all().empty() ? "" : first_line.all().front();
  const Pieces texts(input);
  for (const std::string_view name : rules::dialect_names()) {
    unless_refused(pattern, [&] {
      const rules::CompiledPattern compiled = rules::dialect_named(name)->compile(pattern);
      for (const std::string_view text : texts) compiled(text);
    });
  }
  for (const matcher::Ircd ircd : {ircd_of(0), ircd_of(1)}) {
    unless_refused(pattern, [&] { use_as_badword(pattern, texts, ircd); });
    for (int form = 0; form <= static_cast<int>(ClientPattern::Form::kMircProtect); ++form) {
      unless_refused(pattern, [&] {
        use_as_entry({pattern, static_cast<ClientPattern::Form>(form), ircd}, texts);
      });
    }
  }
  use_as_address(pattern);
  for (const std::string_view text : texts) {
    require(matcher::overlap(pattern, text) == matcher::overlap(text, pattern),
            "overlap is symmetric");
  }
}

const Target kTarget("patterns", run);

}  // namespace
}  // namespace highwater::fuzz
