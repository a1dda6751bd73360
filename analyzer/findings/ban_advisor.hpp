#pragma once

#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "analyzer/findings/incident.hpp"
#include "analyzer/model/for_each.hpp"

namespace highwater::findings {

/// Suggests for each incident the fewest masks that cover its sources and spare everyone else.
/// It lists the masks worth trying, is shown whom else they match, and then chooses.
class BanAdvisor {
 public:
  /// A user who is no source and matches a mask.
  struct Bystander {
    std::uint32_t mask;
    const model::Sender* sender;
  };

  BanAdvisor(std::span<const Incident> incidents, const model::ForEach& for_each);

  bool has_masks() const { return !masks_.empty(); }

  /// Appends the bystanders among `senders`. Any thread may call it.
  void find_bystanders(std::span<const model::Sender* const> senders,
                       std::vector<Bystander>& found) const;

  /// Fills in the suggested bans of the same incidents. No mask that matches a regular is chosen.
  void choose(std::span<const Bystander> bystanders, std::span<const model::Sender* const> regulars,
              std::span<Incident> incidents, const model::ForEach& for_each) const;

 private:
  struct Candidate {
    std::uint32_t mask;
    std::vector<std::uint32_t> covers;  // Positions in the incident's sources.
  };

  struct Anchored {
    std::uint32_t mask;
    std::uint32_t nick_size;  // 0 for any.
  };

  struct Harm {
    std::uint32_t bystanders = 0;
    bool hits_regular = false;
  };

  std::vector<Harm> harm_of(std::span<const Bystander> bystanders,
                            std::span<const model::Sender* const> regulars) const;
  std::vector<SuggestedBan> cover(const Incident& incident, std::span<const Candidate> candidates,
                                  std::span<const Harm> harm, bool accepts_bystanders) const;

  std::vector<std::string> masks_;
  std::vector<std::vector<Candidate>> candidates_;  // For each incident, the narrowest first.
  absl::flat_hash_map<std::uint64_t, std::vector<Anchored>> by_anchor_;
  std::size_t too_many_ = 0;  // A mask that matches more senders than this is never worth taking.
  absl::flat_hash_set<model::NameKey> source_persons_, source_nicks_;
};

}  // namespace highwater::findings
