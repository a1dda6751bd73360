#include "analyzer/parts/part.hpp"

#include <fmt/core.h>

#include <charconv>

#include "analyzer/parts/layout.hpp"

namespace highwater::parts {
namespace {

constexpr std::string_view kMagic = "highwater part ";
constexpr std::string_view kRunAgain = "run its shard again";

std::optional<std::uint64_t> take_field(std::string_view& rest, char delimiter, int base = 10) {
  std::uint64_t value = 0;
  const char* const end = rest.data() + rest.size();
  const auto [stop, error] = std::from_chars(rest.data(), end, value, base);
  if (error != std::errc() || stop == end || *stop != delimiter) return std::nullopt;
  rest = {stop + 1, end};
  return value;
}

std::string_view body_of(std::string_view bytes, const std::string& name) {
  const auto fault = [&](std::string cause, std::string_view help) {
    return model::Error({.file = name, .cause = std::move(cause), .help = std::string(help)});
  };
  if (!starts_like_part(bytes)) {
    throw fault("it is not a part", "merge reads what `highwater scan --shard I/N -o PART` wrote");
  }
  if (bytes.find('\n') == std::string_view::npos) throw fault("the part is cut short", kRunAgain);
  bytes.remove_prefix(kMagic.size());
  const std::optional<std::uint64_t> version = take_field(bytes, ' ');
  if (version > kVersion) {
    throw fault(fmt::format("the part has format version {}, and this highwater reads up to {}",
                            *version, kVersion),
                "merge with the release that wrote it, or a later one");
  }
  const std::optional<std::uint64_t> size = take_field(bytes, ' ');
  const std::optional<std::uint64_t> checksum = take_field(bytes, '\n', 16);
  if (checksum && size > bytes.size()) {
    throw fault(
        fmt::format("the part is cut short: {} of its bytes are missing", *size - bytes.size()),
        kRunAgain);
  }
  if (version != kVersion || size != bytes.size() || checksum != model::hash_of(bytes)) {
    throw fault("the part is damaged: it does not match its checksum", kRunAgain);
  }
  return bytes;
}

}  // namespace

bool starts_like_part(std::string_view head) {
  return kMagic.starts_with(head.substr(0, kMagic.size()));
}

std::string framed(std::string_view body) {
  return fmt::format("{}{} {} {:016x}\n", kMagic, kVersion, body.size(), model::hash_of(body))
      .append(body);
}

std::string encode(Part& part) {
  std::string body;
  Codec writer(body);
  writer(part);
  return framed(body);
}

Part decode(std::string_view bytes, const std::string& name, const std::shared_ptr<Pool>& pool) {
  Codec reader(body_of(bytes, name), *pool);
  Part part;
  part.harvest.storage = pool;
  try {
    reader(part);
    reader.require(reader.is_at_end());
  } catch (const Malformed&) {
    throw model::Error({.file = name,
                        .cause = "the part is damaged: it holds what no scan writes",
                        .help = std::string(kRunAgain)});
  }
  return part;
}

}  // namespace highwater::parts
