#include "analyzer/pipeline/copies.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <optional>

#include "analyzer/input/line_reader.hpp"
#include "analyzer/model/name_key.hpp"
#include "matcher/ascii.hpp"

namespace highwater::pipeline {
namespace {

// Enough to tell most logs apart, and little enough that an older copy has as much.
constexpr std::size_t kOpeningSize = 256;
// Files that open alike are compared with this many others at most, so that the work stays linear.
constexpr std::size_t kMostRivals = 8;

// The hash of the first line, or 0 if there is none to be had.
std::uint64_t opening_of(const StreamFile& file) {
  try {
    FileText text(file);
    const std::string_view opening = text.next(kOpeningSize);
    return opening.empty() ? 0 : model::hash_of(opening.substr(0, opening.find('\n')));
  } catch (const input::ReadError&) {
    return 0;  // The scan meets the same fault, and reports it.
  }
}

// Which of the two adds nothing to the other. Of equal ones that is the second.
const StreamFile* copy_among(const StreamFile& first, const StreamFile& second) {
  try {
    FileText one(first);
    FileText other(second);
    for (std::size_t step = 1024;; step = std::min(step * 2, std::size_t{1} << 18)) {
      const std::string_view a = one.next(step);
      const std::string_view b = other.next(step);
      if (b.size() < step && a.starts_with(b)) return &second;
      if (a.size() < step && b.starts_with(a)) return &first;
      if (a != b) return nullptr;
    }
  } catch (const input::ReadError&) {
    return nullptr;
  }
}

// Tells an original from its copy. Dropping the original would leave a hole in its stream.
class Seniority {
 public:
  explicit Seniority(const std::vector<StreamFile>& files) {
    for (const StreamFile& file : files) ++files_by_stream_[file.origin.stream];
  }

  bool is_older(const StreamFile& one, const StreamFile& other) const {
    if (one.origin.stream == other.origin.stream) {
      return one.input->name.size() < other.input->name.size();
    }
    return files_by_stream_.at(one.origin.stream) > files_by_stream_.at(other.origin.stream);
  }

 private:
  absl::flat_hash_map<std::string, std::size_t> files_by_stream_;
};

}  // namespace

std::string_view FileText::next(std::size_t size) {
  buffer_.resize(size);
  std::size_t got = 0;
  while (const std::size_t more = got < size ? source_->read(std::span(buffer_).subspan(got)) : 0) {
    got += more;
  }
  return {buffer_.data(), got};
}

std::string place_of(const formats::Origin& origin) {
  const model::Date date = origin.date.value_or(model::Date{});
  return matcher::to_lower(fmt::format("{}/{}/{}-{}-{}", origin.network, origin.channel, date.year,
                                       date.month, date.day));
}

void remove_copies(std::vector<StreamFile>& files, std::vector<input::SkippedFile>& skipped) {
  absl::flat_hash_map<std::string, std::vector<std::size_t>> by_place;
  for (std::size_t i = 0; i < files.size(); ++i) {
    // A pipe has no size, and can be read only once.
    if (files[i].input->size != 0) by_place[place_of(files[i].origin)].push_back(i);
  }
  std::vector<std::size_t> suspects;
  std::vector<std::uint64_t> keys;
  for (const auto& [place, group] : by_place) {
    if (group.size() < 2) continue;
    suspects.insert(suspects.end(), group.begin(), group.end());
    keys.resize(suspects.size(), model::hash_of(place));
  }
  tbb::parallel_for(std::size_t{0}, suspects.size(), [&](std::size_t i) {
    const std::uint64_t opening = opening_of(files[suspects[i]]);
    keys[i] = opening == 0 ? 0 : keys[i] ^ opening;
  });

  const Seniority seniority(files);
  absl::flat_hash_map<std::uint64_t, std::vector<StreamFile*>> kept;
  for (std::size_t i = 0; i < suspects.size(); ++i) {
    if (keys[i] == 0) continue;
    StreamFile& file = files[suspects[i]];
    std::vector<StreamFile*>& rivals = kept[keys[i]];
    for (StreamFile* rival : rivals) {
      const StreamFile* const copy =
          seniority.is_older(file, *rival) ? copy_among(file, *rival) : copy_among(*rival, file);
      if (copy == nullptr) continue;
      StreamFile& loser = copy == rival ? *rival : file;
      const StreamFile& winner = copy == rival ? file : *rival;
      skipped.push_back({loser.input->name, "its lines are all in " + winner.input->name});
      loser.input = nullptr;
      if (&loser == &file) break;
    }
    std::erase_if(rivals, [](const StreamFile* rival) { return rival->input == nullptr; });
    if (file.input == nullptr) continue;
    if (rivals.size() == kMostRivals) rivals.erase(rivals.begin());
    rivals.push_back(&file);
  }
  std::erase_if(files, [](const StreamFile& file) { return file.input == nullptr; });
}

}  // namespace highwater::pipeline
