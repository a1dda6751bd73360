#pragma once

#include <string_view>

#include "analyzer/rules/files/collector.hpp"
#include "analyzer/rules/files/source.hpp"

namespace highwater::rules::files {

/// How many lines a format may look at before it gives up, so that a long list is read only once.
constexpr int kLinesToRecognise = 200;

struct FileFormat {
  std::string_view name;
  /// Null for the plain lists, which take what no other format claims.
  bool (*recognises)(std::string_view text);
  /// Throws `model::Error` for a malformed file.
  void (*read)(const Source& source, Collector& out);
};

extern const FileFormat kEggdropUserFile;
extern const FileFormat kFilterList;
extern const FileFormat kMaskList;
extern const FileFormat kMircIni;
extern const FileFormat kServerOutput;
extern const FileFormat kSolanumKlines;
extern const FileFormat kUnrealConfig;

const FileFormat& detect_format(std::string_view text, RuleFlag flag);

}  // namespace highwater::rules::files
