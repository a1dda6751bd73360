#include "analyzer/rules/ask/case_file.hpp"

#include <fmt/core.h>
#include <simdjson.h>

#include <fstream>
#include <iostream>
#include <system_error>

#include "analyzer/model/diagnostic.hpp"
#include "analyzer/rules/files/text.hpp"

namespace highwater::rules {

constexpr std::size_t kLongestCase = std::size_t{1} << 20;

struct Case::Parsed {
  std::string file;
  std::uint64_t line = 0;
  simdjson::dom::object object;

  template <class Value>
  std::optional<Value> find(std::string_view key, std::string_view type) const {
    simdjson::dom::object parent = object;
    std::string_view name = key;
    if (files::contains(name, '.') && object[files::take_field(name, '.')].get(parent)) {
      return std::nullopt;
    }
    simdjson::dom::element element;
    if (parent[name].get(element) || element.is_null()) return std::nullopt;
    Value value{};
    if (element.get(value)) refuse_type(key, type);
    return value;
  }

  [[noreturn]] void refuse_type(std::string_view key, std::string_view type) const {
    Case(*this).fail(fmt::format("\"{}\" has the wrong type", key), fmt::format("write {}", type));
  }
};

std::optional<std::string_view> Case::find_text(std::string_view key) const {
  return parsed_.find<std::string_view>(key, "a string");
}

std::string_view Case::text(std::string_view key) const {
  const std::optional<std::string_view> found = find_text(key);
  if (!found) fail(fmt::format("this case has no \"{}\"", key), "add that key, with a string");
  return *found;
}

std::string Case::bytes(std::string_view key) const {
  const std::optional<std::string_view> hex = find_text(fmt::format("{}_hex", key));
  if (!hex) return std::string(text(key));
  if (find_text(key)) fail(fmt::format(R"(this case has "{0}" and "{0}_hex")", key), "keep one");
  if (hex->size() % 2 != 0 || !std::ranges::all_of(*hex, matcher::is_hex_digit)) {
    fail(fmt::format("\"{}_hex\" is not hexadecimal", key), "write two digits for each byte");
  }
  std::string decoded;
  for (std::size_t at = 0; at < hex->size(); at += 2) {
    unsigned byte = 0;
    std::from_chars(hex->data() + at, hex->data() + at + 2, byte, 16);
    decoded += static_cast<char>(byte);
  }
  return decoded;
}

std::vector<std::string_view> Case::texts(std::string_view key) const {
  constexpr std::string_view kType = "an array of strings";
  std::vector<std::string_view> found;
  const auto array = parsed_.find<simdjson::dom::array>(key, kType);
  if (!array) return found;
  for (const simdjson::dom::element element : *array) {
    if (element.get(found.emplace_back())) parsed_.refuse_type(key, kType);
  }
  return found;
}

bool Case::flag(std::string_view key) const {
  return parsed_.find<bool>(key, "true or false").value_or(false);
}

void Case::fail(std::string cause, std::string help) const {
  throw model::Error({.file = parsed_.file,
                      .line = parsed_.line,
                      .cause = std::move(cause),
                      .help = std::move(help)});
}

void for_each_case(const std::string& path, const std::function<void(const Case&)>& visit) {
  std::ifstream file;
  if (path != "-") file.open(path, std::ios::binary);
  std::istream& in = path == "-" ? std::cin : file;
  Case::Parsed parsed{.file = path == "-" ? "standard input" : path};
  const Case current(parsed);
  simdjson::dom::parser parser;
  std::string room(kLongestCase + 1, '\0');
  while (in.getline(room.data(), std::ssize(room))) {
    std::string_view line(room.data(), static_cast<std::size_t>(in.gcount()) - (in.eof() ? 0 : 1));
    if (++parsed.line == 1 && line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
    if (line.find_first_not_of(" \t\r") == std::string::npos) continue;
    const simdjson::error_code error = parser.parse(line.data(), line.size()).get(parsed.object);
    if (error == simdjson::UTF8_ERROR) {
      current.fail("this line is not UTF-8", "give other bytes as pattern_hex or text_hex");
    }
    if (error) current.fail("this line is not a JSON object", "write one whole case a line");
    visit(current);
  }
  if (!in.eof() && static_cast<std::size_t>(in.gcount()) == kLongestCase) {
    ++parsed.line;
    current.fail("this is past the limit of 1 MiB in a case", "write one whole case a line");
  }
  if (!in.eof()) {
    throw model::Error(
        {.file = parsed.file,
         .cause = "cannot read this batch: " + std::generic_category().message(errno),
         .help = "name a file of JSON lines, or - for standard input"});
  }
}

}  // namespace highwater::rules
