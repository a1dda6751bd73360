#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "analyzer/news/article.hpp"
#include "analyzer/news/routing/newsfeeds.hpp"

namespace highwater::news {

/// Says where innd sends a stored article. It remembers every entry's verdict for each group that
/// it meets, so each thread has its own.
class Router {
 public:
  /// `routing` must outlive this.
  explicit Router(const Routing& routing);

  /// Replaces `taken` with the entries that are sent the article, at most one for each site.
  /// `size` counts each line end as two bytes.
  void route(const Article& article, std::uint64_t size, std::vector<std::uint32_t>& taken);

 private:
  struct Group {
    char flag;                        // From `active`; NUL for an unknown group.
    std::vector<std::uint8_t> marks;  // For each entry.
  };

  struct Facts;

  const Group& group_named(std::string_view name);
  void mark(const Group& group, std::uint8_t mask);
  void mark_groups(const Article& article, Facts& facts);
  /// False if ME turns the article away.
  bool mark_path(std::string_view path, Facts& facts);
  static bool passes(const FeedEntry& entry, Facts& facts);

  const Routing& routing_;
  absl::flat_hash_map<model::NameKey, std::vector<std::uint32_t>> entries_by_hop_;
  absl::flat_hash_map<std::uint64_t, Group> groups_;
  std::vector<std::uint8_t> marks_;  // For each entry, of the article at hand.
  std::vector<std::uint8_t> is_site_taken_;
};

}  // namespace highwater::news
