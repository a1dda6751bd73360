#include "analyzer/parts/codec.hpp"

#include <algorithm>
#include <cstdlib>

#include "analyzer/model/time.hpp"

namespace highwater::parts {
namespace {

// Times in milliseconds are the largest signed numbers, and stay far below this.
constexpr std::int64_t kLargestSigned = std::int64_t{1} << 50;

}  // namespace

void Codec::number(std::uint64_t& value) {
  if (is_reading()) {
    value = take_number();
    return;
  }
  std::uint64_t rest = value;
  for (; rest >= 0x80; rest >>= 7) out_->push_back(static_cast<char>(rest | 0x80));
  out_->push_back(static_cast<char>(rest));
}

std::uint64_t Codec::take_number() {
  std::uint64_t value = 0;
  for (int shift = 0;; shift += 7) {
    require(!in_.empty() && shift < 64);
    const auto byte = static_cast<std::uint8_t>(in_.front());
    in_.remove_prefix(1);
    value |= std::uint64_t{byte & 0x7FU} << shift;
    if (byte < 0x80) return value;
  }
}

// 0 is `kNoTime`, and then come 0, -1, 1, -2 and so on.
void Codec::signed_number(std::int64_t& value) {
  if (!is_reading()) {
    const auto twice = static_cast<std::uint64_t>(value) << 1;
    return put((value < 0 ? ~twice : twice) + 1);
  }
  const std::uint64_t code = take_number() - 1;
  value = static_cast<std::int64_t>((code & 1) != 0 ? ~(code >> 1) : code >> 1);
  require(value == model::kNoTime || std::abs(value) < kLargestSigned);
}

void Codec::put(std::string_view bytes) {
  put(bytes.size());
  out_->append(bytes);
}

std::string_view Codec::take_text() {
  const std::uint64_t size = take_number();
  require(size <= in_.size());
  const std::string_view bytes = in_.substr(0, size);
  in_.remove_prefix(size);
  return bytes;
}

void Codec::text(std::string& value) {
  if (!is_reading()) return put(value);
  value = take_text();
}

void Codec::view(std::string_view& value) {
  if (!is_reading()) return put(value);
  value = take_text();
}

const std::string& Codec::take_name() {
  const std::uint64_t at = take_number();
  require(at <= names_.size());
  if (at == names_.size()) names_.push_back(&pool_->names.emplace_back(take_text()));
  return *names_[at];
}

void Codec::name(std::string_view& value) {
  if (is_reading()) {
    value = take_name();
    return;
  }
  const auto [known, is_new] = name_numbers_.try_emplace(value, name_numbers_.size());
  put(known->second);
  if (is_new) put(value);
}

void Codec::name(const std::string*& value) {
  if (is_reading()) {
    value = &take_name();
    return;
  }
  std::string_view view = value != nullptr ? std::string_view(*value) : "";
  name(view);
}

void Codec::senders(const model::SenderTable*& table) {
  if (is_reading()) {
    table = &pool_->senders;
    for (std::uint64_t left = take_number(); left > 0; --left) {
      const std::string_view encoded = take_text();
      senders_.push_back(pool_->senders.intern(encoded, model::hash_of(encoded)));
    }
    return;
  }
  // The order of the table depends on the threads.
  std::vector<const model::Sender*> all = table->all();
  std::ranges::sort(all, {}, &model::Sender::encoded);
  put(all.size());
  for (const model::Sender* const one : all) {
    sender_numbers_.emplace(one, sender_numbers_.size());
    put(one->encoded());
  }
}

void Codec::sender(const model::Sender*& value) {
  if (!is_reading()) return put(sender_numbers_.at(value));
  const std::uint64_t at = take_number();
  require(at < senders_.size());
  value = senders_[at];
}

}  // namespace highwater::parts
