// Quits and nick changes are only in the server's own file, among its bare replies.
//   1710026765 <ada> hello
//   1710026769 -!- bob(~b@host.example.net) has joined #lobby
#include <string>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} has joined {channel}"},
    {Kind::kQuit, "{addressed} has quit \"{text}\""},
    {Kind::kPart, "{addressed} has left {channel}"},
    {Kind::kNick, "{nick} changed nick to {target}"},
    {Kind::kNotice, "\"{text}\")"},
    {Kind::kMode, "{nick} changed mode/{channel} -> {text}"},
    {Kind::kKick, "{nick} kicked {target}  (\"{text}\")"},
    {Kind::kKick, "{nick} kicked {target} (\"{text}\")"},
    {Kind::kTopic, "{nick} changed topic to \"{text}\""},
    {Kind::kPart, "{addressed} has left {channel}: {text}"},
    {Kind::kNick, "changed nick to \"{target}\""},
});

/// ii cuts a line at its first colon and joins the halves with a space. This puts the colon back
/// into `*!*@2001:db8::1`, `~a:name` and `[5j]:10`.
void restore_colon(Line& mode, Lines& out) {
  Cursor words(mode.text);
  while (const auto word = words.until(' ')) {
    const std::size_t at = word->find('@');
    const std::string_view next = Cursor(words).word();
    const bool is_cut_address =
        at != std::string_view::npos && word->size() - at <= 5 && next.find(':') < next.find('@');
    const bool is_cut_extban = word->starts_with('~') && at == std::string_view::npos;
    const bool is_cut_limit = word->ends_with(']') && matcher::is_digit(words.peek());
    if (!is_cut_address && !is_cut_extban && !is_cut_limit) continue;
    std::string text(mode.text);
    text[text.size() - words.rest().size() - 1] = ':';
    mode.text = out.keep(std::move(text));
    return;
  }
}

bool read_line(Cursor line, Lines& out) {
  const bool is_bare = matcher::is_digit(line.peek());
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  if (line.peek() == '<') return read_message(line, *entry);
  if (line.skip("-!- ")) {
    if (read_shape(kEvents, line, *entry)) {
      if (entry->kind == Kind::kMode && !line.rest().ends_with(' ')) restore_colon(*entry, out);
      return entry->kind != Kind::kNotice || set_speech(Kind::kNotice, entry->text, *entry);
    }
    if (starts_with_address(line)) return false;
  }
  return is_bare && entry->stamp.form >= Stamp::Form::kLocal && set_remark(line, *entry);
}

bool owns_path(const Origin& origin) { return origin.stream.ends_with("/out"); }

}  // namespace

extern const Format kIi{.name = "ii",
                        .read_line = read_line,
                        .owns_path = owns_path,
                        .usual_start = "0000000000 ",
                        .speech = SpeechStyle{}};

}  // namespace highwater::formats
