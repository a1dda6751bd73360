// Shows any part of a JSON report on the page, with no code of its own.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/report/emitter.hpp"
#include "analyzer/report/html/markup.hpp"

namespace highwater::report::html {

/// A value that an `Emitter` was given.
struct Data {
  enum class Kind : std::uint8_t { kText, kLiteral, kObject, kArray };

  Kind kind = Kind::kObject;
  std::string key;
  std::string value;
  std::vector<Data> children;  ///< Of an array, only as many as a table shows.
  std::size_t size = 0;        ///< Counts the children that were not kept too.

  /// Null if there is none.
  const Data* find(std::string_view child_key) const;
};

/// A key of a report's top object.
struct DataPart {
  std::string_view key;
  std::function<bool(const Data&)> takes_child;  ///< If set, other children are dropped.
};

/// The top object of what `emit` gives, with only `parts` in it.
Data record(const std::function<void(Emitter&)>& emit, const std::vector<DataPart>& parts);

/// An object as a list of facts, under its first value as the title.
void write_record(const Data& object, Markup& page);

/// An object's plain values as figures, and each array within it as a sortable table.
void write_data(const Data& data, Markup& page);

}  // namespace highwater::report::html
