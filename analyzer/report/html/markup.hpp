#pragma once

#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>

#include "analyzer/input/encoding.hpp"

namespace highwater::report {
class Anonymizer;
}

namespace highwater::report::html {

/// Text that is known when the program is compiled, and so cannot have come from a log.
struct Literal {
  consteval Literal(const char* literal) : text(literal) {}
  consteval Literal(std::string_view literal) : text(literal) {}

  std::string_view text;
};

struct Attribute {
  Literal name;
  std::string value;  ///< The attribute is left out if this is empty.
};
using Attributes = std::initializer_list<Attribute>;

/// Builds HTML and SVG. Only a `Literal` can become a tag, and all else is escaped.
class Markup {
 public:
  /// Closes its element when it goes out of scope.
  class [[nodiscard]] Element {
   public:
    Element(Markup& markup, Literal tag) : markup_(markup), tag_(tag) {}
    Element(const Element&) = delete;
    Element& operator=(const Element&) = delete;
    ~Element() { markup_.out_.append("</").append(tag_.text).append(">"); }

   private:
    Markup& markup_;
    Literal tag_;
  };

  static constexpr std::size_t kLongestText = 1000;  ///< In characters.

  /// `anonymizer` may be null.
  Markup(input::Encoding encoding, Anonymizer* anonymizer)
      : encoding_(std::move(encoding)), anonymizer_(anonymizer) {}

  Element open(Literal tag, Attributes attributes = {});
  /// Anonymized as the value of `field`, made printable, and cut to `kLongestText`.
  void text(std::string_view text, std::string_view field = {});
  /// An element that holds only text.
  void leaf(Literal tag, Attributes attributes, std::string_view text = {});
  void leaf(Literal tag, std::string_view text) { leaf(tag, {}, text); }
  /// The same for the report's own words and figures, which name nobody and are not anonymized.
  void label(Literal tag, Attributes attributes, std::string_view words);
  void label(Literal tag, std::string_view words) { label(tag, {}, words); }
  void raw(Literal markup) { out_ += markup.text; }
  /// A tag such as `meta`, which has no end.
  void start_tag(Literal tag, Attributes attributes);

  bool is_anonymized() const { return anonymizer_ != nullptr; }
  std::size_t size() const { return out_.size(); }
  std::string take() { return std::move(out_); }

 private:
  void escape(std::string_view text);

  input::Encoding encoding_;
  Anonymizer* anonymizer_;
  std::string out_;
};

}  // namespace highwater::report::html
