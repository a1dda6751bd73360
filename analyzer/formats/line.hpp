#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyzer/model/kind.hpp"
#include "analyzer/model/status.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::formats {

using model::Kind;
using model::Stamp;

/// What one line says, as views into it. A field that the line lacks stays empty.
struct Line {
  Kind kind = Kind::kOther;
  /// The status that the line shows before the nick. Set it, to 0 too, only where the format
  /// would have shown one.
  std::optional<model::Status> status;
  bool is_netsplit = false;   ///< The logger itself calls this quit or join part of a netsplit.
  bool is_reply = false;      ///< This action or CTCP came as a NOTICE.
  bool is_unclosed = false;   ///< This action or CTCP lacked its closing 0x01.
  bool is_vague = false;      ///< Only a catch-all took it, so it is no evidence for the format.
  std::uint32_t repeats = 0;  ///< For `kRepeat`.
  Stamp stamp;
  std::string_view nick;  ///< Who acts. It may be a server, or empty if the line does not say.
  std::string_view user;
  std::string_view host;
  std::string_view channel;
  std::string_view target;  ///< The victim of a kick, the new nick, or who gets a private message.
  /// The message, reason, topic or mode change (`+ov a b`). An action is without its `ACTION `,
  /// and no text has the 0x01 bytes around it.
  std::string_view text;
  std::string_view ip;
  std::optional<std::string_view> realname;
  std::optional<std::string_view> account;  ///< Empty for a user who is known not to be logged in.

  // Defined out of sight: g++ clears a line with `rep stos`, which is far slower than a copy.
  static const Line kBlank;
};

/// Where a reader puts what it finds. Most lines give one entry; a list of nicks gives one each.
class Lines {
 public:
  /// Returns true, so that a reader can end with it.
  bool add(const Line& line) {
    lines_.push_back(line);
    return true;
  }

  /// A blank entry to fill in place.
  Line& add() { return lines_.emplace_back(Line::kBlank); }

  /// Keeps text that is not in the line as such, for as long as the line itself lives.
  std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

  std::vector<Line>& entries() { return lines_; }

  void forget_kept() { kept_.clear(); }

 private:
  std::vector<Line> lines_;
  std::deque<std::string> kept_;
};

}  // namespace highwater::formats
