#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analyzer/rules/rule.hpp"
#include "matcher/ircd.hpp"

namespace highwater::rules::files {

/// What one line of a server's output says, be it raw or as a client shows it.
struct OutputLine {
  enum class Role : std::uint8_t {
    kOther,
    kListEntry,  ///< Of a channel's `+b`, `+e` or `+I` list.
    kListEnd,
    kStatsEntry,
    kStatsEnd,
    kUnreadable,  ///< Its numeric says that it holds a rule, and we cannot read one.
  };

  Role role = Role::kOther;
  std::optional<RuleKind> kind;  ///< Unset where a client shows all three channel lists alike.
  std::string_view channel;
  std::string pattern;
  RuleDetails details;
  std::int64_t age = 0;                ///< In seconds.
  bool is_newest_first = true;         ///< How the server orders entries of the same age.
  bool is_doubtful = false;            ///< A line of a plain list could look the same.
  std::optional<matcher::Ircd> owner;  ///< Set if only one server prints such a line.
};

OutputLine read_output_line(std::string_view line);

/// Reads what follows `:server NUMERIC nick` in a reply to `/stats`.
/// The numeric is 0 where the client has dropped it.
OutputLine read_stats_line(int numeric, std::string_view parameters);

}  // namespace highwater::rules::files
