#pragma once

#include <string>
#include <string_view>

#include "analyzer/cli/command.hpp"

// The words that `--help`, the man page and the completions share.
namespace highwater::cli {

constexpr std::string_view kPurpose =
    "Applies ban lists and filters to archived logs, and replays floods as UnrealIRCd would.";
constexpr std::string_view kExitStatuses =
    "0 done, 1 the answer is no, 2 nothing could be done, 3 part of the input was not read.";

/// Its help, and its choices if it has any.
std::string description_of(const Flag& flag);

/// Where the manual's pages are: installed with this program, or in the checkout that built it.
std::string manual_folder();

}  // namespace highwater::cli
