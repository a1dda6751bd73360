#include "analyzer/formats/flood_notice.hpp"

#include <array>
#include <utility>

#include "analyzer/formats/cursor.hpp"

namespace highwater::formats {

std::optional<FloodNotice> find_flood_notice(std::string_view text) {
  using model::FloodType;
  constexpr auto kNames =
      std::to_array<std::pair<std::string_view, FloodType>>({{"join", FloodType::kJoin},
                                                             {"msg/notice", FloodType::kMessage},
                                                             {"CTCP", FloodType::kCtcp},
                                                             {"nick", FloodType::kNick},
                                                             {"knock", FloodType::kKnock}});
  Cursor line(text);
  const Cursor::Field before = line.until("*** Channel ");
  const Cursor::Field name = before ? line.until("flood detected") : std::nullopt;
  for (const auto& [wanted, type] : kNames) {
    if (name != wanted) continue;
    FloodNotice notice{type, {}, text.substr(before->size())};
    if (line.until("setting mode ") && line.peek() == '+') notice.action = line.rest().substr(0, 2);
    return notice;
  }
  return std::nullopt;
}

}  // namespace highwater::formats
