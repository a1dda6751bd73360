#include "datasets/loggers.hpp"

#include <stdexcept>

namespace highwater::datasets {
namespace {

// clang-format off
constexpr auto kLoggers = std::to_array<Logger>({
    {.name = "raw",
     .path = "examplenet.irc",
     .lines = {"@time=%DT%LZ :%n!%a PRIVMSG %c :%t\r\n",
               "@time=%DT%LZ :%n!%a PRIVMSG %c :\001ACTION %t\001\r\n",
               "@time=%DT%LZ :%n!%a NOTICE %c :%t\r\n",
               "@time=%DT%LZ :%n!%a PRIVMSG %c :\001%t\001\r\n",
               "@time=%DT%LZ :%n!%a JOIN :%c\r\n",
               "@time=%DT%LZ :%n!%a PART %c%R\r\n",
               "@time=%DT%LZ :%n!%a QUIT :%t\r\n",
               "@time=%DT%LZ :%n!%a KICK %c %v :%t\r\n",
               "@time=%DT%LZ :%n!%a NICK :%t\r\n",
               "@time=%DT%LZ :%n!%a MODE %c %t\r\n",
               "@time=%DT%LZ :%n!%a TOPIC %c :%t\r\n",
               "@time=%DT%LZ :%n!%a KNOCK %c :%t\r\n"},
     .one_file = true},
    {.name = "irssi",
     .path = "irclogs/ExampleNet/%c.log",
     .lines = {"%M <%P%n> %T\n",
               "%M  * %n %T\n",
               "%M -%n:%c- %T\n",
               "",
               "%M -!- %n [%a] has joined %c\n",
               "%M -!- %n [%a] has left %c [%t]\n",
               "%M -!- %n [%a] has quit [%t]\n",
               "%M -!- %v was kicked from %c by %n [%t]\n",
               "%M -!- %n is now known as %t\n",
               "%M -!- mode/%c [%t] by %n\n",
               "%M -!- %n changed the topic of %c to: %t\n",
               ""},
     .opened = "--- Log opened %W %S %Y\n",
     .day_changed = "--- Day changed %W %Y\n",
     .closed = "--- Log closed %W %S %Y\n",
     .split_quits = "%M -!- Netsplit %s quits: ",
     .split_joins = "%M -!- Netsplit over, joins: "},
    {.name = "weechat",
     .path = "weechat/irc.examplenet.%c.weechatlog",
     .lines = {"%D %S\t%p%n\t%T\n",
               "%D %S\t *\t%n %T\n",
               "%D %S\t--\tNotice(%n): %T\n",
               "%D %S\t--\tCTCP requested by %n: %t\n",
               "%D %S\t-->\t%n (%a) has joined %c\n",
               "%D %S\t<--\t%n (%a) has left %c%r\n",
               "%D %S\t<--\t%n (%a) has quit%r\n",
               "%D %S\t<--\t%n has kicked %v%r\n",
               "%D %S\t--\t%n is now known as %t\n",
               "%D %S\t--\tMode %c [%t] by %n\n",
               "%D %S\t--\t%n has changed topic for %c to \"%t\"\n",
               ""}},
    {.name = "znc",
     .path = "znc/examplenet/%c/%D.log",
     .lines = {"[%S] <%n> %t\n",
               "[%S] * %n %t\n",
               "[%S] -%n- %t\n",
               "",
               "[%S] *** Joins: %n (%a)\n",
               "[%S] *** Parts: %n (%a) (%t)\n",
               "[%S] *** Quits: %n (%a) (%t)\n",
               "[%S] *** %v was kicked by %n (%t)\n",
               "[%S] *** %n is now known as %t\n",
               "[%S] *** %n sets mode: %t\n",
               "[%S] *** %n changes topic to '%t'\n",
               ""},
     .daily = true},
    {.name = "ubuntu",
     .path = "ubuntu/%F/%c.txt",
     .lines = {"[%M] <%n> %T\n",
               "[%M]  * %n %T\n",
               "[%M] -%n:%c- %T\n",
               "", "", "", "", "",
               "=== %n is now known as %t\n",
               "",
               "=== %n changed the topic of %c to: %t\n",
               ""},
     .daily = true},
});
// clang-format on

// Invented text has only bold, reset, and colours of two digits.
void add_unformatted(std::string& out, std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\003') {
      i += 2;
    } else if (text[i] != '\002' && text[i] != '\017') {
      out += text[i];
    }
  }
}

void add_servers(std::string& out, std::string_view reason) {
  const std::size_t space = reason.find(' ');
  out.append(reason.substr(0, space)).append(" <->").append(reason.substr(space));
}

void add_field(std::string& out, char code, const Fields& fields) {
  const Event& event = fields.event;
  // clang-format off
  switch (code) {
    case 'D': out += fields.date.iso; break;
    case 'F': out += fields.date.folders; break;
    case 'W': out += fields.date.in_words; break;
    case 'Y': out += fields.date.year; break;
    case 'M': add_time_of_day(out, event.time, 5); break;
    case 'S': add_time_of_day(out, event.time, 8); break;
    case 'L': add_time_of_day(out, event.time, 12); break;
    case 'n': out += event.sender.nick; break;
    case 'a': out.append(event.sender.user).append(1, '@').append(event.sender.host); break;
    case 'c': out += fields.channel; break;
    case 'v': out += event.victim; break;
    case 'p': if (fields.status != 0) out += fields.status; break;
    case 'P': out += fields.status != 0 ? fields.status : ' '; break;
    case 't': out += event.text; break;
    case 'T': add_unformatted(out, event.text); break;
    case 'r': if (!event.text.empty()) out.append(" (").append(event.text).append(")"); break;
    case 'R': if (!event.text.empty()) out.append(" :").append(event.text); break;
    case 's': add_servers(out, event.text); break;
    default: throw std::logic_error(std::string("unknown template code %") + code);
  }
  // clang-format on
}

}  // namespace

std::span<const Logger> loggers() { return kLoggers; }

void render(std::string& out, std::string_view pattern, const Fields& fields) {
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] == '%') {
      add_field(out, pattern[++i], fields);
    } else {
      out += pattern[i];
    }
  }
}

}  // namespace highwater::datasets
