#include "datasets/output_file.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <stdexcept>
#include <system_error>
#include <utility>

namespace highwater::datasets {
namespace {

[[noreturn]] void fail(const std::filesystem::path& path, std::error_code cause) {
  throw std::runtime_error(
      fmt::format("cannot write {}: {}; choose a directory that you can write to and that has room",
                  path.string(), cause.message()));
}

std::error_code last_error() { return {errno, std::generic_category()}; }

}  // namespace

OutputFile::OutputFile(std::filesystem::path path, std::size_t buffer_size)
    : path_(std::move(path)), buffer_size_(buffer_size) {}

void OutputFile::write(std::string_view text) {
  if (buffer_.size() + text.size() > buffer_size_) flush();
  buffer_ += text;
}

void OutputFile::flush() {
  std::error_code error;
  if (!created_) std::filesystem::create_directories(path_.parent_path(), error);
  if (error) fail(path_, error);

  std::FILE* file = std::fopen(path_.string().c_str(), created_ ? "ab" : "wbx");
  if (file == nullptr) fail(path_, last_error());
  created_ = true;
  if (std::fwrite(buffer_.data(), 1, buffer_.size(), file) != buffer_.size()) error = last_error();
  if (std::fclose(file) != 0 && !error) error = last_error();
  if (error) fail(path_, error);
  buffer_.clear();
}

}  // namespace highwater::datasets
