// Which of Cleanfeed's filters count an article, and under which key.
#include <algorithm>
#include <string>
#include <vector>

#include "analyzer/model/name_key.hpp"
#include "analyzer/news/abuse/cleanfeed.hpp"
#include "matcher/ascii.hpp"

namespace highwater::news {
namespace {

constexpr std::size_t kTooLongForMd5 = 2000;  // Lines.
constexpr auto kNone = std::string_view::npos;

bool has_component(std::string_view group, std::string_view dotted) {
  for (std::size_t at = group.find(dotted); at != kNone; at = group.find(dotted, at + 1)) {
    const std::size_t end = at + dotted.size();
    if (end == group.size() || group[end] == '.') return true;
  }
  return false;
}

bool is_test(std::string_view group) {
  return has_component(group, ".test") || has_component(group, ".testing");
}

bool has_low_limit(std::string_view group) {
  return group.find("test") != kNone || group.find("jobs") != kNone ||
         group.find("forsale") != kNone;
}

bool starts_with_any(std::string_view group, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](auto start) { return group.starts_with(start); });
}

// Cleanfeed's name for the groups from which flame wars are crossposted.
bool is_meow(std::string_view group) {
  return starts_with_any(
      group, {"alt.flame", "alt.troll", "alt.fan.karl-malden.nose", "alt.fan.natasha", "alt.snuh",
              "alt.romath", "alt.alien.vampire.flonk.flonk.flonk"});
}

bool is_for_abuse_reports(std::string_view group) {
  return starts_with_any(
      group, {"news.admin.net-abuse", "de.admin.net-abuse", "news.lists.filters", "alt.nocem.misc",
              "fr.usenet.abus.rapports", "nl.internet.misbruik.rapport"});
}

CleanfeedVerdict judge_crosspost(const std::vector<std::string_view>& groups, int followups) {
  using enum CleanfeedVerdict;
  using std::ranges::any_of;
  if (followups > 14) return kTooManyGroups;
  if (followups > 6 && any_of(groups, has_low_limit)) return kTooManyForLowLimit;
  if (followups > 2 && any_of(groups, is_meow) && !std::ranges::all_of(groups, is_meow)) {
    return kTooManyForMeow;
  }
  if (followups > 4 && any_of(groups, is_test)) return kCrosspostedTest;
  return kPassed;
}

std::string_view injecting_site(const Article& article) {
  for (const std::string_view name : {"Injection-Info", "X-Trace"}) {
    const std::string_view value = article.header(name).value_or("");
    if (!value.empty()) return value.substr(0, value.find_first_of("; \t\n"));
  }
  std::string_view path = article.header("Path").value_or("");
  path = path.substr(0, path.find(".POSTED"));
  const std::size_t dot = path.rfind('.');
  if (dot == kNone) return {};
  path = path.substr(0, path.find('!', dot));
  return path.substr(path.rfind('!') + 1);
}

std::uint64_t key_with(std::string_view text, std::uint64_t number) {
  return model::hash_of(text) + number * 0x9E3779B97F4A7C15;
}

// A sum, so that their order does not matter.
std::uint64_t hash_of_groups(const std::vector<std::string_view>& groups) {
  std::uint64_t sum = 0;
  for (const std::string_view group : groups) sum += model::hash_of(group);
  return sum;
}

std::string sender_and_subject(const Article& article) {
  std::string_view subject = article.header("Subject").value_or("");
  while (!subject.empty() && matcher::is_digit(subject.back())) subject.remove_suffix(1);
  const auto sender = article.header("Sender");
  std::string key;
  for (const std::string_view part :
       {sender ? *sender : article.header("From").value_or(""), subject}) {
    for (const char c : part) {
      if (matcher::is_letter(c) || matcher::is_digit(c) || c == '@' || (c & 0x80) != 0) {
        key += matcher::to_lower(c);
      }
    }
  }
  return key;
}

std::size_t count_lines(std::string_view body) {
  std::size_t lines = 0;
  for (std::size_t at = 0; at < body.size(); ++lines) {
    at = std::min(body.find('\n', at), body.size()) + 1;
  }
  return lines;
}

}  // namespace

CleanfeedKeys cleanfeed_keys(const Article& article, const Fingerprint& fingerprint,
                             const CleanfeedSettings& settings) {
  const auto& groups = article.groups;
  const std::string_view host = article.posting_host;
  CleanfeedKeys found{.has_posting_host = !host.empty()};
  if (fingerprint.is_control || groups.empty()) return found;
  found.earlier = judge_crosspost(groups, fingerprint.followups);
  if (found.earlier != CleanfeedVerdict::kPassed) return found;

  const std::string_view source = host.empty() ? injecting_site(article) : host;
  const auto& risky = settings.flood_groups;
  const bool at_risk =
      risky && std::ranges::any_of(groups, [&](auto group) { return risky->matches(group); });
  if (at_risk && !source.empty()) found.keys[kPhr] = model::hash_of(source);
  if (std::ranges::all_of(groups, is_test)) return found;

  const std::size_t lines = count_lines(article.body.value_or(""));
  if (!fingerprint.is_reply && lines < kTooLongForMd5) found.keys[kMd5] = fingerprint.body;
  if (std::ranges::any_of(groups, is_for_abuse_reports)) return found;

  // Without a body the line count is unknown, and 0 would put unlike articles under one key.
  if (article.body) found.keys[kFsl] = key_with(sender_and_subject(article), lines);
  if (host == "localhost") return found;
  if (settings.is_moderated && std::ranges::all_of(groups, settings.is_moderated)) return found;

  if (article.body && !host.empty() && !fingerprint.is_binary) {
    found.keys[kPhl] = key_with(host, lines);
  }
  if (!at_risk && !source.empty()) found.keys[kPhn] = key_with(source, hash_of_groups(groups));
  return found;
}

}  // namespace highwater::news
