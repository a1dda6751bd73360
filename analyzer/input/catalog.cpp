#include "analyzer/input/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

#include "analyzer/input/text_source.hpp"

namespace highwater::input {
namespace {

constexpr auto kVersionControl =
    std::to_array<std::string_view>({".git", ".hg", ".svn", ".bzr", ".jj", "_darcs"});

template <typename Visit>
void for_each_part(std::string_view path, Visit visit) {
  for (std::size_t start = 0; start <= path.size();) {
    const std::size_t end = std::min(path.find('/', start), path.size());
    visit(path.substr(start, end - start), end);
    start = end + 1;
  }
}

/// Where a member lies below its archive: `./a//b` is `/a/b`.
std::string place_in_archive(std::string_view path) {
  std::string place;
  for_each_part(path, [&](std::string_view part, std::size_t /*end*/) {
    if (!part.empty() && part != "." && part != "..") place.append("/").append(part);
  });
  return place;
}

/// The start of `path` up to a version-control folder, or nothing.
std::string_view version_control_folder(std::string_view path) {
  std::size_t size = 0;
  for_each_part(path, [&](std::string_view part, std::size_t end) {
    if (size == 0 && end < path.size() && is_version_control(part)) size = end;
  });
  return path.substr(0, size);
}

/// Whether the bytes are the text already, so that opening it need not look at them again.
bool is_bare_text(BufferedSource& source, const Encoding& encoding) {
  const std::string_view bytes = source.peek(Encoding::kStartSize);
  const TextStart start = encoding.judge_start(bytes);
  // A log that is still empty may yet get a mark.
  return !bytes.empty() && start.mark_size == 0 && start.encoding.empty();
}

}  // namespace

bool is_version_control(std::string_view folder_name) {
  return std::ranges::find(kVersionControl, folder_name) != kVersionControl.end();
}

Catalog::Catalog(Encoding encoding, std::size_t max_members)
    : encoding_(std::move(encoding)), max_members_(max_members) {}

void Catalog::add_files(std::span<const Entry> files, const model::ForEach& for_each) {
  std::vector<std::optional<InputFile>> texts(files.size());
  for_each(files.size(), [&](std::size_t i) { texts[i] = as_bare_text(files[i]); });
  for (std::size_t i = 0; i < files.size(); ++i) {
    if (std::optional<InputFile>& text = texts[i]) {
      inventory_.files.push_back(std::move(*text));
    } else {
      add_file(files[i].names, files[i].extent);
    }
  }
}

std::optional<InputFile> Catalog::as_bare_text(const Entry& file) const {
  try {
    BufferedSource source(file.extent.open());
    if (recognise(source) != Content::kPlain || !is_bare_text(source, encoding_))
      return std::nullopt;
  } catch (const ReadError&) {
    return std::nullopt;  // `add_file` meets the same fault, and reports it.
  }
  return text_of(file.names, file.extent.size, [extent = file.extent] { return extent.open(); });
}

void Catalog::add_file(const Names& names, const Extent& extent) {
  members_left_ = max_members_;
  add_stored(names, {.extent = extent}, 0);
}

void Catalog::add_pipe(const Names& names, std::unique_ptr<ByteSource> pipe) {
  members_left_ = max_members_;
  try {
    auto unwrapped = std::make_shared<Unwrapped>(unwrap(std::move(pipe), 0));
    if (unwrapped->content != Content::kPlain) {
      add_archive(names, std::move(*unwrapped), nullptr);
      return;
    }
    add_text(names, 0, [unwrapped, encoding = encoding_] {
      if (!unwrapped->source) throw ReadError("a pipe can be read only once");
      return open_text(std::move(unwrapped->source), encoding);
    });
  } catch (const ReadError& error) {
    skip(names.name, error.what(), true);
  }
}

void Catalog::skip(std::string_view name, std::string_view reason, bool is_damage) {
  inventory_.skipped.push_back({readable(name), readable(reason), is_damage});
}

std::string Catalog::readable(std::string_view path) const {
  if (is_utf8(path)) return std::string(path);
  std::string text;
  for_each_part(path, [&](std::string_view part, std::size_t end) {
    encoding_.append_utf8(part, text);
    if (end < path.size()) text += '/';
  });
  return text;
}

Inventory Catalog::finish() && {
  std::ranges::stable_sort(inventory_.files, {}, &InputFile::name);
  std::ranges::sort(inventory_.skipped);
  return std::move(inventory_);
}

void Catalog::add_stored(const Names& names, const Stored& stored, int layers) {
  try {
    Unwrapped unwrapped = unwrap(stored.open(), layers);
    if (unwrapped.content == Content::kPlain && !unwrapped.was_compressed &&
        is_bare_text(*unwrapped.source, encoding_)) {
      add_text(names, stored.extent.size, [stored] { return stored.open(); });
      return;
    }
    if (unwrapped.content == Content::kPlain) {
      add_text(names, stored.extent.size, [stored, layers, encoding = encoding_] {
        return open_text(unwrap(stored.open(), layers).source, encoding);
      });
      return;
    }
    // A checksum is tested only if all the bytes go by.
    const bool is_in_place = !unwrapped.was_compressed && !stored.compression && !stored.crc;
    add_archive(names, std::move(unwrapped), is_in_place ? &stored.extent : nullptr);
  } catch (const ReadError& error) {
    skip(names.name, error.what(), true);
  }
}

InputFile Catalog::text_of(const Names& names, std::uint64_t size,
                           decltype(InputFile::open) open) const {
  return {.name = readable(names.name),
          .location = readable(without_container_suffixes(names.location)),
          .size = size,
          .open = std::move(open)};
}

void Catalog::add_text(const Names& names, std::uint64_t size, decltype(InputFile::open) open) {
  inventory_.files.push_back(text_of(names, size, std::move(open)));
}

void Catalog::add_archive(const Names& names, Unwrapped archive, const Extent* place) {
  Listing listing = archive.content == Content::kZip ? list_zip(*archive.source, place)
                                                     : walk_archive(*archive.source, Content::kTar,
                                                                    place, keeper(), members_left_);
  archive.source.reset();
  if (listing.members.size() > members_left_) {
    listing.members.resize(members_left_);
    listing.damage = fmt::format("members past the limit of {} are not read", max_members_);
  }
  members_left_ -= listing.members.size();
  if (!listing.damage.empty()) {
    skip(names.name, listing.damage, true);
  } else if (listing.members.empty()) {
    skip(names.name, "the archive holds no files");
  }
  add_members({readable(names.name), readable(without_container_suffixes(names.location))},
              listing.members, archive.layers);
}

void Catalog::add_members(const Names& names, const std::vector<Member>& members, int layers) {
  // As on unpacking, the last of a name counts: `tar -u` appends a log that has grown.
  // But one that is cut short does not displace a whole one.
  std::unordered_map<std::string, const Member*> chosen;
  for (const Member& member : members) {
    if (!member.skip_reason.empty()) continue;
    const Member*& choice = chosen[place_in_archive(member.path)];
    if (choice == nullptr || member.stored.damage.empty()) choice = &member;
  }
  std::unordered_set<std::string_view> skipped_folders;
  for (const Member& member : members) {
    const std::string name = fmt::format("{}:{}", names.name, readable(member.path));
    const std::string place = place_in_archive(member.path);
    if (const std::string_view folder = version_control_folder(member.path); !folder.empty()) {
      if (!skipped_folders.insert(folder).second) continue;
      skip(fmt::format("{}:{}", names.name, readable(folder)), kVersionControlFolder);
    } else if (!member.skip_reason.empty()) {
      skip(name, member.skip_reason, member.is_damage);
    } else if (chosen[place] != &member) {
      skip(name, "another member of the same name replaces it");
    } else {
      add_stored({name, names.location + place}, member.stored, layers);
    }
  }
}

Listing Catalog::list_zip(BufferedSource& source, const Extent* place) {
  const Stored archive = place != nullptr ? Stored{.extent = *place} : spool().keep(source);
  std::optional<Listing> listing = read_zip_directory(archive.extent, members_left_);
  if (listing) {
    listing->damage = archive.damage;
  } else {
    BufferedSource again(archive.extent.open());
    listing = walk_archive(again, Content::kZip, nullptr, keeper(), members_left_);
    listing->damage = "the zip directory is cut off or damaged, and members may be missing";
  }
  return std::move(*listing);
}

KeepMember Catalog::keeper() {
  return [this](BufferedSource& member) {
    const bool is_packed = find_compression(member.peek(kCompressionMarkSize)) != nullptr;
    return is_packed ? spool().keep(member) : spool().keep_compressed(member);
  };
}

Spool& Catalog::spool() { return spool_ ? *spool_ : spool_.emplace(); }

}  // namespace highwater::input
