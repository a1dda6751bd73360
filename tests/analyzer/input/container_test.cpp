#include <gtest/gtest.h>

#include <array>

#include "analyzer/input/catalog.hpp"
#include "tests/analyzer/input/packing.hpp"
#include "tests/analyzer/input/reading.hpp"

namespace highwater::input {
namespace {

using namespace std::string_literals;

const auto kFilters = std::to_array<std::string>({"gzip", "zstd", "xz", "bzip2"});
const std::string kMonday = make_log("ada", 9000);
const std::string kTuesday = make_log("bob", 300);
const std::string kShort = make_log("cy", 2);
const std::vector<Entry> kDays = {{"a", kTuesday}, {"b", kMonday}, {"c", kShort}};
const Texts kDayTexts = {{":a", kTuesday}, {":b", kMonday}, {":c", kShort}};

std::string gzip(const std::string& bytes) { return compress("gzip", bytes); }

std::string half(const std::string& bytes) { return bytes.substr(0, bytes.size() / 2); }

std::string flipped(std::string bytes, std::size_t offset) {
  bytes.at(offset) ^= 0x55;
  return bytes;
}

/// A container gives the same as a file and through a pipe, whatever the reader's buffer.
Reading read_each_way(const std::string& bytes) {
  Reading reading = read_as_file(bytes);
  for (const Reading& other : {read_as_file(bytes, 100), read_as_standard_input(bytes)}) {
    EXPECT_TRUE(other.texts == reading.texts);
    EXPECT_EQ(other.damage, reading.damage);
    EXPECT_EQ(other.skipped, reading.skipped);
  }
  return reading;
}

void expect_reading(const std::string& bytes, const Texts& texts, const Texts& damage = {}) {
  const Reading reading = read_each_way(bytes);
  EXPECT_TRUE(reading.texts == texts);
  EXPECT_EQ(reading.damage, damage);
}

TEST(Compression, ReadsEveryStream) {
  for (const std::string& filter : kFilters) {
    SCOPED_TRACE(filter);
    const std::string empty = compress(filter, "");
    expect_reading(empty, {{"", ""}});
    expect_reading(compress(filter, kMonday) + empty + compress(filter, kTuesday),
                   {{"", kMonday + kTuesday}});
  }
  expect_reading(gzip(kShort) + compress("xz", kTuesday), {{"", kShort + kTuesday}});
  expect_reading(gzip(gzip(kTuesday)), {{"", kTuesday}});
  expect_reading(compress_long_zstd(kMonday), {{"", kMonday}});
  expect_reading("\x50\x2A\x4D\x18\2\0\0\0hi"s + compress("zstd", kShort), {{"", kShort}});
  expect_reading("BZh9 is a nick\n", {{"", "BZh9 is a nick\n"}});
}

TEST(Compression, ReadsAGzipHeaderLongerThanABuffer) {
  std::string bytes = gzip(kTuesday);
  bytes[3] = 0x18;  // A name and a comment follow.
  bytes.insert(10, std::string(3000, 'n') + '\0' + std::string(9000, 'c') + '\0');
  expect_reading(bytes, {{"", kTuesday}});
}

TEST(Compression, PassesOverPaddingButReportsWhatMayBeLines) {
  for (const std::string& filter : kFilters) {
    SCOPED_TRACE(filter);
    const std::string packed = compress(filter, kShort);
    for (const std::string& tail : {"\n"s, std::string(9999, '\0'), "junk\n"s}) {
      expect_reading(packed + tail, {{"", kShort}});
    }
    const std::string data = "the " + filter + " data";
    expect_reading(packed + kShort, {{"", kShort}},
                   {{"", data + " is followed by bytes of another kind"}});
    expect_reading(packed + packed[0], {{"", kShort}}, {{"", data + " ends in mid-stream"}});
  }
}

TEST(Compression, KeepsWhatComesBeforeACut) {
  for (const std::string& filter : kFilters) {
    SCOPED_TRACE(filter);
    const std::string packed = compress(filter, kMonday);
    const Texts damage = {{"", "the " + filter + " data ends in mid-stream"}};
    const Reading reading = read_each_way(half(packed));
    EXPECT_TRUE(kMonday.starts_with(reading.texts.at("")));
    EXPECT_GT(reading.texts.at("").size(), kMonday.size() / 4);
    EXPECT_EQ(reading.damage, damage);
    EXPECT_EQ(read_each_way(packed.substr(0, packed.size() - 1)).damage, damage);
  }
}

TEST(Compression, NoticesAWrongChecksumAndReadsOn) {
  const std::string packed = gzip(kMonday);
  expect_reading(flipped(packed, packed.size() - 6) + gzip(kShort), {{"", kMonday + kShort}},
                 {{"", "the gzip data has a wrong checksum"}});
  const std::string frame = compress_long_zstd(kMonday);
  expect_reading(flipped(frame, frame.size() - 2) + compress("zstd", kShort),
                 {{"", kMonday + kShort}}, {{"", "the zstd data has a wrong checksum"}});
}

TEST(Compression, LosesOnlyTheDamagedStream) {
  for (const std::string filter : {"gzip", "xz", "bzip2"}) {
    SCOPED_TRACE(filter);
    const std::string packed = compress(filter, kTuesday);
    const std::string three = std::string(packed).append(packed).append(packed);
    for (const std::size_t offset : {std::size_t{1}, packed.size() / 2}) {
      const Reading reading = read_each_way(flipped(three, packed.size() + offset));
      EXPECT_TRUE(reading.texts.at("").starts_with(kTuesday));
      EXPECT_TRUE(reading.texts.at("").ends_with("\n" + kTuesday));
      EXPECT_EQ(reading.damage.size(), 1U);
    }
  }
}

TEST(Compression, KeepsWhatGzipHadDecodedAheadOfAFault) {
  // A stored block of 1,024 bytes, then a block of a kind that does not exist.
  const std::string text = kTuesday.substr(0, 1024);
  expect_reading(gzip("").substr(0, 10) + "\0\0\4\xFF\xFB"s + text + std::string(30, '\7'),
                 {{"", text}}, {{"", "the gzip data is damaged"}});
}

TEST(Archive, ReadsEachKindBareAndCompressed) {
  std::vector<Entry> entries = kDays;
  entries.insert(entries.end(), {{"logs/"}, {"logs/#grün 日本.log", kShort}, {"empty", ""}});
  Texts texts = kDayTexts;
  texts.insert({{":logs/#grün 日本.log", kShort}, {":empty", ""}});
  const std::pair<const char*, const char*> kinds[] = {
      {"pax", ""},  {"gnutar", ""},   {"ustar", ""},
      {"zip", ""},  {"zip", "zip64"}, {"zip", "compression=store"},
      {"v7tar", ""}};
  for (const auto& [format, options] : kinds) {
    SCOPED_TRACE(format + " "s + options);
    const std::string archive = pack(format, entries, options);
    expect_reading(archive, texts);
    expect_reading(gzip(archive), texts);
  }
  expect_reading(pack("pax", {kDays[0]}) + pack("pax", {kDays[1], kDays[2]}), kDayTexts);
}

TEST(Archive, ReadsWhatIsNested) {
  const std::string tar = pack("pax", {{"a.gz", gzip(kTuesday)}, {"z", pack("zip", {kDays[2]})}});
  for (const char* format : {"pax", "zip"}) {
    expect_reading(pack(format, {{"t.xz", compress("xz", tar)}, {"t", tar}}),
                   {{":t.xz:a.gz", kTuesday},
                    {":t.xz:z:c", kShort},
                    {":t:a.gz", kTuesday},
                    {":t:z:c", kShort}});
  }
}

TEST(Archive, RefusesOnlyWhatIsNestedTooDeep) {
  std::string deep = kShort;
  for (int layers = 1; layers < kMaxLayers; ++layers) deep = gzip(deep);
  expect_reading(pack("pax", {{"deep", deep}, {"deeper", gzip(deep)}}), {{":deep", kShort}},
                 {{":deeper", "containers are nested more than 8 deep"}});
}

TEST(Archive, StopsAtTheLimitOnMembers) {
  for (const char* format : {"pax", "zip"}) {
    const testing::TempDir folder;
    const std::string path = folder.write("data", pack(format, {{"inner", pack(format, kDays)}}));
    Catalog catalog({}, 3);
    catalog.add_pipe({"x"}, open_pipe(path));
    const Reading reading = read_all(std::move(catalog).finish());
    EXPECT_EQ(reading.texts.size(), 2U);
    EXPECT_EQ(reading.damage, (Texts{{"x:inner", "members past the limit of 3 are not read"}}));
  }
}

TEST(Archive, SkipsWhatIsNoLog) {
  for (const char* format : {"pax", "zip"}) {
    const Reading reading = read_each_way(pack(format, {{"./a", "old\n"},
                                                        {"x/.git/HEAD", "ref"},
                                                        {"x/.git/logs/HEAD", "0"},
                                                        {"current", "", "a"},
                                                        {"a", "old\nnew\n"}}));
    EXPECT_EQ(reading.texts, (Texts{{":a", "old\nnew\n"}}));
    EXPECT_EQ(reading.skipped, (Texts{{":./a", "another member of the same name replaces it"},
                                      {":current", "it is a link"},
                                      {":x/.git", "it is a version-control folder"}}));
  }
  EXPECT_EQ(read_each_way(pack("zip", {})).skipped, (Texts{{"", "the archive holds no files"}}));
}

TEST(Archive, KeepsWhatComesBeforeACut) {
  const std::string tar = pack("ustar", kDays);
  for (const std::string& archive : {tar, gzip(tar), pack("zip", kDays)}) {
    const Reading reading = read_each_way(half(archive));
    EXPECT_TRUE(reading.texts.at(":a") == kTuesday);
    EXPECT_TRUE(kMonday.starts_with(reading.texts.at(":b")));
    EXPECT_GT(reading.texts.at(":b").size(), kMonday.size() * 2 / 5);
    EXPECT_EQ(reading.damage.at(":b"), "the archive ends inside this member");
    EXPECT_TRUE(reading.damage.contains(""));
  }
  // Between two members, and inside the header of the second.
  const std::size_t second = tar.find(kMonday) - 512;
  for (const std::size_t size : {second, second + 100}) {
    expect_reading(tar.substr(0, size), {{":a", kTuesday}},
                   {{"", "the archive is cut short, and any later members are missing"}});
  }
}

TEST(Archive, LosesOnlyTheDamagedPart) {
  const std::string tar = pack("ustar", kDays);
  const Texts lost = {{"", "the archive is damaged, and members may be missing"}};
  expect_reading(flipped(tar, 1), {{":b", kMonday}, {":c", kShort}}, lost);
  expect_reading(flipped(tar, tar.find(kMonday) - 500), {{":a", kTuesday}, {":c", kShort}}, lost);

  const std::string packed = gzip(tar);
  expect_reading(flipped(packed, packed.size() - 6), kDayTexts,
                 {{"", "the gzip data has a wrong checksum"}});

  const std::string zip = pack("zip", kDays, "compression=store");
  Texts texts = kDayTexts;
  texts[":b"] = flipped(kMonday, 0);
  expect_reading(flipped(zip, zip.find(kMonday)), texts,
                 {{":b", "the zip member has a wrong checksum"}});
  expect_reading(flipped(zip, zip.rfind("PK\1\2")), kDayTexts,
                 {{"", "the zip directory is cut off or damaged, and members may be missing"}});
}

TEST(Archive, ReportsWhatItCannotUnpack) {
  expect_reading(pack("zip", {kDays[0]}, "encryption=zipcrypt"), {}, {{":a", "it is encrypted"}});
  std::string zip = pack("zip", {kDays[0], kDays[2]});
  zip[zip.rfind("PK\1\2") + 10] = 98;
  expect_reading(zip, {{":a", kTuesday}},
                 {{":c", "zip method 98 is not supported; unpack it first"}});
  expect_reading(pack("7zip", {kDays[2]}), {}, {{"", "7z data is not supported; unpack it first"}});
}

TEST(Archive, NeverTakesACutArchiveForWhole) {
  const std::vector<Entry> entries = {{"a", kShort}, {"b.gz", gzip(kShort)}};
  const std::string tar = pack("ustar", entries);
  for (const std::string& archive :
       {tar.substr(0, tar.size() - 512), gzip(tar), compress("zstd", tar), pack("zip", entries)}) {
    for (std::size_t size = archive[0] == 'a' ? 265 : 4; size < archive.size(); size += 7) {
      EXPECT_FALSE(read_as_file(archive.substr(0, size)).damage.empty()) << size;
    }
  }
}

}  // namespace
}  // namespace highwater::input
