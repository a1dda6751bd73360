#include "analyzer/rules/cloak_keys.hpp"

#include <fmt/core.h>

#include "analyzer/rules/files/source.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules {

matcher::Cloaker::Keys read_cloak_keys(const std::string& path) {
  const files::Source source(path);
  files::Lines lines(source.text());
  matcher::Cloaker::Keys keys;
  std::size_t count = 0;
  for (; const auto line = lines.next_uncommented(); ++count) {
    std::string_view key = files::trim(line->text);
    // As pasted from the server's configuration.
    if (key.starts_with('"') && key.rfind('"') != 0) key = key.substr(1, key.rfind('"') - 1);
    if (count < keys.size()) keys[count] = key;
  }
  if (count != keys.size()) {
    throw model::Error(
        {.file = path,
         .cause = fmt::format("a network has 3 cloak keys, and this file has {}", count),
         .help = "write the keys of set::cloak-keys, one a line, in their order"});
  }
  return keys;
}

}  // namespace highwater::rules
