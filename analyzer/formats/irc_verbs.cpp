#include "analyzer/formats/irc_verbs.hpp"

#include <algorithm>
#include <array>

#include "matcher/ascii.hpp"

namespace highwater::formats {
namespace {

// In the order of `IrcVerb`, which has the commonest first.
constexpr auto kEventVerbs =
    std::to_array<std::string_view>({"privmsg", "notice", "join", "part", "quit", "nick", "mode",
                                     "kick", "topic", "knock", "tagmsg", "away", "batch"});
static_assert(kEventVerbs.size() == static_cast<std::size_t>(IrcVerb::kWelcome));

constexpr auto kOtherVerbs = std::to_array<std::string_view>(
    {"ping",         "pong",     "account",     "chghost",  "cap",      "ack",    "admin",
     "authenticate", "bouncer",  "chathistory", "connect",  "error",    "fail",   "globops",
     "help",         "info",     "invite",      "ison",     "kill",     "links",  "list",
     "lusers",       "markread", "metadata",    "monitor",  "motd",     "names",  "note",
     "oper",         "pass",     "protoctl",    "redact",   "register", "rehash", "rename",
     "setname",      "silence",  "squit",       "starttls", "stats",    "time",   "user",
     "userhost",     "verify",   "version",     "wallops",  "warn",     "watch",  "webirc",
     "who",          "whois",    "whowas"});

}  // namespace

IrcVerb irc_verb_of(std::string_view word) {
  if (word.size() == 3 && std::ranges::all_of(word, matcher::is_digit)) {
    if (word == "001") return IrcVerb::kWelcome;
    return word == "353" ? IrcVerb::kNames : IrcVerb::kNumeric;
  }
  const auto is_word = [word](std::string_view verb) {
    return matcher::equal_ignoring_case(verb, word);
  };
  const auto* const found = std::ranges::find_if(kEventVerbs, is_word);
  if (found != kEventVerbs.end()) return static_cast<IrcVerb>(found - kEventVerbs.begin());
  return std::ranges::any_of(kOtherVerbs, is_word) ? IrcVerb::kOther : IrcVerb::kUnknown;
}

}  // namespace highwater::formats
