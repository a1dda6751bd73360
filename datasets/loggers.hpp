#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "datasets/calendar.hpp"
#include "datasets/event.hpp"

namespace highwater::datasets {

/// How one program writes its logs. Paths and lines are templates for `render`.
struct Logger {
  std::string_view name;
  std::string_view path;
  /// By `Kind`; empty for what it does not log.
  std::array<std::string_view, kKindNames.size()> lines;
  std::string_view opened, day_changed, closed;
  /// If set, the nicks of a netsplit follow these on one line.
  std::string_view split_quits, split_joins;
  bool one_file = false;  ///< For all channels.
  bool daily = false;     ///< A new file each day.

  std::string_view line(Kind kind) const { return lines[static_cast<std::size_t>(kind)]; }
};

std::span<const Logger> loggers();

/// What a template draws on.
struct Fields {
  const Event& event;
  const Date& date;
  std::string_view channel;
  char status = 0;
};

/// Appends `pattern`, with these codes filled in:
///   %D 2024-03-09   %F 2024/03/09   %W Sat Mar 09   %Y 2024
///   %M 23:26        %S 23:26:05     %L 23:26:05.572
///   %n nick         %a user@host    %c channel      %v victim
///   %p status       %P status or a space            %s the servers of a netsplit
///   %t text         %T text without formatting      %r " (text)" and %R " :text", or nothing
void render(std::string& out, std::string_view pattern, const Fields& fields);

}  // namespace highwater::datasets
