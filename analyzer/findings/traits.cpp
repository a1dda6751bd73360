#include "analyzer/findings/traits.hpp"

#include <algorithm>
#include <map>

#include "matcher/ascii.hpp"

namespace highwater::findings {
namespace {

constexpr auto kNone = std::string_view::npos;

using Tally = std::map<std::string, std::size_t, std::less<>>;

bool is_most(std::size_t part, std::size_t all) { return part >= 2 && part * 10 >= all * 7; }

// The longest value that most have, which is the narrowest.
std::string common_in(const Tally& tally, std::size_t all) {
  std::string best;
  for (const auto& [value, count] : tally) {
    if (is_most(count, all) && value.size() > best.size()) best = value;
  }
  return best;
}

std::vector<std::string> prefixes_of(std::string_view host, char separator,
                                     std::initializer_list<int> parts) {
  std::vector<std::string> masks;
  for (int wanted : parts) {
    std::size_t end = 0;
    while (wanted > 0 && (end = host.find(separator, end)) != kNone) ++end, --wanted;
    // Groups after `::` have no fixed place.
    if (wanted == 0 && host.substr(0, end).find("::") == kNone) {
      masks.push_back(std::string(host.substr(0, end)) + "*");
    }
  }
  return masks;
}

// `example.net` is a provider, and `co.uk` is not.
bool is_provider(std::string_view domain) {
  const std::size_t dot = domain.find('.');
  const bool is_registry = dot <= 3 && domain.size() - dot == 3;
  return dot != kNone && !is_registry;
}

std::string nick_start_of(std::string_view nick) {
  return std::string(nick.substr(0, nick.find_last_not_of("0123456789_") + 1));
}

struct Tallies {
  Tally idents, hosts, networks, shapes, starts;

  explicit Tallies(std::span<const Source> sources) {
    for (const Source& source : sources) {
      const model::Identity who = source.sender->identity();
      ++shapes[shape_of(who.nick)];
      ++starts[nick_start_of(who.nick)];
      if (who.host.empty()) continue;
      ++idents[std::string(who.user)];
      ++hosts[std::string(who.host)];
      for (const std::string& network : networks_of(who.host)) ++networks[network];
    }
  }
};

}  // namespace

std::vector<std::string> networks_of(std::string_view host) {
  if (host.find_first_not_of("0123456789.") == kNone) return prefixes_of(host, '.', {3, 2});
  if (host.find('/') != kNone)
    return {};  // A network's own cloak, which many unrelated users share.
  if (host.find(':') != kNone && !host.ends_with(":IP")) return prefixes_of(host, ':', {4, 3});
  std::vector<std::string> masks;
  for (std::size_t at = host.find_first_of(".:"); at != kNone;
       at = host.find_first_of(".:", at + 1)) {
    const std::string_view rest = host.substr(at + 1);
    const bool is_cloak = host.ends_with("IP") && rest.size() > 2;
    if (is_cloak || is_provider(rest)) masks.push_back("*" + std::string(host.substr(at)));
  }
  return masks;
}

std::string shape_of(std::string_view nick) {
  std::string shape(nick);
  for (char& c : shape) c = matcher::is_letter(c) ? 'a' : matcher::is_digit(c) ? '9' : c;
  return shape;
}

Shared shared_by(std::span<const Source> sources) {
  const Tallies tallies(sources);
  Shared shared{.ident = common_in(tallies.idents, sources.size()),
                .network = common_in(tallies.hosts, sources.size()),
                .nick_shape = common_in(tallies.shapes, sources.size())};
  if (shared.network.empty()) shared.network = common_in(tallies.networks, sources.size());
  if (const std::string start = common_in(tallies.starts, sources.size()); !start.empty()) {
    shared.nick_shape =
        start +
        (shared.nick_shape.size() > start.size() ? shared.nick_shape.substr(start.size()) : "*");
  }
  return shared;
}

void remove_passers_by(std::vector<Source>& sources) {
  Tallies tallies(sources);
  const std::string shape = common_in(tallies.shapes, sources.size());
  const std::string start = common_in(tallies.starts, sources.size());
  const std::string ident = common_in(tallies.idents, sources.size());
  const auto is_clone = [&](const Source& source) {
    const model::Identity who = source.sender->identity();
    return (!shape.empty() && shape_of(who.nick) == shape) ||
           (!start.empty() && nick_start_of(who.nick) == start) ||
           (!who.host.empty() &&
            ((!ident.empty() && who.user == ident) || tallies.hosts[std::string(who.host)] >= 2));
  };
  const auto clones = static_cast<std::size_t>(std::ranges::count_if(sources, is_clone));
  if (clones < 5 || !is_most(clones, sources.size())) return;
  // One who did as much as the average clone is no passer-by, whatever they look like.
  std::uint64_t events = 0;
  for (const Source& source : sources) events += source.events;
  std::erase_if(sources, [&, all = sources.size()](const Source& source) {
    return !is_clone(source) && (source.events == 1 || source.events * all < events);
  });
}

model::NameKey person_of(const model::Sender& sender) {
  const std::string_view address = sender.address();
  return sender.has_host ? model::key_of(address.substr(address.find('!'))) : sender.nick_key;
}

}  // namespace highwater::findings
