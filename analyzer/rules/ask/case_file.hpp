#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace highwater::rules {

/// One line of a batch: a JSON object. Its views last as long as it does.
/// `user.nick` is the key `nick` of the object `user`, and null is the same as no key.
/// Every call throws `model::Error`, with file and line, for a value of the wrong type.
class Case {
 public:
  struct Parsed;
  explicit Case(const Parsed& parsed) : parsed_(parsed) {}

  std::optional<std::string_view> find_text(std::string_view key) const;
  std::string_view text(std::string_view key) const;
  /// The text under `key`, or the bytes that `key_hex` spells.
  std::string bytes(std::string_view key) const;
  /// Empty without that key.
  std::vector<std::string_view> texts(std::string_view key) const;
  bool flag(std::string_view key) const;

  [[noreturn]] void fail(std::string cause, std::string help) const;

 private:
  const Parsed& parsed_;
};

/// Visits the lines that are not blank. `-` is standard input. Throws `model::Error`.
void for_each_case(const std::string& path, const std::function<void(const Case&)>& visit);

}  // namespace highwater::rules
