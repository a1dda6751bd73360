#include "matcher/cloak.hpp"

#include <openssl/evp.h>

#include <charconv>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>

#include "matcher/ascii.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::matcher {
namespace {

constexpr std::size_t kLongestHost = 63;

std::string_view first_groups(std::string_view address, char separator, int groups) {
  std::size_t end = 0;
  while (groups-- > 0) end = address.find(separator, end + 1);
  return address.substr(0, end);
}

// From the first dot that a letter follows; empty if there is none.
std::string_view domain_of(std::string_view name) {
  for (std::size_t at = 0; at + 1 < name.size(); ++at) {
    if (name[at] == '.' && is_letter(name[at + 1])) return name.substr(at);
  }
  return {};
}

}  // namespace

// Fetched once, since libcrypto would otherwise search for it, under a lock, at every use.
struct Cloaker::Hash {
  std::unique_ptr<EVP_MD, decltype(&EVP_MD_free)> method;
};

class Cloaker::Scrambler {
 public:
  explicit Scrambler(const Cloaker& cloaker) : cloaker_(cloaker) {}

  /// One field of a cloak. It uses the three keys in turn, starting with `keys_[first_key]`.
  std::string field(std::size_t first_key, std::string_view text) {
    const auto key = [&](std::size_t turn) -> std::string_view {
      return cloaker_.keys_[(first_key + turn) % 3];
    };
    const std::string_view digest = hash({hash({key(0), ":", text, ":", key(1)}), key(2)});
    std::uint32_t number = 0;
    for (std::size_t i = 0; i < digest.size(); ++i) {
      const std::size_t quarter = i / (digest.size() / 4);
      number ^= std::uint32_t{static_cast<unsigned char>(digest[i])} << (24 - 8 * quarter);
    }
    std::array<char, 8> digits{};
    std::string hex(digits.begin(), std::to_chars(digits.begin(), digits.end(), number, 16).ptr);
    for (char& c : hex) c = is_digit(c) ? c : static_cast<char>(c - 'a' + 'A');
    return hex;
  }

 private:
  // The result lasts until the next call, which may take it as a piece.
  std::string_view hash(std::initializer_list<std::string_view> pieces) {
    EVP_MD_CTX* const context = context_.get();
    bool ok = context != nullptr &&
              EVP_DigestInit_ex2(context, cloaker_.hash_->method.get(), nullptr) == 1;
    for (const std::string_view piece : pieces) {
      ok = ok && EVP_DigestUpdate(context, piece.data(), piece.size()) == 1;
    }
    unsigned size = 0;
    if (!ok || EVP_DigestFinal_ex(context, digest_.data(), &size) != 1) {
      throw std::runtime_error("libcrypto could not hash a host");
    }
    return {reinterpret_cast<const char*>(digest_.data()), size};
  }

  const Cloaker& cloaker_;
  std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> context_{EVP_MD_CTX_new(),
                                                                   EVP_MD_CTX_free};
  std::array<unsigned char, EVP_MAX_MD_SIZE> digest_{};
};

Cloaker::Cloaker(Keys keys, std::string prefix, Ircd ircd)
    : keys_(std::move(keys)), prefix_(std::move(prefix)) {
  const std::string name = ircd == Ircd::kUnreal32 ? "MD5" : "SHA256";
  hash_ = std::make_shared<const Hash>(
      Hash{{EVP_MD_fetch(nullptr, name.c_str(), nullptr), EVP_MD_free}});
  if (!hash_->method) throw std::runtime_error("cloaks need " + name + ", which libcrypto lacks");
}

std::string Cloaker::cloak(std::string_view host) const {
  Scrambler scrambler(*this);
  if (const auto parsed = IpAddress::parse(host)) {
    const IpAddress address = parsed->unmapped();
    const std::string text = address.text();
    const char separator = address.is_v6 ? ':' : '.';
    std::string cloaked = scrambler.field(1, text) + separator;
    cloaked += scrambler.field(2, first_groups(text, separator, address.is_v6 ? 7 : 3)) + separator;
    cloaked += scrambler.field(0, first_groups(text, separator, address.is_v6 ? 4 : 2)) + separator;
    return cloaked + "IP";
  }
  const std::string name = to_lower(host);
  std::string cloaked = prefix_ + '-' + scrambler.field(0, name);
  std::string_view domain = domain_of(name);
  if (domain.empty()) return cloaked;
  cloaked += '.';
  domain.remove_prefix(1);
  const std::size_t room = kLongestHost - std::min(cloaked.size(), kLongestHost);
  return cloaked.append(domain.substr(domain.size() - std::min(domain.size(), room)));
}

}  // namespace highwater::matcher
