#pragma once

#include <string_view>
#include <vector>

namespace highwater::replay {

struct ModeChange {
  bool is_set;
  char letter;
  std::string_view parameter;
};

/// Splits the text of a channel's MODE, such as `+ov-m a b`.
std::vector<ModeChange> split_mode(std::string_view text);

}  // namespace highwater::replay
