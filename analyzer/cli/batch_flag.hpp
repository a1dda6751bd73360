#pragma once

#include <functional>
#include <initializer_list>
#include <string>

#include "analyzer/cli/command.hpp"

namespace highwater::cli {

Flag batch_flag();

/// Prints what `answer` makes of the file of `--batch`. A case holds its whole question, so
/// operands are refused, and so are all flags but `-o` and those in `also_taken`.
int run_batch(const Arguments& arguments,
              const std::function<std::string(const std::string& path)>& answer,
              std::initializer_list<std::string_view> also_taken = {});

/// Writes `text` to standard output, or where `-o` says.
void print_answer(const Arguments& arguments, std::string_view text);

}  // namespace highwater::cli
