#include "analyzer/pipeline/output_guard.hpp"

#include <algorithm>
#include <filesystem>

#include "analyzer/formats/detect.hpp"
#include "analyzer/formats/line_walk.hpp"
#include "analyzer/formats/stamps.hpp"
#include "analyzer/input/container.hpp"
#include "analyzer/input/file.hpp"
#include "analyzer/input/line_reader.hpp"
#include "analyzer/input/text_source.hpp"
#include "analyzer/model/diagnostic.hpp"
#include "analyzer/news/readers/format.hpp"

namespace highwater::pipeline {
namespace {

namespace fs = std::filesystem;

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code ignored;
  return fs::equivalent(one, other, ignored);
}

bool lies_under(const fs::path& file, const std::string& folder) {
  std::error_code ignored;
  for (fs::path above = fs::canonical(file, ignored); above.has_relative_path();) {
    above = above.parent_path();
    if (is_same_file(above, folder)) return true;
  }
  return false;
}

// Names hold colons too, so each one may be where an archive's name ends.
bool is_member_of(const std::string& name, const std::string& archive) {
  for (std::size_t colon = 0; (colon = name.find(':', colon + 1)) != std::string::npos;) {
    if (is_same_file(name.substr(0, colon), archive)) return true;
  }
  return false;
}

// No report is packed or starts with a time, and what cannot be read is not known to be one.
bool may_be_log(const std::string& path, const input::Encoding& encoding) try {
  auto bytes = std::make_unique<input::BufferedSource>(input::open_pipe(path));
  if (input::recognise(*bytes) != input::Content::kPlain) return true;
  input::LineReader reader(input::open_text(std::move(bytes), encoding));
  const std::string_view head = reader.head(0);
  std::string_view rest = head;
  formats::Cursor first_line(formats::take_line(rest));
  return !reader.damage().empty() || formats::read_stamp(first_line) ||
         news::detect_format(head, "") != nullptr || !formats::detect_formats(head, {}).empty();
} catch (const input::ReadError&) {
  return true;
}

}  // namespace

void set_aside_output(const Options& options, std::vector<input::InputFile>& files) {
  const std::string& path = options.output_path;
  if (path.empty()) return;
  const auto is_output = [&](const input::InputFile& file) {
    return is_same_file(file.name, path) || is_member_of(file.name, path);
  };
  // The list has no damaged archive, and changes a name that is not UTF-8. But it follows links.
  const bool is_input =
      std::erase_if(files, is_output) != 0 ||
      std::ranges::any_of(options.paths, [&](const auto& root) { return lies_under(path, root); });
  if (!is_input || !may_be_log(path, options.encoding)) return;
  throw model::Error(
      {.file = path, .cause = "the report would replace this log", .help = "give -o another name"});
}

}  // namespace highwater::pipeline
