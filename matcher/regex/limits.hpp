#pragma once

#include <cstddef>
#include <cstdint>

// What a regular expression may cost. None of it is measured in time, so every run agrees.
namespace highwater::matcher::regex {

// Budgets for one search of one text. A search that runs out of one is undecided.

/// PCRE2's match limit, which is also the server's.
inline constexpr std::uint32_t kPcre2StepBudget = 10'000'000;
/// What PCRE2 may keep for backtracking, on its own stack or on the heap.
inline constexpr std::size_t kPcre2MemoryBudget = std::size_t{1} << 20;
/// The bytes that TRE may read, counting those read again, when a pattern has a back-reference.
inline constexpr std::uint64_t kTreStepBudget = 2'000'000;
/// What TRE may keep for backtracking. It is on the thread's stack, which has 4 MiB in a worker.
inline constexpr std::size_t kTreStackBudget = std::size_t{1} << 20;

// Limits on a TRE pattern. One that is above them is refused; PCRE2 has limits of its own.

/// Byte ranges, once counted repeats are written out. A letter is two, one for each case.
inline constexpr std::size_t kTreMaxRanges = 10'000;
/// The same for a pattern with approximate matching, for which TRE has a queue of fixed size.
inline constexpr std::size_t kTreMaxApproximateRanges = 500;
/// The links between those ranges, which set the time and the memory that compiling takes.
inline constexpr std::size_t kTreMaxLinks = 2'000'000;
/// Ranges times groups, branches and repeats: TRE's table on the stack when it reports a position.
inline constexpr std::size_t kTreMaxPositionTable = 100'000;
/// Groups, or repeats, inside each other.
inline constexpr std::size_t kTreMaxDepth = 100;
/// Approximate repeats inside each other.
inline constexpr std::size_t kTreMaxApproximateDepth = 3;

}  // namespace highwater::matcher::regex
