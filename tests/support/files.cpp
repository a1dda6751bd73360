#include "tests/support/files.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace highwater::testing {

namespace fs = std::filesystem;

fs::path source_path(std::string_view relative) {
  return fs::path(HIGHWATER_SOURCE_DIR) / relative;
}

fs::path data_path(std::string_view relative) { return source_path("tests/data") / relative; }

fs::path public_path(std::string_view relative) {
  const char* folder = std::getenv("HIGHWATER_PUBLIC_DATA");
  return (folder != nullptr ? fs::path(folder) : source_path("../shared/public")) / relative;
}

std::string read_file(const fs::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

TempDir::TempDir() {
  std::string name = (fs::temp_directory_path() / "highwater-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot create " + name);
  path_ = name;
}

TempDir::~TempDir() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

std::string TempDir::write(std::string_view relative, std::string_view content) const {
  const fs::path path = path_ / relative;
  fs::create_directories(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  if (!(file << content).flush()) throw std::runtime_error("cannot write " + path.string());
  return path.string();
}

}  // namespace highwater::testing
