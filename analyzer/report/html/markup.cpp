#include "analyzer/report/html/markup.hpp"

#include "analyzer/report/anonymizer.hpp"
#include "analyzer/report/printable.hpp"

namespace highwater::report::html {

void Markup::escape(std::string_view text) {
  for (const char c : shortened(printable(text, encoding_), kLongestText)) {
    switch (c) {
      case '&':
        out_ += "&amp;";
        break;
      case '<':
        out_ += "&lt;";
        break;
      case '>':
        out_ += "&gt;";
        break;
      case '"':
        out_ += "&#34;";
        break;
      default:
        out_ += c;
    }
  }
}

void Markup::start_tag(Literal tag, Attributes attributes) {
  out_.append("<").append(tag.text);
  for (const Attribute& attribute : attributes) {
    if (attribute.value.empty()) continue;
    out_.append(" ").append(attribute.name.text).append("=\"");
    escape(attribute.value);
    out_ += '"';
  }
  out_ += '>';
}

Markup::Element Markup::open(Literal tag, Attributes attributes) {
  start_tag(tag, attributes);
  return {*this, tag};
}

void Markup::text(std::string_view text, std::string_view field) {
  if (anonymizer_ == nullptr) return escape(text);
  escape(anonymizer_->rewrite_field(field, text));
}

void Markup::leaf(Literal tag, Attributes attributes, std::string_view text) {
  const Element element = open(tag, attributes);
  this->text(text);
}

void Markup::label(Literal tag, Attributes attributes, std::string_view words) {
  const Element element = open(tag, attributes);
  escape(words);
}

}  // namespace highwater::report::html
