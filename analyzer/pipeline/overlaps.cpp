#include "analyzer/pipeline/overlaps.hpp"

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <map>

#include "analyzer/input/line_reader.hpp"
#include "analyzer/pipeline/copies.hpp"

namespace highwater::pipeline {
namespace {

// A flood repeats itself across a rotation too, so fewer different lines than this prove nothing.
constexpr std::size_t kLinesOfProof = 3;
constexpr std::size_t kOpeningSize = 4096;
constexpr std::size_t kStep = std::size_t{128} * 1024;
// Each trial reads the file again.
constexpr std::size_t kMostTrials = 8;

// The text of `later` from its start is that of `earlier` from `offset` on.
struct Overlap {
  StreamFile* earlier;
  StreamFile* later;
  std::uint64_t offset;
  std::uint64_t line;
  bool holds_all = false;  // `later` ends no later than `earlier`.
};

std::string_view first_line_of(std::string_view text) { return text.substr(0, text.find('\n')); }

// The first lines, up to the one that makes them proof. Empty if there are too few.
std::string opening_of(const StreamFile& file) {
  try {
    FileText file_text(file);
    const std::string_view text = file_text.next(kOpeningSize);
    std::vector<std::string_view> different;
    for (std::size_t at = 0; text.find('\n', at) != std::string_view::npos;) {
      const std::string_view line = first_line_of(text.substr(at));
      at += line.size() + 1;
      if (line.size() > 1 && std::ranges::find(different, line) == different.end()) {
        different.push_back(line);
      }
      if (different.size() == kLinesOfProof) return std::string(text.substr(0, at));
    }
  } catch (const input::ReadError&) {
    return {};  // The scan meets the same fault, and reports it.
  }
  return {};
}

bool confirm(Overlap& overlap) {
  FileText earlier(*overlap.earlier);
  FileText later(*overlap.later);
  for (std::uint64_t left = overlap.offset; left != 0;) {
    const std::size_t size = earlier.next(std::min<std::uint64_t>(left, kStep)).size();
    if (size == 0) return false;
    left -= size;
  }
  while (true) {
    const std::string_view a = earlier.next(kStep);
    const std::string_view b = later.next(kStep);
    overlap.holds_all = b.size() < kStep && a.starts_with(b);
    if (overlap.holds_all || (a.size() < kStep && b.starts_with(a))) return true;
    if (a != b) return false;
  }
}

// The files of one place, by their first line.
class Group {
 public:
  explicit Group(const std::vector<StreamFile*>& files) : openings_(files.size()) {
    tbb::parallel_for(std::size_t{0}, files.size(),
                      [&](std::size_t i) { openings_[i] = opening_of(*files[i]); });
    for (std::size_t i = 0; i < files.size(); ++i) {
      if (openings_[i].empty()) continue;
      by_first_line_[first_line_of(openings_[i])].push_back({files[i], openings_[i]});
    }
  }

  std::vector<Overlap> starts_within(StreamFile& file) const {
    std::vector<Overlap> found;
    if (by_first_line_.empty()) return found;
    try {
      for (Overlap& overlap : suspects_within(file)) {
        if (confirm(overlap)) found.push_back(overlap);
      }
    } catch (const input::ReadError&) {
      return found;
    }
    return found;
  }

 private:
  struct Start {
    StreamFile* file;
    std::string_view opening;
  };

  std::vector<Overlap> suspects_within(StreamFile& file) const {
    std::vector<Overlap> suspects;
    FileText text(file);
    std::string held;
    std::uint64_t offset = 0;  // Of `held`.
    std::uint64_t line = 1;
    for (bool has_ended = false; !has_ended && held.size() <= input::kLongestLine;) {
      const std::string_view more = text.next(kStep);
      has_ended = more.size() < kStep;
      held += more;
      std::string_view rest = held;
      // A line waits until a whole opening can follow it.
      for (std::size_t end = 0; (end = rest.find('\n')) != std::string_view::npos &&
                                (has_ended || rest.size() >= kOpeningSize);
           rest.remove_prefix(end + 1), ++line) {
        const auto starts = by_first_line_.find(rest.substr(0, end));
        if (starts == by_first_line_.end() || line == 1) continue;
        for (const auto& [other, opening] : starts->second) {
          if (other == &file || !rest.starts_with(opening)) continue;
          suspects.push_back({&file, other, offset + held.size() - rest.size(), line});
          if (suspects.size() == kMostTrials) return suspects;
        }
      }
      offset += held.size() - rest.size();
      held.erase(0, held.size() - rest.size());
    }
    return suspects;
  }

  std::vector<std::string> openings_;
  absl::flat_hash_map<std::string_view, std::vector<Start>> by_first_line_;
};

std::vector<Overlap> overlaps_among(const std::vector<StreamFile*>& files) {
  const Group group(files);
  std::vector<std::vector<Overlap>> found(files.size());
  tbb::parallel_for(std::size_t{0}, files.size(),
                    [&](std::size_t i) { found[i] = group.starts_within(*files[i]); });
  std::vector<Overlap> all;
  for (const std::vector<Overlap>& some : found) all.insert(all.end(), some.begin(), some.end());
  return all;
}

void resolve(const std::vector<Overlap>& overlaps, std::vector<input::SkippedFile>& skipped) {
  for (const Overlap& overlap : overlaps) {
    const input::InputFile*& later = overlap.later->input;
    if (!overlap.holds_all || later == nullptr || overlap.earlier->input == nullptr) continue;
    skipped.push_back({later->name, "its lines are all in " + overlap.earlier->input->name});
    later = nullptr;
  }
  std::map<StreamFile*, StreamFile*> successors;
  const auto leads_to = [&](StreamFile* from, const StreamFile* to) {
    while (from != to && successors.contains(from)) from = successors[from];
    return from == to;
  };
  for (const auto& [earlier, later, offset, line, holds_all] : overlaps) {
    if (holds_all || earlier->input == nullptr || later->input == nullptr ||
        successors.contains(earlier) || leads_to(later, earlier)) {
      continue;
    }
    successors[earlier] = later;
    earlier->end = offset;
    skipped.push_back({earlier->input->name,
                       fmt::format("its lines from {} on are in {}", line, later->input->name)});
  }
  // Each round carries the order one link further along a chain.
  for (std::size_t round = 0; round < successors.size(); ++round) {
    for (const auto& [earlier, later] : successors) {
      earlier->origin.stream = later->origin.stream;
      earlier->origin.rotation = std::max(earlier->origin.rotation, later->origin.rotation + 1);
    }
  }
}

}  // namespace

void trim_overlaps(std::vector<StreamFile>& files, std::vector<input::SkippedFile>& skipped) {
  absl::flat_hash_map<std::string, std::vector<StreamFile*>> by_place;
  for (StreamFile& file : files) {
    if (file.input->size == 0) continue;
    // In a folder, other names are other windows. On the command line they may be anything.
    const bool is_window = !file.was_named && file.origin.channel.empty();
    by_place[place_of(file.origin) + (is_window ? "/" + file.origin.window : "")].push_back(&file);
  }
  for (const auto& [place, group] : by_place) {
    if (group.size() > 1) resolve(overlaps_among(group), skipped);
  }
  std::erase_if(files, [](const StreamFile& file) { return file.input == nullptr; });
}

}  // namespace highwater::pipeline
