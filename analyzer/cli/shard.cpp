#include "analyzer/cli/shard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "analyzer/cli/log_flags.hpp"
#include "analyzer/cli/news_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/cli/terminal.hpp"
#include "analyzer/parts/part.hpp"
#include "matcher/number.hpp"

namespace highwater::cli {
namespace {

namespace fs = std::filesystem;

constexpr int kMostShards = 100'000;

pipeline::Shard shard_of(const Arguments& arguments) {
  const std::string text = arguments.text("shard").value_or("");
  const std::size_t slash = std::min(text.find('/'), text.size());
  const auto count =
      matcher::parse_count(text.substr(std::min(slash + 1, text.size())), kMostShards);
  const auto index = matcher::parse_count(text.substr(0, slash), count.value_or(0));
  if (!index) {
    refuse("shard", fmt::format("\"{}\" is not a shard", text),
           fmt::format("write I/N, such as 1/8, with I from 1 to N, and N up to {}", kMostShards));
  }
  return {static_cast<std::uint32_t>(*index - 1), static_cast<std::uint32_t>(*count)};
}

bool lies_in(const fs::path& file, const fs::path& folder) {
  std::error_code ignored;
  for (fs::path above = fs::weakly_canonical(fs::absolute(file), ignored);
       above.has_relative_path();) {
    above = above.parent_path();
    if (fs::equivalent(above, folder, ignored)) return true;
  }
  return false;
}

// Every shard must see the same logs.
void check_paths(const Arguments& arguments) {
  const std::string part = arguments.text("output").value_or("-");
  for (const std::string& path : arguments.operands) {
    std::error_code ignored;
    if (path == "-" || fs::is_other(path, ignored)) {
      refuse("shard", fmt::format("{} is a pipe, which shards cannot share", path),
             "name files or folders");
    }
    if (part != "-" && lies_in(part, path)) {
      refuse("output", fmt::format("the part would lie among the logs in {}", path),
             "write it elsewhere, or the other shards would take it for a log");
    }
  }
}

void check_report_flags(const Arguments& arguments) {
  if (arguments.has("anonymize")) {
    refuse("anonymize", "a part holds everyone's name", "give --anonymize to highwater merge");
  }
  for (const char* flag : {"format", "table", "all"}) {
    if (!arguments.has(flag)) continue;
    print_warnings({{{.file = fmt::format("--{}", flag),
                      .cause = "a shard writes a part, and not a report",
                      .help = "give this flag to highwater merge"}}});
  }
}

void store_settings(const Arguments& arguments, const pipeline::Options& options,
                    const rules::RuleSet& rules, parts::Part& part) {
  for (const FlagGroup& group : {log_flags(), flood_flags(), news_flags()}) {
    for (const Flag& flag : group.flags) {
      const auto given = arguments.values.find(flag.name);
      const bool is_of_the_host = flag.name == "threads" || flag.name == "block-size";
      if (given != arguments.values.end() && flag.value != "FILE" && !is_of_the_host) {
        part.flags.insert(*given);
      }
    }
  }
  part.flags["ircd"] = {std::string(report::name_of(options.policy.ircd))};
  part.rules = rules.all();
  // The keys are secret. One cloak tells them apart, and gives away no more than a user's does.
  part.digests["--cloak-keys or --prefix"] = model::hash_of(rules.cloak_of({.host = "a.example"}));
  part.digests["--newsfeeds or --active"] = options.news->routing_digest;
}

ExitStatus review_part(const parts::Part& part) {
  std::vector<model::Diagnostic> damage;
  for (const auto& [index, stream] : part.harvest.streams) {
    for (const pipeline::Damage& file : stream.input.damaged) {
      damage.push_back({.file = file.file, .cause = file.reason});
    }
  }
  for (const pipeline::Damage& file : part.news.damaged) {
    damage.push_back({.file = file.file, .cause = file.reason});
  }
  for (const input::SkippedFile& file : part.harvest.skipped) {
    if (file.is_damage) damage.push_back({.file = file.name, .cause = file.reason});
  }
  print_warnings(damage);
  return damage.empty() ? kDone : kIncomplete;
}

}  // namespace

FlagGroup shard_flags() {
  return {"More than one machine",
          {{"shard", "I/N", "Scan the I-th of N shares of the logs, and write a part for merge"}}};
}

int run_shard(const Arguments& arguments) {
  parts::Part part;
  part.shard = shard_of(arguments);
  check_paths(arguments);
  check_report_flags(arguments);
  pipeline::Options options = options_of(arguments, settings_of(arguments));
  options.shard = part.shard;
  options.news = part.news.recording(*options.news);
  Output output(arguments.text("output"), input_paths(arguments));
  if (output.is_terminal()) refuse("shard", "a part is not text", "add -o FILE");
  return on_threads(arguments, [&]() -> int {
    const auto rules = load_rules(arguments);
    store_settings(arguments, options, *rules, part);
    with_progress(options,
                  [&](const auto& with) { part.harvest = pipeline::gather(with, *rules); });
    output.write(parts::encode(part));
    output.commit();
    return review_part(part);
  });
}

}  // namespace highwater::cli
