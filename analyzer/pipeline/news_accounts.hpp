#pragma once

#include <map>
#include <set>
#include <string>

#include "analyzer/news/summary.hpp"
#include "analyzer/pipeline/news_block.hpp"
#include "analyzer/pipeline/result.hpp"

namespace highwater::pipeline {

/// Accounts for every news file and line, and for what is wrong with them.
class NewsAccounts {
 public:
  NewsAccounts(const NewsOptions& options, Result& result, news::Summary& summary)
      : options_(options), result_(result), summary_(summary) {}

  void start_file(const NewsFile& file);
  void end_file(const NewsBlock& last_block);

  /// The first line that is not yet accounted for, or one `ahead` of it.
  replay::Place place(std::uint64_t ahead = 0) const {
    return {&file_->name(), lines_ + ahead + 1};
  }
  void advance(std::uint64_t lines) { lines_ += lines; }

  void count_understood() { has_understood_ = true; }
  void count_unparsed(replay::Place place, std::string_view text, std::uint64_t lines);
  /// The article at hand is counted, in spite of `cause`.
  void note_fault(std::string_view cause);
  /// The frame of the record at hand is broken, so that some of the file may be lost.
  void note_damage(const std::string& cause);
  void note(Caveat caveat) { caveats_.insert(caveat); }

  /// Gives one warning for each kind of fault.
  void finish();

 private:
  struct Faults {
    replay::Place first;
    std::uint64_t count = 0;
  };

  void list_problem(std::string_view cause);

  const NewsOptions& options_;
  Result& result_;
  news::Summary& summary_;
  std::map<std::string_view, Faults> faults_;

  // Of the file at hand.
  const NewsFile* file_ = nullptr;
  std::uint64_t lines_ = 0;
  std::uint64_t broken_frames_ = 0;
  std::string first_damage_;
  bool has_understood_ = false;
  bool has_unparsed_ = false;
  std::set<Caveat> caveats_;
};

}  // namespace highwater::pipeline
