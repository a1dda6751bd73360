#include "datasets/names.hpp"

#include <array>

#include "datasets/text.hpp"

namespace highwater::datasets {
namespace {

constexpr auto kNicks = std::to_array<Shape>({
    {30, "%s%s%s"},
    {20, "%s%s"},
    {12, "%f%s"},
    {10, "%f%n"},
    {8, "%w%s"},
    {6, "%f_%l"},
    {6, "%s%s_"},
    {3, "%s%s[m]"},
    {2, "%s%s^"},
    {3, "guest%N"},
});

// %1 is the start of the nick.
constexpr auto kUsers = std::to_array<Shape>({
    {45, "~%1"},
    {15, "%1"},
    {15, "~%f"},
    {10, "~%s%s"},
    {7, "uid%N"},
    {5, "~user"},
    {3, "~quassel"},
});

// Users have even third bytes, and most banned ranges odd ones: they lie close but rarely meet.
constexpr auto kHosts = std::to_array<Shape>({
    {30, "10.%n.%e.%n"},
    {3, "192.168.%n.%n"},
    {10, "2001:db8:%x:%x::%x"},
    {15, "dsl-%n-%n.%p.example.%t"},
    {12, "%x%x.%p.example"},
    {12, "h%n.%s%s%s.example.%t"},
    {10, "%s%s%s.example.%t"},
    {8, "%1.users.example"},
});

constexpr auto kChannels = std::to_array<Shape>({
    {45, "#%w"},
    {15, "#%s%s"},
    {15, "#%s%s-dev"},
    {15, "#%w-%w"},
    {7, "##%w"},
    {3, "#%s%s.%l%l"},
});

// The part of a nick that may also stand in a user name or a host.
std::string stem_of(std::string_view nick) {
  return lower_case(nick.substr(0, std::min<std::size_t>(nick.find_first_of("_[^"), 9)));
}

}  // namespace

std::string UniqueNames::claim(std::string_view recipe, Random& random) {
  std::string name = invent(recipe, random);
  while (!taken_.insert(lower_case(name)).second) name += invent("%d", random);
  return name;
}

void UniqueNames::release(std::string_view name) { taken_.erase(lower_case(name)); }

Person invent_person(UniqueNames& nicks, Random& random) {
  Person person;
  person.nick = nicks.claim(random.pick_by_share(kNicks).recipe, random);
  if (random.one_in(4)) person.nick[0] = static_cast<char>(person.nick[0] - 'a' + 'A');
  const std::string stem = stem_of(person.nick);
  const std::array<std::string_view, 1> given{stem};
  person.user = invent(random.pick_by_share(kUsers).recipe, random, given);
  person.host = invent(random.pick_by_share(kHosts).recipe, random, given);
  return person;
}

std::vector<std::string> invent_channels(std::size_t count, Random& random) {
  UniqueNames names;
  std::vector<std::string> channels(count);
  for (auto& name : channels) name = names.claim(random.pick_by_share(kChannels).recipe, random);
  return channels;
}

}  // namespace highwater::datasets
