// Most lines of a client's log are messages in one shape:
//   [23:26:05] <@ada> hello
// This reads that shape straight from a block, and declines every other line. The format's own
// `read_line` is its plain twin, and a test holds the two equal.
#pragma once

#include <optional>
#include <string_view>

#include "analyzer/formats/format.hpp"
#include "analyzer/formats/names.hpp"
#include "analyzer/formats/plain_line.hpp"
#include "analyzer/formats/short_text.hpp"
#include "analyzer/formats/stamps.hpp"

namespace highwater::formats {

/// It holds no formatting and no CTCP.
struct UsualMessage {
  model::Stamp stamp;
  std::optional<model::Status> status;
  std::string_view nick;
  std::string_view text;
};

/// If `rest` starts with a usual message, takes that off it. The last lines may be declined too.
inline bool take_usual_message(std::string_view& rest, const SpeechStyle& style,
                               UsualMessage& message) {
  constexpr std::size_t kLongestNick = 64;
  const PlainLine plain = find_plain_line<Tabs::kPlain>(rest);
  if (plain.next == nullptr) return false;
  Cursor line({rest.data(), plain.end});
  message.stamp = take_stamp(line);
  line.skip_spaces();
  if (message.stamp.form == Stamp::Form::kNone || !line.skip(style.opener)) return false;

  const bool is_padded = style.pads_status && line.skip(' ');
  const model::Status status = read_status(line);
  message.status.reset();
  if (status != 0 || is_padded || style.always_shows_status) message.status = status;
  // The line's end is no byte of a nick, so this may look past it.
  Cursor onwards({line.rest().data(), rest.data() + rest.size()});
  message.nick = take_nick(onwards);
  line.advance(message.nick.size());
  // Loggers and bouncers mark lines of their own with symbols in the nick's place.
  if (message.nick.empty() || !matcher::is_letter(message.nick.front()) ||
      message.nick.size() > kLongestNick || !starts_with_short(line.rest(), style.closer)) {
    return false;
  }
  message.text = line.rest().substr(style.closer.size());
  rest.remove_prefix(static_cast<std::size_t>(plain.next - rest.data()));
  return true;
}

}  // namespace highwater::formats
