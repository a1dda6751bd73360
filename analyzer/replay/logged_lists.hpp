#pragma once

#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <vector>

#include "analyzer/model/sender.hpp"
#include "analyzer/replay/mode_change.hpp"
#include "matcher/client_pattern.hpp"

namespace highwater::replay {

/// The `+b`, `+e` and `+I` entries that a channel's own log shows being set.
/// Its bans block nothing: a line that is in the log got past them.
class LoggedLists {
 public:
  void apply(const ModeChange& change, matcher::Ircd ircd);

  bool has_ban(std::string_view mask) const { return bans_.contains(model::key_of(mask)); }
  [[gnu::noinline]] bool excepts(const model::Sender& sender, matcher::Act act) const;
  [[gnu::noinline]] bool invites(const model::Sender& sender) const;
  bool has_flood_excepts() const { return !flood_excepts_.empty(); }
  /// One bit for each `FloodType`.
  [[gnu::noinline]] std::uint8_t flood_exemptions(const model::Sender& sender) const;

 private:
  absl::flat_hash_set<model::NameKey> bans_;
  std::vector<matcher::ClientPattern> excepts_;
  std::vector<matcher::ClientPattern> flood_excepts_;
  std::vector<matcher::ClientPattern> invites_;
};

}  // namespace highwater::replay
