#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace highwater::model {

/// An error or a warning: where, what, and the way out.
struct Diagnostic {
  std::string file;        ///< Or the flag at fault; may be empty.
  std::uint64_t line = 0;  ///< From 1; 0 for the whole file.
  std::size_t column = 0;  ///< The byte of `excerpt` at fault, from 1; 0 for none.
  std::string cause;
  std::string excerpt;  ///< The line at fault.
  std::string help;

  auto operator<=>(const Diagnostic&) const = default;
};

/// Ends the run with status 2.
class Error : public std::runtime_error {
 public:
  explicit Error(Diagnostic diagnostic)
      : std::runtime_error(diagnostic.cause), diagnostic_(std::move(diagnostic)) {}

  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

}  // namespace highwater::model
