#include "analyzer/rules/cost/sample.hpp"

#include <algorithm>

namespace highwater::rules::cost {
namespace {

// SplitMix64. Every n-th line would not do: a log may repeat itself with that very period.
std::uint64_t rank_of(std::uint64_t serial) {
  std::uint64_t bits = serial * 0x9E3779B97F4A7C15;
  bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
  bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
  return bits ^ (bits >> 31);
}

}  // namespace

void Sample::offer(std::string_view text, Position position) {
  keep_if_long(text, position);
  const std::uint64_t rank = rank_of(++offered_);
  if (rank > rank_limit_) return;
  fair_.push_back({std::string(text), position, rank});
  std::ranges::push_heap(fair_, {}, &Specimen::rank);
  bytes_ += text.size();
  while (fair_.size() > 1 && (fair_.size() > most_fair_ || bytes_ > most_fair_ * kBytesEach)) {
    std::ranges::pop_heap(fair_, {}, &Specimen::rank);
    rank_limit_ = fair_.back().rank;
    bytes_ -= fair_.back().text.size();
    fair_.pop_back();
  }
}

void Sample::keep_if_long(std::string_view text, Position position) {
  const auto is_shorter = [&](const Specimen& kept) { return kept.text.size() < text.size(); };
  if (longest_.size() == most_long_ && (longest_.empty() || !is_shorter(longest_.back()))) return;
  if (std::ranges::find(longest_, text, &Specimen::text) != longest_.end()) return;
  longest_.insert(std::ranges::find_if(longest_, is_shorter), {std::string(text), position});
  if (longest_.size() > most_long_) longest_.pop_back();
}

void Sample::close() { std::ranges::sort(fair_, {}, &Specimen::rank); }

}  // namespace highwater::rules::cost
