// Input: the parts of one run without their first lines, with a line `--` between them. They get a
// true checksum here, or no change to them would get past it.
#include "analyzer/parts/codec.hpp"
#include "analyzer/parts/merger.hpp"
#include "analyzer/pipeline/news_options.hpp"
#include "analyzer/pipeline/scan.hpp"
#include "tests/fuzz/every_report.hpp"
#include "tests/fuzz/target.hpp"

namespace highwater::fuzz {
namespace {

template <class Use>
void unless_refused(Use use) {
  try {
    use();
  } catch (const model::Error& error) {
    require_clear(error.diagnostic());
  }
}

void merge(const Pieces& bodies) {
  parts::Merger merger;
  for (const std::string_view body : bodies) merger.add(parts::framed(body), "fuzzed.part");
  parts::Part& whole = merger.whole();
  pipeline::NewsOptions news;
  if (whole.flags.contains("cleanfeed")) news.cleanfeed = news::CleanfeedSettings{};
  const pipeline::Options options{.news = std::make_shared<pipeline::NewsOptions>(news)};
  const rules::RuleSet rules(std::move(whole.rules), options.policy.ircd);
  const pipeline::Result result = std::move(merger).conclude(options, rules);
  write_every_report({{}, rules, result});
}

void run(std::string_view input) {
  unless_refused([&] { parts::decode(input, "fuzzed.part", std::make_shared<parts::Pool>()); });
  if (input.empty()) return;
  pipeline::with_threads(1, [&] { unless_refused([&] { merge(Pieces(input, "\n--\n")); }); });
}

const Target kTarget("parts", run);

}  // namespace
}  // namespace highwater::fuzz
