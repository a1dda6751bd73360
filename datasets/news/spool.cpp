#include "datasets/news/spool.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

#include "datasets/text.hpp"

namespace highwater::datasets::news {
namespace {

constexpr std::size_t kBuffer = 256 << 10;
constexpr std::size_t kUnwrittenLine = 68;  // The bytes of a line of a body that is not written.
constexpr Millis kLongestConnection = 30 * kMinute;

constexpr auto kReasons = std::to_array<Shape>({
    {50, R"(Unwanted newsgroup "free.%w")"},
    {25, "EMP (md5)"},
    {10, R"(Unwanted distribution "%s%s")"},
    {10, R"(Too old -- "1%d Jan 2023 10:0%d:00 GMT")"},
    {5, R"(Missing "Subject" header field)"},
});

int descriptor_of(SiteId peer) { return 20 + static_cast<int>(peer); }

}  // namespace

Spool::Spool(const std::filesystem::path& directory, const Format& format, const Server& server,
             Random& random)
    : server_(server), random_(random), numbers_(server.group_count()) {
  if (format.has_batch) batch_.emplace(directory / "batch.rnews", kBuffer);
  if (format.has_logs) {
    news_.emplace(directory / "news", kBuffer);
    notice_.emplace(directory / "news.notice", kBuffer);
  }
}

void Spool::accept(const Post& post) {
  advance(post.time);
  const std::size_t size = render_headers(post);
  const std::uint64_t sites = server_.route(post.groups, size, post.author.peer);
  ++totals_.accepted;
  totals_.routed += std::popcount(sites);
  if (batch_) {
    put(batch_, fmt::format("#! rnews {}\n", headers_.size() + post.body.size()));
    put(batch_, headers_);
    put(batch_, post.body);
  }
  if (!news_) return;

  Connection& feed = connection(post.author.peer);
  ++feed.accepted;
  feed.accepted_size += size;
  feed.refused += random_.below(4);
  std::string rest = std::to_string(size);
  for (std::uint64_t left = sites; left != 0; left &= left - 1) {
    rest.append(" ").append(server_.site(std::countr_zero(left)));
  }
  log_offer('+', post, rest);
  if (random_.one_in(10)) log_reader();
}

void Spool::reject(const Post& post) {
  advance(post.time);
  ++totals_.rejected;
  Connection& feed = connection(post.author.peer);
  ++feed.rejected;
  feed.rejected_size += random_.between(600, 4000);
  const std::string reason = invent(random_.pick_by_share(kReasons).recipe, random_);
  if (reason.starts_with("EMP")) {
    notice(fmt::format("innd: rejecting[perl] {} 439 {}", post.id, reason));
  }
  log_offer('-', post, "439 " + reason);
}

Spool::Totals Spool::close() {
  for (SiteId peer = 0; peer < Server::kPeers; ++peer) hang_up(peer);
  for (std::optional<OutputFile>* file : {&batch_, &news_, &notice_}) {
    if (!file->has_value()) continue;
    (*file)->flush();
    ++totals_.files;
  }
  return totals_;
}

void Spool::advance(Millis time) {
  now_ = time;
  if (now_ < today_.midnight + kDay) return;
  today_ = Date(now_);
  const std::string_view words = today_.in_words;
  const int day = std::stoi(today_.iso.substr(8));
  log_day_ = fmt::format("{} {:2} ", words.substr(4, 3), day);
  header_day_ =
      fmt::format("{}, {} {} {} ", words.substr(0, 3), day, words.substr(4, 3), today_.year);
}

// Returns the article's size as INN counts it, with two bytes for each line end.
std::size_t Spool::render_headers(const Post& post) {
  std::string date = header_day_, groups, filed;
  add_time_of_day(date, now_, 8);
  for (const GroupId id : post.groups) {
    groups.append(groups.empty() ? "" : ",").append(server_.group(id));
    filed += fmt::format(" {}:{}", server_.group(id), ++numbers_[id]);
  }
  const Author& author = post.author;
  headers_ = fmt::format(
      "Path: {0}!{1}!{2}!.POSTED!not-for-mail\nFrom: {3}\nNewsgroups: {4}\nSubject: {5}\n"
      "Date: {6} +0000\nMessage-ID: {7}\n{8}{9}{10}MIME-Version: 1.0\n"
      "Content-Type: text/plain; charset=UTF-8\nInjection-Date: {6} +0000\n"
      "Injection-Info: {2}; posting-host=\"{11}\";\n\tmail-complaints-to=\"abuse@{2}\"\n"
      "Lines: {12}\nXref: {0}{13}\n\n",
      Server::kName, server_.site(author.peer), author.injector, author.from, groups, post.subject,
      date, post.id, post.references.empty() ? "" : "References: ", post.references,
      post.references.empty() ? "" : "\n", author.host, post.lines, filed);
  const auto header_lines = static_cast<std::size_t>(std::ranges::count(headers_, '\n'));
  const std::size_t body = batch_ ? post.body.size() : post.lines * kUnwrittenLine;
  return headers_.size() + header_lines + body + post.lines;
}

Spool::Connection& Spool::connection(SiteId peer) {
  Connection& feed = connections_[peer];
  if (now_ - feed.since > kLongestConnection) hang_up(peer);
  if (feed.since == 0) {
    feed.since = now_;
    notice(fmt::format("innd: {} connected {} streaming allowed", server_.site(peer),
                       descriptor_of(peer)));
  }
  return feed;
}

void Spool::hang_up(SiteId peer) {
  Connection& feed = connections_[peer];
  if (feed.since == 0) return;
  for (const std::string_view word : {"checkpoint", "closed"}) {
    notice(fmt::format(
        "innd: {}:{} {} seconds {} accepted {} refused {} rejected {} duplicate 0 accepted size {} "
        "duplicate size 0 rejected size {}",
        server_.site(peer), descriptor_of(peer), word, (now_ - feed.since) / kSecond, feed.accepted,
        feed.refused, feed.rejected, feed.accepted_size, feed.rejected_size));
  }
  feed = {};
}

void Spool::log_reader() {
  const std::uint32_t number = 1 + random_.low_below(254);
  const std::string reader =
      fmt::format("nnrpd[{}]: ws{}.example.net", 1000 + totals_.accepted % 4'000'000, number);
  const std::string& group = server_.group(random_.low_below(server_.group_count()));
  const std::uint32_t read = random_.between(1, 40);
  notice(fmt::format("{} (192.0.2.{}) connect - port 119", reader, number));
  notice(fmt::format("{} group {} {}", reader, group, read));
  notice(fmt::format("{} exit articles {} groups 1", reader, read));
  notice(fmt::format("{} times user 0.004 system 0.008 idle 0.000 elapsed 0.{:03}", reader,
                     20 * read));
}

void Spool::log_offer(char code, const Post& post, std::string_view rest) {
  line_ = log_day_;
  add_time_of_day(line_, now_, 12);
  line_ += fmt::format(" {} {} {} {}\n", code, server_.site(post.author.peer), post.id, rest);
  put(news_, line_);
}

void Spool::notice(std::string_view text) {
  line_ = log_day_;
  add_time_of_day(line_, now_, 8);
  line_.append(" news ").append(text) += '\n';
  put(notice_, line_);
}

void Spool::put(std::optional<OutputFile>& file, std::string_view text) {
  if (!file) return;
  file->write(text);
  totals_.bytes += text.size();
  totals_.lines += static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

}  // namespace highwater::datasets::news
