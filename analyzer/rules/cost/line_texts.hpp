#pragma once

#include <functional>
#include <string_view>

#include "analyzer/model/event.hpp"
#include "matcher/ircd.hpp"

namespace highwater::rules::cost {

/// Stands beside the spamfilters' target letters for the name of a channel that is joined.
constexpr char kChannelName = '#';

/// Calls `take` with each text that a server would test on this event, as it was on the wire.
/// An event does not show whether a CTCP was a reply, so each is taken for a request.
void for_each_text(const model::Event& event, const model::Sender& sender, std::string_view channel,
                   matcher::Ircd ircd,
                   const std::function<void(char target, std::string_view text)>& take);

}  // namespace highwater::rules::cost
