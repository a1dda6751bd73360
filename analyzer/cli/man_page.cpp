#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "analyzer/cli/batch_flag.hpp"
#include "analyzer/cli/help.hpp"
#include "analyzer/cli/report_flags.hpp"
#include "analyzer/model/diagnostic.hpp"

namespace highwater::cli {
namespace {

// troff would typeset these, and a flag or an example could then not be copied.
std::string escaped(std::string_view text) {
  static const std::map<char, std::string_view> kEscapes{
      {'\\', "\\e"},  {'-', "\\-"},   {'\'', "\\(aq"}, {'"', "\\(dq"},
      {'`', "\\(ga"}, {'~', "\\(ti"}, {'^', "\\(ha"}};
  std::string out = text.starts_with('.') ? "\\&" : "";
  for (const char& letter : text) {
    const auto found = kEscapes.find(letter);
    out += found != kEscapes.end() ? found->second : std::string_view(&letter, 1);
  }
  return out;
}

std::string entries_of(const FlagGroup& group) {
  std::string out;
  for (const Flag& flag : group.flags) {
    out += ".TP\n";
    if (flag.letter != '\0') out += fmt::format("\\fB\\-{}\\fR, ", flag.letter);
    out += fmt::format("\\fB\\-\\-{}\\fR", escaped(flag.name));
    if (!flag.value.empty()) out += fmt::format(" \\fI{}\\fR", escaped(flag.value));
    out += fmt::format("\n{}.{}\n", escaped(description_of(flag)),
                       flag.is_repeatable ? " It may be repeated." : "");
  }
  return out;
}

// The entries of each group so far, with the command under which they stand.
using Described = std::map<std::string, std::string_view>;

std::string section_of(const Command& command, Described& described) {
  std::string title(command.name);
  std::ranges::transform(title, title.begin(), [](unsigned char c) { return std::toupper(c); });
  std::string out = fmt::format(
      ".SH \"HIGHWATER {}\"\n\\fBhighwater {}\\fR [\\fIFLAG\\fR...] \\fI{}\\fR\n.PP\n{}.\n",
      escaped(title), escaped(command.name), escaped(command.operands), escaped(command.summary));
  for (const FlagGroup& group : command.groups) {
    out += fmt::format(".SS \"{}\"\n", escaped(group.title));
    const auto [entries, is_new] = described.try_emplace(entries_of(group), command.name);
    if (is_new || group.flags.size() == 1) {
      out += entries->first;
      continue;
    }
    std::vector<std::string> names;
    names.reserve(group.flags.size());
    for (const Flag& flag : group.flags) names.push_back(escaped(flag.name));
    out += fmt::format("As for \\fB{}\\fR: \\fB\\-\\-{}\\fR.\n", escaped(entries->second),
                       fmt::join(names, "\\fR, \\fB\\-\\-"));
  }
  out += ".SS Examples\n.EX\n";
  for (const std::string_view example : command.examples) out += escaped(example) + "\n";
  return out + ".EE\n";
}

constexpr std::string_view kStart = R"(.TH HIGHWATER 1 "" "highwater {}" "User Commands"
.nh
.ad l
.SH NAME
highwater \- batch analyzer for archived IRC and Usenet logs
.SH SYNOPSIS
\fBhighwater\fR \fICOMMAND\fR [\fIFLAG\fR...] [\fIOPERAND\fR...]
.br
\fBhighwater\fR [\fICOMMAND\fR] \fB\-\-help\fR
.br
\fBhighwater \-\-version\fR
.SH DESCRIPTION
{}
.PP
A \fIPATH\fR is a file, a folder, an archive, or \fB\-\fR for standard input.
Formats, encodings and compression are detected.
Results go to standard output, and warnings to standard error.
.SH COMMANDS
)";

constexpr std::string_view kEnd = R"(.SH "EXIT STATUS"
{}
.SH ENVIRONMENT
.TP
.B NO_COLOR
Turns colour off, unless it is empty.
.TP
.B TMPDIR
The folder for temporary files.
.SH "SEE ALSO"
The manual, with the JSON Schemas of the reports, is in \fIshare/doc/highwater/docs\fR
under \fI/usr\fR or \fI/usr/local\fR.
\fBhighwater \-\-help\fR gives its full path.
)";

int run(const Arguments& arguments) {
  if (!arguments.operands.empty()) {
    throw model::Error({.cause = "there is one page for all commands",
                        .help = "leave out " + arguments.operands[0]});
  }
  std::string page = fmt::format(kStart, HIGHWATER_VERSION, escaped(kPurpose));
  for (const Command& command : all_commands()) {
    page += fmt::format(".TP\n.B {}\n{}.\n", escaped(command.name), escaped(command.summary));
  }
  Described described;
  for (const Command& command : all_commands()) page += section_of(command, described);
  print_answer(arguments, page + fmt::format(kEnd, escaped(kExitStatuses)));
  return kDone;
}

}  // namespace

Command man_page_command() {
  return {.name = "man-page",
          .summary = "Print the source of the man page",
          .groups = {{"Output", {output_flag()}}},
          .examples = {"highwater man-page | man -l -"},
          .run = run};
}

}  // namespace highwater::cli
