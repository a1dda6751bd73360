#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/model/time.hpp"
#include "analyzer/model/zone.hpp"

namespace highwater::news {

/// One article as views into its text, which has LF line ends and none of its container's escapes.
struct Article {
  struct Header {
    std::string_view name;
    std::string_view value;  ///< Trimmed, with its folds as they stand.
  };

  std::vector<Header> headers;
  std::optional<std::string_view> body;  ///< Empty for an overview line, or past the size limit.

  std::string_view message_id;
  std::vector<std::string_view> groups;
  std::string_view posting_host;  ///< Empty if unknown.
  std::string_view peer;          ///< The peer that fed it, going by Path. Empty if unknown.
  /// Its arrival if the container has that, or else its Injection-Date or Date.
  model::Millis time = model::kNoTime;
  bool has_bad_date = false;  ///< Its date is there, and cannot be read.
  /// Holds a Message-ID that is not in the text as such.
  std::shared_ptr<const std::string> made_id;

  /// The first header of that name, in any case.
  std::optional<std::string_view> header(std::string_view name) const;
};

/// Replaces `article`, whose memory is used again. A date with no zone is read in `zone`.
void parse_article(std::string_view text, const model::Zone& zone, Article& article);
Article parse_article(std::string_view text);

/// Fills in what follows from `article.headers`, for a reader that sets those itself.
void derive_fields(const model::Zone& zone, Article& article);

}  // namespace highwater::news
