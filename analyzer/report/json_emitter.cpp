#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/report/emitter.hpp"

namespace highwater::report {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} * 1024;

// A report on a long ban list is tens of megabytes of short strings, so this has no branch.
bool is_plain(std::string_view text) {
  static constexpr auto kNeedsCare = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < table.size(); ++c)
      table[c] = c < ' ' || c >= 0x7F || c == '"' || c == '\\';
    return table;
  }();
  bool needs_care = false;
  for (const char c : text) needs_care |= kNeedsCare[static_cast<unsigned char>(c)];
  return !needs_care;
}

// As a string, less what makes appending a byte to one slow.
class Buffer {
 public:
  void operator+=(char byte) { *room(1) = byte; }
  void operator+=(std::string_view text) { text.copy(room(text.size()), text.size()); }

  std::size_t size() const { return size_; }
  std::string_view take() { return {bytes_.data(), std::exchange(size_, 0)}; }

  char* room(std::size_t size) {
    size_ += size;
    if (size_ > bytes_.size()) bytes_.resize(2 * size_);
    return &bytes_[size_ - size];
  }

 private:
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

  void text(std::string_view key, std::string_view value) override {
    start_value(key);
    append_string(value);
  }

  void literal(std::string_view key, std::string_view value) override {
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
    if (!level.is_empty) out_ += ',';
    if (!level.is_empty && is_spaced && !level.breaks_lines) out_ += ' ';
    level.is_empty = false;
    if (level.breaks_lines) new_line();
    if (level.closer != '}') return;
    append_string(key);
    out_ += ':';
    if (is_spaced) out_ += ' ';
  }

  void append_string(std::string_view text) {
    out_ += '"';
    if (is_plain(text)) {
      out_ += text;
    } else {
      valid_.clear();
      encoding_.append_utf8(text, valid_);
      append_escaped(valid_);
    }
    out_ += '"';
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
