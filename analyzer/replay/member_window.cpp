#include "analyzer/replay/member_window.hpp"

#include <algorithm>

namespace highwater::replay {

void MemberWindow::reset() {
  lines_.reset();
  if (!repeats_) return;
  repeats_->count = 0;
  repeats_->any.reset();
  repeats_->unbroken.reset();
}

Counter::Reading MemberWindow::count_repeat(Span when, int seconds, Repeat repeat,
                                            bool is_new_window, bool is_doubtful) {
  if (!repeats_) repeats_ = std::make_unique<Repeats>();
  Repeats& state = *repeats_;
  if (is_new_window) {
    state.texts = {};
    state.count = 1;
  }
  const bool follows_itself = repeat.text_hash == state.texts[0];
  const bool is_repeat = follows_itself || repeat.text_hash == state.texts[1];
  state.texts = {repeat.text_hash, state.texts[0]};
  if (is_repeat) ++state.count;

  if (when.is_exact() && !is_doubtful) {
    const bool is_over = is_repeat && state.count > repeat.limit;
    return {state.count, state.count, is_over ? Certainty::kCertain : Certainty::kNo};
  }
  if (!follows_itself) state.unbroken.reset();
  Counter::Reading reading = state.unbroken.count(when, {seconds, repeat.limit}, is_doubtful);
  if (!is_repeat) return reading;
  reading.most = std::max(reading.most, 1 + state.any.count(when, {seconds}, is_doubtful).most);
  if (reading.most > repeat.limit) reading.over = std::max(reading.over, Certainty::kPossible);
  return reading;
}

}  // namespace highwater::replay
