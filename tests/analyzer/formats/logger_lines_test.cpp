// Single stamps, lines, paths and heads: the variants that the samples lack.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include <array>
#include <random>
#include <string>

#include "analyzer/formats/detect.hpp"
#include "analyzer/formats/stamps.hpp"

namespace highwater::formats {
namespace {

std::string describe(const std::optional<Stamp>& stamp) {
  if (!stamp) return "none";
  constexpr std::array kForms{"unstamped", "half", "day", "year", "local", "utc"};
  const std::size_t from = stamp->form <= Stamp::Form::kTimeOfDay ? 11 : 0;
  return fmt::format("{} {}{}", kForms.at(static_cast<std::size_t>(stamp->form)),
                     model::iso_time(stamp->value).substr(from, 23 - from),
                     stamp->slack == 59 ? "~" : "");
}

struct StampCase {
  std::string_view text, stamp, rest;
};

constexpr auto kStamps = std::to_array<StampCase>({
    {"4:33 x", "day 04:33:00.000~", " x"},
    {"[ 4:33] x", "day 04:33:00.000~", " x"},
    {"(23:26:05)x", "day 23:26:05.000", "x"},
    {"18:40:07< ada>", "day 18:40:07.000", "< ada>"},
    {"18:40:07-!- x", "day 18:40:07.000", "-!- x"},
    {"11:26 PM x", "day 23:26:00.000~", " x"},
    {"[12:00:06am]", "day 00:00:06.000", ""},
    {"12:30 p.m. x", "day 12:30:00.000~", " x"},
    {"11:26 amy joined", "day 11:26:00.000~", " amy joined"},
    {"2024-03-09 23:26:05\tx", "local 2024-03-09T23:26:05.000", "\tx"},
    {"2024-03-09 23:26:05 CET joined", "local 2024-03-09T23:26:05.000", " CET joined"},
    {"2024-03-09 23:26:05 +0100 x", "utc 2024-03-09T22:26:05.000", " x"},
    {"2024-03-09 23:26:05 UTC x", "utc 2024-03-09T23:26:05.000", " x"},
    {"2024-03-09T23:26:05.572913+01:00", "utc 2024-03-09T22:26:05.572", ""},
    {"[2024-03-09T23:26:05-0530]", "utc 2024-03-10T04:56:05.000", ""},
    {"[2024/03/09 23:26]", "local 2024-03-09T23:26:00.000~", ""},
    {"20240309 23:26:05", "local 2024-03-09T23:26:05.000", ""},
    {"[09.03.24] [23:26:05]", "local 2024-03-09T23:26:05.000", ""},
    {"[3/19/2024 11:26 PM]", "local 2024-03-19T23:26:00.000~", ""},
    {"[19/03/2024 23:26]", "local 2024-03-19T23:26:00.000~", ""},
    {"[03/09/2024 23:26]", "day 23:26:00.000~", ""},
    {"1710026765 x", "utc 2024-03-09T23:26:05.000", " x"},
    {"1710026765572 x", "utc 2024-03-09T23:26:05.572", " x"},
    {"Jan  1 00:00:05 x", "year 2000-01-01T00:00:05.000", " x"},
    {"Feb 29 00:00:05", "year 2000-02-29T00:00:05.000", ""},
    {"Mär 09 23:26:05", "year 2000-03-09T23:26:05.000", ""},
    {"juil. 09 23:26:05", "year 2000-07-09T23:26:05.000", ""},
    {"окт 09 23:26:05", "year 2000-10-09T23:26:05.000", ""},
    {"[14 Jan 10:36]", "year 2000-01-14T10:36:00.000~", ""},
    {"[Sat Mar 09 23:25:00 2024]", "local 2024-03-09T23:25:00.000", ""},
    {"[09-Mar-2024 23:25:00]", "local 2024-03-09T23:25:00.000", ""},
    {"[mar. 9 avril 2024] [23:25:00 CEST]", "utc 2024-04-09T21:25:00.000", ""},
    {"[sábado, 9 de marzo de 2024] [23:25:00]", "local 2024-03-09T23:25:00.000", ""},
    {"[Saturday, March 9, 2024] [1:26:05\u202FPM CST]", "local 2024-03-09T13:26:05.000", ""},
    {"24:00 x", "none", "24:00 x"},
    {"23:60 x", "none", "23:60 x"},
    {"23:26:61", "none", "23:26:61"},
    {"23:261", "none", "23:261"},
    {"[23:26 x", "none", "[23:26 x"},
    {"2023-02-29 23:26", "none", "2023-02-29 23:26"},
    {"2024-13-01 23:26", "none", "2024-13-01 23:26"},
    {"Marker 9 23:26", "none", "Marker 9 23:26"},
    {"17100267 x", "none", "17100267 x"},
});

TEST(Stamps, AreReadInEveryShapeAndCheckedForRange) {
  for (const StampCase& row : kStamps) {
    Cursor line(row.text);
    EXPECT_EQ(describe(read_stamp(line)), row.stamp) << row.text;
    EXPECT_EQ(line.rest(), row.rest) << row.text;
  }
}

std::string describe(const Line& line) {
  constexpr std::array kOthers{"member", "day",      "session", "channel",
                               "repeat", "playback", "played",  "other"};
  const auto kind = static_cast<std::size_t>(line.kind);
  std::string text(model::is_event(line.kind) ? model::name_of(line.kind)
                                              : kOthers.at(kind - model::kKindNames.size()));
  if (line.kind == Kind::kOther) return text;
  if (line.kind == Kind::kNewDay || line.kind == Kind::kSession) text += ' ' + describe(line.stamp);
  if (line.stamp.form == Stamp::Form::kHalfDay) text += ' ' + describe(line.stamp);
  const auto add = [&text](std::string_view label, std::string_view value) {
    if (!value.empty()) text.append(label).append(value);
  };
  add(" ", line.nick);
  add("!", line.user);
  add("@", line.host);
  add(" ", line.channel);
  add(" >", line.target);
  if (line.status) text += fmt::format(" status={}", *line.status);
  if (line.repeats != 0) text += fmt::format(" x{}", line.repeats);
  add(" account=", line.account.value_or(""));
  add(" name=", line.realname.value_or(""));
  add(" ", line.is_netsplit ? "split" : "");
  add(" ", line.is_reply ? "reply" : "");
  add(" ", line.is_unclosed ? "unclosed" : "");
  add(" :", line.text);
  return text;
}

struct LineCase {
  std::string_view format, line, entries;
};

constexpr auto kLines = std::to_array<LineCase>({
    {"irssi", "18:40:07< ada> hello", "message ada status=0 :hello"},
    {"irssi", "18:40 <~ada>  two ", "message ada status=16 : two "},
    {"irssi", "18:40 <%ada:@#c> ops", "message ada #c status=2 :ops"},
    {"irssi", "18:40 -ada:@#c- ops", "notice ada #c :ops"},
    {"irssi", "18:40 -NickServ(s@services.)- hi", "notice NickServ!s@services. :hi"},
    {"irssi", "18:40 -!- You're now known as V", "nick >V"},
    {"irssi", "18:40 -!- Topic unset by ada on #c", "topic ada #c"},
    {"irssi", "18:40 -!- ServerMode/#c [+o [a]] by s.net", "mode s.net #c :+o [a]"},
    {"irssi", "18:40 -!- Netsplit *.net <-> *.split quits: @a, b,  (+1 more, use /NETSPLIT)",
     "quit a status=4 split :*.net *.split; quit b status=0 split :*.net *.split"},
    {"irssi", "18:40 -!- Netsplit over, joins: +b (+2 more)", "join b status=1 split"},
    {"irssi", "18:40 -!- a [u@h] has changed host", "other"},
    {"irssi", "18:40 -!- a [u@h] est parti", "unparsed"},
    {"irssi", "--- Day changed So Okt 27 2024", "day local 2024-10-27T00:00:00.000"},
    {"irssi", "--- Day changed Sun Feb 30 2024", "unparsed"},
    {"irssi", "--- Log opened mar. avril 09 23:25:00 2024",
     "session local 2024-04-09T23:25:00.000"},
    {"znc", "[18:40:07] <ada!a@example.net> 3 > 2 -> true",
     "message ada!a@example.net :3 > 2 -> true"},
    {"znc", {"\0\0\0[18:40:07] <ada> hi", 22}, "message ada :hi"},
    {"znc", "[18:40:07] <***> Buffer Playback...", "playback *** :Buffer Playback..."},
    {"znc",
     "[18:40:07] <a> \x01"
     "ACTION waves",
     "action a unclosed :waves"},
    {"znc",
     "[18:40:07] <a> \x01"
     "ACTION\x01",
     "ctcp a :ACTION"},
    {"znc", "[18:40:07] -a- \x01PING 1\x01", "ctcp a reply :PING 1"},
    {"znc", "[18:40:07] *** Parts: a (u@ ) (bye (now))", "part a!u :bye (now)"},
    {"znc", "[18:40:07] *** Quits a (me@home)", "quit a :me@home"},
    {"soju", "[18:40:07] *** Joins a", "join a"},
    {"znc", "[18:40:07] something else", "unparsed"},
    {"weechat", "18:40\t-->\ta [acc] (A (x@y) B) (u@h) has joined #c",
     "join a!u@h #c account=acc name=A (x@y) B"},
    {"weechat", "18:40\t▬▬▶\ta (A) (u@h) has joined #c", "join a!u@h #c name=A"},
    {"weechat", "18:40\t←\ta (u@h) a quitté (bye)", "quit a!u@h :bye"},
    {"weechat", "18:40\t\ta (u@h) se ha unido a #c", "join a!u@h #c"},
    {"weechat", "18:40\t-->\ta (u@h) dołączył do #c", "join a!u@h #c"},
    {"weechat", "18:40\t<--\ta (u@h) opuścił #c (x)", "part a!u@h #c :x"},
    {"weechat", "18:40\t<--\ta (u@h) zakończył (see #c)", "quit a!u@h :see #c"},
    {"weechat", "18:40\t--\tMsg:@(a): ops", "message a :ops"},
    {"weechat", "18:40\t--\tNicks #c: [@a b]", "member a #c status=4; member b #c status=0"},
    {"weechat", "18:40\t--\ta has unset topic for #c (old topic: \"x\")", "topic a #c"},
    {"weechat", "18:40\t***\tPlayback Complete.", "played *** status=0 :Playback Complete."},
    {"weechat", "18:40\t&_\ta\tb", "message _ status=8 :a\tb"},
    {"ubuntu", "[08:35] <ada>", "message ada"},
    {"ubuntu-old", "[12:05] <bur[n] er> a[1]  b", "message half 00:05:00.000~ bur[n]er :a[1] b"},
    {"ubuntu-old", "=== z[1]  [n=u@h]  has joined #c", "join z[1]!n=u@h #c"},
    {"ubuntu-old", "=== v was kicked off #c by a (why)", "kick a #c >v :why"},
    {"eggdrop", "[18:40] @<a> ops", "message a :ops"},
    {"eggdrop", "[18:40] Last message repeated 5 time(s).", "repeat x5"},
    {"eggdrop", "[00:00] --- Fri Feb  1 2013", "day local 2013-02-01T00:00:00.000"},
    {"eggdrop", "[18:40] a (u@h) left #c.d (x).", "part a!u@h #c.d :x"},
    {"eggdrop", "[18:40] a (u@h) returned to #c.", "join a!u@h #c split"},
    {"eggdrop", "[18:40] Topic changed on #c by a!u@1::2: x: y", "topic a!u@1::2 #c :x: y"},
    {"eggdrop", "[18:40] Channel flood from a -- kicking", "other"},
    {"limnoria", "2024-03-09T23:26:05  *** a is now away: out", "other"},
    {"ii", "1710026765 <***> Buffer Playback...", "playback *** :Buffer Playback..."},
    {"ii", "1710026765 -!- a changed mode/#c -> +f [5j] 10", "mode a #c :+f [5j]:10"},
    {"ii", "1710026765 -!- a changed mode/#c -> +bl ~a@b 10 ", "mode a #c :+bl ~a@b 10"},
    {"ii", "1710026765 -!- me changed mode/me -> +i ", "other"},
    {"hexchat", "mars 09 23:26:05 -->\ta (u@h) has joined #c", "join a!u@h #c"},
    {"hexchat", "Mar 09 23:26:05 ---\ta gives voice to b", "mode a :+v b"},
    {"hexchat", "Mar 09 23:26:05 *\ta sets mode +f on #c [5j]:9", "mode a #c :+f [5j]:9"},
    {"hexchat", "Mar 09 23:26:05 *\ta removes user limit", "mode a :-l"},
    {"hexchat", "Mar 09 23:26:05 *\tYou are now known as V", "nick >V"},
    {"hexchat", "Mar 09 23:26:05 *\ta (u@h) a rejoint", "unparsed"},
    {"hexchat", "**** ENDING LOGGING AT Sat Mar  9 23:25:00 2024",
     "session local 2024-03-09T23:25:00.000"},
    {"hexchat-de", "Okt 27 02:55:20 *\ta has quit (x)", "action a :has quit (x)"},
    {"konversation", "[23:26] Mode\tYou give b permission to talk.", "mode :+v b"},
    {"konversation", "[23:26] Mode\ta sets the channel mode 'R'.", "mode a :+R"},
    {"konversation", "[23:26] Mode\ta does something new.", "unparsed"},
    {"konversation", "[23:26] Liity\ta (u@h) liittyi kanavalle.", "unparsed"},
    {"mirc",
     "\x03"
     "03[23:26] *** a (u@h) has joined #c",
     "join a!u@h #c"},
    {"mirc",
     "[23:26] <\x03"
     "04@a\x03> hi",
     "message a status=4 :hi"},
    {"mirc", "[23:26] * Quits: +a (u@h) (x)", "quit a!u@h status=1 :x"},
    {"mirc", "[23:26] * Your nick is now V", "nick >V"},
    {"mirc", "Session Ident: #c", "channel #c"},
    {"mirc", "Session Time: Sun Mar 10 00:00:01 2024", "day local 2024-03-10T00:00:00.000"},
    {"thelounge", "[2024-03-09T23:26:05.572Z] | more", "message :more"},
    {"quassel", "[23:26:05] <= Netsplit between a.x and b.x. Users quit: n (3 more)",
     "quit n split :a.x b.x"},
    {"quassel", "[00:00:00] - {Day changed to Sunday, March 10, 2024}",
     "day local 2024-03-10T00:00:00.000"},
    {"colabti", "[00:06] *** v was kicked by a (why))", "kick a >v :why"},
    {"dircproxy",
     "[14 Jan 10:36] <a!u@h> -\x01"
     "ACTION waves\x01",
     "action a!u@h :waves"},
    {"dircproxy", "[14 Jan 10:36] <-- v kicked off by a (u@h): x", "kick a!u@h >v :x"},
    {"plain", "-!- a [u@h] has quit [x]", "quit a!u@h :x"},
    {"plain", " * a waves", "action a :waves"},
    {"plain", "Some words", "unparsed"},
});

TEST(Loggers, ReadTheirVariants) {
  for (const LineCase& row : kLines) {
    Lines out;
    std::string entries = "unparsed";
    if (find_format(row.format)->read_line(Cursor(row.line), out)) {
      entries.clear();
      for (const Line& line : out.entries())
        entries += (entries.empty() ? "" : "; ") + describe(line);
    }
    EXPECT_EQ(entries, row.entries) << row.format << ": " << row.line;
  }
}

TEST(Loggers, GiveAnEntryForEveryDamagedLineThatTheyAccept) {
  std::mt19937 random(1);
  for (const LineCase& row : kLines) {
    for (std::size_t size = 1; size <= row.line.size(); ++size) {
      // A buffer of the exact size lets a sanitizer see any read past the end.
      std::vector<char> line(row.line.begin(), row.line.begin() + size);
      if (random() % 2 == 0) line[random() % size] = row.line[random() % size];
      for (const Format* format : all_formats()) {
        Lines out;
        const std::string_view text(line.data(), size);
        ASSERT_TRUE(!format->read_line(Cursor(text), out) || !out.entries().empty())
            << format->name << ": " << text;
      }
    }
  }
}

struct PathCase {
  std::string_view path, network, window, date, stream;
};

constexpr auto kPaths = std::to_array<PathCase>({
    {"", "", "", "", ""},
    {"/a/irclogs/Net/#dev.ops.log", "Net", "#dev.ops", "", "/a/irclogs/Net/#dev.ops.log"},
    {"Net/&local.log.1", "Net", "&local", "", "Net/&local.log"},
    {"Net/#c.log-20240101", "Net", "#c", "", "Net/#c.log"},
    {"logs/lobby.log.yesterday", "logs", "lobby", "", "logs/lobby.log"},
    {"logs/lobby.log.09Mar2024", "logs", "lobby", "2024-3-9", "logs/lobby.log"},
    {"net/#C/2024-03-09.log", "net", "#C", "2024-3-9", "net/#c/.log"},
    {"net/#c/2024/03/09.log", "net", "#c", "2024-3-9", "net/#c/.log"},
    {"net/#c/2024/2024-03-09.log", "net", "#c", "2024-3-9", "net/#c/.log"},
    {"net/#c/#c.2020-03-05.log", "net", "#c", "2020-3-5", "net/#c/#c.log"},
    {"log/me_net_#c_20161022.log", "me_net", "#c", "2016-10-22", "log/me_net_#c.log"},
    {"l/irc.mlg.jtvirc.com.##c.d.weechatlog", "mlg.jtvirc.com", "##c.d", "",
     "l/irc.mlg.jtvirc.com.##c.d.weechatlog"},
    {"l/irc.a.net.bob.weechatlog", "a.net", "bob", "", "l/irc.a.net.bob.weechatlog"},
    {"u/2015/11/26/%23ubuntu.txt", "u", "#ubuntu", "2015-11-26", "u/#ubuntu.txt"},
    {"net/2019/#c.log", "net", "#c", "2019-0-0", "net/#c.log"},
    {"l/2019/Net/#c.03-09.log", "Net", "#c", "2019-3-9", "l/Net/#c.log"},
    {"Net/#c-2019-03.log", "Net", "#c", "2019-3-0", "Net/#c.log"},
    {"Net/#camp-2019.log", "Net", "#camp-2019", "", "Net/#camp-2019.log"},
    {"u/2019/#ubuntu-12.04.log", "u", "#ubuntu-12.04", "2019-0-0", "u/#ubuntu-12.04.log"},
    {"x/#c.Net.log", "Net", "#c", "", "x/#c.net.log"},
    {"x/#Dev.Ops.EFnet.20240309.log", "EFnet", "#Dev.Ops", "2024-3-9", "x/#dev.ops.efnet.log"},
    {"x/#asp.net.log", "x", "#asp.net", "", "x/#asp.net.log"},
    {"Net (5F0C9)/Channels/#c/2024-03-09.txt", "Net", "#c", "2024-3-9",
     "Net (5F0C9)/Channels/#c/.txt"},
    {"irc/a.net/#c/out", "a.net", "#c", "", "irc/a.net/#c/out"},
    {"irc/a.net/bob/out", "a.net", "bob", "", "irc/a.net/bob/out"},
    {"irc/a.net/out", "a.net", "out", "", "irc/a.net/out"},
    {"logs.tar.gz:#c/2018-07-25", "logs.tar.gz", "#c", "2018-7-25", "logs.tar.gz/#c/"},
    {"/b/2024-05-01/irclogs/Net/#c.log", "Net", "#c", "", "/b/2024-05-01/irclogs/Net/#c.log"},
    {"/b/2024/irclogs/#c.log", "irclogs", "#c", "", "/b/2024/irclogs/#c.log"},
    {"/#old/irclogs/Net/bob.log", "Net", "bob", "", "/#old/irclogs/Net/bob.log"},
});

TEST(Origin, ComesFromTheEndOfThePath) {
  for (const PathCase& row : kPaths) {
    SCOPED_TRACE(row.path);
    const Origin origin = origin_of(row.path);
    EXPECT_EQ(origin.network, row.network);
    EXPECT_EQ(origin.window, row.window);
    EXPECT_EQ(origin.channel, row.window.find_first_of("#&") == 0 ? row.window : "");
    const auto date = origin.date;
    EXPECT_EQ(date ? fmt::format("{}-{}-{}", date->year, date->month, date->day) : "", row.date);
    EXPECT_EQ(origin.stream, row.stream);
    EXPECT_EQ(origin.is_shared_by_channels, row.window == "out");
    EXPECT_FALSE(origin.is_server_window);
  }
}

TEST(Origin, RanksOlderRotationsHigher) {
  const auto rotation = [](std::string_view path) { return origin_of(path).rotation; };
  EXPECT_EQ(rotation("#c.log"), 0);
  EXPECT_EQ(rotation("#c.log.yesterday"), 1);
  EXPECT_EQ(rotation("#c.log.12"), 13);
  EXPECT_EQ(rotation("#c.log.0"), 1);
  EXPECT_GT(rotation("#c.log-20231231"), rotation("#c.log-20240101"));
  EXPECT_GT(rotation("#c.log-20240101"), 0);
}

struct HeadCase {
  std::string_view rule, path, head, format;
};

constexpr auto kHeads = std::to_array<HeadCase>({
    {"the usual stamp settles a tie", "", "[23:26:05] <a> x", "znc"},
    {"and so for minutes", "", "[23:26] <a> x\r\n", "mirc"},
    {"and for dates", "", "2024-03-09T23:26:05  <a> x\n", "limnoria"},
    {"a changed stamp does not matter", "", "[2024-03-09 18:40:07]< a> x\n", "irssi"},
    {"an event beats an action", "", "[23:26:05] * a (u@h) has joined #c\n", "mirc"},
    {"unless the path is the logger's own", "moddata/log/#c/2024-03-09.log",
     "[23:26:05] <a> x\n[23:26:06] * a is now known as b\n", "znc"},
    {"an old path", "2007/09/30/#c.txt", "[05:12] <a> x\n=== a is now known as b\n", "ubuntu-old"},
    {"a new path", "2007/10/01/#c.txt", "[05:12] <a> x\n=== a is now known as b\n", "ubuntu"},
    {"no archive path", "#c_20060101.log", "[05:12] <a> x\n=== a is now known as b\n", "ubuntu"},
    {"old lines need no path", "", "[05:12] <a> x\n=== b [u@h]  has joined #c\n", "ubuntu-old"},
    {"a title is passed over", "", "=== My log ===\n* one\n\n[05:12] <a> x\n", "mirc"},
    {"an excerpt", "", "<a> x\n* a waves\n* b waves\n", "plain"},
    {"a server's bare replies", "irc/a.net/out", "1710026652 Welcome\n", "ii"},
    {"nothing", "", "", ""},
    {"prose", "", "Dear all,\nwe meet at\n12:30 in the hall.\n", ""},
    {"a list", "", "* milk and eggs\n* bread\n", ""},
    {"source code", "", "/*\n * Reads a log.\n */\nint main() {}\n", ""},
    {"a page", "", "<!DOCTYPE html>\n<pre>\n[05:12] <a> x\n[05:12] <a> y\n", ""},
    {"a piece of markup", "", "<p> one\n<name> two </name>\n", ""},
    {"mail", "", "From a@b Sat Mar  9 23:25:00 2024\nTo: c\n\n<a> x\n<b> y\n", ""},
    {"syslog", "", "Jun  2 18:40:07 news innd: started\n", ""},
    {"another program's log", "", "[18:40:07] [main] started\n[18:40:08] ready\n", ""},
    {"a table", "", "2024-03-09 23:26:05\tINFO\tstarted\n2024-03-09 23:26:06\t12\t7\n", ""},
});

TEST(Detection, TellsLogsFromEachOtherAndFromOtherText) {
  for (const HeadCase& row : kHeads) {
    const auto formats = detect_formats(row.head, origin_of(row.path));
    EXPECT_EQ(formats.empty() ? "" : formats.front()->name, row.format) << row.rule;
  }
}

TEST(Detection, KeepsTiedFormatsUntilALineTellsThemApart) {
  std::string head;
  for (int i = 0; i < 500; ++i) head += "[23:26:05] <ada> hello\n";
  EXPECT_EQ(std::ranges::count(detect_formats(head, {}), find_format("eggdrop")), 1);
  EXPECT_EQ(detect_formats(head + "[23:26:06] b (u@h) joined #c.\n", {}),
            std::vector{find_format("eggdrop")});
}

TEST(Detection, OffersNoFormatThatWouldHideJunk) {
  const auto formats = detect_formats("[23:26:05] <ada> hello\n[23:26:06] junk\n", {});
  ASSERT_FALSE(formats.empty());
  for (const Format* format : formats) {
    Lines out;
    EXPECT_FALSE(format->read_line(Cursor("[23:26:06] junk"), out)) << format->name;
  }
}

}  // namespace
}  // namespace highwater::formats
