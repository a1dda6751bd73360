// The parts of a line that most loggers write alike.
#pragma once

#include <string_view>

#include "analyzer/formats/format.hpp"
#include "analyzer/formats/names.hpp"
#include "analyzer/formats/shape.hpp"
#include "analyzer/formats/stamps.hpp"

namespace highwater::formats {

/// Reads the stamp and the spaces after it into a new entry. Null if the line has no stamp.
inline Line* add_stamped(Cursor& line, Lines& out) {
  const Stamp stamp = take_stamp(line);
  if (stamp.form == Stamp::Form::kNone) return nullptr;
  line.skip_spaces();
  Line& entry = out.add();
  entry.stamp = stamp;
  return &entry;
}

/// Adds a `kSession` or `kNewDay` with the date that `line` starts with. A day needs one.
bool add_marker(Kind kind, Cursor line, Lines& out);

/// The same, where words in any language stand before the date.
bool add_marker_after_words(Kind kind, Cursor line, Lines& out);

/// Completes a `kMessage` or `kNotice` whose nick is set. Text in 0x01 makes it an action or a
/// CTCP, and a bouncer's own words make it the start or end of a playback. Returns true.
bool set_speech(Kind kind, std::string_view text, Line& entry);

/// `<N> text`, `<@N> text`, `<N!u@h> text` or `<N:@#c> text`, with `gap` before the text.
bool read_message(Cursor line, Line& entry, Prefixes prefixes = Prefixes::kMaybe, char gap = ' ');

/// The `N text` of an action.
bool read_action(Cursor line, Line& entry);

/// `-N- text`, `-N:#c- text`, `-N/#c- text` or `-N(u@h)- text`, with `gap` before the text.
bool read_notice(Cursor line, Line& entry, char gap = ' ');

/// A message, `* N text` or a notice.
bool read_speech(Cursor line, Line& entry, Prefixes prefixes = Prefixes::kMaybe);

/// The nick changes, modes, kicks and topics that mIRC worded and many others copied.
bool read_classic_event(Cursor line, Line& entry);

/// `Joins: N (u@h)`, `Parts: …` and `Quits: …`.
bool read_short_event(Cursor line, Line& entry);

/// A catch-all for free text from the logger or the server, which stays in `text`. Returns true.
inline bool set_remark(Cursor line, Line& entry) {
  entry = {.is_vague = true, .stamp = entry.stamp, .text = line.rest()};
  return true;
}

/// Whether it starts `N (u@h)`. Such a line is an event, so a catch-all must not hide it.
inline bool starts_with_address(Cursor line) { return read_subject(line).has_address; }

/// Skips mIRC's colour and style codes.
void skip_formatting(Cursor& line);

}  // namespace highwater::formats
