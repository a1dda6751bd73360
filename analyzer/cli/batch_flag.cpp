#include "analyzer/cli/batch_flag.hpp"

#include <algorithm>

#include "analyzer/cli/output.hpp"
#include "analyzer/cli/rule_flags.hpp"

namespace highwater::cli {

Flag batch_flag() {
  return {"batch", "FILE", "Answer a JSON case on each line of the file; - is standard input"};
}

int run_batch(const Arguments& arguments,
              const std::function<std::string(const std::string& path)>& answer,
              std::initializer_list<std::string_view> also_taken) {
  const std::string cause = "each case holds its whole question";
  if (!arguments.operands.empty()) refuse("batch", cause, "leave out " + arguments.operands[0]);
  for (const auto& [name, value] : arguments.in_order) {
    if (name == "batch" || name == "output" || std::ranges::count(also_taken, name) > 0) continue;
    refuse("batch", cause, "leave out --" + name);
  }
  print_answer(arguments, answer(arguments.text("batch").value_or("-")));
  return kDone;
}

void print_answer(const Arguments& arguments, std::string_view text) {
  Output output(arguments.text("output"), input_paths(arguments));
  output.write(text);
  output.commit();
}

}  // namespace highwater::cli
