// A format is one file under `loggers/` that defines a `Format`, and one row in `table.cpp`.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "analyzer/formats/cursor.hpp"
#include "analyzer/formats/line.hpp"
#include "analyzer/formats/origin.hpp"

namespace highwater::formats {

/// How a logger writes a message after its stamp, where that is as simple as `<@ada> hello`.
struct SpeechStyle {
  char opener = '<';
  std::string_view closer = "> ";
  bool always_shows_status = false;
  bool pads_status = false;  ///< A space stands for no status.
};

struct Format {
  enum class Scope : std::uint8_t {
    kWindow,      ///< A file is one channel, private chat or server window.
    kConnection,  ///< Lines name their channels, and quits and nick changes concern them all.
  };

  std::string_view name;
  /// Reads one line, which is not empty and has no line end. It keeps no state between lines, so
  /// blocks can be read in parallel. False if the line is not of this format; the caller then
  /// drops whatever was added.
  bool (*read_line)(Cursor line, Lines& out);
  Scope scope = Scope::kWindow;
  /// Texts are the bytes that the server saw, so filters get them unconverted.
  bool has_wire_bytes = false;
  /// Optional. Whether the path is one that this logger makes. It settles a tie in detection.
  bool (*owns_path)(const Origin& origin) = nullptr;
  /// Optional. How lines start with the logger's default stamp, with `0` for a digit and `?` for
  /// any byte. It settles a tie that the path does not.
  std::string_view usual_start;
  /// Lines of their own give the date, perhaps long after the start of the file.
  bool has_markers = false;
  /// Optional. It lets `take_usual_message` read most lines, in place of `read_line`.
  std::optional<SpeechStyle> speech;
};

/// Every format. Of two that read a file equally well, the earlier is taken.
std::span<const Format* const> all_formats();

/// Null for an unknown name.
const Format* find_format(std::string_view name);

}  // namespace highwater::formats
