//   @define $NET "ExampleNet"
//   @if $NET == "ExampleNet"
//   @endif
#include "analyzer/rules/files/config_directives.hpp"

#include "analyzer/rules/files/text.hpp"

namespace highwater::rules::files {
namespace {

/// The server's own limit.
constexpr std::size_t kMaxValueBytes = 512;

/// Takes `$NAME` off the text and returns `NAME`.
std::string_view take_variable(std::string_view& text) {
  if (!skip(text, "$")) return {};
  const std::string_view name =
      text.substr(0, text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"));
  text.remove_prefix(name.size());
  return name;
}

std::optional<std::string_view> quoted_value(std::string_view text) {
  text = trim(text);
  if (!skip(text, "\"") || !contains(text, '"')) return std::nullopt;
  return take_field(text, '"');
}

struct Condition {
  Place place;
  bool is_reached;  ///< Every condition around it holds.
  bool holds;
};

}  // namespace

void ConfigDirectives::apply(const Source& source, std::vector<ConfigEntry> entries,
                             const std::function<void(ConfigEntry)>& use) {
  std::vector<Condition> open;
  for (ConfigEntry& entry : entries) {
    const bool is_in_force = open.empty() || (open.back().is_reached && open.back().holds);
    if (!entry.is_directive) {
      if (!is_in_force) continue;
      fill_in(entry.name);
      fill_in(entry.value);
      std::vector<ConfigEntry> inner;
      apply(source, std::move(entry.entries),
            [&](ConfigEntry kept) { inner.push_back(std::move(kept)); });
      entry.entries = std::move(inner);
      use(std::move(entry));
    } else if (entry.name == "@define") {
      if (is_in_force) define(source, entry);
    } else if (entry.name == "@if") {
      open.push_back({entry.place, is_in_force, is_in_force && holds(source, entry)});
    } else if (open.empty()) {
      source.fail(entry.place, "this " + entry.name + " has no @if",
                  "put it in the same block as its @if, or remove it");
    } else if (entry.name == "@else") {
      open.back().holds = !open.back().holds;
    } else {
      open.pop_back();
    }
  }
  if (!open.empty()) {
    source.fail(open.back().place, "this @if is never ended", "add @endif in the same block");
  }
}

void ConfigDirectives::define(const Source& source, const ConfigEntry& directive) {
  std::string_view rest = directive.value;
  const std::string_view name = take_variable(rest);
  const auto value = quoted_value(rest);
  if (name.empty() || !value || value->size() > kMaxValueBytes) {
    source.fail(directive.value_place, "this @define is malformed",
                R"(write @define $NAME "value": the name in capitals, the value up to 512 bytes)");
  }
  variables_[std::string(name)] = *value;
}

bool ConfigDirectives::holds(const Source& source, const ConfigEntry& directive) {
  std::string_view rest = directive.value;
  const bool is_negated = skip(rest, "!");
  rest = trim_left(rest);
  if (skip(rest, "defined(")) {
    skip(rest, "\"");
    skip(rest, "$");
    return variables_.contains(rest.substr(0, rest.find_first_of("\")"))) != is_negated;
  }
  if (const std::string_view name = take_variable(rest); !name.empty()) {
    rest = trim_left(rest);
    const bool wants_equal = skip(rest, "==");
    const auto value = wants_equal || skip(rest, "!=") ? quoted_value(rest) : std::nullopt;
    if (!value || is_negated) {
      source.fail(directive.value_place, "this comparison is malformed",
                  R"(write @if $NAME == "value", or the same with !=)");
    }
    const auto variable = variables_.find(name);
    const bool is_equal =
        variable != variables_.end() && matcher::equal_ignoring_case(variable->second, *value);
    return is_equal == wants_equal;
  }
  out_.warn(source, directive.value_place,
            is_negated ? "only the running server can tell this condition; it is taken as false"
                       : "only the running server can tell this condition; it is taken as true",
            "if that is wrong, load a copy of the file without this @if");
  return !is_negated;
}

// A `$` that names no variable stays, since regular expressions are full of them.
void ConfigDirectives::fill_in(std::string& text) const {
  if (variables_.empty()) return;
  std::string filled;
  std::string_view rest = text;
  for (std::size_t sign = rest.find('$'); sign != rest.npos; sign = rest.find('$')) {
    filled += rest.substr(0, sign);
    rest.remove_prefix(sign);
    const std::string_view name = take_variable(rest);
    const auto variable = variables_.find(name);
    filled += variable == variables_.end() ? '$' + std::string(name) : variable->second;
  }
  filled += rest;
  text = std::move(filled);
}

}  // namespace highwater::rules::files
