#include "analyzer/rules/cost/line_texts.hpp"

#include <fmt/core.h>

#include "analyzer/rules/targets.hpp"

namespace highwater::rules::cost {

void for_each_text(const model::Event& event, const model::Sender& sender, std::string_view channel,
                   matcher::Ircd ircd,
                   const std::function<void(char target, std::string_view text)>& take) {
  using model::Kind;
  const auto take_if_any = [&](char target, std::string_view text) {
    if (!text.empty()) take(target, text);
  };
  const bool is_private = channel.empty();
  const char said = is_private ? 'p' : 'c';
  switch (event.kind) {
    case Kind::kMessage:
      return take(said, event.text);
    case Kind::kNotice:
      return take(is_private ? 'n' : 'N', event.text);
    case Kind::kAction:
      return take(said, fmt::format("\001ACTION {}\001", event.text));
    case Kind::kCtcp:
      if (is_private) take_if_any('d', offered_file(event.text).value_or(""));
      return take(said, fmt::format("\001{}\001", event.text));
    case Kind::kPart:
      return take_if_any('P', event.text);
    case Kind::kQuit:
      if (event.is_netsplit) return;
      return take_if_any('q', event.text.substr(event.text.starts_with("Quit: ") ? 6 : 0));
    case Kind::kTopic:
      return take_if_any('t', event.text);
    case Kind::kAway:
      return take_if_any('a', event.text);
    case Kind::kJoin:
      return take_if_any(kChannelName, channel);
    case Kind::kConnect:
      return take_if_any('u', user_string_of(sender.identity().client(), ircd).value_or(""));
    case Kind::kNick: {
      model::Identity renamed = sender.identity();
      renamed.nick = event.target;
      return take_if_any('u', user_string_of(renamed.client(), ircd).value_or(""));
    }
    default:
      return;
  }
}

}  // namespace highwater::rules::cost
