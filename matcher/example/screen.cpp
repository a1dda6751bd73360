// Screens messages against a ban list and a filter list, as a bot might.
//   echo 'eve!e@a.proxies.test free coins' | ./screen
#include <algorithm>
#include <iostream>
#include <string>
#include <vector>

#include "matcher/filter_set.hpp"
#include "matcher/mask_set.hpp"

namespace matcher = highwater::matcher;

int main() {
  const std::vector masks{matcher::Mask("*!*@*.proxies.test"), matcher::Mask("guest*!*@*")};
  const std::vector filters{matcher::Regex("free (coins|nitro)", matcher::Ircd::kUnreal6),
                            matcher::Regex(R"(\.(scr|vbs)$)", matcher::Ircd::kUnreal6)};

  // A set is compiled once, and threads may share it. Each thread needs its own scanner.
  const matcher::MaskSet bans(masks);
  const matcher::FilterSet filter_set(filters);
  matcher::FilterSet::Scanner scanner(filter_set);

  std::vector<matcher::MaskSet::Index> ban_hits;
  std::vector<matcher::FilterSet::Hit> filter_hits;
  for (std::string line; std::getline(std::cin, line);) {
    const std::string_view sender = std::string_view(line).substr(0, line.find(' '));
    const std::string_view text =
        std::string_view(line).substr(std::min(sender.size() + 1, line.size()));

    bans.find_all(sender, ban_hits);
    for (const auto ban : ban_hits) std::cout << sender << ": ban " << masks[ban].pattern() << '\n';

    scanner.find_all({&text, 1}, filter_hits);
    for (const auto& hit : filter_hits) {
      if (hit.outcome != matcher::Outcome::kMatch) continue;
      std::cout << sender << ": filter " << filters[hit.filter].pattern() << '\n';
    }
  }
}
