#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// What the path of a log says about it.
struct Origin {
  std::string location;  ///< The path itself.
  /// The path without its dates and rotation marks. Files that share it are one stream.
  std::string stream;
  std::string channel;  ///< Empty if the path names none.
  std::string window;  ///< The channel, or else what stands in its place: a nick, or a file's stem.
  std::string network;  ///< The network's name if the path has one, or else the folder's.
  std::optional<model::Date> date;  ///< A month or day that the path lacks is 0.
  int rotation = 0;                 ///< Higher is older: 3 for `.log.2`, 1 for `.yesterday`.
  bool is_server_window = false;    ///< The logger's own name for one, such as ZNC's `status`.
  /// ii's `<server>/out`: its quits and nick changes belong to the channels of the same `network`.
  bool is_shared_by_channels = false;
};

/// `location` is a path with no `.gz` or the like. It is empty for standard input.
Origin origin_of(std::string_view location);

}  // namespace highwater::formats
