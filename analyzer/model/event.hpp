#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "analyzer/model/judgement.hpp"
#include "analyzer/model/kind.hpp"
#include "analyzer/model/sender.hpp"
#include "analyzer/model/status.hpp"
#include "analyzer/model/time.hpp"

namespace highwater::model {

/// A rule that matches a text, or that could not be judged on it.
struct TextHit {
  RuleId rule;
  bool is_undecided = false;
  bool drops_text = false;  ///< It is the badword that drops the message.
};

/// A line with all done that needs no other line. Its views point into its block.
struct Event {
  Stamp stamp;
  const Sender* sender = nullptr;  ///< As the line names them. Null if it is no event.
  Seat* seat = nullptr;            ///< The sender's, when the line was parsed.
  NameKey nick_key = 0;
  NameKey channel_key = 0;  ///< 0 if the line names no channel.
  std::string_view channel;
  std::string_view target;
  std::string_view text;  ///< For `kUnparsed`, the whole line.
  std::span<const TextHit> hits;
  std::uint32_t line = 0;  ///< Within its block, from 0.
  std::uint32_t repeats = 0;
  Kind kind = Kind::kOther;
  std::optional<Status> status;
  bool is_netsplit = false;
};

/// Equal for texts that were the same bytes on the wire.
inline std::uint64_t text_hash_of(const Event& event) {
  return hash_of(event.text) +
         static_cast<unsigned>(event.kind == Kind::kNotice ? Kind::kMessage : event.kind);
}

constexpr Occasion occasion_of(Kind kind) {
  if (is_speech(kind) || kind == Kind::kTagmsg) return Occasion::kSpeak;
  if (kind == Kind::kJoin || kind == Kind::kKnock) return Occasion::kJoin;
  if (kind == Kind::kNick) return Occasion::kNick;
  return kind == Kind::kConnect ? Occasion::kConnect : Occasion::kOther;
}

}  // namespace highwater::model
