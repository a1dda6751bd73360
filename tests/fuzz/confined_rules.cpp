#include "tests/fuzz/confined_rules.hpp"

#include <glob.h>

#include "tests/fuzz/target.hpp"
#include "tests/support/files.hpp"

namespace highwater::fuzz {
namespace {

std::string open_folder;  // With its last slash.

}  // namespace

// Escapes and variables can spell any path, so the text cannot tell where an include leads. But
// each is looked up with glob(3), and the linker sends those calls here.
using OnError = int (*)(const char*, int);
int real_glob(const char*, int, OnError, glob_t*) __asm__("__real_glob");
int confined_glob(const char*, int, OnError, glob_t*) __asm__("__wrap_glob");

int confined_glob(const char* pattern, int flags, OnError on_error, glob_t* found) {
  const std::string_view path = pattern;
  // Only a name that starts with a dot can match "..".
  const bool is_inside = !open_folder.empty() && path.starts_with(open_folder) &&
                         path.find("/.", open_folder.size() - 1) == std::string_view::npos;
  return is_inside ? real_glob(pattern, flags, on_error, found) : GLOB_NOMATCH;
}

rules::RuleFile read_confined(std::string_view text, rules::RuleFlag flag, matcher::Ircd ircd) {
  const testing::TempDir folder;
  open_folder = folder.path() / "";
  const std::string path = folder.write("main.conf", take_until(text, "\f"));
  if (!text.empty()) folder.write("more/rules.conf", text);
  return rules::read_rule_file(path, flag, ircd, /*is_default_ircd=*/true);
}

}  // namespace highwater::fuzz
