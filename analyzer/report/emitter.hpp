#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "analyzer/input/encoding.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::report {

/// Takes a report's bytes, piece by piece.
using Write = std::function<void(std::string_view)>;

/// Takes a report as nested objects and arrays, so that it is described once for JSON and CSV.
/// Within an array, and at the top, the key is empty. Text need not be valid UTF-8.
class Emitter {
 public:
  virtual ~Emitter() = default;

  virtual void open_object(std::string_view key = {}) = 0;
  virtual void open_array(std::string_view key) = 0;
  virtual void close() = 0;
  virtual void text(std::string_view key, std::string_view value) = 0;
  /// A number, `true`, `false` or `null`, as JSON spells it.
  virtual void literal(std::string_view key, std::string_view value) = 0;
  /// Writes what is still buffered. Throws `model::Error` if the table asked for never came.
  virtual void finish() = 0;

  void null(std::string_view key) { literal(key, "null"); }
  void flag(std::string_view key, bool value) { literal(key, value ? "true" : "false"); }
  void number(std::string_view key, std::integral auto value) {
    integer(key, static_cast<std::int64_t>(value));
  }
  void decimal(std::string_view key, double value);
  /// Null if it is empty.
  void text_or_null(std::string_view key, std::string_view value);
  /// Null for `kNoTime`.
  void time(std::string_view key, model::Millis value);

 private:
  void integer(std::string_view key, std::int64_t value);
};

enum class JsonLayout : bool {
  kReport,  ///< A line for each key of the top object, and for each element of its arrays.
  kLines,   ///< A line for each top object.
};

std::unique_ptr<Emitter> json_emitter(Write write, JsonLayout layout,
                                      input::Encoding encoding = {});

/// Prints the objects of the array named `table` as rows; those of nested arrays of that name get
/// their parent's `channel` too. With an empty name the rows are the top objects.
std::unique_ptr<Emitter> csv_emitter(Write write, std::string_view table,
                                     input::Encoding encoding = {});

}  // namespace highwater::report
