// All news files are one sequence, as any two may share a Message-ID. Its blocks are read in order
// (`NewsReader`), parsed, matched and routed in parallel (`NewsParser`), and counted in order
// (`NewsLedger`).
#pragma once

#include "analyzer/pipeline/news_files.hpp"
#include "analyzer/pipeline/result.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

/// Reads and parses the files at these positions of `files.in_order`.
void read_news(const NewsFiles& files, std::span<const std::size_t> positions,
               const Options& options, const rules::RuleSet& rules, const NewsBlockSink& sink);

/// Gives all blocks of `files` to its argument, in order. It interns posters in the table.
using NewsSource = std::function<void(model::SenderTable& posters, const NewsBlockSink& sink)>;

/// As `scan_news`, with blocks that come from elsewhere.
rules::HitList count_news(const NewsFiles& files, const NewsSource& source, const Options& options,
                          const rules::RuleSet& rules, Result& result);

/// Fills in `result`, which `files` must outlive, and returns what the rules met.
rules::HitList scan_news(const NewsFiles& files, const Options& options,
                         const rules::RuleSet& rules, Result& result);

}  // namespace highwater::pipeline
