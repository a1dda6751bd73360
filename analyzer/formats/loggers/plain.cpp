// No stamps: a pasted excerpt, or a log of irssi or mIRC with its stamps switched off.
//   <ada> hello
//   * bob (~b@host.example.net) has joined #lobby
#include "analyzer/formats/common.hpp"
#include "analyzer/formats/loggers/irssi.hpp"
#include "analyzer/formats/loggers/mirc.hpp"

namespace highwater::formats {
namespace {

/// Markup and grammars start lines with `<word>` too.
bool could_be_markup(const Line& message) {
  return message.text.empty() || message.text.ends_with('>') || message.text.starts_with("::=");
}

bool read_line(Cursor line, Lines& out) {
  if (line.peek() != '<') {
    if (line.peek() == 'S' || line.rest() == "-") return read_mirc_marker(line, out);
    if (line.rest().starts_with("--- ")) return read_irssi_marker(line, out);
    skip_formatting(line);
    line.skip_spaces();
  }
  Line& entry = out.add();
  if (line.peek() == '<') {
    if (!read_irssi_body(line, out)) return false;
    entry.is_vague = could_be_markup(entry);
    return true;
  }
  if (line.rest().starts_with("-!- ")) return read_irssi_body(line, out);
  if (!read_mirc_body(line, entry)) return false;
  // Any list has items that look like actions.
  entry.is_vague = model::is_speech(entry.kind) || entry.kind == Kind::kOther;
  return true;
}

}  // namespace

extern const Format kPlain{.name = "plain", .read_line = read_line};

}  // namespace highwater::formats
