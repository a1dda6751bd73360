//   ban user { mask *@*.open-proxy.test; reason "Open proxy"; };
//   include "filters/*.conf";
#include <glob.h>

#include <deque>
#include <filesystem>
#include <set>

#include "analyzer/rules/files/config_blocks.hpp"
#include "analyzer/rules/files/config_directives.hpp"
#include "analyzer/rules/files/config_lexer.hpp"
#include "analyzer/rules/files/file_format.hpp"
#include "analyzer/rules/files/server_terms.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMaxIncludeDepth = 32;

bool is_keyword(std::string_view word) {
  return !word.empty() && word.find_first_not_of("abcdefghijklmnopqrstuvwxyz-") == word.npos;
}

/// `ban user {`, with the brace on this line or the next; but not `spam{2,}` or `hello {name}`.
bool opens_block(std::string_view line, std::string_view following) {
  const bool has_brace = contains(line, '{');
  std::string_view heading = take_field(line, '{');
  if (!is_keyword(take_word(heading))) return false;
  take_word(heading);
  if (!heading.empty()) return false;
  if (!has_brace) {
    line = trim_left(take_field(following, '\n'));
    if (!skip(line, "{")) return false;
  }
  return line.empty() || is_blank(line.front()) ||
         (matcher::is_letter(line.front()) && contains(line, ';'));
}

bool recognises(std::string_view text) {
  Lines lines(text);
  for (int count = 0; count < kLinesToRecognise; ++count) {
    const auto line = lines.next_uncommented();
    if (!line) break;
    std::string_view rest = trim(line->text);
    if (starts_with_directive(rest) || opens_block(rest, lines.rest())) return true;
    const std::string_view word = take_word(rest);
    if (count == 0 && is_one_of(word, {"/*", "/**"})) return true;
    const bool names_file = is_one_of(word, {"include", "loadmodule"});
    if (names_file && (rest.starts_with('"') || rest.ends_with(';'))) return true;
  }
  return false;
}

/// The paths that `name` stands for, in order. Only `*` and `?` in `name` itself are wildcards.
std::vector<fs::path> find_files(const fs::path& folder, const std::string& name) {
  const auto escape = [](const std::string& text, std::string_view special) {
    std::string escaped;
    for (const char c : text) {
      if (contains(special, c)) escaped += '\\';
      escaped += c;
    }
    return fs::path(escaped);
  };
  const fs::path pattern = escape(folder, "*?[\\") / escape(name, "[\\");
  glob_t found{};
  const std::unique_ptr<glob_t, void (*)(glob_t*)> release(&found, globfree);
  if (glob(pattern.c_str(), 0, nullptr, &found) != 0) return {};
  return {found.gl_pathv, found.gl_pathv + found.gl_pathc};
}

bool is_plain_file(const fs::path& path) {
  std::error_code unknown;
  return fs::is_regular_file(path, unknown);
}

/// The same for every path to one file.
fs::path identity_of(const fs::path& path) {
  std::error_code unknown;
  const fs::path identity = fs::canonical(path, unknown);
  return unknown ? path : identity;
}

/// A configuration with all that it includes. Blocks are read last, since any one of the files may
/// show which server the others are for.
class Configuration {
 public:
  Configuration(const Source& root, Collector& out) : out_(out), directives_(out) {
    // A pipe has no folder, so its includes are found from the current one.
    if (is_plain_file(root.path())) root_folder_ = fs::path(root.path()).parent_path();
    load(root);
  }

  void read_blocks() const {
    for (const Block& block : blocks_) {
      const matcher::Ircd ircd = block.owner.value_or(owner_.value_or(out_.ircd()));
      read_config_block(block.entry, {*block.source, ircd, ban_seconds_}, out_);
    }
  }

 private:
  struct Block {
    ConfigEntry entry;
    const Source* source;
    std::optional<matcher::Ircd> owner;
  };

  void load(const Source& source) {
    open_.push_back(identity_of(source.path()));
    seen_.insert(open_.back());
    ParsedConfig config = parse_config(source, owner_.value_or(out_.ircd()));
    if (config.owner) out_.note_owner(*config.owner, source, config.owner_place);
    if (!owner_) owner_ = config.owner;
    directives_.apply(source, std::move(config.entries), [&](ConfigEntry entry) {
      if (entry.name == "include") {
        include(source, entry);
      } else if (entry.name == "set") {
        read_settings(entry);
      } else {
        blocks_.push_back({std::move(entry), &source, config.owner});
      }
    });
    open_.pop_back();
  }

  void read_settings(const ConfigEntry& settings) {
    const ConfigEntry* filters = settings.find("spamfilter");
    const ConfigEntry* time = filters ? filters->find("ban-time") : nullptr;
    if (time) ban_seconds_ = to_seconds(time->value).value_or(ban_seconds_);
  }

  void include(const Source& from, const ConfigEntry& entry) {
    const std::string& name = entry.value;
    const Place place = entry.value_place;
    if (name.empty()) from.fail(place, "this include names no file", R"(write include "file";)");
    if (name.find("://") != name.npos) {
      out_.warn(from, place, "a URL is never fetched, so the rules of this include are missing",
                "download the file and include the copy");
      return;
    }
    const fs::path folder = open_.size() == 1 ? root_folder_ : fs::path(from.path()).parent_path();
    std::vector<fs::path> paths = find_files(folder, name);
    if (paths.empty()) paths = find_files(root_folder_, name);
    if (paths.empty()) {
      from.fail(place, "cannot find the included file " + (folder / name).string(),
                "copy it there, or put \"#\" before this line");
    }
    const bool is_wildcard = name.find_first_of("*?") != name.npos;
    for (const fs::path& path : paths) {
      // A wildcard may well take in folders, and the very file that holds it.
      if (is_wildcard && (!is_plain_file(path) || identity_of(path) == open_.back())) continue;
      include_file(from, place, path);
    }
  }

  void include_file(const Source& from, Place place, const fs::path& path) {
    const fs::path identity = identity_of(path);
    if (!is_plain_file(path)) {
      from.fail(place, "the included " + path.string() + " is not a file",
                R"(for the files of a folder, write include "folder/*.conf";)");
    }
    if (std::ranges::find(open_, identity) != open_.end()) {
      from.fail(place, "this include is circular: " + path.string() + " is still being read",
                "remove one include of the circle");
    }
    if (open_.size() > kMaxIncludeDepth) {
      from.fail(place, "includes are nested more than 32 deep here",
                "include the file from the main configuration");
    }
    if (seen_.contains(identity)) return;
    out_.note_include(path);
    load(included_.emplace_back(path.string()));
  }

  Collector& out_;
  ConfigDirectives directives_;
  fs::path root_folder_;
  std::deque<Source> included_;
  std::vector<fs::path> open_;
  std::set<fs::path> seen_;
  std::vector<Block> blocks_;
  std::optional<matcher::Ircd> owner_;
  std::int64_t ban_seconds_ = RuleDetails().ban_seconds;
};

void read(const Source& source, Collector& out) { Configuration(source, out).read_blocks(); }

}  // namespace

const FileFormat kUnrealConfig{
    .name = "UnrealIRCd configuration", .recognises = recognises, .read = read};

}  // namespace highwater::rules::files
