#include "matcher/regex/hyperscan.hpp"

#include <hs.h>

#include <cstdlib>
#include <new>
#include <numeric>
#include <stdexcept>

#ifdef HIGHWATER_HS_COREI7
extern "C" decltype(hs_scan) corei7_hs_scan;
#endif

namespace highwater::matcher::regex {
namespace {

// On x86-64, the AVX2 and AVX-512 scanners of Vectorscan 5.4.9 miss matches. Its SSE4.2 scanner is
// right, given a database that was compiled for no particular processor.
#ifdef HIGHWATER_HS_COREI7
constexpr hs_platform_info_t kPlainPlatform{};
constexpr const hs_platform_info_t* kPlatform = &kPlainPlatform;
constexpr auto* kScan = corei7_hs_scan;
#else
constexpr const hs_platform_info_t* kPlatform = nullptr;
constexpr auto* kScan = hs_scan;
#endif

constexpr unsigned kPatternFlags = HS_FLAG_MULTILINE | HS_FLAG_DOTALL;

using CompileError = std::unique_ptr<hs_compile_error_t, decltype(&hs_free_compile_error)>;

void check(hs_error_t status) {
  if (status == HS_NOMEM) throw std::bad_alloc();
  if (status != HS_SUCCESS) {
    throw std::runtime_error("Hyperscan failed with error " + std::to_string(status));
  }
}

/// A quick check that spares most failures of a whole list, each of which means compiling it again.
bool is_acceptable(const std::string& pattern) {
  hs_expr_info_t* info = nullptr;
  hs_compile_error_t* error = nullptr;
  const bool acceptable =
      hs_expression_info(pattern.c_str(), kPatternFlags, &info, &error) == HS_SUCCESS &&
      info->min_width > 0;
  std::free(info);
  hs_free_compile_error(error);
  return acceptable;
}

int collect(unsigned id, unsigned long long /*start*/, unsigned long long end, unsigned /*flags*/,
            void* matches) noexcept {
  try {
    static_cast<std::vector<Database::Match>*>(matches)->push_back(
        {id, static_cast<unsigned>(end)});
    return 0;
  } catch (const std::bad_alloc&) {
    return 1;  // Stops the scan, which then reports a failure.
  }
}

}  // namespace

Database Database::of_literals(std::span<const std::string> literals) {
  Database result;
  if (literals.empty()) return result;
  std::vector<const char*> texts;
  std::vector<std::size_t> lengths;
  for (const std::string& literal : literals) {
    texts.push_back(literal.c_str());
    lengths.push_back(literal.size());
  }
  std::vector<unsigned> ids(literals.size());
  std::iota(ids.begin(), ids.end(), 0U);
  const std::vector<unsigned> flags(literals.size(), HS_FLAG_CASELESS);
  hs_database_t* database = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_lit_multi(texts.data(), flags.data(), ids.data(), lengths.data(), ids.size(),
                           HS_MODE_BLOCK, kPlatform, &database, &error) != HS_SUCCESS) {
    const CompileError owner(error, hs_free_compile_error);
    throw std::runtime_error(std::string("Hyperscan cannot compile the filters: ") +
                             error->message);
  }
  result.database_.reset(database, hs_free_database);
  return result;
}

Database Database::of_patterns(std::span<const std::string> patterns,
                               std::vector<unsigned>& refused) {
  std::vector<unsigned> ids;
  for (unsigned id = 0; id < patterns.size(); ++id) {
    (is_acceptable(patterns[id]) ? ids : refused).push_back(id);
  }
  Database result;
  while (!ids.empty()) {
    std::vector<const char*> texts;
    texts.reserve(ids.size());
    for (const unsigned id : ids) texts.push_back(patterns[id].c_str());
    const std::vector<unsigned> flags(ids.size(), kPatternFlags);
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile_multi(texts.data(), flags.data(), ids.data(), ids.size(), HS_MODE_BLOCK,
                         kPlatform, &database, &error) == HS_SUCCESS) {
      result.database_.reset(database, hs_free_database);
      break;
    }
    const CompileError owner(error, hs_free_compile_error);
    const bool blames_one = error->expression >= 0;
    const auto first = blames_one ? ids.begin() + error->expression : ids.begin();
    const auto last = blames_one ? first + 1 : ids.end();
    refused.insert(refused.end(), first, last);
    ids.erase(first, last);
  }
  return result;
}

Database::Scanner::Scanner(const Database& database) : database_(database.database_.get()) {
  if (database_ == nullptr) return;
  hs_scratch_t* scratch = nullptr;
  check(hs_alloc_scratch(database_, &scratch));
  scratch_.reset(scratch, hs_free_scratch);
}

std::span<const Database::Match> Database::Scanner::scan(std::string_view buffer) {
  matches_.clear();
  if (database_ != nullptr && !buffer.empty()) {
    check(kScan(database_, buffer.data(), buffer.size(), 0, scratch_.get(), collect, &matches_));
  }
  return matches_;
}

}  // namespace highwater::matcher::regex
