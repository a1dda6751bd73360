#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace highwater::testing {

/// A path in the checkout.
std::filesystem::path source_path(std::string_view relative);

/// A path under `tests/data/`.
std::filesystem::path data_path(std::string_view relative);

/// A path in the third-party data, which is not in the repository: skip the test if it is absent.
/// `HIGHWATER_PUBLIC_DATA` names its folder; the default is `../shared/public`.
std::filesystem::path public_path(std::string_view relative);

std::string read_file(const std::filesystem::path& path);

/// A new folder that is removed with this object.
class TempDir {
 public:
  TempDir();
  TempDir(const TempDir&) = delete;
  TempDir& operator=(const TempDir&) = delete;
  ~TempDir();

  const std::filesystem::path& path() const { return path_; }

  /// Writes a file, with any folders that it needs, and returns its path.
  std::string write(std::string_view relative, std::string_view content) const;

 private:
  std::filesystem::path path_;
};

}  // namespace highwater::testing
