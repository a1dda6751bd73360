#include "datasets/news/posters.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "datasets/text.hpp"

namespace highwater::datasets::news {
namespace {

constexpr std::size_t kWidth = 72;

struct Scheme {
  std::string_view kind;
  std::uint32_t fewest_posts, most_posts, fewest_groups, most_groups, longest_wait;
  bool is_flood;  // All in one group, each with a body of its own.
};

constexpr auto kSchemes = std::to_array<Scheme>({
    {"multi-posting", 22, 60, 1, 2, 90, false},
    {"cross-posting", 5, 7, 25, 36, 120, false},
    {"posting-flood", 80, 140, 1, 1, 4, true},
});

}  // namespace

Posters::Posters(std::size_t count, const Server& server, std::span<const Filter> filters,
                 bool writes_bodies, Random& random)
    : server_(server),
      filters_(filters),
      writes_bodies_(writes_bodies),
      random_(random),
      popularity_(server.group_count()),
      threads_(server.group_count()) {
  while (authors_.size() < count)
    authors_.push_back(invent_author("%f %s%s <%s%s%N@%p.example.%t>"));
}

Author Posters::invent_author(std::string_view from) {
  Author author;
  author.from = invent(from, random_);
  const std::string provider = invent("%p.example.com", random_);
  author.host = fmt::format("dsl-{}.{}", ++hosts_, provider);
  author.injector = "news." + provider;
  author.peer = random_.low_below(Server::kPeers);
  return author;
}

Post Posters::begin(Millis time, const Author& author) {
  Post post{.time = time, .author = author};
  post.id = fmt::format("<{:x}${:x}@{}>", random_.below(1U << 31), ++posts_, author.injector);
  post.subject = invent("%c", random_);
  return post;
}

void Posters::add_text(std::string& body, std::size_t lines, std::string_view margin) {
  std::string words;
  for (; lines > 0; --lines) {
    while (words.size() <= kWidth) words += invent("%c. ", random_);
    const std::size_t end = words.rfind(' ', kWidth);
    body.append(margin).append(words, 0, end) += '\n';
    words.erase(0, end + 1);
  }
}

void Posters::add_file(std::string& body, std::size_t lines) {
  constexpr std::string_view kBase64 =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  for (; lines > 0; --lines) {
    for (std::size_t column = 0; column < kWidth; ++column) body += random_.pick(kBase64);
    body += '\n';
  }
}

void Posters::write_body(Post& post, bool is_binary) {
  const std::size_t quoted = post.references.empty() ? 0 : 1 + random_.wait(8);
  const std::size_t own = 2 + random_.wait(random_.one_in(30) ? 150 : 10);
  const std::size_t encoded = is_binary ? random_.between(100, 800) : 0;
  post.lines = quoted + own + encoded;
  if (!writes_bodies_) return;

  add_text(post.body, quoted, "> ");
  if (quoted > 0) post.body += '\n';
  add_text(post.body, own, "");
  if (random_.one_in(200)) post.body += invent(random_.pick(filters_).bait, random_) + '\n';
  add_file(post.body, encoded);
  if (random_.one_in(3)) post.body += "\n-- \n" + post.author.from + '\n';
  post.lines = static_cast<std::size_t>(std::ranges::count(post.body, '\n'));
}

Post Posters::ordinary(Millis now) {
  Post post = begin(now, authors_[random_.low_below(authors_.size())]);
  do {
    const GroupId group = popularity_.draw(random_);
    if (std::ranges::count(post.groups, group) == 0) post.groups.push_back(group);
  } while (random_.one_in(post.groups.size() == 1 ? 8 : 3));

  auto& [last_id, subject] = threads_[post.groups.front()];
  if (!last_id.empty() && !random_.one_in(3)) {
    post.references = last_id;
    post.subject = "Re: " + subject;
  } else {
    subject = post.subject;
  }
  last_id = post.id;
  write_body(post, server_.is_for_binaries(post.groups.front()) && random_.one_in(8));
  return post;
}

Plot Posters::plot(std::uint64_t number, Millis now) {
  const Scheme& scheme = kSchemes[number % kSchemes.size()];
  const Author spammer = invent_author("%f <%g%N@%g.invalid>");
  std::string advert;
  add_text(advert, random_.between(3, 8), "");
  advert += invent(random_.pick(filters_).bait, random_) + '\n';

  Plot plot{scheme.kind};
  Millis time = now - now % kSecond;
  GroupId group = popularity_.draw(random_);
  for (auto left = random_.between(scheme.fewest_posts, scheme.most_posts); left > 0; --left) {
    time += random_.between(1, scheme.longest_wait) * kSecond;
    Post& post = plot.posts.emplace_back(begin(time, spammer));
    for (auto more = random_.between(scheme.fewest_groups, scheme.most_groups); more > 0; --more) {
      post.groups.push_back(group);
      if (!scheme.is_flood) group = static_cast<GroupId>((group + 1) % server_.group_count());
    }
    if (scheme.is_flood) {
      add_text(post.body, 2, "");
    } else {
      // The last line makes the copies differ, until they are normalised.
      post.body = advert + invent("%x%x%x\n", random_);
    }
    post.lines = static_cast<std::size_t>(std::ranges::count(post.body, '\n'));
  }
  return plot;
}

}  // namespace highwater::datasets::news
