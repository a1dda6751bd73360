// Each quick way of reading a few bytes, against the plain one.
#include <gtest/gtest.h>

#include <string>

#include "analyzer/formats/names.hpp"
#include "analyzer/formats/short_text.hpp"

namespace highwater::formats {
namespace {

TEST(TakeNick, EndsWhereThePlainLoopDoesForEveryByteAtEveryOffset) {
  for (const std::size_t size : {15, 16, 17, 40}) {
    for (std::size_t at = 0; at < size; ++at) {
      for (int byte = 0; byte < 256; ++byte) {
        std::string text(size, 'n');
        text[at] = static_cast<char>(byte);
        Cursor quick(text);
        Cursor plain(text);
        ASSERT_EQ(take_nick(quick), plain.take_while(is_nick_byte)) << byte << " at " << at;
        ASSERT_EQ(quick.rest(), plain.rest());
      }
    }
  }
}

TEST(ShortText, SeesOneWrongByteAnywhere) {
  const std::string text = "the quick brown fox jumps over it";
  for (std::size_t size = 0; size <= text.size(); ++size) {
    const std::string prefix = text.substr(0, size);
    const std::string suffix = text.substr(text.size() - size);
    EXPECT_TRUE(starts_with_short(text, prefix));
    EXPECT_TRUE(ends_with_short(text, suffix));
    for (std::size_t at = 0; at < size; ++at) {
      EXPECT_FALSE(starts_with_short(text, std::string(prefix).replace(at, 1, "#")));
      EXPECT_FALSE(ends_with_short(text, std::string(suffix).replace(at, 1, "#")));
    }
  }
  EXPECT_FALSE(starts_with_short(text, text + "s"));
  EXPECT_FALSE(ends_with_short(text, "s" + text));
}

}  // namespace
}  // namespace highwater::formats
