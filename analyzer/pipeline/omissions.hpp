#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "analyzer/pipeline/result.hpp"
#include "analyzer/replay/quota.hpp"

namespace highwater::pipeline {

/// Accounts for the lines of a stream that lie past a limit.
class Omissions {
 public:
  enum class Limit : std::uint8_t { kLineLength, kChannels, kNicks, kMemberships, kRepeats };

  explicit Omissions(const replay::Quota& quota) : quota_(quota) {}

  void add(Limit limit, std::uint64_t line);
  /// Reports those since the last call as damage to `file`.
  void end_file(const std::string& file, Result& result);

 private:
  static constexpr std::size_t kLimits = static_cast<std::size_t>(Limit::kRepeats) + 1;

  struct Lines {
    std::uint64_t count = 0;
    std::uint64_t first = 0;
    std::uint64_t last = 0;
  };

  model::Diagnostic explain(Limit limit) const;

  replay::Quota quota_;
  std::array<Lines, kLimits> lines_{};
};

}  // namespace highwater::pipeline
