// A target is one file under `targets/` that defines a `Target`, and one function in `seeds`.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/model/diagnostic.hpp"
#include "matcher/ircd.hpp"

namespace highwater::fuzz {

/// Takes any bytes. A crash, a sanitizer's report or an exception is a finding.
using Run = void (*)(std::string_view input);

/// Adds itself to `all_targets`.
struct Target {
  Target(std::string name, Run run);
};

const std::map<std::string, Run>& all_targets();

/// Throws unless `holds`.
void require(bool holds, std::string_view rule);

/// Requires a cause and a place within the excerpt, and words it as the program would.
void require_clear(const model::Diagnostic& diagnostic);

/// Reads every byte, so that ASan sees a view that points astray.
void touch(std::string_view text);

/// Takes the first byte off `input`, as a number that picks among settings.
unsigned take_choice(std::string_view& input);
matcher::Ircd ircd_of(unsigned choice);

/// Takes what comes before the first `separator` off `input`, or all of it.
std::string_view take_until(std::string_view& input, std::string_view separator);

/// True for one input in four. Only those go on to slow steps, which would starve the parsers.
bool goes_deep(std::string_view input);

/// The pieces of a text, each in memory of its own size, so that ASan sees a read past its end.
class Pieces {
 public:
  explicit Pieces(std::string_view text, std::string_view separator = "\n");

  const std::vector<std::string_view>& all() const { return views_; }
  auto begin() const { return views_.begin(); }
  auto end() const { return views_.end(); }

 private:
  std::vector<std::unique_ptr<char[]>> memory_;
  std::vector<std::string_view> views_;
};

}  // namespace highwater::fuzz
