#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace highwater::testing {

/// A parsed JSON value. It keeps simdjson's large header out of every test file.
/// Asking for the wrong type throws, so that a misspelt key fails the test.
class Json {
 public:
  /// Throws unless `text` is valid JSON and valid UTF-8.
  static Json parse(std::string_view text);
  static std::vector<Json> parse_lines(std::string_view text);

  bool is_null() const { return type_ == Type::kNull; }
  bool has(std::string_view key) const;
  const Json& operator[](std::string_view key) const;
  const Json& at(std::size_t index) const { return items().at(index); }

  const std::string& str() const;
  std::int64_t num() const;
  bool flag() const;
  /// The elements of an array, or the values of an object.
  const std::vector<Json>& items() const;
  const std::vector<std::string>& keys() const { return keys_; }
  std::size_t size() const { return items().size(); }

  /// The string under `key`, or the bytes under `key_hex`, as the recorded cases hold them.
  std::string bytes(std::string_view key) const;

 private:
  enum class Type { kNull, kFlag, kNumber, kString, kList };
  friend struct JsonBuilder;

  void require(Type type) const;

  Type type_ = Type::kNull;
  std::int64_t number_ = 0;
  std::string string_;
  std::vector<std::string> keys_;
  std::vector<Json> items_;
};

Json read_json(const std::filesystem::path& path);
std::vector<Json> read_json_lines(const std::filesystem::path& path);

}  // namespace highwater::testing
