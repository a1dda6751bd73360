// A stored type is described once, by a `describe` that hands each of its fields to a `Codec`.
// The same description writes and reads, so the two cannot drift apart.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <array>
#include <concepts>
#include <cstdint>
#include <deque>
#include <exception>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analyzer/model/sender_table.hpp"
#include "analyzer/pipeline/news_files.hpp"

namespace highwater::parts {

/// The bytes are not what a `Codec` writes.
class Malformed : public std::exception {};

/// What the values that are read point into.
struct Pool {
  model::SenderTable senders{[](const model::Identity&) { return nullptr; }};
  std::deque<std::string> names;
  pipeline::NewsFiles news;
};

/// Numbers take seven bits a byte, lowest first. A list or a text starts with its length.
/// Nothing that is read is trusted: memory follows the bytes, and not what they claim.
class Codec {
 public:
  explicit Codec(std::string& out) : out_(&out) {}
  Codec(std::string_view in, Pool& pool) : in_(in), pool_(&pool) {}

  bool is_reading() const { return out_ == nullptr; }
  bool is_at_end() const { return in_.empty(); }

  void operator()(auto&... values) { (describe(*this, values), ...); }

  /// Throws `Malformed` if what was read breaks a rule that the program relies on.
  void require(bool holds) const {
    if (is_reading() && !holds) throw Malformed();
  }

  void number(std::uint64_t& value);
  void signed_number(std::int64_t& value);
  void text(std::string& value);
  /// What is read points into the bytes.
  void view(std::string_view& value);
  /// A text that many values point to. It is stored where it first occurs.
  void name(std::string_view& value);
  void name(const std::string*& value);
  /// All senders, which must come before any `sender`.
  void senders(const model::SenderTable*& table);
  void sender(const model::Sender*& value);

  /// An enumerator, up to `last`.
  template <typename Enum>
  void choice(Enum& value, Enum last) {
    auto code = static_cast<std::uint64_t>(value);
    number(code);
    require(code <= static_cast<std::uint64_t>(last));
    value = static_cast<Enum>(code);
  }

 private:
  void put(std::uint64_t value) { number(value); }
  void put(std::string_view bytes);
  std::uint64_t take_number();
  std::string_view take_text();
  const std::string& take_name();

  std::string* out_ = nullptr;
  absl::flat_hash_map<std::string_view, std::size_t> name_numbers_;
  absl::flat_hash_map<const model::Sender*, std::size_t> sender_numbers_;

  std::string_view in_;
  Pool* pool_ = nullptr;
  std::vector<const std::string*> names_;
  std::vector<const model::Sender*> senders_;
};

template <std::unsigned_integral T>
void describe(Codec& io, T& value) {
  io.choice(value, std::numeric_limits<T>::max());
}

inline void describe(Codec& io, char& value) {
  describe(io, reinterpret_cast<unsigned char&>(value));
}

template <std::signed_integral T>
void describe(Codec& io, T& value) {
  std::int64_t wide = value;
  io.signed_number(wide);
  io.require(std::in_range<T>(wide));
  value = static_cast<T>(wide);
}

inline void describe(Codec& io, std::string& value) { io.text(value); }
inline void describe(Codec& io, std::string_view& value) { io.view(value); }
inline void describe(Codec& io, const std::string*& value) { io.name(value); }
inline void describe(Codec& io, const model::Sender*& value) { io.sender(value); }

template <typename First, typename Second>
void describe(Codec& io, std::pair<First, Second>& pair) {
  io(pair.first, pair.second);
}

template <typename T, std::size_t kSize>
void describe(Codec& io, std::array<T, kSize>& values) {
  for (T& value : values) io(value);
}

template <typename T>
void describe(Codec& io, std::optional<T>& value) {
  bool has_value = value.has_value();
  io(has_value);
  if (has_value) io(value ? *value : value.emplace());
}

template <typename T>
void describe(Codec& io, std::vector<T>& values) {
  std::uint64_t size = values.size();
  io(size);
  if (io.is_reading()) values.clear();
  for (std::size_t i = 0; i < size; ++i) io(io.is_reading() ? values.emplace_back() : values[i]);
}

template <typename Key, typename T>
void describe(Codec& io, std::map<Key, T>& values) {
  std::uint64_t size = values.size();
  io(size);
  auto entry = values.begin();
  for (std::size_t i = 0; i < size; ++i) {
    Key key = io.is_reading() ? Key() : (entry++)->first;
    if constexpr (std::same_as<Key, std::string_view>) {
      io.name(key);
    } else {
      io(key);
    }
    io.require(!values.contains(key));
    io(values[key]);
  }
}

}  // namespace highwater::parts
