// Stands in for three of oneTBB's headers under TSan, which cannot see into the prebuilt library.
// The real algorithms still run. TSan is told of the order that each one promises, and of no other.
#pragma once

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <sanitizer/tsan_interface.h>

#include <memory>
#include <tuple>
#include <type_traits>
#include <vector>

// All that is in this namespace is left uninstrumented, as oneTBB's templates are.
namespace tbb::annotated {

/// Work starts after this is made, and has ended before it is destroyed.
class Fork {
 public:
  Fork() { __tsan_release(&marks_[0]); }
  ~Fork() { __tsan_acquire(&marks_[1]); }

  void enter() const { __tsan_acquire(marks_); }
  void leave() const { __tsan_release(marks_ + 1); }

  template <class Work>
  auto around(const Work& work) const {
    return [this, &work](const auto&... arguments) {
      enter();
      work(arguments...);
      leave();
    };
  }

 private:
  // On the heap, as TSan forgets the history of an address only when it is freed.
  std::vector<char> memory_ = std::vector<char>(2);
  char* marks_ = memory_.data();
};

template <class In, class Out, class Body>
struct Stage {
  filter_mode mode;
  const Body& body;
};

template <class... A, class... B>
auto operator&(const Stage<A...>& first, const Stage<B...>& second) {
  return std::tuple(first, second);
}

template <class... Earlier, class... A>
auto operator&(const std::tuple<Earlier...>& earlier, const Stage<A...>& next) {
  return std::tuple_cat(earlier, std::tuple(next));
}

/// The promises: an item passes the stages in turn; a serial stage takes one item at a time; and
/// with N items in flight, item K starts after item K - N has left.
/// Items are pointers, and the first and last stages are `serial_in_order`.
class Pipeline {
 public:
  Pipeline(std::size_t items, std::size_t stages) : items_(items), memory_(items + stages) {}

  template <class In, class Out, class Body>
  auto filter_of(const Stage<In, Out, Body>& stage) {
    char* const turn = stage.mode == filter_mode::parallel ? nullptr : &marks_[items_ + stages_++];
    using Argument = std::conditional_t<std::is_void_v<In>, flow_control&, In>;
    const Body* const body = &stage.body;
    return make_filter<In, Out>(stage.mode, [this, turn, body](Argument argument) -> Out {
      enter(turn);
      if constexpr (std::is_void_v<In>) {
        __tsan_acquire(&marks_[started_++ % items_]);
      } else {
        __tsan_acquire(argument);
      }
      if constexpr (std::is_void_v<Out>) {
        (*body)(argument);
        leave(turn, &marks_[ended_++ % items_]);
      } else {
        const Out item = (*body)(argument);
        leave(turn, item);
        return item;
      }
    });
  }

 private:
  void enter(char* turn) const {
    fork_.enter();
    if (turn != nullptr) __tsan_acquire(turn);
  }

  void leave(char* turn, void* handed_on) const {
    __tsan_release(handed_on);
    if (turn != nullptr) __tsan_release(turn);
    fork_.leave();
  }

  std::size_t items_;
  std::vector<char> memory_;
  char* marks_ = memory_.data();
  std::size_t stages_ = 0;
  std::size_t started_ = 0;
  std::size_t ended_ = 0;
  Fork fork_;
};

template <class Range, class Body>
void for_each_part(const Range& range, const Body& body) {
  parallel_for(range, Fork().around(body));
}

template <class Body, class... Partitioner>
void for_each_part(std::size_t first, std::size_t last, const Body& body,
                   const Partitioner&... partitioner) {
  parallel_for(first, last, Fork().around(body), partitioner...);
}

template <class... Work>
void invoke_all(const Work&... work) {
  const Fork fork;
  parallel_invoke(fork.around(work)...);
}

template <class In, class Out, class Body>
Stage<In, Out, Body> make_stage(filter_mode mode, const Body& body) {
  return {mode, body};
}

template <class... Stages>
void run_stages(std::size_t items, const std::tuple<Stages...>& stages) {
  Pipeline pipeline(items, sizeof...(Stages));
  parallel_pipeline(
      items,
      std::apply([&](const auto&... each) { return (... & pipeline.filter_of(each)); }, stages));
}

}  // namespace tbb::annotated

#define parallel_for annotated::for_each_part
#define parallel_invoke annotated::invoke_all
#define make_filter annotated::make_stage
#define parallel_pipeline annotated::run_stages
