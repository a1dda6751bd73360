#include "analyzer/pipeline/news_accounts.hpp"

#include <fmt/core.h>

namespace highwater::pipeline {
namespace {

constexpr std::size_t kLongestSample = 200;
constexpr std::uint64_t kMostWarningsOfAFile = 5;

}  // namespace

void NewsAccounts::start_file(const NewsFile& file) {
  file_ = &file;
  lines_ = broken_frames_ = 0;
  has_understood_ = has_unparsed_ = false;
  caveats_.clear();
  if (file.is_year_assumed) note(Caveat::kAssumedYear);
}

void NewsAccounts::end_file(const NewsBlock& last_block) {
  InputSummary& input = result_.input;
  ++input.files;
  input.bytes += last_block.file_bytes;
  input.lines += lines_;
  FormatUse& use = input.formats[file_->format->name];
  ++use.files;
  use.lines += lines_;
  if (!last_block.damage.empty()) {
    input.damaged.push_back({file_->name(), last_block.damage, lines_});
  } else if (broken_frames_ != 0) {
    const std::string more = fmt::format(", and {} more such faults", broken_frames_ - 1);
    input.damaged.push_back({file_->name(), first_damage_ + (broken_frames_ > 1 ? more : "")});
  } else if (has_unparsed_ && !has_understood_) {
    input.damaged.push_back(
        {file_->name(), fmt::format("no line of it is understood as {}", file_->format->name)});
  }
  for (const Caveat caveat : caveats_) {
    Affected& affected = input.caveats[caveat];
    if (affected.files++ == 0) affected.example = file_->name();
  }
}

void NewsAccounts::count_unparsed(replay::Place place, std::string_view text, std::uint64_t lines) {
  InputSummary& input = result_.input;
  has_unparsed_ = true;
  input.unparsed += lines;
  if (input.unparsed_samples.size() < InputSummary::kMostSamples) {
    input.unparsed_samples.push_back({place, std::string(text.substr(0, kLongestSample))});
  }
  if (options_.sink) options_.sink({.place = place, .kind = "unparsed", .text = std::string(text)});
}

void NewsAccounts::list_problem(std::string_view cause) {
  if (summary_.problem_count++ < news::Summary::kMostProblems) {
    summary_.problems.push_back({place().file, place().line, std::string(cause)});
  }
}

void NewsAccounts::note_fault(std::string_view cause) {
  list_problem(cause);
  Faults& faults = faults_[cause];
  if (faults.count++ == 0) faults.first = place();
}

void NewsAccounts::note_damage(const std::string& cause) {
  list_problem(cause);
  if (broken_frames_ == 0) first_damage_ = fmt::format("line {}: {}", place().line, cause);
  if (broken_frames_++ >= kMostWarningsOfAFile) return;
  result_.warnings.push_back(
      {.file = file_->name(),
       .line = place().line,
       .cause = cause,
       .help = "reading goes on at the next article; look for a sound copy of the file"});
}

void NewsAccounts::finish() {
  for (const auto& [cause, faults] : faults_) {
    result_.warnings.push_back(
        {.file = *faults.first.file,
         .line = faults.first.line,
         .cause = std::string(cause) +
                  (faults.count > 1 ? fmt::format(" ({} more like it)", faults.count - 1) : ""),
         .help = "it is counted with what it has; `scan --table problems` lists each one"});
  }
}

}  // namespace highwater::pipeline
