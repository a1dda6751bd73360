#include "analyzer/report/news_rows.hpp"

#include <fmt/format.h>

#include "analyzer/report/printable.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

std::string blocker_of(const pipeline::NewsRow& row, const rules::RuleSet& rules) {
  return row.blocked_by != model::kNoRule ? rules[row.blocked_by].source()
                                          : std::string(row.refused);
}

void emit_list(std::string_view key, const std::vector<std::string>& items, Emitter& out) {
  out.open_array(key);
  for (const std::string& item : items) out.text({}, item);
  out.close();
}

}  // namespace

void emit(const pipeline::NewsRow& row, const rules::RuleSet& rules, Emitter& out) {
  out.open_object();
  out.text("file", *row.place.file);
  out.number("line", row.place.line);
  out.time("time", row.time);
  out.text("kind", row.kind);
  out.null("channel");
  out.text_or_null("nick", row.poster);
  out.null("user");
  out.text_or_null("host", row.posting_host);
  out.text_or_null("text", row.text);
  out.flag("blocked", row.is_blocked());
  out.text_or_null("blocked_by", blocker_of(row, rules));
  out.open_array("rules");
  for (const model::RuleId rule : row.rules) out.text({}, rules[rule].source());
  out.close();
  out.text_or_null("message_id", row.message_id);
  emit_list("groups", row.groups, out);
  row.sites ? emit_list("sites", *row.sites, out) : out.null("sites");
  out.text_or_null("refused", row.refused);
  out.text_or_null("peer", row.peer);
  out.number("bytes", row.size);
  out.close();
}

std::string line_of(const pipeline::NewsRow& row, const rules::RuleSet& rules,
                    const input::Encoding& encoding) {
  std::string line = place_name(row.place) + ":";
  const auto add = [&](std::string_view field) {
    if (!field.empty()) line.append(1, ' ').append(field);
  };
  if (row.time != model::kNoTime) add(model::plain_time(row.time));
  add(fmt::format("{}", fmt::join(row.groups, ",")));
  add(row.kind);
  add(row.message_id);
  add(row.poster);
  if (!row.peer.empty()) add(fmt::format("[from {}]", row.peer));
  if (row.sites && !row.sites->empty()) add(fmt::format("[to {}]", fmt::join(*row.sites, " ")));
  if (row.is_blocked()) add(fmt::format("[blocked by {}]", blocker_of(row, rules)));
  for (const model::RuleId rule : row.rules) add(fmt::format("[matches {}]", rules[rule].source()));
  return printable(line, encoding) + (row.text.empty() ? "" : " :") +
         printable(row.text, encoding) + '\n';
}

}  // namespace highwater::report
