#include "tests/fuzz/whole_scan.hpp"

#include "analyzer/pipeline/scan.hpp"
#include "analyzer/rules/rule_file.hpp"
#include "tests/fuzz/every_report.hpp"
#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"

namespace highwater::fuzz {
namespace {

std::vector<rules::Rule> demo_rules() {
  std::vector<rules::Rule> all;
  for (const auto& [name, flag] : {std::pair{"bans.txt", rules::RuleFlag::kBans},
                                   std::pair{"excepts.txt", rules::RuleFlag::kExcepts},
                                   std::pair{"filters.txt", rules::RuleFlag::kFilters}}) {
    const rules::RuleFile file = rules::read_rule_file(testing::source_path("datasets/demo") / name,
                                                       flag, matcher::Ircd::kUnreal32);
    all.insert(all.end(), file.rules.begin(), file.rules.end());
  }
  return all;
}

bool is_harmless(std::string_view name) {
  constexpr auto kNone = std::string_view::npos;
  return !name.empty() && name.size() < 200 && !name.starts_with('/') && !name.ends_with('/') &&
         !name.ends_with('.') && name.find("..") == kNone && name.find('\0') == kNone;
}

void scan_twice(pipeline::Options& options) {
  static const rules::RuleSet kRules(demo_rules(), matcher::Ircd::kUnreal32);
  const report::Settings settings{.policy = options.policy};
  const pipeline::Result result = pipeline::scan(options, kRules);
  const report::ScanReport scanned{settings, kRules, result};
  for (const model::Diagnostic& warning : result.warnings) require_clear(warning);

  write_every_report(scanned);

  options.block_size = 64;
  options.takes_short_cuts = false;
  require(json_of({settings, kRules, pipeline::scan(options, kRules)}) == json_of(scanned),
          "block size and short cuts change no answer");
}

}  // namespace

void scan_whole(std::string_view name, std::string_view text, pipeline::Options options) {
  const testing::TempDir folder;
  options.paths = {folder.write(is_harmless(name) ? name : "log", text)};
  pipeline::with_threads(1, [&] {
    try {
      scan_twice(options);
    } catch (const model::Error& error) {
      require_clear(error.diagnostic());
    }
  });
}

}  // namespace highwater::fuzz
