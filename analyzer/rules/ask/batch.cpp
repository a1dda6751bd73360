#include "analyzer/rules/ask/batch.hpp"

#include <fmt/format.h>

#include "analyzer/rules/ask/case_file.hpp"
#include "analyzer/rules/ask/check.hpp"
#include "analyzer/rules/ask/dialect.hpp"
#include "matcher/cloak.hpp"

namespace highwater::rules {
namespace {

using matcher::ClientPattern;
using matcher::Ircd;

[[noreturn]] void refuse_value(const Case& asked, std::string_view key,
                               const std::vector<std::string_view>& choices) {
  asked.fail(fmt::format("\"{}\" is no {}", asked.text(key), key),
             fmt::format("choose one of {}", fmt::join(choices, ", ")));
}

Ircd ircd_of(const Case& asked) {
  const std::string_view name = asked.text("dialect");
  if (name == "unreal6") return Ircd::kUnreal6;
  if (name != "unreal32") refuse_value(asked, "dialect", {"unreal32", "unreal6"});
  return Ircd::kUnreal32;
}

std::string_view answer_match(const Case& asked) {
  const Dialect* const dialect = dialect_named(asked.text("dialect"));
  if (dialect == nullptr) refuse_value(asked, "dialect", dialect_names());
  const std::string pattern = asked.bytes("pattern");
  const std::string text = asked.bytes("text");
  try {
    return name_of(dialect->compile(pattern)(text));
  } catch (const matcher::PatternError& error) {
    return error.is_unsafe() ? name_of(Answer::kUndecided) : "error";
  }
}

std::vector<ClientPattern> list_of(const Case& asked, std::string_view key,
                                   ClientPattern::Form form) {
  const Ircd ircd = ircd_of(asked);
  std::vector<ClientPattern> list;
  for (const std::string_view typed : asked.texts(key)) {
    try {
      list.emplace_back(typed, form, ircd);
    } catch (const matcher::PatternError&) {
      continue;  // It never gets onto the server's list.
    }
  }
  return list;
}

std::string_view answer_check(const Case& asked) {
  const matcher::ChannelLists lists{list_of(asked, "bans", ClientPattern::Form::kBan),
                                    list_of(asked, "excepts", ClientPattern::Form::kExcept),
                                    list_of(asked, "invex", ClientPattern::Form::kInvex),
                                    asked.flag("invite_only")};
  const std::optional<matcher::Act> act = act_named(asked.text("action"));
  if (!act) refuse_value(asked, "action", act_names());
  const std::vector<std::string_view> channels = asked.texts("user.channels");
  const matcher::Client client{.nick = asked.text("user.nick"),
                               .user = asked.text("user.user"),
                               .host = asked.text("user.host"),
                               .ip = asked.find_text("user.ip"),
                               .cloaked = asked.find_text("user.cloaked").value_or(""),
                               .vhost = asked.find_text("user.vhost").value_or(""),
                               .realname = asked.find_text("user.realname"),
                               .account = asked.find_text("user.account").value_or(""),
                               .channels = channels};
  const matcher::Attempt attempt{*act, asked.find_text("user.status").value_or(""),
                                 asked.find_text("new_nick")};
  return verdict_name(refuses(lists, lists.decide(client, attempt), *act));
}

std::string answer_cloak(const Case& asked, const std::string& prefix) {
  const std::vector<std::string_view> given = asked.texts("keys");
  matcher::Cloaker::Keys keys;
  if (given.size() != keys.size()) {
    asked.fail(fmt::format("a network has 3 cloak keys, and this case has {}", given.size()),
               "list them under \"keys\", in their order");
  }
  std::ranges::copy(given, keys.begin());
  const std::string_view host = asked.text("host");
  if (!is_host(host)) asked.fail("\"host\" is not a host", "write a name or an IP address");
  return matcher::Cloaker(keys, prefix, ircd_of(asked)).cloak(host);
}

template <class Answerer>
std::string answer_each(const std::string& path, const Answerer& answer) {
  std::string lines;
  for_each_case(path, [&](const Case& asked) { lines.append(answer(asked)).append("\n"); });
  return lines;
}

}  // namespace

std::string answer_match_batch(const std::string& path) { return answer_each(path, answer_match); }

std::string answer_check_batch(const std::string& path) { return answer_each(path, answer_check); }

std::string answer_cloak_batch(const std::string& path, const std::string& prefix) {
  return answer_each(path, [&](const Case& asked) { return answer_cloak(asked, prefix); });
}

}  // namespace highwater::rules
