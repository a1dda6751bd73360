#pragma once

#include <exception>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/cli/staged_file.hpp"
#include "analyzer/report/emitter.hpp"

namespace highwater::cli {

/// Whoever reads standard output has seen enough. That is no error.
class ClosedPipe : public std::exception {};

/// Fills any of 0, 1 and 2 that is closed. Or a file would get it, and warnings would land there.
void reserve_standard_descriptors();

/// Throws `model::Error` if `path` is one of `inputs`, by whatever name.
void refuse_to_replace(const std::string& path, std::span<const std::string> inputs);

/// Where a result goes. A file appears only on `commit`, so that a run which fails or is killed
/// leaves an earlier report as it was.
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
  StagedFile& staged();
  [[noreturn]] void fail(int error) const;

  std::string name_ = "standard output";
  int descriptor_ = -1;  // Of standard output, a device or a pipe.
  std::string target_;   // Or else the file to replace.
  std::optional<StagedFile> staged_;
};

}  // namespace highwater::cli
