#pragma once

#include <cstdint>

#include "analyzer/news/article.hpp"

namespace highwater::news {

/// What the abuse measures keep of an article's text.
struct Fingerprint {
  std::uint64_t body = 0;    ///< A hash of the normalised body; 0 if the body is empty or unknown.
  std::uint16_t groups = 0;  ///< In Newsgroups, as are the next, up to 65,535.
  std::uint16_t followups = 0;  ///< In Followup-To; `groups` without it, and 0 for `poster`.
  bool is_control = false;
  bool is_binary = false;  ///< Its body holds an encoded file.
  bool is_reply = false;   ///< It has References.
};

/// Any thread may call it.
Fingerprint fingerprint_of(const Article& article);

}  // namespace highwater::news
