#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <clocale>
#include <exception>
#include <new>

#include "analyzer/input/archive.hpp"

namespace highwater::input {
namespace {

constexpr std::int64_t kTarBlock = 512;
constexpr std::int64_t kWorthSkipping = 32 << 10;

/// libarchive drops names that the locale cannot write. Only this thread's is changed, because
/// that of the process changes what regular expressions match.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = uselocale(kUtf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { uselocale(previous_); }

 private:
  locale_t previous_;
};

/// libarchive, fed from a source, and held to the one format: it guesses others too freely.
class Reader {
 public:
  Reader(BufferedSource& source, Content content, const Extent* place)
      : source_(&source), place_(place) {
    if (!handle_) throw std::bad_alloc();
    if (content == Content::kTar) {
      archive_read_support_format_tar(handle());
      archive_read_set_options(handle(), "read_concatenated_archives");
      // It gets past a damaged first header. Setting an option undoes it, so it stands last.
      archive_read_set_format(handle(), ARCHIVE_FORMAT_TAR);
    } else {
      archive_read_support_format_zip_streamable(handle());
    }
    archive_read_open2(handle(), this, nullptr, supply, place != nullptr ? skip : nullptr, nullptr);
  }

  archive* handle() const { return handle_.get(); }
  std::int64_t position() const { return archive_filter_bytes(handle(), 0); }
  bool has_run_out() const { return has_run_out_; }

  /// What ended the bytes beneath the archive, if they did not end well.
  std::string damage_beneath() const {
    if (thrown_) std::rethrow_exception(thrown_);
    return has_run_out_ ? source_->damage() : "";
  }

 private:
  static la_ssize_t supply(archive* /*handle*/, void* context, const void** bytes) {
    Reader& self = *static_cast<Reader*>(context);
    try {
      if (self.has_skipped_) {
        self.reopened_.emplace(self.place_->slice(self.supplied_).open());
        self.source_ = &*self.reopened_;
        self.has_skipped_ = false;
      }
      const std::string_view next = self.source_->peek(kTarBlock);
      self.source_->drop(next.size());
      self.supplied_ += next.size();
      self.has_run_out_ = next.empty();
      *bytes = next.data();
      return static_cast<la_ssize_t>(next.size());
    } catch (...) {  // It must not unwind through C.
      self.thrown_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  static la_int64_t skip(archive* /*handle*/, void* context, la_int64_t wanted) {
    if (wanted < kWorthSkipping) return 0;  // libarchive then reads past it.
    Reader& self = *static_cast<Reader*>(context);
    const std::uint64_t size = self.place_->slice(self.supplied_, wanted).size;
    self.supplied_ += size;
    self.has_skipped_ = true;
    return static_cast<la_int64_t>(size);
  }

  Utf8Locale locale_;
  BufferedSource* source_;
  const Extent* place_;
  std::optional<BufferedSource> reopened_;
  std::uint64_t supplied_ = 0;
  bool has_skipped_ = false;
  bool has_run_out_ = false;
  std::exception_ptr thrown_;
  std::unique_ptr<archive, decltype(&archive_read_free)> handle_{archive_read_new(),
                                                                 archive_read_free};
};

/// The member that the reader stands at. It goes by blocks, since `archive_read_data` drops the
/// bytes before a fault.
class MemberSource final : public ByteSource {
 public:
  explicit MemberSource(const Reader& reader) : reader_(reader) {}

  std::size_t read(std::span<char> buffer) override {
    while (block_.empty() && given_ >= block_offset_ && status_ == ARCHIVE_OK) fetch();
    if (given_ < block_offset_) {  // A hole in a sparse file.
      const auto size = std::min<std::uint64_t>(buffer.size(), block_offset_ - given_);
      std::fill_n(buffer.data(), size, '\0');
      given_ += size;
      return size;
    }
    if (block_.empty() && status_ != ARCHIVE_EOF) throw ReadError(fault());
    const std::size_t size = block_.copy(buffer.data(), buffer.size());
    block_.remove_prefix(size);
    given_ += size;
    return size;
  }

 private:
  void fetch() {
    const void* bytes = nullptr;
    std::size_t size = 0;
    la_int64_t offset = 0;
    status_ = archive_read_data_block(reader_.handle(), &bytes, &size, &offset);
    if (status_ < ARCHIVE_WARN) return;
    block_ = {static_cast<const char*>(bytes), size};
    block_offset_ = offset;
  }

  std::string fault() const {
    if (reader_.has_run_out()) return kCutMember;
    const char* cause = archive_error_string(reader_.handle());
    return std::string("the member cannot be unpacked: ") + (cause != nullptr ? cause : "damage");
  }

  const Reader& reader_;
  std::string_view block_;
  std::uint64_t block_offset_ = 0;
  std::uint64_t given_ = 0;
  int status_ = ARCHIVE_OK;
};

Member take_member(const Reader& reader, archive_entry* entry, const Extent* place,
                   const KeepMember& keep) {
  const char* path = archive_entry_pathname(entry);
  Member member{.path = path != nullptr ? path : "?"};
  if (archive_entry_hardlink(entry) != nullptr || archive_entry_filetype(entry) == AE_IFLNK) {
    member.skip_reason = kLinkMember;
  } else if (archive_entry_filetype(entry) != AE_IFREG) {
    member.skip_reason = "it is not a regular file";
  } else if (archive_entry_is_encrypted(entry) != 0) {
    member.skip_reason = kEncryptedMember;
    member.is_damage = true;
  } else if (place != nullptr && archive_entry_sparse_count(entry) == 0) {
    const std::uint64_t size = archive_entry_size(entry);
    member.stored.extent = place->slice(reader.position(), size);
    if (member.stored.extent.size < size) member.stored.damage = kCutMember;
  } else {
    BufferedSource source(std::make_unique<MemberSource>(reader));
    member.stored = keep(source);
  }
  return member;
}

}  // namespace

Listing walk_archive(BufferedSource& source, Content content, const Extent* place,
                     const KeepMember& keep, std::size_t limit) {
  Reader reader(source, content, place);
  Listing listing;
  bool is_cut = false;
  while (listing.members.size() <= limit) {
    const std::int64_t start = reader.position();
    archive_entry* entry = nullptr;
    const int status = archive_read_next_header(reader.handle(), &entry);
    if (status == ARCHIVE_EOF) {
      // libarchive does not mind if the zero blocks that end a tar archive are missing.
      is_cut = content == Content::kTar && reader.position() - start < kTarBlock;
      break;
    }
    const bool has_entry = status == ARCHIVE_OK || status == ARCHIVE_WARN;
    if (has_entry && archive_entry_filetype(entry) != AE_IFDIR) {
      listing.members.push_back(take_member(reader, entry, place, keep));
    }
    const bool is_lost = has_entry ? archive_read_data_skip(reader.handle()) == ARCHIVE_FATAL
                                   : status == ARCHIVE_FATAL || reader.position() == start;
    is_cut = is_lost && reader.has_run_out();
    if (!is_cut && (is_lost || !has_entry)) {
      listing.damage = "the archive is damaged, and members may be missing";
    }
    if (is_lost) break;
  }
  if (is_cut) listing.damage = "the archive is cut short, and any later members are missing";
  if (const std::string cause = reader.damage_beneath(); !cause.empty()) {
    listing.damage = listing.damage.empty() ? cause : cause + "; " + listing.damage;
  }
  return listing;
}

}  // namespace highwater::input
