#include "tests/support/json.hpp"

#include <simdjson.h>

#include <algorithm>
#include <stdexcept>

#include "tests/support/files.hpp"

namespace highwater::testing {

struct JsonBuilder {
  static Json build(simdjson::dom::element element) {
    Json json;
    if (element.is_bool()) {
      json.type_ = Json::Type::kFlag;
      json.number_ = element.get_bool().value() ? 1 : 0;
    } else if (element.is_number()) {
      json.type_ = Json::Type::kNumber;
      json.number_ = static_cast<std::int64_t>(element.get_double().value());
    } else if (element.is_string()) {
      json.type_ = Json::Type::kString;
      json.string_ = element.get_string().value();
    } else if (element.is_array()) {
      json.type_ = Json::Type::kList;
      for (const simdjson::dom::element item : simdjson::dom::array(element)) {
        json.items_.push_back(build(item));
      }
    } else if (element.is_object()) {
      json.type_ = Json::Type::kList;
      for (const auto field : simdjson::dom::object(element)) {
        json.keys_.emplace_back(field.key);
        json.items_.push_back(build(field.value));
      }
    }
    return json;
  }
};

Json Json::parse(std::string_view text) {
  simdjson::dom::parser parser;
  return JsonBuilder::build(parser.parse(simdjson::padded_string(text)).value());
}

std::vector<Json> Json::parse_lines(std::string_view text) {
  std::vector<Json> values;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    values.push_back(parse(text.substr(0, end)));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return values;
}

bool Json::has(std::string_view key) const {
  return std::find(keys_.begin(), keys_.end(), key) != keys_.end();
}

const Json& Json::operator[](std::string_view key) const {
  const auto found = std::find(keys_.begin(), keys_.end(), key);
  if (found == keys_.end()) throw std::out_of_range("no JSON key " + std::string(key));
  return items_[static_cast<std::size_t>(found - keys_.begin())];
}

void Json::require(Type type) const {
  if (type_ != type) throw std::logic_error("the JSON value has another type");
}

const std::string& Json::str() const {
  require(Type::kString);
  return string_;
}

std::int64_t Json::num() const {
  require(Type::kNumber);
  return number_;
}

bool Json::flag() const {
  require(Type::kFlag);
  return number_ != 0;
}

const std::vector<Json>& Json::items() const {
  require(Type::kList);
  return items_;
}

std::string Json::bytes(std::string_view key) const {
  if (has(key)) return (*this)[key].str();
  const std::string& hex = (*this)[std::string(key) + "_hex"].str();
  std::string decoded;
  for (std::size_t i = 0; i < hex.size(); i += 2) {
    decoded += static_cast<char>(std::stoi(hex.substr(i, 2), nullptr, 16));
  }
  return decoded;
}

Json read_json(const std::filesystem::path& path) { return Json::parse(read_file(path)); }

std::vector<Json> read_json_lines(const std::filesystem::path& path) {
  return Json::parse_lines(read_file(path));
}

}  // namespace highwater::testing
