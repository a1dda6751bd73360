#include "analyzer/input/inventory.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#include "analyzer/model/diagnostic.hpp"
#include "tests/analyzer/input/packing.hpp"
#include "tests/analyzer/input/reading.hpp"

namespace highwater::input {
namespace {

namespace fs = std::filesystem;

/// Lowers a limit of this process while it lives.
class Limit {
 public:
  Limit(int resource, rlim_t value) : resource_(resource) {
    getrlimit(resource_, &saved_);
    const rlimit lower{value, saved_.rlim_max};
    setrlimit(resource_, &lower);
  }
  ~Limit() { setrlimit(resource_, &saved_); }

 private:
  int resource_;
  rlimit saved_{};
};

class Inputs : public ::testing::Test {
 protected:
  Reading read_folder() const { return read_all(list({root}), root); }

  const testing::TempDir folder;
  const std::string root = folder.path().string() + "/";
};

TEST_F(Inputs, ListsAFolderWithAllBelowIt) {
  folder.write("b/deep/#gr\xFCn.log", "three\n");
  folder.write("a.log.gz", "not compressed\n");
  folder.write("b.bin", std::string(3, '\0'));
  folder.write(".empty", "");
  const Inventory inventory = list({root});
  EXPECT_TRUE(std::ranges::is_sorted(inventory.files, {}, &InputFile::name));
  EXPECT_EQ(read_all(inventory, root).texts, (Texts{{".empty", ""},
                                                    {"a.log.gz", "not compressed\n"},
                                                    {"b.bin", std::string(3, '\0')},
                                                    {"b/deep/#grün.log", "three\n"}}));
}

TEST_F(Inputs, TellsWhereEachTextWouldLie) {
  folder.write("a.log.1.GZ", compress("gzip", "a\n"));
  folder.write("net.tar.gz", compress("gzip", pack("pax", {{"./#c/2024-01-02.log.xz", "b\n"}})));
  const std::string given = fs::relative(folder.path()).string() + "/.";
  Texts locations;
  for (const InputFile& file : list({given}).files) locations[file.name] = file.location;
  const std::string real = fs::canonical(root).string();
  EXPECT_EQ(
      locations,
      (Texts{{given + "/a.log.1.GZ", real + "/a.log.1"},
             {given + "/net.tar.gz:./#c/2024-01-02.log.xz", real + "/net/#c/2024-01-02.log"}}));
}

TEST_F(Inputs, ListsAFileOnceUnderItsRealName) {
  const std::string path = folder.write("logs/day.log", "a\n");
  fs::create_symlink(path, root + "current.log");
  fs::create_hard_link(path, root + "logs/hard.log");
  fs::create_directory_symlink("..", root + "logs/up");
  const Reading reading = read_all(list({path, root}), root);
  EXPECT_EQ(reading.texts, (Texts{{"logs/day.log", "a\n"}}));
  const std::string same = "it is the same file as " + path;
  EXPECT_EQ(reading.skipped, (Texts{{"current.log", same},
                                    {"logs/day.log", same},
                                    {"logs/hard.log", same},
                                    {"logs/up", "it is the same folder as " + root}}));
}

TEST_F(Inputs, FollowsLinksAndSkipsWhatCouldHang) {
  const testing::TempDir elsewhere;
  elsewhere.write("a.log", "a\n");
  fs::create_directory_symlink(elsewhere.path(), root + "old");
  fs::create_symlink("loop", root + "loop");
  fs::create_symlink("missing", root + "dead");
  fs::create_symlink("/dev/null", root + "device");
  ASSERT_EQ(mkfifo((root + "in").c_str(), 0600), 0);
  ASSERT_EQ(mknod((root + "socket").c_str(), S_IFSOCK | 0600, 0), 0);
  folder.write(".git/HEAD", "ref\n");
  const Reading reading = read_folder();
  EXPECT_EQ(reading.texts, (Texts{{"old/a.log", "a\n"}}));
  EXPECT_EQ(reading.damage, Texts{});
  EXPECT_EQ(reading.skipped,
            (Texts{{".git", "it is a version-control folder"},
                   {"dead", "it is a broken link: No such file or directory"},
                   {"device", "it is a device"},
                   {"in", "it is a FIFO"},
                   {"loop", "it is a broken link: Too many levels of symbolic links"},
                   {"socket", "it is a socket"}}));
}

TEST_F(Inputs, ReadsAPipeThatIsNamed) {
  const std::string path = root + "pipe";
  ASSERT_EQ(mkfifo(path.c_str(), 0600), 0);
  const std::jthread writer([&] { std::ofstream(path) << "a\n"; });
  EXPECT_EQ(read_all(list({path})).texts, (Texts{{path, "a\n"}}));
  EXPECT_EQ(read_as_standard_input("b\n", "/dev/stdin").texts, (Texts{{"", "b\n"}}));
  EXPECT_EQ(read_as_standard_input("").texts, (Texts{{"", ""}}));
}

TEST_F(Inputs, RefusesAPathThatDoesNotExist) {
  EXPECT_THROW(list({root, root + "missing"}), model::Error);
}

TEST_F(Inputs, ReportsWhatItMayNotRead) {
  folder.write("open.log", "a\n");
  fs::permissions(folder.write("shut.log", "b\n"), fs::perms::none);
  fs::create_directory(root + "shut");
  fs::permissions(root + "shut", fs::perms::none);
  fs::permissions(root + "open.log", fs::perms::all);
  fs::permissions(root, fs::perms::all);
  const bool is_root = geteuid() == 0;
  if (is_root && seteuid(65534) != 0) GTEST_SKIP() << "root may read everything";
  const Reading reading = read_folder();
  ASSERT_TRUE(!is_root || seteuid(0) == 0);
  fs::permissions(root + "shut", fs::perms::all);
  EXPECT_EQ(reading.texts, (Texts{{"open.log", "a\n"}}));
  EXPECT_EQ(reading.damage, (Texts{{"shut", "cannot be listed: Permission denied"},
                                   {"shut.log", "cannot be opened: Permission denied"}}));
}

TEST_F(Inputs, NoticesRotationDuringTheRun) {
  for (const char* name : {"cut", "gone", "grown", "rotated"}) folder.write(name, "a\nb\n");
  const Inventory inventory = list({root});
  fs::resize_file(root + "cut", 2);
  fs::remove(root + "gone");
  folder.write("grown", "a\nb\nc\n");
  fs::rename(root + "rotated", root + "rotated.1");
  folder.write("rotated", "new day\n");
  const Reading reading = read_all(inventory, root);
  EXPECT_EQ(reading.texts.at("cut"), "a\n");
  EXPECT_EQ(reading.texts.at("grown"), "a\nb\nc\n");
  EXPECT_EQ(reading.damage, (Texts{{"cut", "the file was cut short during the run"},
                                   {"gone", "cannot be opened: No such file or directory"},
                                   {"rotated", "the file was replaced during the run"}}));
}

TEST_F(Inputs, OpensManyTextsFromManyThreadsWithFewDescriptors) {
  std::vector<Entry> entries;
  for (int day = 100; day < 300; ++day) {
    entries.push_back({std::to_string(day), make_log(std::to_string(day), 40)});
    folder.write(entries.back().path, entries.back().content);
  }
  folder.write("tar", pack("pax", entries));
  folder.write("tgz", compress("gzip", pack("pax", entries)));
  folder.write("zip", pack("zip", entries));
  const Limit descriptors(RLIMIT_NOFILE, 64);
  const Inventory inventory = list({root});
  ASSERT_EQ(inventory.files.size(), 800U);
  std::vector<std::jthread> threads;
  threads.reserve(4);
  for (std::size_t first = 0; first < 4; ++first) {
    threads.emplace_back([&, first] {
      for (std::size_t i = first; i < inventory.files.size(); i += 4) {
        const std::string& name = inventory.files[i].name;
        EXPECT_EQ(read_all({{inventory.files[i]}}).texts.at(name),
                  make_log(name.substr(name.size() - 3), 40));
      }
    });
  }
}

TEST_F(Inputs, CountsProgressInTheUnitsOfSize) {
  const std::string log = make_log("ada", 40000);
  folder.write("plain", log);
  folder.write("gz", compress("gzip", log));
  folder.write("tgz", compress("gzip", pack("pax", {{"a", log}})));
  folder.write("zip", pack("zip", {{"a", log}}));
  const Inventory inventory = list({root});
  ASSERT_EQ(inventory.files.size(), 4U);
  for (const InputFile& file : inventory.files) {
    const auto source = file.open();
    EXPECT_LT(source->consumed(), file.size) << file.name;
    for (std::string buffer(4096, '\0'); source->read(buffer) > 0;) continue;
    EXPECT_EQ(source->consumed(), file.size) << file.name;
  }
}

TEST_F(Inputs, SaysSoWhenTheTemporaryFileCannotGrow) {
  const std::vector<Entry> entries = {{"a", make_log("ada", 9000)}};
  const std::string tar = folder.write("tar", pack("pax", entries));
  const std::string zip = folder.write("zip", pack("zip", entries));
  const std::string compressed = folder.write("tgz", compress("gzip", pack("pax", entries)));
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  std::string cause;
  std::size_t listed_in_place = 0;
  try {
    const Limit room(RLIMIT_FSIZE, 1000);
    listed_in_place = list({tar, zip}).files.size();
    list({compressed});
  } catch (const model::Error& error) {
    cause = error.what();
  }
  std::signal(SIGXFSZ, handler);
  EXPECT_EQ(listed_in_place, 2U);
  EXPECT_EQ(cause, "cannot write the temporary file for an archive's members: File too large");
}

}  // namespace
}  // namespace highwater::input
