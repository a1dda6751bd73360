#include "analyzer/findings/ban_advisor.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>
#include <utility>

#include "analyzer/findings/traits.hpp"
#include "matcher/mask.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::findings {
namespace {

// What a channel's ban list holds.
constexpr std::size_t kMostMasks = 60;
// Up to this many, masks that hit no bystander are taken whatever the alternative.
constexpr std::size_t kHandfulOfMasks = 10;
constexpr std::size_t kShortestStart = 4;
constexpr std::size_t kLongestUser = 10;

// Lower is narrower. Of two masks that catch the same, the narrower is the better.
enum class Breadth : std::uint8_t {
  kHost,
  kUserAtHost,
  kUserInNetwork,
  kNetwork,
  kUser,
  kNickStart,
  kUserStart,
  kShapeInNetwork,
  kNick
};

// Every address that a mask matches has the mask's anchor among its own few: its host, a network
// that it is in, or the start or end of a name. So finding bystanders is a few look-ups each.
enum class Part : std::uint8_t { kHost, kNickStart, kUserStart, kUserEnd };

std::uint64_t anchor_of(Part part, std::string_view text) {
  if (part == Part::kNickStart || part == Part::kUserStart) text = text.substr(0, kShortestStart);
  if (part == Part::kUserEnd)
    text.remove_prefix(text.size() - std::min(text.size(), kLongestUser - 1));
  return model::key_of(text) + static_cast<std::uint64_t>(part);
}

void for_each_anchor(const model::Identity& who, const auto& visit) {
  visit(anchor_of(Part::kNickStart, who.nick));
  if (who.host.empty()) return;
  visit(anchor_of(Part::kUserStart, who.user));
  visit(anchor_of(Part::kUserEnd, who.user));
  visit(anchor_of(Part::kHost, who.host));
  for (std::size_t at = 1; at + 1 < who.host.size(); ++at) {
    if (who.host[at] != '.' && who.host[at] != ':') continue;
    visit(anchor_of(Part::kHost, who.host.substr(at)));
    visit(anchor_of(Part::kHost, who.host.substr(0, at + 1)));
  }
}

// Of the masks that `masks_for` makes.
std::uint64_t anchor_of(std::string_view mask) {
  const model::Identity parts = model::Identity::decode(mask);
  const bool has_own_user = parts.user.find_first_not_of("*?") != std::string_view::npos;
  if (has_own_user && parts.host.find('*') != std::string_view::npos)
    return anchor_of(parts.user.ends_with('*') ? Part::kUserStart : Part::kUserEnd, parts.user);
  if (parts.host == "*") return anchor_of(Part::kNickStart, parts.nick);
  std::string_view host = parts.host;
  host.remove_prefix(host.starts_with('*') ? 1 : 0);
  host.remove_suffix(host.ends_with('*') ? 1 : 0);
  return anchor_of(Part::kHost, host);
}

using Masks = std::vector<std::pair<Breadth, std::string>>;

// A name without the number at its end, if enough is left.
std::string stem_of(std::string_view name) {
  const std::size_t size = name.find_last_not_of("0123456789_") + 1;
  return size >= kShortestStart ? std::string(name.substr(0, size)) : "";
}

Masks masks_for(const model::Identity& who) {
  Masks masks;
  const std::string nick(who.nick);
  if (const std::string stem = stem_of(nick); !stem.empty())
    masks.emplace_back(Breadth::kNickStart, stem + "*!*@*");
  if (who.host.empty()) {
    masks.emplace_back(Breadth::kNick, nick + "!*@*");
    return masks;
  }
  const std::string host(who.host);
  // The server would shorten a longer user name in the same way.
  const std::string user =
      who.user.size() <= kLongestUser
          ? std::string(who.user)
          : "*" + std::string(who.user.substr(who.user.size() - kLongestUser + 1));
  masks.emplace_back(Breadth::kHost, "*!*@" + host);
  if (user.empty()) return masks;
  masks.emplace_back(Breadth::kUserAtHost, "*!" + user + "@" + host);
  masks.emplace_back(Breadth::kUser, "*!" + user + "@*");
  if (const std::string stem = stem_of(user); !stem.empty() && stem != user && user == who.user) {
    masks.emplace_back(Breadth::kUserStart, "*!" + stem + "*@*");
  }
  // Clones with random names still give them one length.
  const std::string shape = std::string(nick.size(), '?') + "!" +
                            std::string(std::min(who.user.size(), kLongestUser), '?');
  for (const std::string& network : networks_of(host)) {
    if (who.user.size() <= kLongestUser)
      masks.emplace_back(Breadth::kShapeInNetwork, shape + "@" + network);
    masks.emplace_back(Breadth::kNetwork, "*!*@" + network);
    masks.emplace_back(Breadth::kUserInNetwork, "*!" + user + "@" + network);
  }
  return masks;
}

bool is_for_one(Breadth breadth) {
  return breadth <= Breadth::kUserAtHost || breadth == Breadth::kNick;
}

// Two hosts may share a provider or a user name by chance. They are also as easily banned one by
// one, which spares the users whose hosts the log never shows.
bool is_a_pattern(const std::vector<Source>& sources, const std::vector<std::uint32_t>& covered) {
  absl::flat_hash_set<model::NameKey> hosts;
  for (const std::uint32_t at : covered) {
    const model::Sender& sender = *sources[at].sender;
    hosts.insert(sender.has_host ? model::key_of(sender.identity().host) : sender.nick_key);
    if (hosts.size() == 3) return true;
  }
  return false;
}

// Text from a log must not add wildcards or a second word to a mask.
bool is_bannable(const Source& source) {
  const std::string_view address = source.sender->address();
  const auto is_unsafe = [](char c) { return c == '*' || c == '?' || (c >= 0 && c <= ' '); };
  return !source.is_regular && std::ranges::none_of(address, is_unsafe);
}

// A mask, and the positions of the sources that it was made for.
using Proposal = std::pair<std::string, std::vector<std::uint32_t>>;

// The narrowest first.
std::vector<Proposal> proposals_for(const Incident& incident) {
  if (incident.kind == IncidentKind::kNetsplit) return {};
  const std::vector<Source>& sources = incident.sources;
  std::map<std::tuple<Breadth, std::ptrdiff_t, std::string>, std::vector<std::uint32_t>> covers;
  for (std::uint32_t at = 0; at < sources.size(); ++at) {
    if (!is_bannable(sources[at])) continue;
    for (auto& [breadth, mask] : masks_for(sources[at].sender->identity())) {
      covers[{breadth, -std::ssize(mask), std::move(mask)}].push_back(at);
    }
  }
  std::vector<Proposal> proposals;
  for (auto& [key, covered] : covers) {
    const auto& [breadth, length, mask] = key;
    if (is_for_one(breadth) || is_a_pattern(sources, covered)) {
      proposals.emplace_back(mask, std::move(covered));
    }
  }
  return proposals;
}

}  // namespace

BanAdvisor::BanAdvisor(std::span<const Incident> incidents, const model::ForEach& for_each)
    : candidates_(incidents.size()) {
  std::vector<std::vector<Proposal>> proposals(incidents.size());
  for_each(incidents.size(), [&](std::size_t i) { proposals[i] = proposals_for(incidents[i]); });
  absl::flat_hash_map<std::string_view, std::uint32_t> ids;
  for (std::size_t i = 0; i < incidents.size(); ++i) {
    if (incidents[i].kind == IncidentKind::kNetsplit) continue;
    for (const Source& source : incidents[i].sources) {
      if (!is_bannable(source)) continue;
      source_persons_.insert(person_of(*source.sender));
      source_nicks_.insert(source.sender->nick_key);
    }
    for (auto& [mask, covered] : proposals[i]) {
      const auto [id, is_new] = ids.emplace(mask, masks_.size());
      if (is_new) masks_.push_back(mask);
      too_many_ = std::max(too_many_, 2 * covered.size());
      candidates_[i].push_back({id->second, std::move(covered)});
    }
  }
  for (std::uint32_t id = 0; id < masks_.size(); ++id) {
    const std::size_t nick_size = masks_[id].starts_with('?') ? masks_[id].find('!') : 0;
    by_anchor_[anchor_of(masks_[id])].push_back({id, static_cast<std::uint32_t>(nick_size)});
  }
}

void BanAdvisor::find_bystanders(std::span<const model::Sender* const> senders,
                                 std::vector<Bystander>& found) const {
  constexpr std::size_t kAhead = 16;
  std::vector<std::uint32_t> matches(masks_.size());
  std::vector<std::uint32_t> hits;
  std::string buffer;
  for (std::size_t i = 0; i < senders.size(); ++i) {
    if (i + kAhead < senders.size()) matcher::prefetch(senders[i + kAhead]);
    const model::Sender* const sender = senders[i];
    std::string_view address = sender->address();
    if (!sender->has_host) address = buffer.assign(address).append("!@");
    hits.clear();
    const model::Identity who = sender->identity();
    for_each_anchor(who, [&](std::uint64_t anchor) {
      const auto masks = by_anchor_.find(anchor);
      if (masks == by_anchor_.end()) return;
      for (const auto [mask, nick_size] : masks->second) {
        // A mask that is too wide by far has shown that, and would only match more.
        if ((nick_size != 0 && nick_size != who.nick.size()) || matches[mask] > too_many_) continue;
        if (matcher::mask_matches(masks_[mask], address, matcher::Ircd::kUnreal6))
          hits.push_back(mask);
      }
    });
    if (hits.empty() || sender->is_server) continue;
    const bool is_source = sender->has_host ? source_persons_.contains(person_of(*sender))
                                            : source_nicks_.contains(sender->nick_key);
    if (is_source) continue;
    for (const auto mask : hits) {
      found.push_back({mask, sender});
      ++matches[mask];
    }
  }
}

std::vector<BanAdvisor::Harm> BanAdvisor::harm_of(
    std::span<const Bystander> bystanders, std::span<const model::Sender* const> regulars) const {
  std::vector<Harm> harm(masks_.size());
  std::vector<std::uint32_t> matches(masks_.size());
  for (const Bystander& bystander : bystanders) ++matches[bystander.mask];

  // One person may be in the log under several nicks, and both with and without their host.
  absl::flat_hash_set<std::pair<std::uint32_t, model::NameKey>> persons;
  absl::flat_hash_map<model::NameKey, absl::flat_hash_set<std::uint32_t>> masks_of_nick;
  for (const bool has_host : {true, false}) {
    for (const auto& [mask, sender] : bystanders) {
      if (matches[mask] > too_many_) {
        harm[mask].bystanders = matches[mask];
      } else if (sender->has_host == has_host) {
        const bool is_new_nick = masks_of_nick[sender->nick_key].insert(mask).second;
        const bool is_new =
            has_host ? persons.emplace(mask, person_of(*sender)).second : is_new_nick;
        if (is_new) ++harm[mask].bystanders;
      }
    }
  }
  for (const model::Sender* regular : regulars) {
    const auto found = masks_of_nick.find(regular->nick_key);
    if (found == masks_of_nick.end()) continue;
    for (const std::uint32_t mask : found->second) harm[mask].hits_regular = true;
  }
  return harm;
}

// The classic greedy cover: each time, the mask that catches most of those who are left.
std::vector<SuggestedBan> BanAdvisor::cover(const Incident& incident,
                                            std::span<const Candidate> candidates,
                                            std::span<const Harm> harm,
                                            bool accepts_bystanders) const {
  struct Offer {
    std::size_t gain;
    std::uint32_t bystanders;
    std::size_t position;

    bool operator<(const Offer& other) const {
      return std::tie(gain, other.bystanders, other.position) <
             std::tie(other.gain, bystanders, position);
    }
  };
  std::priority_queue<Offer> offers;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    const Harm& cost = harm[candidates[i].mask];
    const std::size_t caught = candidates[i].covers.size();
    const bool is_fair =
        cost.bystanders == 0 || (accepts_bystanders && cost.bystanders * 5 <= caught);
    if (is_fair && !cost.hits_regular) offers.push({caught, cost.bystanders, i});
  }
  std::vector<std::uint8_t> covers_of(incident.sources.size());
  std::vector<const Candidate*> chosen;
  while (!offers.empty() && chosen.size() < kMostMasks) {
    Offer offer = offers.top();
    offers.pop();
    const Candidate& candidate = candidates[offer.position];
    const auto gain = static_cast<std::size_t>(std::ranges::count_if(
        candidate.covers, [&](std::uint32_t at) { return covers_of[at] == 0; }));
    if (gain == 0) continue;
    if (std::exchange(offer.gain, gain) != gain) {
      offers.push(offer);
      continue;
    }
    for (const std::uint32_t at : candidate.covers) ++covers_of[at];
    chosen.push_back(&candidate);
  }
  // Those taken later may together have made an early one needless.
  std::vector<SuggestedBan> bans;
  for (const Candidate* candidate : chosen) {
    const auto is_shared = [&](std::uint32_t at) { return covers_of[at] > 1; };
    if (std::ranges::all_of(candidate->covers, is_shared)) {
      for (const std::uint32_t at : candidate->covers) --covers_of[at];
      continue;
    }
    bans.push_back({masks_[candidate->mask], static_cast<std::uint32_t>(candidate->covers.size()),
                    harm[candidate->mask].bystanders});
  }
  return bans;
}

void BanAdvisor::choose(std::span<const Bystander> bystanders,
                        std::span<const model::Sender* const> regulars,
                        std::span<Incident> incidents, const model::ForEach& for_each) const {
  const std::vector<Harm> harm = harm_of(bystanders, regulars);
  for_each(incidents.size(), [&](std::size_t i) {
    std::vector<SuggestedBan>& bans = incidents[i].suggested_bans;
    bans = cover(incidents[i], candidates_[i], harm, false);
    if (bans.size() <= kHandfulOfMasks) return;
    std::vector<SuggestedBan> wider = cover(incidents[i], candidates_[i], harm, true);
    if (wider.size() * 2 <= bans.size()) bans = std::move(wider);
  });
}

}  // namespace highwater::findings
