#include "analyzer/input/encoding.hpp"

#include <gtest/gtest.h>

#include <array>

#include "analyzer/model/diagnostic.hpp"
#include "tests/analyzer/input/packing.hpp"
#include "tests/analyzer/input/reading.hpp"

namespace highwater::input {
namespace {

using namespace std::string_literals;

std::string little(std::u16string_view text) {
  std::string bytes;
  for (const char16_t unit : text) bytes += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
  return bytes;
}

std::string big(std::u16string_view text) {
  std::string bytes = little(text);
  for (std::size_t i = 0; i < bytes.size(); i += 2) std::swap(bytes[i], bytes[i + 1]);
  return bytes;
}

struct Case {
  std::string rule, encoding, bytes, text;

  Encoding make_encoding() const { return encoding.empty() ? Encoding() : Encoding(encoding); }
};

TEST(Encoding, KnowsValidUtf8) {
  for (const char* text : {"", "plain", "grün", "😀"}) EXPECT_TRUE(is_utf8(text)) << text;
  for (const char* text : {"gr\xFCn", "\xC3", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
    EXPECT_FALSE(is_utf8(text)) << text;
  }
}

TEST(Encoding, ReadsEachLineInItsOwnEncoding) {
  const auto cases = std::to_array<Case>({
      {"UTF-8 is kept", "", "<ada> gr\xC3\xBCn", "<ada> grün"},
      {"Latin-1 is the fallback", "", "<bob> gr\xFCn", "<bob> grün"},
      {"with the additions of Windows", "", "\x80 \x93x\x94 \x9F", "€ “x” Ÿ"},
      {"an unassigned byte is kept", "", "\x81", "\xC2\x81"},
      {"a name changes the fallback", "koi8-r", "\xC4\xC1", "да"},
      {"but UTF-8 is still kept", "koi8-r", "да", "да"},
      {"characters of two bytes", "shift_jis", "\x93\xFA\x96\x7B", "日本"},
      {"a cut character is replaced", "shift_jis", "\x93\xFA\x96", "日�"},
      {"the last letter is not held back", "cp1255", "\xE0", "א"},
      {"UTF-8 by name has no fallback", "utf-8", "gr\xFCn!!!!!!", "gr�n!!!!!!"},
  });
  for (const Case& row : cases) {
    std::string out = ">";
    row.make_encoding().append_utf8(row.bytes, out);
    EXPECT_EQ(out, ">" + row.text) << row.rule;
  }
}

TEST(Encoding, NeverGivesInvalidUtf8) {
  std::string out;
  Encoding("utf-8").append_utf8("\xF4\x90\x80\x80 \xF8\x88\x80\x80\x80", out);
  EXPECT_TRUE(!out.empty() && is_utf8(out));
}

TEST(Encoding, RefusesAnUnknownName) {
  EXPECT_THROW(Encoding("klingon"), model::Error);
  EXPECT_THROW(Encoding(""), model::Error);
}

TEST(Encoding, DecodesASmallFile) {
  EXPECT_EQ(decode_text(""), "");
  EXPECT_EQ(decode_text("\xEF\xBB\xBFgr\xC3\xBCn\r\ngr\xFCn"), "grün\r\ngrün");
  EXPECT_EQ(decode_text(little(u"\uFEFFgrün\n")), "grün\n");
  EXPECT_EQ(decode_text(big(u"grün\n")), "grün\n");
}

TEST(TextSource, TurnsWholeFilesIntoUtf8) {
  const auto cases = std::to_array<Case>({
      {"a UTF-8 mark goes", "", "\xEF\xBB\xBFhi\n", "hi\n"},
      {"other bytes stay", "", "gr\xFCn\r\na\0b\r"s, "gr\xFCn\r\na\0b\r"s},
      {"little-endian by its mark", "", little(u"\uFEFF日😀\r\n"), "日😀\r\n"},
      {"big-endian by its mark", "", big(u"\uFEFF日😀\r\n"), "日😀\r\n"},
      {"a mark alone", "", "\xFF\xFE", ""},
      {"UTF-32 by its mark", "", "\xFF\xFE\0\0a\0\0\0"s, "a"},
      {"little-endian with no mark", "", little(u"21:04 <ада> привет\n"), "21:04 <ада> привет\n"},
      {"big-endian with no mark", "", big(u"21:04 <一> 日本語\n"), "21:04 <一> 日本語\n"},
      {"lone surrogates", "", little(u"\uFEFFx\xD83Dy\xDE00z\xD83D"), "x�y�z�"},
      {"an odd last byte", "", little(u"\uFEFFhi") + "x", "hi�"},
      {"by name", "utf-16be", big(u"日本語"), "日本語"},
      {"a name with no byte order", "utf-16", big(u"hello\n"), "hello\n"},
      {"a mark outranks the name", "utf-16be", little(u"\uFEFFhi"), "hi"},
      {"a narrow file among wide ones", "utf-16le", "hello\n", "hello\n"},
      {"a wide file among narrow ones", "koi8-r", little(u"hello\n"), "hello\n"},
      {"shifts that pass for ASCII", "iso-2022-jp", "\x1B$BF|K\\\x1B(B\n", "日本\n"},
  });
  for (const Case& row : cases) {
    for (const std::string& bytes : {row.bytes, compress("gzip", row.bytes)}) {
      const Reading reading = read_as_file(bytes, 3, row.make_encoding());
      EXPECT_EQ(reading.texts, (Texts{{"", row.text}})) << row.rule;
      EXPECT_EQ(reading.damage, Texts{}) << row.rule;
    }
  }
}

TEST(TextSource, KeepsPairsWholeAcrossBuffersAndUpToDamage) {
  std::u16string wide = u"\uFEFF";
  std::string text;
  for (int i = 0; i < 60000; ++i) {
    wide += u"😀\n";
    text += "😀\n";
  }
  EXPECT_TRUE(read_as_file(pack("zip", {{"a", little(wide)}})).texts.at(":a") == text);

  const std::string packed = compress("gzip", big(wide));
  const Reading cut = read_as_file(packed.substr(0, packed.size() - 4));
  EXPECT_TRUE(cut.texts.at("") == text);
  EXPECT_EQ(cut.damage, (Texts{{"", "the gzip data ends in mid-stream"}}));
}

}  // namespace
}  // namespace highwater::input
