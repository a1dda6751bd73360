#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::news {

/// A line of `news` or of syslog, as views into it.
struct LogLine {
  model::Stamp stamp;
  char code = '\0';             ///< One of `+j-c?`; NUL for syslog.
  std::string_view source;      ///< The peer; for syslog, the program.
  std::string_view message_id;  ///< Empty if the offer had none.
  std::uint64_t size = 0;
  std::string_view text;  ///< The sites, the reason for a reject, or syslog's text.
};

/// Reads `Dec 31 07:33:47`, with any fraction.
std::optional<model::Stamp> read_yearless_stamp(formats::Cursor& line);

/// Equal for Message-IDs that innd takes for the same: it ignores case after the `@`.
std::uint64_t key_of_id(std::string_view message_id);

/// A reject reason without what varies in it, and the group, site or distribution that it names.
struct Reason {
  std::string_view kind;
  std::string_view subject;
};

Reason reason_in(std::string_view text);

}  // namespace highwater::news
