#include "analyzer/report/lint_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using rules::lint::Finding;

std::string source_of(const Finding& finding) {
  return fmt::format("{}:{}", finding.file(), finding.line());
}

}  // namespace

void print(const LintReport& report, TextPage& page) {
  const std::vector<Finding>& all = report.findings;
  page.lead(fmt::format("{} in {}.", all.empty() ? "No findings" : counted(all.size(), "finding"),
                        counted(report.rules, "rule")),
            !all.empty());
  for (auto first = all.begin(); first != all.end();) {
    const auto end = std::ranges::upper_bound(all, first->fault, {}, &Finding::fault);
    const auto total = static_cast<std::size_t>(end - first);
    const std::size_t shown = page.rows_shown(total);
    page.heading(name_of(first->fault), grouped(total));
    for (const Finding& finding : std::span(first, shown)) {
      page.verbatim(fmt::format("{}: {}", source_of(finding), finding.pattern()));
      page.verbatim("  " + finding.why +
                    (finding.by != nullptr ? " (" + finding.by->source() + ")" : ""));
    }
    if (shown < total) page.paragraph("and " + grouped(total - shown) + " more; --all lists them");
    first = end;
  }
  if (report.undecided_rules == 0) return;
  page.heading("undecided", grouped(report.undecided_rules));
  page.paragraph(
      "These rules have no hit, but the logs cannot show that they would have had none. "
      "They need a fact that the logs lack, which highwater scan names, or the logs hold nothing "
      "to try them on.");
}

void emit(const LintReport& report, Emitter& out) {
  out.open_object();
  out.number("schema", 1);
  out.number("rules", report.rules);
  out.number("undecided_rules", report.undecided_rules);
  out.open_array("findings");
  for (const Finding& finding : report.findings) {
    out.open_object();
    out.text("kind", name_of(finding.fault));
    out.text("source", source_of(finding));
    out.text_or_null("by", finding.by != nullptr ? finding.by->source() : "");
    out.text_or_null("rule", finding.rule != nullptr ? name_of(finding.rule->kind) : "");
    out.text("pattern", finding.pattern());
    out.text("reason", finding.why);
    out.close();
  }
  out.close();
  out.close();
}

}  // namespace highwater::report
