#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tests/support/json.hpp"

namespace highwater::testing {

struct Run {
  int status = 0;  ///< 128 plus the signal if one ended it.
  std::string out;
  std::string err;
};

/// Runs the real program, in the checkout's top folder, with `input` on standard input.
Run run_highwater(const std::vector<std::string>& arguments, std::string_view input = {});

/// Runs a shell command there, with the program on its PATH.
Run run_shell(const std::string& command, std::string_view input = {});

/// The JSON report of `highwater scan`. Throws if there is none.
Json scan_json(std::vector<std::string> arguments, std::string_view input = {});

/// The rows of `highwater events`. Throws if it fails.
std::vector<Json> events_json(std::vector<std::string> arguments, std::string_view input = {});

}  // namespace highwater::testing
