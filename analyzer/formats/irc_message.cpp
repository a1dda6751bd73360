#include "analyzer/formats/irc_message.hpp"

namespace highwater::formats {

std::string unescape_tag(std::string_view value) {
  constexpr std::string_view kEscapes = ":srn";
  constexpr std::string_view kMeanings = "; \r\n";
  std::string text(take_until<'\\'>(value));
  while (value.size() > 1) {  // A backslash at the very end stands for nothing.
    const std::size_t escape = kEscapes.find(value[1]);
    text += escape == std::string_view::npos ? value[1] : kMeanings[escape];
    value.remove_prefix(2);
    text += take_until<'\\'>(value);
  }
  return text;
}

std::string IrcParams::joined() const {
  std::string text;
  for (IrcParams params = *this; !params.empty();) {
    const std::string_view param = params.next();
    if (!text.empty() && !param.empty()) text += ' ';
    text += param;
  }
  while (text.ends_with(' ')) text.pop_back();
  return text;
}

}  // namespace highwater::formats
