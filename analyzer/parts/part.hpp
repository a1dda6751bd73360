#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/parts/news_journal.hpp"
#include "analyzer/pipeline/harvest.hpp"
#include "analyzer/pipeline/options.hpp"
#include "analyzer/rules/rule.hpp"

namespace highwater::parts {

struct Pool;

constexpr int kVersion = 1;

/// What one shard found, with all that its report needs: no log or rule file is read again.
struct Part {
  pipeline::Shard shard;
  /// The flags that bear on the answer and name no file, with their values.
  std::map<std::string, std::vector<std::string>> flags;
  /// Of the files that bear on the answer and are not stored, by the flags that name them.
  std::map<std::string, std::uint64_t> digests;
  std::vector<rules::Rule> rules;
  pipeline::Harvest harvest;  ///< Without the news.
  NewsJournal news;
};

/// The line `highwater part VERSION SIZE CHECKSUM`, and then that many bytes.
std::string encode(Part& part);

/// `body` with that first line in front.
std::string framed(std::string_view body);

/// The result points into `pool`. Throws `model::Error`, with `name`, unless it is a whole part.
Part decode(std::string_view bytes, const std::string& name, const std::shared_ptr<Pool>& pool);

/// Whether a file that starts with `head` may be a part.
bool starts_like_part(std::string_view head);

}  // namespace highwater::parts
