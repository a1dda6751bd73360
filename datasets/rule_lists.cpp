#include "datasets/rule_lists.hpp"

#include <array>
#include <unordered_set>

#include "datasets/output_file.hpp"
#include "datasets/text.hpp"

namespace highwater::datasets {
namespace {

// Drawn from the same names as the users are, so a few of these hit by chance.
constexpr auto kMasks = std::to_array<Shape>({
    // Exact hosts
    {14, "*!*@10.%n.%n.%n"},
    {10, "*!*@dsl-%n-%n.%p.example.%t"},
    {8, "*!*@%x%x.%p.example"},
    {3, "*!*@2001:db8:%x:%x::%x"},
    {5, "*!~%f@%s%s%s.example.%t"},
    // Host suffixes
    {13, "*!*@*.%s%s%s.example.%t"},
    {2, "*!~*@*.%s%s%s.example.%t"},
    // Address prefixes
    {12, "*!*@10.%n.%o.*"},
    {3, "*!*@2001:db8:%x:%x:*"},
    // Nicks
    {6, "%s%s%s!*@*"},
    {4, "%s%s%s%l*!*@*"},
    // User names
    {6, "*!~%s%s%s@*"},
    {2, "*!*%s%s%s@*"},
    // Infixes
    {3, "*%s%s%s%s*!*@*"},
    {3, "*!*@*%s%s%s%s*"},
    // Question marks
    {2, "%s%s?%s?!*@*"},
    {2, "*!*@10.%n.%o.1??"},
    {2, "*!?%s%s%s@*.%p.example.%t"},
});

// Aimed at a user of the log: %1 is the nick, %2 the user name, %3 the host.
constexpr auto kAimedMasks = std::to_array<Shape>({
    {55, "*!*@%3"},
    {20, "%1!*@*"},
    {15, "*!%2@%3"},
    {10, "%1*!%2@*"},
});

struct FilterShape {
  std::uint32_t percent;
  std::string_view pattern, bait;
};

// %1 is a lure, %2 goods, %3 a brand. TRE, PCRE2 and ripgrep must agree on each, so there is no
// \b, \w, \d or counted dot, which ripgrep reads as Unicode, and no back-reference.
constexpr auto kFilters = std::to_array<FilterShape>({
    {12, "%1 %2 at %3", "%c %1 %2 at %3 %c"},
    {8, "%3 is (a scam|the best|hiring)", "%c %3 is hiring %c"},
    {8, "(get|claim|win) (your )?%1 %2", "%c claim your %1 %2 %c"},
    {8, "%1 %2.*https?://", "%1 %2 %c http://%g.example/%N"},
    {12, R"(https?://(www\.)?%3\.example\.(com|net|org))", "%c https://%3.example.%t/%g"},
    {8, R"(%3\.test/[a-z0-9]{4,10})", "%c %3.test/%x%l %c"},
    {6, R"(join +irc\.%3\.(example|test))", "%c join irc.%3.test %c"},
    {5, "(come|move|moved) to #+%3[0-9]*", "%c moved to #%3%n %c"},
    {5, R"(^!%3 ([0-9]{1,3}\.){3}[0-9]{1,3})", "!%3 192.0.2.%n %c"},
    {4, "^[.!@]%3 (login|update|flood) [^ ]+", ".%3 update %g %c"},
    {5, R"(%3[-_a-z0-9]*\.(exe|scr|vbs|zip))", "%c %3_%N.exe %c"},
    {5, R"(earn \$?[0-9]+ (a|per) (day|week) with %3)", "%c earn $%N a day with %3"},
    {4, "send [0-9.]+ %2 to [a-z0-9]{12,}", "%c send %n %2 to %x%x%x%g"},
    {4, "(dm|msg|query) me for .*%2", "dm me for %c %2 %c"},
    {3, "%3[ ._-]*[0o]ff[e3]r", "%c %3_0ff3r %c"},
    {3, "%2 (at|on|from) %3[.!]*$", "%c %2 from %3!!"},
});

constexpr auto kLures = std::to_array<std::string_view>({"free", "cheap", "unlimited", "exclusive",
                                                         "instant", "leaked", "cracked", "premium",
                                                         "discount", "genuine", "secret", "bonus"});

constexpr auto kGoods = std::to_array<std::string_view>(
    {"coins", "bitcoin", "nitro", "followers", "gift cards", "pills", "licences", "tokens", "skins",
     "vouchers", "loans", "webcams", "proxies", "shells", "airdrops", "jackpots"});

class MaskList {
 public:
  explicit MaskList(Random& random) : random_(random) {}

  std::size_t size() const { return masks_.size(); }
  std::vector<std::string> take() { return std::move(masks_); }

  void add_any() { add(invent(random_.pick_by_share(kMasks).recipe, random_)); }

  void add_against(const Person& person) {
    const std::array<std::string_view, 3> given{person.nick, person.user, person.host};
    add(invent(random_.pick_by_share(kAimedMasks).recipe, random_, given));
  }

 private:
  void add(std::string mask) {
    if (seen_.insert(lower_case(mask)).second) masks_.push_back(std::move(mask));
  }

  Random& random_;
  std::unordered_set<std::string> seen_;
  std::vector<std::string> masks_;
};

// Fills in %1 to %9 only, and leaves the other codes for later.
std::string with_given(std::string_view recipe, std::span<const std::string_view> given) {
  std::string out;
  for (std::size_t i = 0; i < recipe.size(); ++i) {
    if (recipe[i] == '%' && recipe[i + 1] >= '1' && recipe[i + 1] <= '9') {
      out += given[recipe[++i] - '1'];
    } else {
      out += recipe[i];
    }
  }
  return out;
}

void write_list(const std::filesystem::path& path, const std::vector<std::string>& entries) {
  OutputFile file(path, 256 << 10);
  for (const std::string& entry : entries) file.write(entry + '\n');
  file.flush();
}

}  // namespace

std::vector<Filter> invent_filters(std::size_t count, Random& random) {
  std::vector<Filter> filters;
  std::unordered_set<std::string> seen;
  while (filters.size() < count) {
    const FilterShape& shape = random.pick_by_share(kFilters);
    const std::string brand = invent("%s%s%s", random);
    const std::string_view lure = random.pick(kLures);
    const std::array<std::string_view, 3> given{lure, random.pick(kGoods), brand};
    Filter filter{with_given(shape.pattern, given), with_given(shape.bait, given)};
    if (seen.insert(filter.pattern).second) filters.push_back(std::move(filter));
  }
  return filters;
}

RuleLists invent_rules(const Network& network, std::size_t masks, std::size_t filters,
                       Random& random) {
  std::vector<Filter> invented = invent_filters(filters, random);

  MaskList bans(random);
  std::vector<UserId> banned;
  for (std::size_t drawn = 0; bans.size() < masks; ++drawn) {
    if (drawn % 50 == 0) {
      banned.push_back(random.below(network.identities()));
      bans.add_against(network.user(banned.back()).person);
    } else {
      bans.add_any();
    }
  }

  MaskList excepts(random);
  for (std::size_t drawn = 0; excepts.size() < (masks + 99) / 100; ++drawn) {
    if (drawn % 5 == 0) {
      excepts.add_against(network.user(random.pick(banned)).person);
    } else {
      excepts.add_any();
    }
  }
  return {bans.take(), excepts.take(), std::move(invented)};
}

void write_filters(const std::vector<Filter>& filters, const std::filesystem::path& directory) {
  std::vector<std::string> patterns;
  patterns.reserve(filters.size());
  for (const Filter& filter : filters) patterns.push_back(filter.pattern);
  write_list(directory / "filters.txt", patterns);
}

void write_rules(const RuleLists& rules, const std::filesystem::path& directory) {
  write_list(directory / "bans.txt", rules.bans);
  write_list(directory / "excepts.txt", rules.excepts);
  write_filters(rules.filters, directory);
}

}  // namespace highwater::datasets
