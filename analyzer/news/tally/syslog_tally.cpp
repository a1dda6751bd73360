#include "analyzer/news/tally/syslog_tally.hpp"

#include "analyzer/news/words.hpp"

namespace highwater::news {
namespace {

using formats::Cursor;

std::uint64_t take_number(Cursor& text) {
  const std::uint64_t number = number_of(text.take_while(matcher::is_digit)).value_or(0);
  text.word();
  text.skip(' ');
  return number;
}

// Pairs of a name and a number, such as `seconds 12 accepted 3 accepted size 2817`.
void add_figures(Cursor text, Transfer& transfer) {
  while (const auto name = text.until(' ')) {
    const bool is_size = text.skip("size ");
    const std::uint64_t number = take_number(text);
    if (*name == "accsize" || (is_size && *name == "accepted")) transfer.bytes += number;
    if (is_size) continue;
    if (*name == "seconds") transfer.seconds += number;
    if (*name == "offered") transfer.offered += number;
    if (*name == "accepted") transfer.accepted += number;
    if (*name == "refused") transfer.refused += number;
    if (*name == "rejected") transfer.rejected += number;
    if (*name == "duplicate") transfer.duplicate += number;
    if (*name == "spooled") transfer.spooled += number;
  }
}

}  // namespace

bool SyslogTally::is_repeat(const LogLine& line, model::Millis time, std::uint32_t file) {
  constexpr std::uint64_t kOddMultiplier = 0x9E3779B97F4A7C15;
  const auto second = static_cast<std::uint64_t>(model::floor_div(time, model::kSecond));
  Seen& seen =
      seen_[(model::hash_of(line.source) + second) * kOddMultiplier + model::hash_of(line.text)];
  if (std::exchange(seen.file, file) != file) seen.in_file = 0;
  if (++seen.in_file > seen.counted) {
    ++seen.counted;
    return false;
  }
  ++summary_.repeated_lines;
  return true;
}

void SyslogTally::count(const LogLine& line) {
  const std::string_view program = line.source.substr(0, line.source.find('['));
  ++programs_[program].count;
  std::string_view text = line.text;
  const std::string_view subject = take_field(text, ' ');
  const bool is_used = (program == "innd" && count_innd(subject, text)) ||
                       (program == "nnrpd" && count_nnrpd(subject, text)) ||
                       (program == "innfeed" && count_innfeed(subject, text));
  summary_.other_entries += is_used ? 0 : 1;
}

// Checkpoints repeat the figures of the line that closes a connection, so only that one counts.
bool SyslogTally::count_innd(std::string_view subject, std::string_view text) {
  if (subject.starts_with("rejecting[")) {
    take_field(text, ' ');
    if (number_of(text.substr(0, 3))) take_field(text, ' ');
    ++filter_rejects_[reason_in(text).kind].count;
    return true;
  }
  if (!text.starts_with("closed seconds ")) return false;
  take_field(text, ' ');
  Transfer& peer = incoming_[subject.substr(0, subject.rfind(':'))];
  ++peer.connections;
  add_figures(Cursor(text), peer);
  peer.offered = peer.accepted + peer.refused + peer.rejected;
  return true;
}

bool SyslogTally::count_nnrpd(std::string_view host, std::string_view text) {
  Cursor rest(text);
  if (rest.skip('(') && rest.until(") ") && !rest.rest().starts_with("connect")) return false;
  if (rest.skip("connect")) {
    ++readers_[host].connections;
  } else if (rest.skip("group ")) {
    Count& group = read_groups_[rest.word()];
    rest.skip(' ');
    group.count += take_number(rest);
  } else if (rest.skip("exit articles ")) {
    readers_[host].articles_read += take_number(rest);
  } else if (rest.skip("post ok")) {
    ++readers_[host].posted;
  } else if (rest.skip("post failed")) {
    ++readers_[host].failed_posts;
  } else if (rest.skip("user ")) {
    readers_[host].user = rest.rest();
  } else if (rest.skip("bad_auth")) {
    ++readers_[host].bad_logins;
  } else if (rest.skip("no_permission")) {
    ++readers_[host].turned_away;
  } else {
    return false;
  }
  return true;
}

// `peer:N` is one connection and `ME` is all peers: both repeat the traffic of the peer's own line.
bool SyslogTally::count_innfeed(std::string_view peer, std::string_view text) {
  const std::size_t colon = peer.rfind(':');
  const bool is_connection = colon != std::string_view::npos && number_of(peer.substr(colon + 1));
  if (is_connection && text == "connected") {
    ++outgoing_[peer.substr(0, colon)].connections;
    return true;
  }
  if (is_connection || peer == "ME" || take_field(text, ' ') != "final") return false;
  add_figures(Cursor(text), outgoing_[peer]);
  return true;
}

SyslogSummary SyslogTally::finish() {
  summary_.programs = programs_.take_sorted(&Count::count);
  summary_.incoming = incoming_.take_sorted(&Transfer::accepted);
  summary_.outgoing = outgoing_.take_sorted(&Transfer::accepted);
  summary_.readers = readers_.take_sorted(
      [](const Reader& reader) { return reader.articles_read + reader.posted; });
  summary_.read_groups = read_groups_.take_sorted(&Count::count);
  summary_.filter_rejects = filter_rejects_.take_sorted(&Count::count);
  return std::move(summary_);
}

}  // namespace highwater::news
