// Nearly all of a server's raw log is speech, joins, parts and quits in one shape:
//   @time=2024-03-09T23:26:05.572Z :ada!~a@host.example.net PRIVMSG #c :hello
// This reads that shape in a third of the instructions, and declines every other line. The reader
// in `loggers/raw.cpp` is its plain twin, and a test holds the two equal.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

#include "analyzer/formats/byte_lanes.hpp"
#include "analyzer/formats/plain_line.hpp"
#include "analyzer/model/kind.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::formats {

/// It holds no control byte, and so no formatting and no CTCP.
struct UsualRawLine {
  model::Kind kind = model::Kind::kOther;
  model::Millis time = 0;
  std::string_view address;  ///< `nick!user@host`.
  std::string_view channel;
  std::string_view text;
};

class UsualRawReader {
 public:
  /// If `rest` starts with a usual line, takes that off it. The last few lines are declined too,
  /// since it reads ahead of where it stands.
  [[gnu::always_inline]] bool take(std::string_view& rest, UsualRawLine& line) {
    const auto [end, next] = find_plain_line<Tabs::kOdd>(rest, kStampShape.size());
    if (next == nullptr || !read_stamp(rest.data(), line)) return false;
    const char* at = rest.data() + kStampShape.size();
    if (!read_address(at, line) || !read_command(at, end, line)) return false;
    rest.remove_prefix(static_cast<std::size_t>(next - rest.data()));
    return true;
  }

 private:
  static constexpr std::string_view kStampShape = "@time=0000-00-00T00:00:00.000Z :";
  static constexpr std::size_t kDateEnd = 16;

  template <std::size_t kSize>
  static bool skip(const char*& at, const char (&word)[kSize]) {
    if (std::memcmp(at, word, kSize - 1) != 0) return false;
    at += kSize - 1;
    return true;
  }

  bool read_stamp(const char* at, UsualRawLine& line) {
    const Lanes date = Lanes::load(at);
    if (date.equal(date_).bits() != Lanes::kAll || midnight_ == model::kNoTime) [[unlikely]] {
      if (!date.has_shape(kStampShape.data())) return false;
      date_ = date;
      const auto days =
          model::days_of({pair(at + 6) * 100 + pair(at + 8), pair(at + 11), pair(at + 14)});
      midnight_ = days ? *days * model::kDay : model::kNoTime;
      if (!days) return false;
    }
    if (!Lanes::load(at + kDateEnd).has_shape(&kStampShape[kDateEnd])) return false;
    const int hour = pair(at + 17);
    const int minute = pair(at + 20);
    const int second = pair(at + 23);
    line.time = midnight_ + ((hour * 60 + minute) * 60 + second) * model::kSecond +
                (pair(at + 26) * 10 + at[28] - '0');
    return hour < 24 && minute < 60 && second < 60;
  }

  static int pair(const char* digits) { return (digits[0] - '0') * 10 + digits[1] - '0'; }

  static bool read_address(const char*& at, UsualRawLine& line) {
    const int size = std::countr_zero(bits_of_64(at, [](Lanes bytes) { return bytes.equal(' '); }));
    const int bang = std::countr_zero(bits_of_32(at, [](Lanes bytes) { return bytes.equal('!'); }));
    const int sign = std::countr_zero(bits_of_32(at, [](Lanes bytes) { return bytes.equal('@'); }));
    if (bang == 0 || bang > sign || sign == 32 || sign + 1 >= size || size == 64) return false;
    line.address = {at, static_cast<std::size_t>(size)};
    at += size + 1;
    return true;
  }

  // Leaves `at` on the space or the line end after it.
  static bool read_channel(const char*& at, UsualRawLine& line) {
    const int size = std::countr_zero(
        bits_of_32(at, [](Lanes bytes) { return bytes.at_most(' ') | bytes.equal(','); }));
    line.channel = {at, static_cast<std::size_t>(size)};
    at += size;
    return line.channel.starts_with('#');
  }

  static bool read_text(const char* at, const char* end, UsualRawLine& line) {
    if (!skip(at, " :") || at > end) return false;
    line.text = {at, end};
    return true;
  }

  static bool read_command(const char* at, const char* end, UsualRawLine& line) {
    if (skip(at, "PRIVMSG ")) {
      line.kind = model::Kind::kMessage;
      // A bouncer marks its backlog with messages from `***`.
      return line.address[0] != '*' && read_channel(at, line) && read_text(at, end, line);
    }
    line.channel = line.text = {};
    if (skip(at, "JOIN ")) {
      line.kind = model::Kind::kJoin;
      skip(at, ":");
      return read_channel(at, line) && at == end;
    }
    if (skip(at, "PART ")) {
      line.kind = model::Kind::kPart;
      return read_channel(at, line) && (at == end || read_text(at, end, line));
    }
    line.kind = model::Kind::kQuit;
    return skip(at, "QUIT") && read_text(at, end, line);
  }

  // The start of the last stamp, up to its date.
  Lanes date_{};
  model::Millis midnight_ = model::kNoTime;
};

}  // namespace highwater::formats
