#include <gtest/gtest.h>

#include <set>

#include "analyzer/formats/detect.hpp"
#include "analyzer/formats/line_walk.hpp"
#include "tests/support/files.hpp"

namespace highwater::formats {
namespace {

// A day's file may start at any line of a log.
TEST(GoesOnAs, NamesOnlyTheFormatThatDetectionPutsFirst) {
  std::set<std::string_view> kept;
  for (const char* folder : {"samples/irc", "formats"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(testing::data_path(folder))) {
      if (!entry.is_regular_file()) continue;
      const std::string text = testing::read_file(entry.path()).substr(0, 8192);
      const Origin origin = origin_of(entry.path().string());
      for (std::string_view head = text; !head.empty(); take_line(head)) {
        for (const Format* format : all_formats()) {
          if (!goes_on_as(*format, head)) continue;
          EXPECT_EQ(detect_formats(head, origin).at(0), format)
              << format->name << " in " << entry.path() << " from " << head.substr(0, 80);
          kept.insert(format->name);
        }
      }
    }
  }
  for (const char* name : {"znc", "irssi", "weechat", "eggdrop"}) {
    EXPECT_TRUE(kept.contains(name)) << name;
  }
}

}  // namespace
}  // namespace highwater::formats
