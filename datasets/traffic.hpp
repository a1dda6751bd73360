#pragma once

#include <span>
#include <string_view>

#include "datasets/network.hpp"
#include "datasets/rule_lists.hpp"

namespace highwater::datasets {

/// What a network does when nothing is wrong.
class Traffic {
 public:
  Traffic(Network& network, std::span<const Filter> filters, Random& random);

  /// When the next thing happens.
  Millis next_time(Millis now);

  /// Does one thing, or nothing if the user who was drawn cannot.
  void act(Millis now);

 private:
  struct Paste {
    UserId user = 0;
    ChannelId channel = 0;
    std::uint32_t lines_left = 0;
  };

  void arrive(ChannelId channel);
  void depart(ChannelId channel);
  void speak(ChannelId channel);
  void change_nick(UserId user, ChannelId channel);
  void continue_paste();
  UserId next_visitor();
  void emit(Kind kind, UserId user, ChannelId channel, std::string text = {});

  Network& network_;
  std::span<const Filter> filters_;
  Random& random_;
  std::uint64_t mean_gap_;  // In microseconds, at the busiest hour.
  std::uint64_t spare_micros_ = 0;
  Millis now_ = 0;
  UserId newcomers_ = 0;  // Users below this have been seen.
  Paste paste_;
};

}  // namespace highwater::datasets
