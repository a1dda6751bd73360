#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "analyzer/cli/command.hpp"
#include "analyzer/cli/output.hpp"
#include "analyzer/pipeline/options.hpp"
#include "analyzer/report/emitter.hpp"
#include "analyzer/rules/rule_set.hpp"

namespace highwater::cli {

FlagGroup news_flags();

/// Reads the files that the flags name. Throws `model::Error`.
std::shared_ptr<const pipeline::NewsOptions> news_options_of(const Arguments& arguments);

/// The names that `--input-format` takes for news.
std::vector<std::string_view> news_format_names();

/// `options`, with the rows that `--only` selects going to `emitter`, or as text to `output` if
/// that is null.
pipeline::Options with_news_rows(pipeline::Options options, std::string only,
                                 const rules::RuleSet& rules, report::Emitter* emitter,
                                 Output& output);

}  // namespace highwater::cli
