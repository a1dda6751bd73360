// Shows that TSan still finds a race through the annotations of oneTBB. Each algorithm adds to one
// number: from work that runs at the same time with `racing`, and else only as oneTBB orders it.
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/parallel_invoke.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include <array>
#include <atomic>
#include <chrono>
#include <string_view>
#include <thread>

namespace {

bool is_racing = false;
int total = 0;
std::atomic<int> arrived = 0;

// Waits for a second caller, so that two threads are here at once. Relaxed atomics order nothing.
void meet_and_add(int& own) {
  const bool is_second = arrived.fetch_add(1, std::memory_order_relaxed) == 1;
  while (arrived.load(std::memory_order_relaxed) < 2) std::this_thread::yield();
  // TSan can miss two writes in the very same instant.
  if (is_second) std::this_thread::sleep_for(std::chrono::milliseconds(50));
  ++(is_racing ? total : own);
}

void run_pipeline(std::array<int, 2>& items) {
  std::size_t turn = 0;
  const auto read = [&](tbb::flow_control& control) {
    if (turn == 100) control.stop();
    return &items[turn++ % items.size()];
  };
  const auto work = [](int* item) {
    meet_and_add(*item);
    return item;
  };
  const auto keep = [](int* item) { *item = 1; };
  tbb::parallel_pipeline(items.size(),
                         tbb::make_filter<void, int*>(tbb::filter_mode::serial_in_order, read) &
                             tbb::make_filter<int*, int*>(tbb::filter_mode::parallel, work) &
                             tbb::make_filter<int*, void>(tbb::filter_mode::serial_in_order, keep));
}

}  // namespace

int main(int argc, char** argv) {
  const std::string_view algorithm = argc > 1 ? argv[1] : "";
  is_racing = argc > 2 && std::string_view(argv[2]) == "racing";
  std::array<int, 2> items{};
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 2);
  tbb::task_arena(2).execute([&] {
    if (algorithm == "pipeline") run_pipeline(items);
    if (algorithm == "invoke") {
      tbb::parallel_invoke([&] { meet_and_add(items[0]); }, [&] { meet_and_add(items[1]); });
    }
    if (algorithm == "for") {
      tbb::parallel_for(std::size_t{0}, items.size(), [&](auto i) { meet_and_add(items[i]); });
    }
  });
  return items[0] + items[1] + total == 2 ? 0 : 1;
}
