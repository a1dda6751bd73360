#include "analyzer/rules/files/file_format.hpp"

#include <array>

namespace highwater::rules::files {

// The most distinctive come first.
constexpr std::array kFormats = {
    &kEggdropUserFile, &kMircIni, &kSolanumKlines, &kUnrealConfig, &kServerOutput,
};

const FileFormat& detect_format(std::string_view text, RuleFlag flag) {
  for (const FileFormat* format : kFormats) {
    if (format->recognises(text)) return *format;
  }
  return flag == RuleFlag::kFilters ? kFilterList : kMaskList;
}

}  // namespace highwater::rules::files
