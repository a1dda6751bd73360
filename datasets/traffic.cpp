#include "datasets/traffic.hpp"

#include <array>
#include <utility>

#include "datasets/text.hpp"

namespace highwater::datasets {
namespace {

// The busiest channel has six lines in 15 seconds at its busiest hour: far below usual limits.
constexpr std::uint64_t kBusiestGapMicros = 2'500'000;

constexpr auto kPercentByHour =
    std::to_array<std::uint32_t>({75, 60, 50, 40, 35, 35, 40, 50,  60,  65,  70, 70,
                                  75, 75, 80, 80, 85, 90, 95, 100, 100, 100, 95, 85});

constexpr std::uint32_t kMovesPerMille = 236;
constexpr std::size_t kMostChannelsPerUser = 5;

// Nobody comes back or joins again so soon that it would be cycling, or meet a join throttle.
constexpr Millis kRest = 2 * kMinute;

constexpr auto kQuitReasons = std::to_array<Shape>({
    {25, "Ping timeout: %n seconds"},
    {20, "Remote host closed the connection"},
    {15, "Read error: Connection reset by peer"},
    {20, "Quit: Leaving"},
    {10, "Client Quit"},
    {10, "Quit: %c"},
});

constexpr auto kPartReasons = std::to_array<Shape>({{60, ""}, {30, "Leaving"}, {10, "%c"}});

constexpr auto kAwaySuffixes = std::to_array<std::string_view>({"|away", "|afk", "|work", "|zzz"});

}  // namespace

Traffic::Traffic(Network& network, std::span<const Filter> filters, Random& random)
    : network_(network),
      filters_(filters),
      random_(random),
      mean_gap_(network.activity().share(0, kBusiestGapMicros)) {}

Millis Traffic::next_time(Millis now) {
  if (paste_.lines_left > 0) return now + random_.between(50, 400);
  spare_micros_ += random_.wait(mean_gap_ * 100 / kPercentByHour[now % kDay / kHour]);
  const auto gap = static_cast<Millis>(spare_micros_ / 1000);
  spare_micros_ %= 1000;
  return now + gap;
}

void Traffic::act(Millis now) {
  now_ = now;
  if (paste_.lines_left > 0) return continue_paste();

  const ChannelId channel = network_.activity().draw(random_);
  const std::size_t members = network_.channel(channel).members.size();
  if (members == 0) return arrive(channel);
  if (random_.below(1000) >= kMovesPerMille) return speak(channel);

  // About a tenth of all users are online, once the channels have filled.
  const std::uint64_t usual = 4 + network_.activity().share(channel, network_.identities() / 10);
  if (random_.below(100) < (members < usual ? 80U : 35U)) return arrive(channel);
  depart(channel);
}

// Mostly someone new, until all have been seen; otherwise some come back far more than others.
UserId Traffic::next_visitor() {
  const bool all_seen = newcomers_ == network_.identities();
  if (newcomers_ == 0 || (!all_seen && !random_.one_in(4))) return newcomers_++;
  if (random_.one_in(3)) {
    const auto& elsewhere = network_.channel(network_.activity().draw(random_)).members;
    if (!elsewhere.empty()) return random_.pick(elsewhere);
  }
  return random_.low_below(newcomers_);
}

void Traffic::arrive(ChannelId channel) {
  if (now_ <= network_.channel(channel).invite_only_until) return;
  const UserId id = next_visitor();
  const User& user = network_.user(id);
  if (user.scripted || user.is_in(channel) || user.seats.size() == kMostChannelsPerUser ||
      now_ < user.last_move + kRest) {
    return;
  }
  emit(Kind::kJoin, id, channel);
  if (random_.one_in(40)) {
    emit(Kind::kMode, id, channel, (random_.one_in(2) ? "+o " : "+v ") + user.person.nick);
  }
}

// Late arrivals leave first, and early ones speak most: that gives a channel its regulars.
void Traffic::depart(ChannelId channel) {
  const auto& members = network_.channel(channel).members;
  const UserId id = members[members.size() - 1 - random_.low_below(members.size())];
  const User& user = network_.user(id);
  if (user.scripted) return;
  if (random_.one_in(200)) {
    emit(Kind::kKick, id, channel, invent("%c", random_));
  } else if (random_.one_in(user.seats.size() == 1 ? 4 : 2)) {
    emit(Kind::kPart, id, channel, invent(random_.pick_by_share(kPartReasons).recipe, random_));
  } else {
    emit(Kind::kQuit, id, channel, invent(random_.pick_by_share(kQuitReasons).recipe, random_));
  }
}

void Traffic::speak(ChannelId channel) {
  const auto& members = network_.channel(channel).members;
  const UserId id = members[random_.low_below(random_.low_below(members.size()) + 1)];
  if (network_.user(id).scripted) return;

  const std::uint32_t draw = random_.below(10'000);
  if (draw < 8'300) {
    emit(Kind::kMessage, id, channel, invent_chat(random_));
  } else if (draw < 9'550) {
    const User& listener = network_.user(members[random_.low_below(members.size())]);
    emit(Kind::kMessage, id, channel, listener.person.nick + ": " + invent_chat(random_));
  } else if (draw < 9'730) {
    emit(Kind::kAction, id, channel, invent("%c", random_));
  } else if (draw < 9'890) {
    change_nick(id, channel);
  } else if (draw < 9'940) {
    emit(Kind::kNotice, id, channel, invent("%c", random_));
  } else if (draw < 9'970) {
    emit(Kind::kMessage, id, channel, invent(random_.pick(filters_).bait, random_));
  } else if (draw < 9'985) {
    paste_ = {id, channel, random_.between(3, 7)};
  } else if (draw < 9'995) {
    emit(Kind::kCtcp, id, channel, random_.one_in(2) ? "VERSION" : "TIME");
  } else {
    emit(Kind::kTopic, id, channel, invent("%c | https://%p.example.org/%w", random_));
  }
}

void Traffic::change_nick(UserId user, ChannelId channel) {
  std::string nick = network_.user(user).person.nick;
  if (const std::size_t bar = nick.find('|'); bar != std::string::npos) {
    nick.resize(bar);
  } else if (random_.one_in(5)) {
    nick += random_.pick(kAwaySuffixes);
  } else {
    return;
  }
  emit(Kind::kNick, user, channel, std::move(nick));
}

void Traffic::continue_paste() {
  --paste_.lines_left;
  const User& user = network_.user(paste_.user);
  if (user.scripted || !user.is_in(paste_.channel)) return;
  emit(Kind::kMessage, paste_.user, paste_.channel, invent("  %w.%w:%n: %c", random_));
}

void Traffic::emit(Kind kind, UserId user, ChannelId channel, std::string text) {
  network_.apply({now_, kind, user, channel, std::move(text)});
}

}  // namespace highwater::datasets
