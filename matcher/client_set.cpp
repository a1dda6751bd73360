#include "matcher/client_set.hpp"

#include <algorithm>
#include <map>

#include "matcher/entry/entry_index.hpp"
#include "matcher/entry/judge.hpp"
#include "matcher/entry/mask_parts.hpp"

namespace highwater::matcher {

struct ClientSet::Tables {
  std::vector<ClientPattern> patterns;
  entry::EntryIndex index;
  std::vector<Fact> sparse_needs;
  // Those that need the host of every client, and then the IP address of some.
  std::vector<Index> needing_host_then_ip;
  // A soft ban is decided for users who are logged in, so no need of it is a blanket one.
  std::map<Fact, std::vector<Index>> soft_bans_by_need;

  explicit Tables(std::vector<ClientPattern> list) : patterns(std::move(list)) {
    sparse_needs.reserve(patterns.size());
    for (Index i = 0; i < patterns.size(); ++i) {
      const entry::Entry& parsed = patterns[i].entry_;
      index.add(parsed, i);
      const Fact need = entry::need_of(parsed);
      sparse_needs.push_back(parsed.is_soft ? Fact::kNone : need);
      if (parsed.is_soft) soft_bans_by_need[need].push_back(i);
      if (needs_host_then_ip(i)) needing_host_then_ip.push_back(i);
    }
    index.compile();
  }

  bool needs_host_then_ip(Index i) const {
    return sparse_needs[i] == Fact::kHost && entry::is_address(patterns[i].entry_.host_form);
  }
};

ClientSet::ClientSet(std::vector<ClientPattern> patterns)
    : tables_(std::make_shared<const Tables>(std::move(patterns))) {}

void ClientSet::find_sparse(const Client& client, Found& found) const {
  std::vector<Index>& candidates = found.matches;
  candidates.clear();
  found.undecided.clear();
  if (tables_->patterns.empty()) return;

  const entry::Subject subject(client);
  tables_->index.add_candidates(subject, candidates, found.scratch);
  for (const auto& [need, soft_bans] : tables_->soft_bans_by_need) {
    if (knows(client, need)) continue;
    candidates.insert(candidates.end(), soft_bans.begin(), soft_bans.end());
  }
  if (candidates.empty()) return;
  std::sort(candidates.begin(), candidates.end());
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());

  std::size_t kept = 0;
  for (const Index i : candidates) {
    const entry::Judgement judgement = entry::judge(tables_->patterns[i].entry_, subject);
    if (judgement.outcome == Outcome::kMatch) {
      candidates[kept++] = i;
    } else if (judgement.outcome == Outcome::kUndecided && judgement.missing != sparse_need(i)) {
      found.undecided.push_back({i, judgement.missing});
    }
  }
  candidates.resize(kept);
}

void ClientSet::find_all(const Client& client, Found& found) const {
  find_sparse(client, found);
  if (knows(client, Fact::kHost)) return;
  std::vector<Undecided>& undecided = found.undecided;
  const std::ptrdiff_t listed = std::ssize(undecided);
  for (const Index i : tables_->needing_host_then_ip) undecided.push_back({i, Fact::kHost});
  std::inplace_merge(undecided.begin(), undecided.begin() + listed, undecided.end(),
                     [](Undecided a, Undecided b) { return a.pattern < b.pattern; });
}

Fact ClientSet::blanket_need(Index pattern) const {
  return tables_->needs_host_then_ip(pattern) ? Fact::kNone : sparse_need(pattern);
}

Fact ClientSet::sparse_need(Index pattern) const { return tables_->sparse_needs[pattern]; }

const ClientPattern& ClientSet::operator[](Index pattern) const {
  return tables_->patterns[pattern];
}

std::size_t ClientSet::size() const { return tables_->patterns.size(); }

}  // namespace highwater::matcher
