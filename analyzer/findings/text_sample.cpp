#include "analyzer/findings/text_sample.hpp"

namespace highwater::findings {
namespace {

constexpr std::size_t kLongestText = 512;

}  // namespace

void TextSample::keep(std::uint64_t hash, std::string_view text, std::uint64_t lines) {
  Entry& entry = entries_[hash];
  if (entry.lines == 0) entry.text = text.substr(0, kLongestText);
  entry.lines += lines;
  while (entries_.size() > kMostTexts) lower_to(highest_ / 2);
}

void TextSample::lower_to(std::uint64_t highest) {
  highest_ = highest;
  absl::erase_if(entries_, [&](const auto& entry) { return entry.first > highest; });
}

void TextSample::add(std::uint64_t highest, const Entries& entries) {
  if (highest < highest_) lower_to(highest);
  for (const auto& [hash, entry] : entries) {
    if (hash <= highest_) keep(hash, entry.text, entry.lines);
  }
}

}  // namespace highwater::findings
