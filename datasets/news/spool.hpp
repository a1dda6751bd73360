#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "datasets/calendar.hpp"
#include "datasets/news/generator.hpp"
#include "datasets/news/posters.hpp"
#include "datasets/news/server.hpp"
#include "datasets/output_file.hpp"

namespace highwater::datasets::news {

/// What INN leaves of the articles offered to it: a batch, `news` and `news.notice`.
class Spool {
 public:
  struct Totals {
    std::uint64_t files = 0, lines = 0, bytes = 0, accepted = 0, rejected = 0;
    std::uint64_t routed = 0;  ///< Pairs of an article and a site that it is sent to.
  };

  Spool(const std::filesystem::path& directory, const Format& format, const Server& server,
        Random& random);

  /// In both, time never goes back. `reject` needs a format with logs.
  void accept(const Post& post);
  void reject(const Post& post);

  std::uint64_t bytes() const { return totals_.bytes; }
  Totals close();

 private:
  struct Connection {
    Millis since = 0;  // 0 while it is closed.
    std::uint64_t accepted = 0, refused = 0, rejected = 0, accepted_size = 0, rejected_size = 0;
  };

  void advance(Millis time);
  std::size_t render_headers(const Post& post);
  Connection& connection(SiteId peer);
  void hang_up(SiteId peer);
  void log_reader();
  void log_offer(char code, const Post& post, std::string_view rest);
  void notice(std::string_view text);
  void put(std::optional<OutputFile>& file, std::string_view text);

  const Server& server_;
  Random& random_;
  std::optional<OutputFile> batch_, news_, notice_;
  std::array<Connection, Server::kPeers> connections_{};
  std::vector<std::uint64_t> numbers_;  // By group: its last article.
  Millis now_ = 0;
  Date today_{0};
  std::string log_day_, header_day_, headers_, line_;
  Totals totals_;
};

}  // namespace highwater::datasets::news
