// libFuzzer's way into the target that HIGHWATER_FUZZ_TARGET names. One program serves them all,
// since linking an instrumented one is slow.
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "tests/fuzz/target.hpp"

namespace {

highwater::fuzz::Run chosen = nullptr;

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  const auto& targets = highwater::fuzz::all_targets();
  const char* const name = std::getenv("HIGHWATER_FUZZ_TARGET");
  if (name == nullptr || !targets.contains(name)) {
    std::fputs("error: HIGHWATER_FUZZ_TARGET names no file of tests/fuzz/targets\n", stderr);
    std::exit(2);
  }
  chosen = targets.at(name);
  // libFuzzer's own limit is by the clock. This lets `ulimit -t` end a run in good order.
  std::signal(SIGXCPU, [](int) { std::raise(SIGUSR1); });
  return 0;
}

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  chosen({reinterpret_cast<const char*>(data), size});
  return 0;
}
