#include "analyzer/formats/names.hpp"

namespace highwater::formats {
namespace {

constexpr char closer_of(char opener) {
  return opener == '(' ? ')' : opener == '[' ? ']' : opener == '<' ? '>' : '\0';
}

void read_address(Cursor& line, Subject& subject) {
  Cursor rest = line;
  rest.skip(' ');
  const char closer = closer_of(rest.peek());
  if (closer == '\0') return;
  rest.advance(1);
  Cursor address(rest.word());
  const bool is_blanked = address.rest().ends_with('@') && rest.peek(1) == closer;
  if (is_blanked) {
    rest.advance(2);
  } else if (!address.drop({&closer, 1})) {
    return;
  }
  if (address.peek(subject.nick.size()) == '!') address.advance(subject.nick.size() + 1);
  const std::size_t at = address.rest().find('@');
  if (at == std::string_view::npos) return;
  subject.has_address = true;
  subject.user = address.rest().substr(0, at);
  subject.host = address.rest().substr(at + 1);
  line = rest;
}

}  // namespace

bool set_source(std::string_view word, Line& entry) {
  Cursor rest(word);
  const model::Status status = read_status(rest);
  const std::string_view nick = take_nick(rest);
  if (nick.empty()) return false;
  if (!rest.at_end()) {
    const auto user = rest.skip('!') ? rest.until('@') : std::nullopt;
    if (!user) return false;
    entry.user = *user;
    entry.host = rest.rest();
  }
  if (status != 0) entry.status = status;
  entry.nick = nick;
  return true;
}

bool set_channel(std::string_view word, Line& entry) {
  Cursor rest(word);
  read_status(rest);
  if (rest.peek() == '#') word = rest.rest();
  if (!is_channel(word) && !word.starts_with('!') && !word.starts_with('+')) return false;
  entry.channel = word;
  return true;
}

Subject read_subject(Cursor& line) {
  Subject subject;
  subject.status = read_status(line);
  subject.nick = take_nick(line);
  if (!subject.nick.empty()) read_address(line, subject);
  return subject;
}

bool add_each_nick(Cursor list, Prefixes prefixes, Lines& out) {
  const Line pattern = out.entries().back();
  out.entries().pop_back();
  bool has_nick = false;
  while (!list.at_end() && list.peek() != '(') {
    const model::Status status = read_status(list);
    const std::string_view nick = take_nick(list);
    if (nick.empty()) return false;
    Line& entry = out.entries().emplace_back(pattern);
    entry.nick = nick;
    if (status != 0 || prefixes == Prefixes::kAlways) entry.status = status;
    has_nick = true;
    list.skip(',');
    list.skip_spaces();
  }
  return has_nick;
}

}  // namespace highwater::formats
