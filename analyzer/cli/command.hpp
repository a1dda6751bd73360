// A subcommand is one file that defines a `Command`, and one row in `commands.cpp`.
// Its flags are data: parsing and help are both made from them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace highwater::cli {

enum ExitStatus : int {
  kDone = 0,
  kAnswerIsNo = 1,
  kFailed = 2,
  kIncomplete = 3,  ///< The report was written, but part of the input could not be read.
};

struct Flag {
  std::string_view name;   ///< Without its dashes.
  std::string_view value;  ///< Such as `FILE`; empty for a switch.
  std::string_view help;
  std::vector<std::string_view> choices;  ///< If not empty, no other value is taken.
  bool is_repeatable = false;
  char letter = '\0';
};

struct FlagGroup {
  std::string_view title;
  std::vector<Flag> flags;
};

/// A parsed command line. Each getter throws `model::Error` for a value that it cannot take.
struct Arguments {
  std::map<std::string, std::vector<std::string>, std::less<>> values;
  std::vector<std::string> operands;
  /// The flags that have values, with those, in the order given.
  std::vector<std::pair<std::string, std::string>> in_order;

  bool has(std::string_view flag) const { return values.contains(flag); }
  std::optional<std::string> text(std::string_view flag) const;
  std::optional<std::int64_t> number(std::string_view flag, std::int64_t least,
                                     std::int64_t most) const;
  /// A number of bytes, perhaps with `K`, `M`, `G` or `T`, which are powers of 1024.
  std::optional<std::uint64_t> size(std::string_view flag) const;
};

struct Command {
  std::string_view name;
  std::string_view operands;  ///< Such as `PATH...`.
  std::string_view summary;
  std::vector<FlagGroup> groups;
  std::vector<std::string_view> examples;
  int (*run)(const Arguments& arguments);
};

std::span<const Command> all_commands();

/// `words` follow the command's name. Throws `model::Error`.
Arguments parse_arguments(const Command& command, std::span<char* const> words);

std::string help_for(const Command& command);
std::string general_help();

/// Throws `model::Error` about the value of a flag.
[[noreturn]] void refuse(std::string_view flag, std::string cause, std::string help);

/// `did you mean X?` for the name nearest to `typed`, or `otherwise` if none is near.
std::string suggestion(std::string_view typed, std::span<const std::string> names,
                       std::string otherwise);

}  // namespace highwater::cli
