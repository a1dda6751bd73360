#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "analyzer/pipeline/stream_scan.hpp"
#include "matcher/prefetch.hpp"

namespace highwater::pipeline {

/// Fetches what a batch of events will touch, before they are played.
///
/// An event meets a dozen places in memory, most of them found through another, and a trip there
/// takes longer than playing the event does. So each loop here follows one more pointer, for the
/// whole batch: only in a tight loop do the trips overlap. It changes nothing but the time taken.
///
/// The largest stream has the largest table of nicks, and skips the trip there: it leaves each
/// user's address with their sender, as its `seat`, and the parser copies that into the event.
class Lookahead {
 public:
  using Guess = StreamScan::Guess;
  static constexpr std::size_t kBatchSize = 32;

  explicit Lookahead(const StreamScan& scan)
      : scan_(scan),
        users_(scan.replay_.roster().users()),
        owns_seats_(scan.takes_short_cuts_ && scan.stream_.index == scan.context_.largest_stream) {}

  /// `events` are `kBatchSize` at most. It returns a guess for each, good until the next call.
  const Guess* fetch(std::span<const model::Event> events) {
    for (const model::Event& event : events) fetch_slots(event);
    for (std::size_t i = 0; i < events.size(); ++i) fetch_owners(events[i], guesses_[i]);
    fetch_senders(fetch_members(events));
    return guesses_.data();
  }

 private:
  using Users = std::span<const replay::User* const>;

  bool is_seated(const model::Event& event) const { return owns_seats_ && event.seat != nullptr; }

  void fetch_slots(const model::Event& event) const {
    if (is_seated(event)) {
      matcher::prefetch(event.seat);
    } else {
      users_.prefetch_slot(event.nick_key);
    }
    scan_.channels_.prefetch(event.channel_key);
  }

  void fetch_owners(const model::Event& event, Guess& guess) const {
    guess.user = is_seated(event) ? static_cast<replay::User*>(event.seat) : nullptr;
    if (guess.user == nullptr || !guess.user->goes_by(event.sender)) guess.user = find_user(event);
    guess.channel =
        event.channel_key != 0 ? scan_.channels_.find(event.channel_key) : scan_.own_channel();
    if (guess.channel != nullptr) guess.channel->prefetch(event.kind);
  }

  replay::User* find_user(const model::Event& event) const {
    if (event.sender == nullptr) return nullptr;
    replay::User* const user = users_.find(event.nick_key);
    matcher::prefetch(user);
    if (owns_seats_ && user != event.seat)
      event.sender->seat.store(user, std::memory_order_relaxed);
    return user;
  }

  // Returns the users whose sender will be read: a usual message needs only the user.
  Users fetch_members(std::span<const model::Event> events) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < events.size(); ++i) {
      const auto [user, channel] = guesses_[i];
      if (user == nullptr) continue;
      if (channel != nullptr) matcher::prefetch(user->likely_member(*channel));
      // Listed without a branch, which no processor could foresee.
      unusual_[count] = user;
      count += static_cast<std::size_t>(events[i].kind > model::Kind::kAction) |
               static_cast<std::size_t>(user->has_judgement);
    }
    return std::span(unusual_).first(count);
  }

  void fetch_senders(Users users) const {
    for (const replay::User* user : users) {
      matcher::prefetch(user->sender);
      matcher::prefetch(user->members.data());
    }
    for (const replay::User* user : users) {
      if (user->has_judgement) scan_.tally_.prefetch(*user->sender);
    }
  }

  const StreamScan& scan_;
  const replay::NickTable<replay::User>& users_;
  bool owns_seats_;
  std::array<Guess, kBatchSize> guesses_{};
  std::array<const replay::User*, kBatchSize> unusual_{};
};

}  // namespace highwater::pipeline
