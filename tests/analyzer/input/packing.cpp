#include "tests/analyzer/input/packing.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zstd.h>

#include <clocale>
#include <random>
#include <stdexcept>

namespace highwater::input {
namespace {

la_ssize_t append(archive* /*writer*/, void* out, const void* bytes, std::size_t size) {
  static_cast<std::string*>(out)->append(static_cast<const char*>(bytes), size);
  return static_cast<la_ssize_t>(size);
}

std::string write(const std::string& filter, const std::string& format,
                  const std::vector<Entry>& entries, const std::string& options) {
  static const locale_t kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const locale_t previous = uselocale(kUtf8);
  archive* writer = archive_write_new();
  const auto check = [&](la_ssize_t status) {
    if (status < 0) throw std::runtime_error("cannot write " + format + " " + filter + options);
  };
  std::string out;
  if (!filter.empty()) check(archive_write_add_filter_by_name(writer, filter.c_str()));
  check(archive_write_set_format_by_name(writer, format.c_str()));
  check(archive_write_set_options(writer, options.c_str()));
  check(archive_write_set_passphrase(writer, "used only if the options ask for encryption"));
  check(archive_write_set_bytes_in_last_block(writer, 1));
  check(archive_write_open(writer, &out, nullptr, append, nullptr));
  for (const Entry& entry : entries) {
    archive_entry* header = archive_entry_new();
    archive_entry_set_pathname(header, entry.path.c_str());
    archive_entry_set_mode(header, 0644 | (entry.path.ends_with('/') ? AE_IFDIR : AE_IFREG));
    archive_entry_set_size(header, static_cast<la_int64_t>(entry.content.size()));
    if (!entry.link.empty()) {
      archive_entry_set_filetype(header, AE_IFLNK);
      archive_entry_set_symlink(header, entry.link.c_str());
    }
    check(archive_write_header(writer, header));
    if (!entry.content.empty()) {
      check(archive_write_data(writer, entry.content.data(), entry.content.size()));
    }
    archive_entry_free(header);
  }
  check(archive_write_close(writer));
  archive_write_free(writer);
  uselocale(previous);
  return out;
}

}  // namespace

std::string compress(const std::string& filter, const std::string& content) {
  return write(filter, "raw", {{"data", content}}, "compression-level=1");
}

std::string pack(const std::string& format, const std::vector<Entry>& entries,
                 const std::string& options) {
  return write("", format, entries, options);
}

std::string compress_long_zstd(const std::string& content) {
  ZSTD_CCtx* context = ZSTD_createCCtx();
  ZSTD_CCtx_setParameter(context, ZSTD_c_windowLog, 31);
  ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
  ZSTD_CCtx_setParameter(context, ZSTD_c_enableLongDistanceMatching, 2);  // Off: it is slow.
  std::string out(ZSTD_compressBound(content.size()), '\0');
  ZSTD_inBuffer from{content.data(), content.size(), 0};
  ZSTD_outBuffer to{out.data(), out.size(), 0};
  // In two calls, or zstd would learn the size and shrink the window.
  ZSTD_compressStream2(context, &to, &from, ZSTD_e_continue);
  ZSTD_compressStream2(context, &to, &from, ZSTD_e_end);
  ZSTD_freeCCtx(context);
  out.resize(to.pos);
  return out;
}

std::string make_log(const std::string& nick, int lines) {
  std::minstd_rand random(lines);
  std::string log;
  for (int i = 0; i < lines; ++i) {
    log += "[21:04:05] <" + nick + "> number " + std::to_string(random()) + "\n";
  }
  return log;
}

}  // namespace highwater::input
