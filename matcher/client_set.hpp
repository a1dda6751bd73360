#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "matcher/client_pattern.hpp"

namespace highwater::matcher {

/// Client patterns of any form, compiled so that a look-up does not try every one.
/// Immutable, so threads share one. It answers as a loop over `ClientPattern::match` does.
class ClientSet {
 public:
  using Index = std::uint32_t;  ///< Position in the list given to the constructor.

  struct Undecided {
    Index pattern;
    Fact missing;
  };

  /// Both lists are in list order. The caller keeps this between calls, to save allocations.
  struct Found {
    std::vector<Index> matches;
    std::vector<Undecided> undecided;  ///< Leaves out the patterns that have a `blanket_need`.
    std::vector<Index> scratch;        ///< Working room of the look-up.
  };

  explicit ClientSet(std::vector<ClientPattern> patterns);

  void find_all(const Client& client, Found& found) const;

  /// A pattern such as `*!*@192.0.2.*` is undecided for every client that it does not match and
  /// whose IP address is unknown. Listing those for each client would grow with the list, so they
  /// are named here instead: the pattern is undecided exactly when it does not match and
  /// `!knows(client, blanket_need(i))`. `kNone` for the patterns that `find_all` lists.
  Fact blanket_need(Index pattern) const;

  /// `*!ada@192.0.2.*` has no `blanket_need`, since it may lack either of two facts, so `find_all`
  /// lists it for every client whose host is unknown. `find_sparse` does not. With it, a pattern is
  /// undecided when it is listed, or else when it does not match and the client does not show its
  /// `sparse_need`; never both.
  void find_sparse(const Client& client, Found& found) const;
  Fact sparse_need(Index pattern) const;

  const ClientPattern& operator[](Index pattern) const;
  std::size_t size() const;

 private:
  struct Tables;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace highwater::matcher
