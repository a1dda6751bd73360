#include "analyzer/parts/merger.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analyzer/parts/codec.hpp"

namespace highwater::parts {
namespace {

constexpr std::size_t kMostNamed = 10;

std::string value_of(const Part& part, const std::string& flag) {
  const auto found = part.flags.find(flag);
  if (found == part.flags.end()) return "not given";
  const std::string values = fmt::format("{}", fmt::join(found->second, " "));
  return values.empty() ? "given" : values;
}

// The path of its file may differ from host to host.
bool is_same_rule(const rules::Rule& rule, const rules::Rule& other) {
  return rule.kind == other.kind && rule.pattern == other.pattern && rule.line == other.line &&
         rule.ircd == other.ircd && rule.detail() == other.detail();
}

// How `part` differs from `other`, or nothing.
std::string difference(const Part& part, const Part& other) {
  if (part.shard.count != other.shard.count) {
    return fmt::format("for another number of shards ({}, and there {})", part.shard.count,
                       other.shard.count);
  }
  for (const Part* one : {&part, &other}) {
    for (const auto& [flag, values] : one->flags) {
      if (value_of(part, flag) == value_of(other, flag)) continue;
      return fmt::format("with other settings (--{} is {}, and there {})", flag,
                         value_of(part, flag), value_of(other, flag));
    }
  }
  const auto [rule, other_rule] = std::ranges::mismatch(part.rules, other.rules, is_same_rule);
  if (rule != part.rules.end() || other_rule != other.rules.end()) {
    return fmt::format("with other rules (the first to differ is {})",
                       (rule != part.rules.end() ? rule : other_rule)->source());
  }
  for (const auto& [flags, digest] : part.digests) {
    const auto found = other.digests.find(flags);
    if (found == other.digests.end() || found->second != digest) {
      return fmt::format("with other settings ({})", flags);
    }
  }
  if (part.harvest.logs_digest != other.harvest.logs_digest ||
      part.harvest.stream_count != other.harvest.stream_count) {
    return "from other logs, or the logs changed in between";
  }
  return "";
}

}  // namespace

Merger::Merger() : pool_(std::make_shared<Pool>()) {}

void Merger::check_agreement(const Part& part, const std::string& name) const {
  if (const std::string how = difference(part, *sum_); !how.empty()) {
    throw model::Error(
        {.file = name,
         .cause = fmt::format("this part does not go with {}: it was made {}", first_name_, how),
         .help = "run every shard with the same logs, rules and flags"});
  }
  if (const auto twin = names_.find(part.shard.index); twin != names_.end()) {
    throw model::Error({.file = name,
                        .cause = fmt::format("shard {}/{} is given twice: here and as {}",
                                             part.shard.index + 1, part.shard.count, twin->second),
                        .help = "name each part once"});
  }
}

void Merger::add(std::string_view bytes, const std::string& name) {
  Part part = decode(bytes, name, pool_);
  if (sum_) check_agreement(part, name);
  names_[part.shard.index] = name;
  if (!sum_) {
    sum_ = std::move(part);
    first_name_ = name;
    return;
  }
  // Hosts may spell paths differently, and the order of the parts must not matter.
  if (part.shard.index == 0) {
    sum_->rules = std::move(part.rules);
    sum_->harvest.skipped = std::move(part.harvest.skipped);
  }
  sum_->news.add(std::move(part.news));
  sum_->harvest.streams.merge(part.harvest.streams);
  sum_->harvest.hits.add(std::move(part.harvest.hits));
  sum_->harvest.texts.add(part.harvest.texts);
}

Part& Merger::whole() {
  Part& sum = sum_.value();
  const std::size_t absent = sum.shard.count - names_.size();
  std::vector<std::string> missing;
  for (std::uint32_t index = 0; missing.size() < std::min(absent, kMostNamed); ++index) {
    if (!names_.contains(index))
      missing.push_back(fmt::format("{}/{}", index + 1, sum.shard.count));
  }
  if (absent > kMostNamed) missing.push_back(fmt::format("and {} more", absent - kMostNamed));
  if (absent != 0) {
    throw model::Error(
        {.cause = fmt::format("{} missing: {}",
                              absent == 1 ? "the part of a shard is" : "the parts of shards are",
                              fmt::join(missing, ", ")),
         .help = "name every part; a shard that was killed left none, and can be run again"});
  }
  if (sum.harvest.streams.size() != sum.harvest.stream_count || !sum.news.is_whole()) {
    throw model::Error({.file = first_name_,
                        .cause = "this part and the others do not share the logs out between them",
                        .help = "run every shard with the same release of highwater"});
  }
  return sum;
}

pipeline::Result Merger::conclude(pipeline::Options options, const rules::RuleSet& rules) && {
  pipeline::Harvest& harvest = whole().harvest;
  try {
    harvest.hits.add(sum_->news.count(std::move(options), rules, *pool_, harvest.news));
  } catch (const Malformed&) {
    throw model::Error({.cause = "a part is damaged: its news holds what no scan writes",
                        .help = "run the shards again"});
  }
  return pipeline::conclude(std::move(harvest));
}

}  // namespace highwater::parts
