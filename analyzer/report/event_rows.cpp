#include "analyzer/report/event_rows.hpp"

#include <fmt/core.h>

#include <bit>

#include "analyzer/report/printable.hpp"
#include "analyzer/report/words.hpp"

namespace highwater::report {
namespace {

using model::Kind;

std::string_view kind_name(Kind kind) { return model::is_event(kind) ? name_of(kind) : "unparsed"; }

void emit_known(std::string_view key, std::optional<std::string_view> value, Emitter& out) {
  if (!value) return out.null(key);
  out.text(key, *value);
}

std::optional<std::string_view> prefix_of(std::optional<model::Status> status) {
  if (!status) return std::nullopt;
  return *status == 0 ? "" : std::string_view("+%@&~").substr(std::bit_width(*status) - 1, 1);
}

}  // namespace

void emit(const pipeline::EventRow& row, const rules::RuleSet& rules, Emitter& out) {
  const model::Event& event = row.step.event;
  const model::Identity who = row.sender != nullptr ? row.sender->identity() : model::Identity{};
  out.open_object();
  out.text("file", *row.step.place.file);
  out.number("line", row.step.place.line);
  out.time("time", row.step.moment.time);
  out.text("kind", kind_name(event.kind));
  out.text_or_null("channel", row.channel);
  out.text_or_null("nick", who.nick);
  out.text_or_null("user", who.user);
  out.text_or_null("host", who.host);
  emit_known("text",
             model::is_speech(event.kind) || !event.text.empty() ? std::optional(event.text)
                                                                 : std::nullopt,
             out);
  out.flag("blocked", !row.blocked_by.empty());
  out.text_or_null("blocked_by", row.blocked_by);
  out.open_array("rules");
  for (const model::RuleId rule : row.rules) out.text({}, rules[rule].source());
  out.close();
  out.flag("possibly_blocked", row.is_possibly_blocked);
  out.text_or_null("target", event.target);
  emit_known("status", prefix_of(row.status), out);
  out.text_or_null("ip", who.ip);
  emit_known("realname", who.realname, out);
  emit_known("account", who.account, out);
  out.number("slack", row.step.moment.when.latest - row.step.moment.when.earliest);
  out.flag("netsplit", row.is_netsplit);
  out.flag("playback", !row.step.is_timed && row.step.moment.time != model::kNoTime);
  out.close();
}

std::string line_of(const pipeline::EventRow& row, const rules::RuleSet& rules,
                    const input::Encoding& encoding, Anonymizer* anonymizer) {
  const model::Event& event = row.step.event;
  const auto shown = [&](std::string_view key, std::string_view field) {
    return anonymizer != nullptr ? anonymizer->rewrite_field(key, field) : std::string(field);
  };
  std::string line = shown("file", place_name(row.step.place)) + ":";
  const auto add = [&](std::string_view field, std::string_view key = {}) {
    if (!field.empty()) line.append(1, ' ').append(shown(key, field));
  };
  if (row.step.moment.time != model::kNoTime) add(model::plain_time(row.step.moment.time));
  add(row.channel);
  add(kind_name(event.kind), "kind");
  if (row.sender != nullptr) add(row.sender->address(), "address");
  add(event.target, "target");
  if (!row.blocked_by.empty()) add(fmt::format("[blocked by {}]", row.blocked_by));
  for (const model::RuleId rule : row.rules) add(fmt::format("[matches {}]", rules[rule].source()));
  return printable(line, encoding) + (event.text.empty() ? "" : " :") +
         printable(shown("text", event.text), encoding) + '\n';
}

}  // namespace highwater::report
