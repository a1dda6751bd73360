#include "analyzer/formats/shape.hpp"

#include <string>

#include "analyzer/formats/names.hpp"
#include "analyzer/formats/short_text.hpp"

namespace highwater::formats {
namespace {

using Field = Shape::Field;

bool skip_wording(Cursor& text, std::string_view wording) {
  if (!starts_with_short(text.rest(), wording)) return false;
  text.advance(wording.size());
  return true;
}

bool drop_wording(Cursor& text, std::string_view wording) {
  if (!ends_with_short(text.rest(), wording)) return false;
  text = Cursor(text.rest().substr(0, text.rest().size() - wording.size()));
  return true;
}

bool suits(const Subject& subject, Field field) {
  if (subject.nick.empty()) return false;
  return field == Field::kWho || subject.has_address == (field == Field::kAddressed);
}

/// Empty if there is no word before `then`.
std::string_view read_word(Cursor& text, std::string_view then) {
  if (then.empty() || then.front() == ' ') {
    const std::string_view word = text.word();
    return skip_wording(text, then) ? word : std::string_view();
  }
  const std::string_view word = text.until(then).value_or("");
  return word.find(' ') == std::string_view::npos ? word : std::string_view();
}

/// All before the last `then`.
bool read_text(Cursor& text, std::string_view then, Line& entry) {
  for (std::string_view all = text.rest(); all.size() >= then.size(); all.remove_suffix(1)) {
    if (!ends_with_short(all, then)) continue;
    entry.text = all.substr(0, all.size() - then.size());
    text.advance(all.size());
    return true;
  }
  return false;
}

bool read_step(const Shape::Step& step, Cursor& text, Line& entry) {
  switch (step.field) {
    case Field::kNick:
      return set_source(read_word(text, step.then), entry);
    case Field::kWho:
    case Field::kAddressed: {
      const Subject subject = read_subject(text);
      subject.copy_to(entry);
      return suits(subject, step.field) && skip_wording(text, step.then);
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
    case Field::kText:
      return read_text(text, step.then, entry);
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

void clear_but_for_stamp(Line& entry) {
  const Stamp stamp = entry.stamp;
  entry = Line::kBlank;
  entry.stamp = stamp;
}

[[gnu::flatten]] const Shape* find_exact(std::span<const Shape> shapes, Cursor text, Line& entry) {
  Cursor after_subject = text;
  const Subject subject =
      std::ranges::any_of(shapes, &Shape::has_subject) ? read_subject(after_subject) : Subject();
  for (const Shape& shape : shapes) {
    Cursor rest = shape.has_subject ? after_subject : text;
    if (shape.clue != '\0' && rest.peek(shape.clue_offset) != shape.clue) continue;
    if (shape.has_subject && !suits(subject, shape.steps[0].field)) continue;
    if (!skip_wording(rest, shape.has_subject ? shape.steps[0].then : shape.lead)) continue;
    if (!drop_wording(rest, shape.tail)) continue;

    if (shape.has_subject) subject.copy_to(entry);
    if (read_steps(shape, shape.has_subject ? 1 : 0, rest, entry)) {
      entry.kind = shape.kind;
      return &shape;
    }
    clear_but_for_stamp(entry);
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
