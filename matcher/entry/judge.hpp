#pragma once

#include <string_view>

#include "matcher/entry/entry.hpp"
#include "matcher/entry/subject.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher::entry {

struct Judgement {
  Outcome outcome = Outcome::kNoMatch;
  Fact missing = Fact::kNone;
  std::string_view label;  ///< What matched, such as `cloaked host`,
  std::string_view value;  ///< and its text in the subject.
};

Judgement judge(const Entry& entry, const Subject& subject);

/// The fact without which the entry is undecided for every client that it does not match, leaving
/// aside that it may be soft. `kNone` if there is no such fact.
Fact need_of(const Entry& entry);

}  // namespace highwater::matcher::entry
