#include <array>

#include "analyzer/news/readers/format.hpp"
#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

constexpr std::array kFormats{&kArticleLog, &kSyslog,        &kMbox,  &kRnews,
                              &kSpool,      &kSingleArticle, &kANews, &kOverview};

// `[86CD2C7998787FC28AAC0B1CF041CD0E]`, a tab, and times.
bool is_history_line(std::string_view line) {
  return line.size() > 35 && line[0] == '[' && line.substr(33, 2) == "]\t";
}

bool is_active_line(std::string_view line) {
  take_item(line);
  return number_of(take_item(line)) && number_of(take_item(line)) && !take_item(line).empty() &&
         line.empty();
}

}  // namespace

std::span<const Format* const> all_formats() { return kFormats; }

const Format* find_format(std::string_view name) {
  const auto* const found = std::ranges::find(kFormats, name, &Format::name);
  return found == kFormats.end() ? nullptr : *found;
}

const Format* detect_format(std::string_view head, std::string_view file) {
  for (const Format* format : kFormats) {
    if (format->detects(head, file)) return format;
  }
  return nullptr;
}

std::optional<std::string> reason_to_skip(std::string_view head, std::string_view file) {
  constexpr auto kSettings = std::to_array<std::string_view>(
      {"inn.conf", "incoming.conf", "innfeed.conf", "readers.conf", "storage.conf", "expire.ctl",
       "control.ctl", "nntpsend.ctl", "active.times", "tradspool.map"});
  if (file == "newsfeeds") return "it is INN's routing file; replay it with --newsfeeds";
  if (file.starts_with("active") && has_mostly(head, is_active_line)) {
    return "it is INN's list of groups; give it to --active";
  }
  if (std::ranges::count(kSettings, file) != 0) return "it holds INN's settings, and no traffic";
  if (has_mostly(head, is_history_line)) return "it is INN's history, which holds only hashes";
  if (head.starts_with("Daily Usenet report")) return "it is a report by innreport";
  return std::nullopt;
}

}  // namespace highwater::news
