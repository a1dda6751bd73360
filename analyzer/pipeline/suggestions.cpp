#include "analyzer/pipeline/suggestions.hpp"

#include <tbb/enumerable_thread_specific.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>

#include "analyzer/findings/ban_advisor.hpp"
#include "analyzer/findings/filter_advisor.hpp"
#include "analyzer/pipeline/in_parallel.hpp"

namespace highwater::pipeline {
namespace {

void suggest_bans(Result& result) {
  using Bystanders = std::vector<findings::BanAdvisor::Bystander>;
  const findings::BanAdvisor advisor(result.incidents, in_parallel);
  if (!advisor.has_masks()) return;
  const std::vector<const model::Sender*> senders = result.senders->all();
  tbb::enumerable_thread_specific<Bystanders> found;
  tbb::parallel_for(tbb::blocked_range<std::size_t>(0, senders.size(), 32768),
                    [&](const auto& range) {
                      advisor.find_bystanders(
                          std::span(senders).subspan(range.begin(), range.size()), found.local());
                    });
  Bystanders all;
  for (const Bystanders& part : found) all.insert(all.end(), part.begin(), part.end());
  advisor.choose(all, result.regulars, result.incidents, in_parallel);
}

}  // namespace

void add_suggestions(Result& result, const findings::TextSample& texts) {
  tbb::parallel_invoke([&] { suggest_bans(result); },
                       [&] { findings::suggest_filters(result.incidents, texts); });
}

}  // namespace highwater::pipeline
