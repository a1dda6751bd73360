#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

struct hs_database;
struct hs_scratch;

namespace highwater::matcher::regex {

/// Many patterns compiled for one pass, by Hyperscan or Vectorscan. Threads may share one.
class Database {
 public:
  struct Match {
    unsigned pattern;  ///< Its position in the list that was compiled.
    unsigned end;
  };

  /// The working memory of one thread. The database must outlive it.
  class Scanner {
   public:
    explicit Scanner(const Database& database);

    /// Every end of every match. `buffer` is shorter than 4 GiB.
    std::span<const Match> scan(std::string_view buffer);

   private:
    const hs_database* database_;
    std::shared_ptr<hs_scratch> scratch_;
    std::vector<Match> matches_;
  };

  /// Case is ignored. None may be empty.
  static Database of_literals(std::span<const std::string> literals);

  /// `^` and `$` match at each line. The patterns that Hyperscan refuses are left out, and their
  /// positions are added to `refused`.
  static Database of_patterns(std::span<const std::string> patterns,
                              std::vector<unsigned>& refused);

 private:
  std::shared_ptr<hs_database> database_;  ///< Null if there is nothing to find.
};

}  // namespace highwater::matcher::regex
