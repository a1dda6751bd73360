#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "datasets/event.hpp"
#include "datasets/news/server.hpp"
#include "datasets/random.hpp"
#include "datasets/rule_lists.hpp"

namespace highwater::datasets::news {

struct Author {
  std::string from, host, injector;
  SiteId peer = 0;  ///< Through which their articles arrive.
};

struct Post {
  Millis time = 0;  ///< Of its arrival.
  Author author;
  std::vector<GroupId> groups;
  std::string id, subject, references, body;
  std::size_t lines = 0;  ///< Of the body, even if that is not written.
};

/// One planted incident.
struct Plot {
  std::string_view kind;
  std::vector<Post> posts;  ///< By time, on whole seconds, since headers hold no less.
};

/// Writes what the people and the spammers of a network post.
class Posters {
 public:
  Posters(std::size_t count, const Server& server, std::span<const Filter> filters,
          bool writes_bodies, Random& random);

  Post ordinary(Millis now);

  /// The kinds take turns, by `number`. It starts after `now`.
  Plot plot(std::uint64_t number, Millis now);

 private:
  Author invent_author(std::string_view from);
  Post begin(Millis time, const Author& author);
  void add_text(std::string& body, std::size_t lines, std::string_view margin);
  void add_file(std::string& body, std::size_t lines);
  void write_body(Post& post, bool is_binary);

  const Server& server_;
  std::span<const Filter> filters_;
  bool writes_bodies_;
  Random& random_;
  Zipf popularity_;
  std::vector<Author> authors_;
  std::vector<std::pair<std::string, std::string>> threads_;  // By group: last ID and subject.
  std::uint64_t posts_ = 0;
  std::uint32_t hosts_ = 0;
};

}  // namespace highwater::datasets::news
