#include "analyzer/rules/files/config_blocks.hpp"

#include <fmt/core.h>

#include "analyzer/rules/files/server_terms.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

using enum RuleKind;
using matcher::Ircd;

/// Why the server would not take a block.
struct Refusal {
  Place place;
  std::string cause;
  std::string help;
};

struct Value {
  std::string text;
  Place place;
};

/// The one value of `name value;`, or the names of `name { a; b; }`.
std::vector<Value> values_of(const ConfigEntry& entry) {
  if (!entry.value.empty()) return {{entry.value, entry.value_place}};
  std::vector<Value> values;
  for (const ConfigEntry& item : entry.entries) {
    // Only the action `set` takes a value.
    if (!item.value.empty() && item.name != "set") {
      throw Refusal{item.value_place, "a list has two words in one item", R"(end each with ";")"};
    }
    values.push_back({item.name, item.place});
  }
  return values;
}

/// What an exception's `type` lifts; nothing for a type that no rule of ours has.
std::optional<std::vector<RuleKind>> lifted_by(std::string_view type, Ircd ircd) {
  using Kinds = std::vector<RuleKind>;
  if (type == "gline") return Kinds{kGline};
  if (type == "gzline") return Kinds{kGzline};
  if (type == "shun") return Kinds{kShun};
  if (type == "qline") return Kinds{kBanNick};
  if (ircd == Ircd::kUnreal32) {
    if (type == "all") return Kinds{kGline, kGzline, kShun, kBanNick};
    return type == "gqline" ? std::optional(Kinds{}) : std::nullopt;
  }
  if (type == "kline") return Kinds{kKline};
  if (type == "zline") return Kinds{kZline};
  if (type == "spamfilter") return Kinds{kSpamfilter};
  if (type == "all") return Kinds{kKline, kGline, kZline, kGzline, kShun, kSpamfilter};
  if (is_one_of(type, {"blacklist", "connect-flood", "maxperip", "handshake-data-flood",
                       "unknown-data-flood", "antirandom", "antimixedutf8", "ban-version"})) {
    return Kinds{};
  }
  return std::nullopt;
}

class BlockReader {
 public:
  BlockReader(const ConfigEntry& block, const BlockContext& context, Collector& out)
      : block_(block), context_(context), out_(out) {}

  /// Throws `Refusal`.
  void read() {
    const std::string& name = block_.name;
    const std::string& type = block_.value;
    if (name == "ban" && type == "user") read_ban(kKline);
    if (name == "ban" && type == "ip") read_ban(kZline);
    if (name == "ban" && type == "nick") read_ban(kBanNick);
    if (name == "ban" && type == "realname") read_ban(kBanRealname);
    if (name == "except" && is_one_of(type, {"ban", "tkl"})) read_exception();
    if (name == "deny" && type == "channel") read_channel(kDenyChannel);
    if (name == "allow" && type == "channel") read_channel(kAllowChannel);
    if (name == "badword") read_badword();
    if (name == "spamfilter") read_spamfilter();
  }

 private:
  bool is_six() const { return context_.ircd == Ircd::kUnreal6; }

  [[noreturn]] void refuse_missing(std::string_view name) const {
    throw Refusal{block_.place, fmt::format("it has no {}", name),
                  fmt::format("add \"{} ...;\" to it", name)};
  }

  /// The values of every entry of that name, of which there must be one.
  std::vector<Value> require(std::string_view name) const {
    std::vector<Value> values;
    for (const ConfigEntry& entry : block_.entries) {
      if (entry.name != name) continue;
      for (Value& value : values_of(entry)) values.push_back(std::move(value));
    }
    if (values.empty()) refuse_missing(name);
    return values;
  }

  std::string value_of(std::string_view name) const {
    const ConfigEntry* entry = block_.find(name);
    return entry ? entry->value : "";
  }

  /// Entries beyond these may narrow the rule, so none is passed over in silence.
  void warn_of_entries_but(std::initializer_list<std::string_view> known) {
    for (const ConfigEntry& entry : block_.entries) {
      if (is_one_of(entry.name, known)) continue;
      out_.warn(context_.source, entry.place,
                fmt::format("\"{}\" is not read; the block is loaded without it", entry.name),
                "check its spelling; if it narrows the rule, expect more hits than the server has");
    }
  }

  void add(RuleKind kind, const std::vector<Value>& patterns, const RuleDetails& details) {
    for (const Value& pattern : patterns) {
      RuleDetails own = details;
      if (kind == kKline) own.is_soft = is_six() && pattern.text.starts_with('%');
      out_.add(context_.source.rule(kind, pattern.text, pattern.place.line, std::move(own)));
    }
  }

  void add_test(std::string_view name, const Value& value, std::vector<Value>& masks) {
    if (auto mask = to_mask(name, value.text)) {
      masks.push_back({std::move(*mask), value.place});
      return;
    }
    out_.warn(
        context_.source, value.place,
        fmt::format("no mask says the same as \"{} {}\", so it is left out", name, value.text),
        "the other masks of the block are loaded, and may match other users than it does");
  }

  /// Version 6 takes a list that mixes masks with named tests, any one of which is enough.
  std::vector<Value> user_masks() {
    if (!is_six()) return require("mask");
    std::vector<Value> masks;
    bool has_any = false;
    for (const ConfigEntry& entry : block_.entries) {
      if (!is_one_of(entry.name, {"mask", "match"})) continue;
      has_any = has_any || !entry.value.empty() || !entry.entries.empty();
      if (!entry.value.empty()) add_test("mask", {entry.value, entry.value_place}, masks);
      for (const ConfigEntry& item : entry.entries) {
        const std::vector<Value> values = values_of(item);
        if (values.empty()) add_test("mask", {item.name, item.place}, masks);
        for (const Value& value : values) add_test(item.name, value, masks);
      }
    }
    if (!has_any) refuse_missing("mask");
    return masks;
  }

  void read_ban(RuleKind kind) {
    add(kind, kind == kKline ? user_masks() : require("mask"), {.reason = value_of("reason")});
    warn_of_entries_but({"mask", "match", "reason"});
  }

  void read_exception() {
    const bool is_tkl = block_.value == "tkl";
    if (is_tkl && is_six()) {
      throw Refusal{block_.value_place, "UnrealIRCd 6 has no \"except tkl\"",
                    "write \"except ban\""};
    }
    RuleDetails details;
    if (is_tkl || (is_six() && block_.find("type"))) {
      details.lifts = named_lifts();
    } else if (const ConfigEntry* type = block_.find("type")) {
      throw Refusal{type->place, "in UnrealIRCd 3.2 \"except ban\" takes no type",
                    "write \"except tkl\", or add --ircd unreal6"};
    } else {
      details.lifts = default_lifts(context_.ircd);
    }
    add(kExceptBan, user_masks(), details);
    warn_of_entries_but({"mask", "match", "type"});
  }

  std::vector<RuleKind> named_lifts() const {
    std::vector<RuleKind> lifts;
    for (const Value& type : require("type")) {
      const auto kinds = lifted_by(type.text, context_.ircd);
      if (!kinds) {
        throw Refusal{
            type.place, fmt::format("\"{}\" is no type of ban", type.text),
            "write gline, gzline, shun, qline or all; in 6 also kline, zline, spamfilter"};
      }
      for (const RuleKind kind : *kinds) {
        if (std::ranges::find(lifts, kind) == lifts.end()) lifts.push_back(kind);
      }
    }
    return lifts;
  }

  void read_channel(RuleKind kind) {
    add(kind, require("channel"), {.reason = value_of("reason")});
    warn_of_entries_but({"channel", "reason", "redirect", "warn"});
  }

  std::string badword_targets() const {
    if (block_.value == "channel") return "c";
    if (block_.value == "message") return "p";
    if (block_.value == "quit" && !is_six()) return "q";
    if (block_.value == "all") return is_six() ? "cp" : "cpq";
    throw Refusal{block_.value_place, "this is no type of badword",
                  "write channel, message or all; UnrealIRCd 3.2 also has quit"};
  }

  void read_badword() {
    RuleDetails details{.targets = badword_targets()};
    if (const ConfigEntry* replace = block_.find("replace")) details.replacement = replace->value;
    if (const ConfigEntry* action = block_.find("action"); action && action->value != "replace") {
      if (action->value != "block") {
        throw Refusal{action->value_place, "a badword has no such action",
                      "write replace or block"};
      }
      details.action = FilterAction::kBlock;
    }
    add(kBadword, require("word"), details);
    warn_of_entries_but({"word", "replace", "action"});
  }

  std::string filter_targets() const {
    std::string letters;
    for (const Value& target : require("target")) {
      const auto letter = target_letter(target.text, context_.ircd);
      if (!letter) {
        throw Refusal{target.place, fmt::format("\"{}\" is no target", target.text),
                      "write channel, private, channel-notice, private-notice, part, quit, dcc, "
                      "user, away or topic"};
      }
      if (!contains(letters, *letter)) letters += *letter;
    }
    return letters;
  }

  bool is_simple_filter() const {
    const Value type = require("match-type").back();
    if (is_one_of(type.text, {"simple", "regex"})) return type.text == "simple";
    throw Refusal{type.place, fmt::format("\"{}\" is no match-type", type.text),
                  "write regex or simple"};
  }

  std::int64_t ban_seconds() const {
    const ConfigEntry* time = block_.find("ban-time");
    if (!time) return context_.ban_seconds;
    if (const auto seconds = to_seconds(time->value)) return *seconds;
    throw Refusal{time->value_place, "its ban-time is no duration",
                  "write seconds, or a sum such as 2h30m"};
  }

  void read_spamfilter() {
    if (is_six() && block_.find("rule") && !block_.find("match")) {
      out_.warn(context_.source, block_.place,
                "this spamfilter has a rule and no pattern, and is left out",
                "a rule asks about the state of the running server, which a log does not show");
      return;
    }
    const Value pattern = require(is_six() ? "match" : "regex").back();
    RuleDetails details{.reason = value_of("reason"), .action = FilterAction::kReport};
    details.targets = filter_targets();
    details.is_simple = is_six() && is_simple_filter();
    details.ban_seconds = ban_seconds();
    for (const Value& action : require("action")) {
      if (add_action(action.text, context_.ircd, details)) continue;
      throw Refusal{action.place, fmt::format("\"{}\" is no action", action.text),
                    "write warn, block, dccblock, viruschan, tempshun, kill, shun, kline, zline, "
                    "gline or gzline"};
    }
    add(kSpamfilter, {pattern}, details);
    warn_of_entries_but(
        {"regex", "match", "match-type", "target", "action", "reason", "ban-time", "id"});
  }

  const ConfigEntry& block_;
  const BlockContext& context_;
  Collector& out_;
};

}  // namespace

void read_config_block(const ConfigEntry& block, const BlockContext& context, Collector& out) {
  try {
    BlockReader(block, context, out).read();
  } catch (const Refusal& refusal) {
    out.refuse(context.source, refusal.place,
               "the server would refuse this block, so it is left out: " + refusal.cause,
               refusal.help);
  }
}

}  // namespace highwater::rules::files
