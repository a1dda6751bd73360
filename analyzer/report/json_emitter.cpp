#include <algorithm>
#include <cstring>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/report/emitter.hpp"

namespace highwater::report {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} * 1024;

// Copies the bytes at `from`, and returns whether all are printable ASCII that needs no escape.
template <typename Word>
bool copy_word(const char* from, char* to) {
  constexpr Word kOnes = std::numeric_limits<Word>::max() / 0xFF;
  Word word;
  std::memcpy(&word, from, sizeof word);
  std::memcpy(to, &word, sizeof word);
  // Each term sets the top bit of some byte if and only if a byte is of its kind or above 0x7F.
  const Word faults = word | (word + kOnes) | (word - ' ' * kOnes) |
                      ((word ^ '"' * kOnes) - kOnes) | ((word ^ '\\' * kOnes) - kOnes);
  return (faults & 0x80 * kOnes) == 0;
}

template <typename Word>
bool copy_by_words(std::string_view text, char* to) {
  const std::size_t last = text.size() - sizeof(Word);
  for (std::size_t at = 0; at < last; at += sizeof(Word)) {
    if (!copy_word<Word>(&text[at], to + at)) return false;
  }
  return copy_word<Word>(&text[last], to + last);
}

// A report on a long ban list is tens of megabytes of short strings that need no escape.
bool copy_if_plain(std::string_view text, char* to) {
  if (text.size() >= 8) return copy_by_words<std::uint64_t>(text, to);
  if (text.size() >= 4) return copy_by_words<std::uint32_t>(text, to);
  return text.empty() || copy_by_words<std::uint8_t>(text, to);
}

// As a string, less what makes appending a byte to one slow.
class Buffer {
 public:
  void operator+=(char byte) { *room(1) = byte; }
  void operator+=(std::string_view text) { text.copy(room(text.size()), text.size()); }

  std::size_t size() const { return size_; }
  void drop(std::size_t size) { size_ -= size; }
  std::string_view take() { return {bytes_.data(), std::exchange(size_, 0)}; }

  char* room(std::size_t size) {
    size_ += size;
    if (size_ > bytes_.size()) [[unlikely]]
      grow();
    return &bytes_[size_ - size];
  }

 private:
  [[gnu::noinline]] void grow() { bytes_.resize(2 * size_); }

  std::string bytes_;
  std::size_t size_ = 0;
};

class JsonEmitter final : public Emitter {
 public:
  JsonEmitter(Write write, JsonLayout layout, input::Encoding encoding)
      : write_(std::move(write)), layout_(layout), encoding_(std::move(encoding)) {}

  void open_object(std::string_view key) override { open(key, '{', '}'); }
  void open_array(std::string_view key) override { open(key, '[', ']'); }

  void close() override {
    const Level level = levels_.back();
    levels_.pop_back();
    if (level.breaks_lines && !level.is_empty) new_line();
    out_ += level.closer;
    if (levels_.empty()) out_ += '\n';
    if (out_.size() >= kBufferSize) finish();
  }

  [[gnu::flatten]] void text(std::string_view key, std::string_view value) override {
    start_value(key);
    append_string(value);
  }

  [[gnu::flatten]] void literal(std::string_view key, std::string_view value) override {
    start_value(key);
    out_ += value;
  }

  void finish() override { write_(out_.take()); }

 private:
  struct Level {
    char closer;
    bool breaks_lines;
    bool is_empty = true;
  };

  void open(std::string_view key, char opener, char closer) {
    start_value(key);
    out_ += opener;
    const bool breaks_lines = layout_ == JsonLayout::kReport &&
                              (levels_.empty() || (levels_.size() == 1 && opener == '['));
    levels_.push_back({closer, breaks_lines});
  }

  void new_line() {
    out_ += '\n';
    std::fill_n(out_.room(2 * levels_.size()), 2 * levels_.size(), ' ');
  }

  void start_value(std::string_view key) {
    if (levels_.empty()) return;
    Level& level = levels_.back();
    const bool is_spaced = layout_ == JsonLayout::kReport;
    const bool is_first = std::exchange(level.is_empty, false);
    const bool has_key = level.closer == '}';
    if (is_spaced && has_key && !is_first && !level.breaks_lines && append_usual_key(key)) return;
    if (!is_first) append_mark(", ", is_spaced && !level.breaks_lines);
    if (level.breaks_lines) new_line();
    if (!has_key) return;
    append_string(key);
    append_mark(": ", is_spaced);
  }

  // `, "key": ` in one step, unless the key needs an escape.
  bool append_usual_key(std::string_view key) {
    char* const to = out_.room(key.size() + 6);
    std::copy_n(", \"", 3, to);
    std::copy_n("\": ", 3, to + 3 + key.size());
    if (copy_if_plain(key, to + 3)) return true;
    out_.drop(key.size() + 6);
    return false;
  }

  void append_mark(std::string_view mark_and_space, bool is_spaced) {
    out_ += mark_and_space;
    out_.drop(is_spaced ? 0 : 1);
  }

  void append_string(std::string_view text) {
    char* const to = out_.room(text.size() + 2);
    to[0] = to[text.size() + 1] = '"';
    if (copy_if_plain(text, to + 1)) return;
    out_.drop(text.size() + 1);
    append_with_care(text);
    out_ += '"';
  }

  [[gnu::noinline]] void append_with_care(std::string_view text) {
    valid_.clear();
    encoding_.append_utf8(text, valid_);
    append_escaped(valid_);
  }

  // DEL and the C1 controls are escaped too, since JSON is often printed to a terminal.
  void append_escaped(std::string_view text) {
    constexpr std::string_view kHex = "0123456789abcdef";
    for (std::size_t i = 0; i < text.size(); ++i) {
      auto byte = static_cast<unsigned char>(text[i]);
      const bool is_c1 = byte == 0xC2 && static_cast<unsigned char>(text[i + 1]) < 0xA0;
      if (is_c1) byte = static_cast<unsigned char>(text[++i]);
      if (byte < ' ' || byte == 0x7F || is_c1) {
        out_ += "\\u00";
        out_ += kHex[byte >> 4];
        out_ += kHex[byte & 15];
        continue;
      }
      if (byte == '"' || byte == '\\') out_ += '\\';
      out_ += text[i];
    }
  }

  Write write_;
  JsonLayout layout_;
  input::Encoding encoding_;
  Buffer out_;
  std::string valid_;
  std::vector<Level> levels_;
};

}  // namespace

std::unique_ptr<Emitter> json_emitter(Write write, JsonLayout layout, input::Encoding encoding) {
  return std::make_unique<JsonEmitter>(std::move(write), layout, std::move(encoding));
}

}  // namespace highwater::report
