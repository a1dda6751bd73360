// All news files are one sequence, as any two may share a Message-ID. Its blocks are read in order
// (`NewsReader`), parsed, matched and routed in parallel (`NewsParser`), and counted in order
// (`NewsLedger`).
#pragma once

#include "analyzer/pipeline/news_files.hpp"
#include "analyzer/pipeline/result.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::pipeline {

/// Adds the news to `result`, which holds what the IRC logs gave. `files` must outlive it.
void scan_news(const NewsFiles& files, const Options& options, const rules::RuleSet& rules,
               Result& result);

}  // namespace highwater::pipeline
