#pragma once

#include <filesystem>
#include <string>

namespace highwater::cli {

/// A file that takes the place of another only once it is whole. Until then it has no name, so
/// nothing is left of it however the process ends. Where the file system cannot do that, it has a
/// hidden name, which is removed unless the process is killed outright. There is one at a time.
/// Every call throws `std::system_error` if it fails.
class StagedFile {
 public:
  explicit StagedFile(std::filesystem::path target);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  int descriptor() const { return descriptor_; }
  void commit();

 private:
  bool open_nameless();
  bool link_as(const std::string& path) const;
  void take_hidden_name(const auto& create);

  std::filesystem::path target_;
  std::string hidden_;  // Empty while it has no name.
  int descriptor_ = -1;
};

}  // namespace highwater::cli
