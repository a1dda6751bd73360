#include "matcher/filter_set.hpp"

#include "matcher/regex/expression.hpp"
#include "matcher/regex/prefilter.hpp"

namespace highwater::matcher {

struct FilterSet::Tables {
  std::vector<Regex> filters;
  regex::Prefilter prefilter;
};

struct FilterSet::Scanner::State {
  std::shared_ptr<const Tables> tables;
  regex::Prefilter::Scanner scanner;
};

FilterSet::FilterSet(std::span<const Regex> filters) {
  std::vector<const regex::Outline*> outlines;
  outlines.reserve(filters.size());
  for (const Regex& filter : filters) outlines.push_back(&filter.expression_->outline());
  tables_ = std::make_shared<Tables>(
      Tables{{filters.begin(), filters.end()}, regex::Prefilter(outlines)});
}

bool FilterSet::is_prefiltered(Index filter) const { return tables_->prefilter.covers(filter); }

FilterSet::Scanner::Scanner(const FilterSet& set)
    : state_(std::make_unique<State>(
          State{set.tables_, regex::Prefilter::Scanner(set.tables_->prefilter)})) {}
FilterSet::Scanner::Scanner(Scanner&&) noexcept = default;
FilterSet::Scanner& FilterSet::Scanner::operator=(Scanner&&) noexcept = default;
FilterSet::Scanner::~Scanner() = default;

void FilterSet::Scanner::find_all(std::span<const std::string_view> texts, std::vector<Hit>& hits) {
  const std::vector<Regex>& filters = state_->tables->filters;
  const auto confirm = [&](Index filter, std::string_view text) {
    return filters[filter].expression_->confirm(text);
  };
  state_->scanner.find_all(texts, confirm, hits);
}

}  // namespace highwater::matcher
