#pragma once

#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/report/emitter.hpp"

namespace highwater::cli {

/// Whoever reads standard output has seen enough. That is no error.
class ClosedPipe : public std::exception {};

/// Where a result goes. A file is written under another name and then renamed, so that a run
/// which fails or is interrupted leaves an earlier report as it was.
/// Every call throws `model::Error` if the write fails.
class Output {
 public:
  /// Standard output if `path` is empty or `-`. It refuses to replace one of `inputs`.
  explicit Output(const std::optional<std::string>& path = std::nullopt,
                  std::span<const std::string> inputs = {});
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output();

  void write(std::string_view bytes);
  report::Write writer() {
    return [this](std::string_view bytes) { write(bytes); };
  }
  void commit();

  bool is_terminal() const;
  bool takes_colour() const;

 private:
  void open_temporary();
  [[noreturn]] void fail() const;

  std::string name_ = "standard output";
  std::string target_;  // Empty unless the file is renamed at the end.
  std::string temporary_;
  int descriptor_ = -1;
};

}  // namespace highwater::cli
