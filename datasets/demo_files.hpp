#pragma once

#include <span>
#include <string_view>

namespace highwater::datasets {

struct DemoFile {
  std::string_view path;  ///< Below `datasets/demo/`.
  std::string_view bytes;
};

/// Every file of the demo, as it was when the program was built.
std::span<const DemoFile> demo_files();

}  // namespace highwater::datasets
