// The cost of a ban list by its length, and of each wildcard matcher on its worst input.
#include <benchmark/benchmark.h>

#include <random>
#include <string>
#include <vector>

#include "matcher/client_set.hpp"
#include "matcher/mask.hpp"
#include "matcher/mirc.hpp"
#include "matcher/overlap.hpp"
#include "matcher/wildmat.hpp"

namespace highwater::matcher {
namespace {

constexpr std::size_t kClients = 200000;
constexpr std::size_t kBannedEvery = 16;

struct Person {
  std::string nick, user, host;
};

// Invents people, and a mask of one of the usual shapes that matches each.
class Crowd {
 public:
  Person make_person() {
    Person person{word(6, 10), "~" + word(5, 8)};
    if (random_() % 3 == 0) {
      person.host = number(224) + "." + number(256) + "." + number(256) + "." + number(256);
    } else {
      person.host = "dsl-" + number(10000) + "." + word(5, 8) + ".isp" + number(200) + ".example";
    }
    return person;
  }

  std::string make_mask(const Person& person) {
    const bool has_name = person.host.starts_with("dsl-");
    const std::string range = has_name ? "*" + person.host.substr(person.host.find('.'))
                                       : person.host.substr(0, person.host.rfind('.')) + ".*";
    switch (random_() % 10) {
      case 0:
        return person.nick;
      case 1:
        return person.nick.substr(0, 6) + "*!*@*";
      case 2:
        return "*" + person.nick.substr(1, 5) + "*!*@*";
      case 3:
        return "*!*" + person.user.substr(1) + "@" + (random_() % 2 == 0 ? "*" : range);
      case 4:
        return has_name ? "*!*@dsl-?*" + range.substr(1) : "*!*@" + person.host + "/24";
      case 5:
      case 6:
        return "*!*@" + range;
      default:
        return "*!*@" + person.host;
    }
  }

 private:
  std::string number(unsigned below) { return std::to_string(random_() % below); }

  std::string word(unsigned shortest, unsigned longest) {
    std::string text(shortest + random_() % (longest - shortest + 1), ' ');
    for (char& c : text) c = static_cast<char>('a' + random_() % 26);
    return text;
  }

  std::mt19937 random_{1};
};

struct Workload {
  std::vector<std::string> masks;
  std::vector<Person> people;  // One in `kBannedEvery` is the person behind a mask.

  explicit Workload(std::size_t mask_count) {
    Crowd crowd;
    std::vector<Person> banned;
    for (std::size_t i = 0; i < mask_count; ++i) {
      Person person = crowd.make_person();
      masks.push_back(crowd.make_mask(person));
      if (i < kClients / kBannedEvery) banned.push_back(std::move(person));
    }
    for (std::size_t i = 0; i < kClients; ++i) {
      people.push_back(i % kBannedEvery == 0 ? banned[i / kBannedEvery % banned.size()]
                                             : crowd.make_person());
    }
  }

  ClientSet compile() const {
    std::vector<ClientPattern> patterns;
    patterns.reserve(masks.size());
    for (const std::string& mask : masks) {
      patterns.emplace_back(mask, ClientPattern::Form::kBan, Ircd::kUnreal6);
    }
    return ClientSet(std::move(patterns));
  }
};

void list_lengths(benchmark::internal::Benchmark* bench) {
  for (const int masks : {100, 10000, 100000, 1000000}) bench->Arg(masks);
}

void client_set_compile(benchmark::State& state) {
  const Workload workload(state.range(0));
  while (state.KeepRunning()) benchmark::DoNotOptimize(workload.compile());
  state.SetItemsProcessed(state.iterations() * state.range(0));
}
BENCHMARK(client_set_compile)->Apply(list_lengths)->Unit(benchmark::kMillisecond);

void client_set_look_up(benchmark::State& state) {
  const Workload workload(state.range(0));
  const ClientSet set = workload.compile();
  ClientSet::Found found;
  const auto look_up = [&](std::size_t i) {
    const Person& person = workload.people[i];
    set.find_all({.nick = person.nick, .user = person.user, .host = person.host}, found);
    return found.matches.size();
  };
  for (std::size_t i = 0; i < kClients; i += kBannedEvery) {
    if (look_up(i) == 0) return state.SkipWithError("a banned client was missed");
  }
  std::size_t hits = 0;
  while (state.KeepRunningBatch(kClients)) {
    for (std::size_t i = 0; i < kClients; ++i) hits += look_up(i);
  }
  state.counters["hits"] = {static_cast<double>(hits), benchmark::Counter::kAvgIterations};
}
BENCHMARK(client_set_look_up)->Apply(list_lengths);

// Both patterns have n `a`, and meet a run of 16 n. The first takes a matcher that backtracks
// exponential time. The second is the worst case of ours: a new try at every byte.
void worst_case(benchmark::State& state, bool (*matches)(std::string_view, std::string_view)) {
  std::string starred;
  for (auto count = state.range(0); count > 0; --count) starred += "*a";
  starred += "b";
  const std::string run = "*" + std::string(state.range(0), 'a') + "b";
  const std::string text(16 * state.range(0), 'a');
  while (state.KeepRunning()) {
    if (matches(starred, text) || matches(run, text)) state.SkipWithError("a false match");
  }
}

bool mask(std::string_view pattern, std::string_view text) { return Mask(pattern).matches(text); }

bool wildmat(std::string_view pattern, std::string_view text) {
  return Wildmat(pattern).matches(text);
}

bool mirc(std::string_view entry, std::string_view input) {
  return mirc_matches(MircLookup::kAop, entry, input);
}

BENCHMARK_CAPTURE(worst_case, mask, mask)->Arg(32)->Arg(320);
BENCHMARK_CAPTURE(worst_case, escaped_mask, escaped_mask_matches)->Arg(32)->Arg(320);
BENCHMARK_CAPTURE(worst_case, wildmat, wildmat)->Arg(32)->Arg(320);
BENCHMARK_CAPTURE(worst_case, mirc, mirc)->Arg(32)->Arg(320);
BENCHMARK_CAPTURE(worst_case, overlap, overlap)->Arg(32)->Arg(320);

}  // namespace
}  // namespace highwater::matcher
