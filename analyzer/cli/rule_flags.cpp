#include "analyzer/cli/rule_flags.hpp"

#include <algorithm>
#include <iterator>
#include <set>

#include "analyzer/cli/output.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/pipeline/scan.hpp"
#include "analyzer/rules/cloak_keys.hpp"

namespace highwater::cli {
namespace {

using rules::RuleFlag;

std::optional<RuleFlag> rule_flag_named(std::string_view name) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"bans", "excepts", "invex", "filters", "rules"});
  const auto* const found = std::ranges::find(kNames, name);
  if (found == kNames.end()) return std::nullopt;
  return static_cast<RuleFlag>(found - kNames.begin());
}

// One file may come under two flags, or be included by another.
void drop_known(std::vector<rules::Rule>& added, const std::vector<rules::Rule>& known) {
  std::set<std::pair<std::string_view, rules::RuleKind>> loaded;
  const rules::Rule* previous = nullptr;
  for (const rules::Rule& rule : known) {
    if (previous == nullptr || previous->file != rule.file || previous->kind != rule.kind) {
      loaded.emplace(*rule.file, rule.kind);
    }
    previous = &rule;
  }
  std::erase_if(added, [&](const rules::Rule& rule) {
    return loaded.contains({*rule.file, rule.kind});
  });
}

}  // namespace

Flag ircd_flag() {
  return {"ircd", "NAME", "Whose rules apply; the first is the default", {"unreal32", "unreal6"}};
}

FlagGroup rule_flags() {
  return {"Rules",
          {{"bans",
            "FILE",
            "Channel bans: one mask a line, or as a server or client prints them",
            {},
            true},
           {"excepts", "FILE", "Ban exceptions (+e)", {}, true},
           {"invex", "FILE", "Invite exceptions (+I)", {}, true},
           {"filters", "FILE", "Regular expressions for message text, one a line", {}, true},
           {"rules",
            "FILE",
            "Any rule file: unrealircd.conf, /stats output, mIRC's lists and more",
            {},
            true},
           {"cloak-keys", "FILE",
            "The network's three cloak keys, so that cloaked bans meet real hosts"},
           {"prefix", "TEXT", "What the network's cloaked names start with; the default is Clk"},
           ircd_flag()}};
}

matcher::Ircd ircd_of(const Arguments& arguments) {
  const std::optional<std::string> name = arguments.text("ircd");
  if (arguments.has("profile") && name == "unreal32") {
    refuse("profile", "UnrealIRCd 3.2 has no +F", "leave out --ircd, or use --flood");
  }
  return name == "unreal6" || arguments.has("profile") ? matcher::Ircd::kUnreal6
                                                       : matcher::Ircd::kUnreal32;
}

bool names_rules(const Arguments& arguments) {
  return std::ranges::any_of(
      arguments.in_order, [](const auto& flag) { return rule_flag_named(flag.first).has_value(); });
}

rules::RuleFile read_rules(const Arguments& arguments) {
  const bool is_default_ircd = !arguments.has("ircd") && !arguments.has("profile");
  std::vector<rules::Rule> all;
  std::set<model::Diagnostic> refused;
  for (const auto& [name, path] : arguments.in_order) {
    const std::optional<RuleFlag> flag = rule_flag_named(name);
    if (!flag) continue;
    rules::RuleFile file = rules::read_rule_file(path, *flag, ircd_of(arguments), is_default_ircd);
    if (const auto output = arguments.text("output")) refuse_to_replace(*output, file.included);
    refused.insert(file.refused.begin(), file.refused.end());
    print_warnings(file.warnings);
    drop_known(file.rules, all);
    // The longer list takes in the shorter, so that it is not copied.
    const bool is_longer = file.rules.size() > all.size();
    if (is_longer) all.swap(file.rules);
    all.insert(is_longer ? all.begin() : all.end(), std::make_move_iterator(file.rules.begin()),
               std::make_move_iterator(file.rules.end()));
  }
  return {.rules = std::move(all), .refused = {refused.begin(), refused.end()}};
}

std::unique_ptr<const rules::RuleSet> load_rules(const Arguments& arguments) {
  auto rules = std::make_unique<const rules::RuleSet>(
      read_rules(arguments).rules, ircd_of(arguments), load_cloaker(arguments, "cloak-keys"),
      pipeline::run_both);
  print_warnings(rules->warnings());
  return rules;
}

std::optional<matcher::Cloaker> load_cloaker(const Arguments& arguments, std::string_view flag) {
  const std::optional<std::string> path = arguments.text(flag);
  if (!path) return std::nullopt;
  return matcher::Cloaker(rules::read_cloak_keys(*path), arguments.text("prefix").value_or("Clk"),
                          ircd_of(arguments));
}

std::vector<std::string> input_paths(const Arguments& arguments) {
  std::vector<std::string> paths = arguments.operands;
  for (const auto& [name, value] : arguments.in_order) {
    if (rule_flag_named(name) || name.ends_with("keys") || name == "batch") paths.push_back(value);
    if (name == "newsfeeds" || name == "active") paths.push_back(value);
  }
  return paths;
}

}  // namespace highwater::cli
