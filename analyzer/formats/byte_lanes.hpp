// Tests on 16 bytes at once. Every x86-64 and ARM64 processor has the instructions for that, so
// nothing needs choosing at run time.
#pragma once

#include <cstdint>
#include <cstring>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace highwater::formats {

/// Sixteen bytes, or the result of a test on them: all ones in each byte that passed.
struct Lanes {
  using Bytes [[gnu::vector_size(16)]] = unsigned char;
  static constexpr std::uint32_t kAll = 0xFFFF;

  Bytes bytes;

  static Lanes load(const char* at) {
    Lanes lanes;
    std::memcpy(&lanes.bytes, at, sizeof lanes.bytes);
    return lanes;
  }

  Lanes equal(Lanes other) const { return {reinterpret_cast<Bytes>(bytes == other.bytes)}; }
  Lanes equal(char byte) const { return equal({Bytes{} + static_cast<unsigned char>(byte)}); }
  Lanes at_most(Lanes most) const { return equal({bytes < most.bytes ? bytes : most.bytes}); }
  Lanes at_most(unsigned char most) const { return at_most({Bytes{} + most}); }
  Lanes operator|(Lanes other) const { return {bytes | other.bytes}; }
  Lanes without(Lanes other) const { return {bytes & ~other.bytes}; }

  /// Whether these are the 16 bytes at `shape`, where `0` stands for any digit.
  bool has_shape(const char* shape) const {
    const Lanes wanted = load(shape);
    return Lanes{bytes - wanted.bytes}.at_most({wanted.equal('0').bytes & 9}).bits() == kAll;
  }

  /// One bit for each byte of a result, the first lowest.
  std::uint32_t bits() const {
#ifdef __SSE2__
    return static_cast<std::uint32_t>(_mm_movemask_epi8(reinterpret_cast<__m128i>(bytes)));
#else
    return plain_bits();
#endif
  }

  std::uint32_t plain_bits() const {
    std::uint32_t all = 0;
    for (unsigned i = 0; i < sizeof bytes; ++i) all |= (bytes[i] & 1U) << i;
    return all;
  }
};

/// One bit for each of the 32 bytes from `at` on that passes `test`.
[[gnu::always_inline]] inline std::uint32_t bits_of_32(const char* at, auto test) {
  return test(Lanes::load(at)).bits() | test(Lanes::load(at + 16)).bits() << 16;
}

[[gnu::always_inline]] inline std::uint64_t bits_of_64(const char* at, auto test) {
  return bits_of_32(at, test) | std::uint64_t{bits_of_32(at + 32, test)} << 32;
}

}  // namespace highwater::formats
