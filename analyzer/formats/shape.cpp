#include "analyzer/formats/shape.hpp"

#include <string>

#include "analyzer/formats/names.hpp"

namespace highwater::formats {
namespace {

using Field = Shape::Field;

bool suits(const Subject& subject, Field field) {
  if (subject.nick.empty()) return false;
  return field == Field::kWho || subject.has_address == (field == Field::kAddressed);
}

/// Empty if there is no word before `then`.
std::string_view read_word(Cursor& text, std::string_view then) {
  if (then.empty() || then.front() == ' ') {
    const std::string_view word = text.word();
    return text.skip(then) ? word : std::string_view();
  }
  const std::string_view word = text.until(then).value_or("");
  return word.find(' ') == std::string_view::npos ? word : std::string_view();
}

bool read_step(const Shape::Step& step, Cursor& text, Line& entry) {
  switch (step.field) {
    case Field::kNick:
      return set_source(read_word(text, step.then), entry);
    case Field::kWho:
    case Field::kAddressed: {
      const Subject subject = read_subject(text);
      subject.copy_to(entry);
      return suits(subject, step.field) && text.skip(step.then);
    }
    case Field::kTarget:
      entry.target = read_word(text, step.then);
      return !entry.target.empty();
    case Field::kChannel:
      return set_channel(read_word(text, step.then), entry);
    case Field::kWord:
      return !read_word(text, step.then).empty();
    case Field::kWhy:
      if (!text.at_end() && !(text.skip(" (") && text.drop(")"))) return false;
      [[fallthrough]];
    case Field::kText: {
      const auto found = text.until_last(step.then);
      entry.text = found.value_or("");
      return found.has_value();
    }
    case Field::kAny:
      if (step.then.empty()) text.advance(text.rest().size());
      return text.until(step.then).has_value();
  }
  return false;
}

bool read_steps(const Shape& shape, std::size_t first, Cursor text, Line& entry) {
  for (std::size_t i = first; i < shape.size; ++i) {
    if (!read_step(shape.steps[i], text, entry)) return false;
  }
  return text.at_end();
}

[[gnu::flatten]] const Shape* find_exact(std::span<const Shape> shapes, Cursor text, Line& entry) {
  Cursor after_subject = text;
  Subject subject;
  bool has_read_subject = false;
  for (const Shape& shape : shapes) {
    if (shape.has_subject && !has_read_subject) {
      subject = read_subject(after_subject);
      has_read_subject = true;
    }
    Cursor rest = shape.has_subject ? after_subject : text;
    const std::size_t size = shape.opening.size();
    if (size > 1 && rest.peek(size - 2) != shape.opening[size - 2]) continue;
    if (shape.has_subject && !suits(subject, shape.steps[0].field)) continue;
    if (!rest.skip(shape.has_subject ? shape.steps[0].then : shape.lead)) continue;
    if (!rest.drop(shape.tail)) continue;

    if (shape.has_subject) subject.copy_to(entry);
    if (read_steps(shape, shape.has_subject ? 1 : 0, rest, entry)) {
      entry.kind = shape.kind;
      return &shape;
    }
    entry = Line{.stamp = entry.stamp};
  }
  return nullptr;
}

/// Terminals and editors pad lines with spaces. A shape that ends in free text keeps them.
const Shape* find_shape(std::span<const Shape> shapes, Cursor text, Line& entry) {
  const Shape* const shape = find_exact(shapes, text, entry);
  if (shape != nullptr || !text.rest().ends_with(' ')) return shape;
  const std::string_view padded = text.rest();
  return find_exact(shapes, Cursor(padded.substr(0, padded.find_last_not_of(' ') + 1)), entry);
}

}  // namespace

bool read_shape(std::span<const Shape> shapes, Cursor text, Line& entry) {
  if (find_shape(shapes, text, entry) == nullptr) return false;
  while (entry.kind == Kind::kMode && entry.text.ends_with(' ')) entry.text.remove_suffix(1);
  return true;
}

bool read_worded_mode(std::span<const Shape> shapes, Cursor text, Line& entry, Lines& out) {
  const Shape* shape = find_shape(shapes, text, entry);
  if (shape == nullptr) return false;
  if (entry.kind != Kind::kMode || (shape->mode.empty() && entry.target.empty())) return true;
  std::string change(shape->mode);
  change += entry.text;  // A letter that the logger has no words for.
  if (!entry.target.empty()) change.append(1, ' ').append(entry.target);
  entry.text = out.keep(std::move(change));
  entry.target = {};
  return true;
}

}  // namespace highwater::formats
