#include <fmt/format.h>
#include <getopt.h>

#include <algorithm>
#include <charconv>
#include <numeric>

#include "analyzer/cli/command.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "matcher/ascii.hpp"

namespace highwater::cli {
namespace {

// getopt returns this plus its position for a long flag.
constexpr int kFirstLongFlag = 256;

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

class Parser {
 public:
  explicit Parser(const Command& command) : command_(command) {
    for (const FlagGroup& group : command.groups) {
      for (const Flag& flag : group.flags) flags_.push_back(&flag);
    }
    for (const Flag* flag : flags_) names_.push_back("--" + std::string(flag->name));
    for (std::size_t i = 0; i < flags_.size(); ++i) {
      const bool has_value = !flags_[i]->value.empty();
      options_.push_back({names_[i].c_str() + 2, has_value ? required_argument : no_argument,
                          nullptr, kFirstLongFlag + static_cast<int>(i)});
      if (flags_[i]->letter != '\0')
        letters_.append(1, flags_[i]->letter).append(has_value ? ":" : "");
    }
    options_.push_back({});
  }

  Arguments parse(std::span<char* const> words) {
    std::string program = "highwater";
    std::vector<char*> argv{program.data()};
    argv.insert(argv.end(), words.begin(), words.end());
    const int argc = static_cast<int>(argv.size());
    Arguments arguments;
    opterr = optind = 0;
    while (std::max(optind, 1) < argc) {
      const std::string_view word = argv[static_cast<std::size_t>(std::max(optind, 1))];
      const int code = getopt_long(argc, argv.data(), letters_.c_str(), options_.data(), nullptr);
      if (code == -1) break;
      if (code == 1) {
        arguments.operands.emplace_back(optarg);
      } else {
        add(flag_of(code, word.substr(0, word.find('='))), arguments);
      }
    }
    arguments.operands.insert(arguments.operands.end(), argv.begin() + std::max(optind, 1),
                              argv.end());
    return arguments;
  }

 private:
  const Flag& flag_of(int code, std::string_view typed) const {
    for (std::size_t i = 0; i < flags_.size(); ++i) {
      const Flag& flag = *flags_[i];
      // An abbreviation is refused: a flag added later would break the script that uses it.
      const bool is_named =
          typed == names_[i] ||
          (flag.letter != '\0' && typed.starts_with(std::string{'-', flag.letter}));
      if (!is_named) continue;
      if (code == ':') {
        refuse(flag.name, "its value is missing", fmt::format("write {} {}", typed, flag.value));
      }
      if (code == '?') refuse(flag.name, "it takes no value", fmt::format("write {} alone", typed));
      return flag;
    }
    throw model::Error(
        {.cause = fmt::format("highwater {} has no flag {}", command_.name, typed),
         .help = suggestion(typed, names_,
                            fmt::format("see highwater {} --help; put -- before an operand that "
                                        "starts with a dash",
                                        command_.name))});
  }

  static void add(const Flag& flag, Arguments& arguments) {
    const std::string value = flag.value.empty() ? "" : optarg;
    if (value.empty() && flag.value == "FILE") {
      refuse(flag.name, "its file name is empty", "name a file; a shell variable may be unset");
    }
    if (!flag.choices.empty() && std::ranges::count(flag.choices, value) == 0) {
      refuse(flag.name, fmt::format("\"{}\" is not one of its values", value),
             fmt::format("choose one of {}", fmt::join(flag.choices, ", ")));
    }
    std::vector<std::string>& values = arguments.values[std::string(flag.name)];
    if (!flag.is_repeatable && !values.empty() && values[0] != value) {
      refuse(flag.name, "it is given twice, with different values", "give it once");
    }
    values.push_back(value);
    arguments.in_order.emplace_back(flag.name, value);
  }

  const Command& command_;
  std::vector<const Flag*> flags_;
  std::vector<std::string> names_;
  std::vector<option> options_;
  std::string letters_ = "-:";  // Operands come in place, and a missing value is told apart.
};

}  // namespace

void refuse(std::string_view flag, std::string cause, std::string help) {
  throw model::Error(
      {.file = "--" + std::string(flag), .cause = std::move(cause), .help = std::move(help)});
}

std::string suggestion(std::string_view typed, std::span<const std::string> names,
                       std::string otherwise) {
  const auto distance = [&](const std::string& name) { return edit_distance(typed, name); };
  const auto nearest = std::ranges::min_element(names, {}, distance);
  if (nearest == names.end() || distance(*nearest) > 2 || typed.size() < 3) return otherwise;
  return fmt::format("did you mean {}?", *nearest);
}

Arguments parse_arguments(const Command& command, std::span<char* const> words) {
  return Parser(command).parse(words);
}

std::optional<std::string> Arguments::text(std::string_view flag) const {
  const auto found = values.find(flag);
  if (found == values.end()) return std::nullopt;
  return found->second.back();
}

std::optional<std::int64_t> Arguments::number(std::string_view flag, std::int64_t least,
                                              std::int64_t most) const {
  const std::optional<std::string> typed = text(flag);
  if (!typed) return std::nullopt;
  std::int64_t value = 0;
  const char* const end = typed->data() + typed->size();
  const auto [stop, error] = std::from_chars(typed->data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    refuse(flag, fmt::format("\"{}\" is not a number that it takes", *typed),
           fmt::format("write a whole number from {} to {}", least, most));
  }
  return value;
}

std::optional<std::uint64_t> Arguments::size(std::string_view flag) const {
  const std::optional<std::string> typed = text(flag);
  if (!typed) return std::nullopt;
  double value = 0;
  const char* const end = typed->data() + typed->size();
  const auto [stop, error] = std::from_chars(typed->data(), end, value, std::chars_format::fixed);
  std::string unit = matcher::to_lower(std::string_view(stop, end));
  if (unit.ends_with("ib") && unit.size() == 3) unit.resize(1);
  if (unit.ends_with('b')) unit.pop_back();
  const std::size_t power =
      unit.size() > 1 ? std::string::npos : std::string_view(" kmgt").find(unit);
  if (power != std::string::npos) value *= static_cast<double>(std::uint64_t{1} << (10 * power));
  if (error != std::errc() || power == std::string::npos || !(value >= 1 && value < 1e18)) {
    refuse(flag, fmt::format("\"{}\" is not a size", *typed), "write one such as 500K, 256M or 1G");
  }
  return static_cast<std::uint64_t>(value);
}

}  // namespace highwater::cli
