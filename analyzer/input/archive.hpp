#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analyzer/input/buffered_source.hpp"
#include "analyzer/input/container.hpp"
#include "analyzer/input/stored.hpp"

namespace highwater::input {

constexpr const char* kCutMember = "the archive ends inside this member";

struct Member {
  std::string path;  ///< As the archive has it, in any encoding.
  Stored stored;
  std::string skip_reason;  ///< If set, there is nothing to read.
  bool is_damage = false;   ///< Said of `skip_reason`.
};

/// The members of an archive in their order there, without its folders.
struct Listing {
  std::vector<Member> members;
  std::string damage;  ///< Why some may be missing.
};

constexpr const char* kEncryptedMember = "it is encrypted";
constexpr const char* kLinkMember = "it is a link";

/// Stores a member that is going by.
using KeepMember = std::function<Stored(BufferedSource&)>;

/// Lists a tar or zip archive in one pass, and stops once it has more than `limit` members.
/// `place` is where a tar archive lies uncompressed, if it does: its members are then left there.
Listing walk_archive(BufferedSource& source, Content content, const Extent* place,
                     const KeepMember& keep, std::size_t limit);

/// Lists a zip archive by the directory at its end, or gives nothing if that is cut or damaged.
/// It stops as `walk_archive` does. Throws `ReadError`.
std::optional<Listing> read_zip_directory(const Extent& archive, std::size_t limit);

}  // namespace highwater::input
