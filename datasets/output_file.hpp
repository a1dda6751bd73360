#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace highwater::datasets {

/// A new file, written in pieces. It is open only while it flushes, so thousands can be in use.
/// Every failure throws `std::runtime_error`, and so does a file that is already there.
class OutputFile {
 public:
  OutputFile(std::filesystem::path path, std::size_t buffer_size);

  void write(std::string_view text);

  /// Call this last: the destructor drops what is left, as it could not report a failure.
  void flush();

 private:
  std::filesystem::path path_;
  std::size_t buffer_size_;
  std::string buffer_;
  bool created_ = false;
};

}  // namespace highwater::datasets
