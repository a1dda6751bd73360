// An article's author as the rules see one. A ban applies if it matches either `name!name@domain`,
// from the From address, or `name!name@posting-host`; an exception for either lifts it.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "analyzer/model/sender.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::news {

/// `ada@example.com` from `Ada <ada@example.com>` or `ada@example.com (Ada)`.
std::string_view address_in(std::string_view from);

/// Its nick is the whole address, and its host the posting host, or else the address's domain.
model::Identity identity_of(std::string_view from, std::string_view posting_host);

/// Takes such an identity. Null if no rule has anything to say of it.
std::unique_ptr<model::Judgement> judge_poster(const rules::RuleSet& rules,
                                               const model::Identity& poster);

}  // namespace highwater::news
