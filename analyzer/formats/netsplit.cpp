#include "analyzer/formats/netsplit.hpp"

#include <algorithm>

#include "matcher/ascii.hpp"

namespace highwater::formats {
namespace {

bool is_server_name(std::string_view name) {
  const auto is_name_byte = [](char c) {
    return matcher::is_letter(c) || matcher::is_digit(c) || c == '.' || c == '-' || c == '_' ||
           c == '*';
  };
  return name.find('.') != std::string_view::npos && !name.starts_with('.') &&
         !name.ends_with('.') && name.find("..") == std::string_view::npos &&
         std::all_of(name.begin(), name.end(), is_name_byte);
}

}  // namespace

bool is_netsplit_reason(std::string_view reason) {
  const std::size_t space = reason.find(' ');
  return space != std::string_view::npos && is_server_name(reason.substr(0, space)) &&
         is_server_name(reason.substr(space + 1));
}

}  // namespace highwater::formats
