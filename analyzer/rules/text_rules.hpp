#pragma once

#include <bitset>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyzer/model/event.hpp"
#include "analyzer/rules/refusal.hpp"
#include "matcher/badword_set.hpp"
#include "matcher/filter_set.hpp"
#include "matcher/mask_set.hpp"

namespace highwater::rules {

/// The spamfilter target letters of a rule that tests text; empty for any other rule.
std::string_view targets_of(const Rule& rule);

/// The rules that test what a line says: filters, spamfilters and badwords.
class TextRules {
 public:
  struct Found {
    std::uint32_t owner;
    model::TextHit hit;
  };

  /// The working memory of one thread. Many texts in one `scan` are much faster than one each.
  class Scanner {
   public:
    explicit Scanner(const TextRules& rules);

    /// Queues `text`, as it was on the wire, for the rules with the target letter `target`.
    /// It must last until `scan`. Owners must not go down from one call to the next.
    void add(std::uint32_t owner, char target, std::string_view text);
    /// The same for a text that is known to hold no formatting.
    void add_plain(std::uint32_t owner, char target, std::string_view text) {
      texts_.emplace_back(text.data(), text.size());
      sources_.push_back({owner, target});
    }
    /// Keeps a text that is in no log as such until `scan`.
    std::string_view keep(std::string text) { return kept_.emplace_back(std::move(text)); }

    /// Replaces `found` with the hits on the queued texts, by owner and then by rule.
    void scan(std::vector<Found>& found);

   private:
    struct Source {
      std::uint32_t owner;
      char target;
    };

    void report(std::uint32_t text, model::TextHit hit, std::vector<Found>& found) const;
    void scan_badwords(std::vector<Found>& found);

    const TextRules& rules_;
    std::optional<matcher::FilterSet::Scanner> filters_;
    std::optional<matcher::BadwordSet::Scanner> badwords_;
    std::vector<std::string_view> texts_;
    std::vector<Source> sources_;
    std::deque<std::string> kept_;
    std::string stripped_;
    std::vector<matcher::FilterSet::Hit> hits_;
    std::vector<matcher::MaskSet::Index> mask_hits_;
  };

  /// A bad line of a `--filters` file throws `model::Error`. An entry of a server's own files
  /// that it would refuse is left out and put in `refused`. `rules` must outlive this.
  /// A pattern is read as its own server or else `ircd` reads it; `stripper` strips formatting.
  TextRules(std::span<const Rule> rules, matcher::Ircd ircd, matcher::Ircd stripper,
            std::vector<Refusal>& refused, std::vector<model::Diagnostic>& warnings);

  bool has_target(char target) const { return targets_[static_cast<unsigned char>(target)]; }

  /// What the filters with target `u` make of a `nick!user@host:realname`.
  std::vector<model::TextHit> match_user(std::string_view user) const;

 private:
  void add(model::RuleId id);
  /// The badword that drops `text`, when they run in the server's order.
  model::RuleId dropping_badword(std::string_view text, char target) const;

  std::span<const Rule> rules_;
  matcher::Ircd ircd_;
  matcher::Ircd stripper_;
  std::bitset<256> targets_;

  std::vector<matcher::Regex> regexes_;
  std::vector<matcher::Mask> masks_;
  std::vector<matcher::Badword> badwords_;
  std::vector<model::RuleId> regex_rules_, mask_rules_, badword_rules_;
  std::vector<model::RuleId> unsafe_rules_;  // Too large to run: every text is undecided.
  std::optional<matcher::FilterSet> regex_set_;
  std::optional<matcher::MaskSet> mask_set_;
  std::optional<matcher::BadwordSet> badword_set_;
};

}  // namespace highwater::rules
