#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "datasets/network.hpp"
#include "datasets/random.hpp"

namespace highwater::datasets {

struct Filter {
  std::string pattern;
  std::string bait;  ///< A recipe for texts that it matches.
};

struct RuleLists {
  std::vector<std::string> bans, excepts;
  std::vector<Filter> filters;
};

std::vector<Filter> invent_filters(std::size_t count, Random& random);

/// No entry comes twice. Masks are complete, so a server stores them as they are.
RuleLists invent_rules(const Network& network, std::size_t masks, std::size_t filters,
                       Random& random);

void write_filters(const std::vector<Filter>& filters, const std::filesystem::path& directory);
void write_rules(const RuleLists& rules, const std::filesystem::path& directory);

}  // namespace highwater::datasets
