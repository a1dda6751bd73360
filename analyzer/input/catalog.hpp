#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "analyzer/input/archive.hpp"
#include "analyzer/input/inventory.hpp"
#include "analyzer/input/spool.hpp"

namespace highwater::input {

/// For one file on disk, with all the archives inside it.
constexpr std::size_t kMaxMembers = 5'000'000;

constexpr const char* kVersionControlFolder = "it is a version-control folder";
bool is_version_control(std::string_view folder_name);

/// Looks into each file that it is given, and builds the inventory of the texts there.
class Catalog {
 public:
  /// As in `InputFile`, but in any encoding, and with suffixes such as `.gz` still on.
  struct Names {
    std::string name, location;
  };

  explicit Catalog(Encoding encoding, std::size_t max_members = kMaxMembers);

  struct Entry {
    Names names;
    Extent extent;
  };

  /// As `add_file` on each. Most files need only a glance, which `for_each` shares out.
  void add_files(std::span<const Entry> files, const model::ForEach& for_each);
  void add_file(const Names& names, const Extent& extent);
  void add_pipe(const Names& names, std::unique_ptr<ByteSource> pipe);
  void skip(std::string_view name, std::string_view reason, bool is_damage = false);

  /// Each part of `path` as UTF-8.
  std::string readable(std::string_view path) const;

  Inventory finish() &&;

 private:
  std::optional<InputFile> as_bare_text(const Entry& file) const;
  InputFile text_of(const Names& names, std::uint64_t size, decltype(InputFile::open) open) const;
  void add_stored(const Names& names, const Stored& stored, int layers);
  void add_text(const Names& names, std::uint64_t size, decltype(InputFile::open) open);
  void add_archive(const Names& names, Unwrapped archive, const Extent* place);
  void add_members(const Names& names, const std::vector<Member>& members, int layers);
  Listing list_zip(BufferedSource& source, const Extent* place);
  KeepMember keeper();
  Spool& spool();

  Encoding encoding_;
  std::size_t max_members_;
  std::size_t members_left_ = 0;
  std::optional<Spool> spool_;
  Inventory inventory_;
};

}  // namespace highwater::input
