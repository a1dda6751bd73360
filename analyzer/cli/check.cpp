#include "analyzer/rules/ask/check.hpp"

#include <fmt/core.h>

#include "analyzer/cli/batch_flag.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/cli/rule_flags.hpp"
#include "analyzer/report/check_report.hpp"
#include "analyzer/rules/ask/batch.hpp"
#include "analyzer/rules/files/text.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::cli {
namespace {

using rules::files::take_field;

const std::vector<std::string_view> kFormats{"text", "json"};

std::optional<std::string_view> view_of(const Arguments& arguments, std::string_view flag) {
  const auto found = arguments.values.find(flag);
  if (found == arguments.values.end()) return std::nullopt;
  return found->second.back();
}

matcher::Client client_of(const Arguments& arguments) {
  const std::string help = "write one address as NICK!USER@HOST, in single quotes";
  if (arguments.operands.size() != 1) {
    throw model::Error({.cause = "highwater check asks about one user", .help = help});
  }
  std::string_view host = arguments.operands[0];
  const std::string_view nick = take_field(host, '!');
  const std::string_view user = take_field(host, '@');
  if (nick.empty() || user.empty() || host.empty()) {
    throw model::Error(
        {.cause = fmt::format("\"{}\" is not a whole address", arguments.operands[0]),
         .help = help});
  }
  const std::optional<std::string_view> ip = view_of(arguments, "ip");
  if (ip && !matcher::IpAddress::parse(*ip)) {
    refuse("ip", fmt::format("\"{}\" is not an IP address", *ip),
           "write one such as 192.0.2.7 or 2001:db8::7");
  }
  return {.nick = nick,
          .user = user,
          .host = host,
          .ip = ip,
          .cloaked = view_of(arguments, "cloaked").value_or(""),
          .vhost = view_of(arguments, "vhost").value_or(""),
          .realname = view_of(arguments, "realname"),
          .account = view_of(arguments, "account")};
}

matcher::Attempt attempt_of(const Arguments& arguments) {
  const std::optional<std::string_view> new_nick = view_of(arguments, "new-nick");
  const matcher::Act act = rules::act_named(arguments.text("action").value_or(""))
                               .value_or(new_nick ? matcher::Act::kNick : matcher::Act::kJoin);
  if (new_nick && act != matcher::Act::kNick) {
    refuse("new-nick", "only a nick change has a new nick", "write --action nick");
  }
  const std::string_view status = view_of(arguments, "status").value_or("");
  if (status.find_first_not_of("+%@&~") != std::string_view::npos) {
    refuse("status", fmt::format("\"{}\" is not a status", status), "write one of + % @ & ~");
  }
  return {act, status, new_nick};
}

int run(const Arguments& arguments) {
  if (arguments.has("batch")) return run_batch(arguments, rules::answer_check_batch);
  rules::Question question{client_of(arguments), attempt_of(arguments),
                           view_of(arguments, "channel"), arguments.has("invite-only")};
  std::vector<std::string_view> channels;
  if (auto listed = view_of(arguments, "channels")) {
    while (!listed->empty()) channels.push_back(rules::files::trim(take_field(*listed, ',')));
    question.client.channels = channels;
  }
  if (!names_rules(arguments) && !question.is_invite_only) {
    throw model::Error({.cause = "there are no rules to check the user against",
                        .help = "name a file with --bans or --rules"});
  }
  const std::string format = format_of(arguments, kFormats);
  const auto rules = load_rules(arguments);
  const rules::Explanation explanation = rules::check(*rules, question);
  const report::CheckReport report{*rules, question, explanation};
  if (format == "text") {
    print_answer(arguments, text_of(report, arguments.has("all")));
  } else {
    Output output(arguments.text("output"), input_paths(arguments));
    write_report(arguments, format, {.data = [&](report::Emitter& out) { emit(report, out); }},
                 output);
  }
  return explanation.is_banned ? kAnswerIsNo : kDone;
}

}  // namespace

Command check_command() {
  return {
      .name = "check",
      .operands = "NICK!USER@HOST",
      .summary = "Say whether a user is banned, and by which rule",
      .groups = {{"Question",
                  {{"action", "NAME", "What the user tries; the first is the default",
                    rules::act_names()},
                   {"new-nick", "NICK", "The nick that the user changes to"},
                   {"channel", "NAME", "The channel to join, for deny and allow channel"},
                   {"invite-only", "", "The channel is +i"},
                   batch_flag()}},
                 {"The user",
                  {{"ip", "ADDRESS", "The IP address"},
                   {"realname", "TEXT", "The real name"},
                   {"account", "NAME", "The account; '' if the user is not logged in"},
                   {"status", "PREFIX", "The status in the channel: one of + % @ & ~"},
                   {"channels", "LIST", "Every channel that the user is in, as '@#help,#chat'"},
                   {"cloaked", "HOST", "The cloaked host, if there are no --cloak-keys"},
                   {"vhost", "HOST", "The virtual host"}}},
                 rule_flags(),
                 {"Output",
                  {output_flag(),
                   {"format", "NAME", "The first is the default", kFormats},
                   {"all", "", "List every rule that matches or is undecided"}}}},
      .examples = {"highwater check 'ada!ada@dsl.example.net' --bans bans.txt --action speak",
                   "highwater check 'ada!ada@dsl.example.net' --rules bans.conf --ip 192.0.2.7"},
      .run = run};
}

}  // namespace highwater::cli
