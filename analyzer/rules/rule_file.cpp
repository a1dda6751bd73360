#include "analyzer/rules/rule_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "analyzer/rules/files/file_format.hpp"

namespace highwater::rules {
namespace {

struct FlagMeaning {
  std::string_view name;
  RuleKind plain_kind;   ///< What a line of a plain list is.
  RuleKind wanted_kind;  ///< What a file of another format has to hold.
};

constexpr auto kFlags = std::to_array<FlagMeaning>({
    {"--bans", RuleKind::kBan, RuleKind::kBan},
    {"--excepts", RuleKind::kExcept, RuleKind::kExcept},
    {"--invex", RuleKind::kInvex, RuleKind::kInvex},
    {"--filters", RuleKind::kFilter, RuleKind::kSpamfilter},
    {"--rules", RuleKind::kBan, RuleKind::kBan},
});

const FlagMeaning& meaning_of(RuleFlag flag) { return kFlags.at(static_cast<std::size_t>(flag)); }

bool takes(RuleFlag flag, RuleKind kind) {
  // Bans without their exceptions would give wrong verdicts.
  if (flag == RuleFlag::kBans && (kind == RuleKind::kExcept || kind == RuleKind::kInvex)) {
    return true;
  }
  return kind == meaning_of(flag).plain_kind || kind == meaning_of(flag).wanted_kind;
}

/// `3 kline, 1 shun`.
template <class Predicate>
std::string count_by_kind(const std::vector<Rule>& rules, Predicate is_counted) {
  std::map<RuleKind, std::size_t> counts;
  for (const Rule& rule : rules) {
    if (is_counted(rule)) ++counts[rule.kind];
  }
  std::string text;
  for (const auto& [kind, count] : counts) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, name_of(kind));
  }
  return text;
}

void keep_wanted_rules(RuleFile& file, const std::string& path, RuleFlag flag) {
  const FlagMeaning& meaning = meaning_of(flag);
  const std::string help = "give the file to --rules, which takes every kind of rule";
  const auto is_wanted = [&](const Rule& rule) {
    return rule.kind == meaning.plain_kind || rule.kind == meaning.wanted_kind;
  };
  if (std::ranges::none_of(file.rules, is_wanted)) {
    throw model::Error(
        {.file = path,
         .cause = fmt::format("{} needs {} rules, and this file holds only others ({})",
                              meaning.name, name_of(meaning.wanted_kind),
                              count_by_kind(file.rules, [](const Rule&) { return true; })),
         .help = help});
  }
  const auto is_left_out = [&](const Rule& rule) { return !takes(flag, rule.kind); };
  const std::string counts = count_by_kind(file.rules, is_left_out);
  if (counts.empty()) return;
  const std::size_t total = std::erase_if(file.rules, is_left_out);
  file.warnings.push_back({.file = path,
                           .cause = fmt::format("{} leaves out {} of this file's rules ({})",
                                                meaning.name, total, counts),
                           .help = help});
}

}  // namespace

RuleFile read_rule_file(const std::string& path, RuleFlag flag, matcher::Ircd ircd,
                        bool is_default_ircd) {
  const files::Source source(path);
  const files::FileFormat& format = files::detect_format(source.text(), flag);
  files::Collector collector(ircd, is_default_ircd, meaning_of(flag).plain_kind);
  format.read(source, collector);
  RuleFile file = std::move(collector).finish(path);
  if (file.rules.empty()) {
    file.warnings.push_back(
        {.file = path, .cause = fmt::format("no rules were found in this {}", format.name)});
  } else if (flag != RuleFlag::kRules) {
    keep_wanted_rules(file, path, flag);
  }
  return file;
}

}  // namespace highwater::rules
