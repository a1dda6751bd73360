#include "analyzer/cli/news_flags.hpp"

#include <fmt/format.h>

#include "analyzer/report/news_rows.hpp"
#include "analyzer/rules/files/source.hpp"

namespace highwater::cli {
namespace {

std::optional<matcher::Wildmat> wildmat_of(const Arguments& arguments, std::string_view flag) {
  const auto found = arguments.values.find(flag);
  if (found == arguments.values.end()) return std::nullopt;
  return matcher::Wildmat(fmt::format("{}", fmt::join(found->second, ",")));
}

// Parses the file that a flag names, and adds its text to `digest`.
template <typename Parsed>
std::optional<Parsed> load(const Arguments& arguments, std::string_view flag,
                           Parsed (*parse)(std::string_view, const std::string&),
                           std::uint64_t& digest) {
  const std::optional<std::string> path = arguments.text(flag);
  if (!path) return std::nullopt;
  const rules::files::Source source(*path);
  digest = digest * 3 + model::hash_of(source.text());
  return parse(source.text(), *path);
}

std::optional<news::CleanfeedSettings> cleanfeed_of(const Arguments& arguments,
                                                    const std::optional<news::Active>& active) {
  const auto limits = arguments.values.find("cleanfeed-limit");
  const bool has_limits = limits != arguments.values.end();
  if (!arguments.has("cleanfeed") && !arguments.has("flood-groups") && !has_limits)
    return std::nullopt;
  news::CleanfeedSettings settings{.flood_groups = wildmat_of(arguments, "flood-groups")};
  if (has_limits) {
    for (const std::string& limit : limits->second) settings.set_limit(limit);
  }
  if (active) {
    settings.is_moderated =
        [flags = std::make_shared<const news::Active>(*active)](std::string_view group) {
          const auto line = flags->find(group);
          return line != flags->end() && line->second == 'm';
        };
  }
  return settings;
}

bool is_wanted(const pipeline::NewsRow& row, std::string_view only) {
  if (row.kind == "unparsed") return only == "unparsed";
  if (only == "matched") return !row.rules.empty();
  if (only == "blocked") return row.is_blocked();
  return only.empty();
}

}  // namespace

FlagGroup news_flags() {
  return {
      "News",
      {{"groups", "WILDMAT", "Only articles in these groups, such as 'comp.*,!*.test'", {}, true},
       {"newsfeeds", "FILE", "INN's routing file: say what each site would be sent"},
       {"active", "FILE", "INN's list of groups; without it, every group is carried"},
       {"cleanfeed", "", "Replay Cleanfeed's rate filters. The next two flags imply it"},
       {"flood-groups", "WILDMAT", "The groups that Cleanfeed's phr filter guards", {}, true},
       {"cleanfeed-limit",
        "LIMIT",
        "FILTER=CUTOFF[:CEILING[:SECONDS]] for md5, phl, phn, fsl or phr, such as md5=3",
        {},
        true}}};
}

std::shared_ptr<const pipeline::NewsOptions> news_options_of(const Arguments& arguments) {
  const auto options = std::make_shared<pipeline::NewsOptions>();
  options->format = news::find_format(arguments.text("input-format").value_or(""));
  options->groups = wildmat_of(arguments, "groups");
  auto active = load(arguments, "active", news::parse_active, options->routing_digest);
  options->cleanfeed = cleanfeed_of(arguments, active);
  if (auto feeds = load(arguments, "newsfeeds", news::parse_newsfeeds, options->routing_digest)) {
    options->routing = {std::move(*feeds), std::move(active)};
  }
  return options;
}

std::vector<std::string_view> news_format_names() {
  std::vector<std::string_view> names;
  for (const news::Format* format : news::all_formats()) names.push_back(format->name);
  return names;
}

pipeline::Options with_news_rows(pipeline::Options options, std::string only,
                                 const rules::RuleSet& rules, report::Emitter* emitter,
                                 Output& output) {
  const auto news = std::make_shared<pipeline::NewsOptions>(*options.news);
  news->sink = [&rules, &output, emitter, only = std::move(only),
                encoding = options.encoding](const pipeline::NewsRow& row) {
    if (!is_wanted(row, only)) return;
    if (emitter == nullptr) return output.write(report::line_of(row, rules, encoding));
    report::emit(row, rules, *emitter);
  };
  options.news = news;
  return options;
}

}  // namespace highwater::cli
