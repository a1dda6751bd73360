#pragma once

#include <cstdint>
#include <string_view>

#include "analyzer/findings/episode.hpp"
#include "analyzer/replay/verdict.hpp"

namespace highwater::findings {

/// An event that has a time, as one channel saw it.
struct Observation {
  Observation(const replay::Step& step, const replay::Verdict& verdict, std::uint32_t seen_in)
      : sighting{step.moment,     step.place,
                 verdict.sender,  verdict.renamed != nullptr ? verdict.renamed->nick_key : 0,
                 step.event.kind, verdict.is_regular},
        text(step.event.kind == model::Kind::kNick ? step.event.target : step.event.text),
        nick(step.event.nick_key),
        channel(seen_in),
        is_newcomer(verdict.earlier_lines < 2 || !verdict.is_regular),
        is_split(step.event.is_netsplit && step.event.kind == model::Kind::kQuit),
        is_return(verdict.is_return) {}

  Sighting sighting;
  std::string_view text;  ///< For a nick change, the new nick.
  model::NameKey nick;
  std::uint32_t channel;
  bool is_newcomer;
  bool is_split;
  bool is_return;
};

}  // namespace highwater::findings
