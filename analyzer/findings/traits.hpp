#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/findings/incident.hpp"

// What clones tend to have in common.
namespace highwater::findings {

/// Masks for the networks that `host` is in, narrowest first, and none wider than a provider:
/// `192.0.2.*` and `192.0.*`, or `*.dsl.example.net` and `*.example.net`.
std::vector<std::string> networks_of(std::string_view host);

/// `a` for each letter and `9` for each digit.
std::string shape_of(std::string_view nick);

/// All but the text.
Shared shared_by(std::span<const Source> sources);

/// Where most sources look like clones, removes those that do not: they only happened to be there.
void remove_passers_by(std::vector<Source>& sources);

/// Tells one person from another through nick changes: their `user@host`, or else their nick.
model::NameKey person_of(const model::Sender& sender);

}  // namespace highwater::findings
