#pragma once

#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

namespace highwater::matcher {

enum class Outcome : std::uint8_t {
  kNoMatch,
  kMatch,
  kUndecided,  ///< The search ran out of its budget of steps, or a fact that it needs is unknown.
};

/// A pattern that the server would refuse, or that is not safe to run.
class PatternError : public std::runtime_error {
 public:
  PatternError(const std::string& cause, std::size_t offset, std::string help,
               bool is_unsafe = false)
      : std::runtime_error(cause), offset_(offset), help_(std::move(help)), is_unsafe_(is_unsafe) {}

  /// The byte of the pattern that is at fault.
  std::size_t offset() const { return offset_; }
  /// How to mend it.
  const std::string& help() const { return help_; }
  /// The pattern is well formed, but running it could crash or hang.
  bool is_unsafe() const { return is_unsafe_; }

 private:
  std::size_t offset_;
  std::string help_;
  bool is_unsafe_;
};

}  // namespace highwater::matcher
