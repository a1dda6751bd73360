#include "analyzer/report/anonymizer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>
#include <vector>

#include "analyzer/news/summary.hpp"
#include "analyzer/pipeline/result.hpp"
#include "analyzer/report/everyday_words.hpp"
#include "matcher/ascii.hpp"
#include "matcher/ip_address.hpp"

namespace highwater::report {
namespace {

using matcher::is_digit;
using matcher::is_letter;

constexpr std::size_t kLongestName = 255;

bool is_one_of(char c, std::string_view set) { return set.find(c) != std::string_view::npos; }
bool is_alphanumeric(char c) { return is_letter(c) || is_digit(c); }
bool is_blank(char c) { return static_cast<unsigned char>(c) <= ' '; }
bool is_in_name(char c) { return !is_blank(c) && !is_one_of(c, "<>()\"',:;=/!@"); }
bool is_in_host(char c) {
  return is_alphanumeric(c) || (c & 0x80) != 0 || is_one_of(c, ".-_*?/:\\");
}

std::size_t run_end(std::string_view text, std::size_t at, const auto& belongs) {
  const std::size_t limit = std::min(text.size(), at + kLongestName);
  while (at < limit && belongs(text[at])) ++at;
  return at;
}

// Whether a name may start or end before `text[at]`: `04ada` and `ada2024` hold one, `adam` none.
bool is_boundary(std::string_view text, std::size_t at) {
  if (at == 0 || at == text.size()) return true;
  const char before = text[at - 1];
  const char after = text[at];
  if ((after & 0xC0) == 0x80) return false;
  if (before == 'b' && at >= 2 && text[at - 2] == '\\') return true;  // A regular expression's.
  return !(is_letter(before) && is_letter(after)) && !(is_digit(before) && is_digit(after));
}

// One spelling for each name: in lower case, and with a regular expression's `\.` as a dot.
std::string folded(std::string_view name) {
  std::string key;
  for (const char c : name) {
    if (c == '.' && key.ends_with('\\')) key.pop_back();
    key += matcher::to_lower(c);
  }
  return key;
}

std::string_view without_tilde(std::string_view user) {
  return user.substr(user.starts_with('~') ? 1 : 0);
}

void for_each_name(const model::Sender& sender, const auto& visit) {
  const model::Identity who = sender.identity();
  for (const auto name : {who.nick, without_tilde(who.user), who.account.value_or("")}) {
    if (!name.empty()) visit(name, false);
  }
  for (const auto name : {who.host, who.ip}) {
    if (!name.empty()) visit(name, true);
  }
}

class AnonymizingEmitter final : public Emitter {
 public:
  AnonymizingEmitter(std::unique_ptr<Emitter> out, Anonymizer& anonymizer)
      : out_(std::move(out)), anonymizer_(anonymizer) {}

  void open_object(std::string_view key) override { out_->open_object(key); }
  void open_array(std::string_view key) override { out_->open_array(key); }
  void close() override { out_->close(); }
  void text(std::string_view key, std::string_view value) override {
    out_->text(key, anonymizer_.rewrite_field(key, value));
  }
  void literal(std::string_view key, std::string_view value) override { out_->literal(key, value); }
  void finish() override { out_->finish(); }

 private:
  std::unique_ptr<Emitter> out_;
  Anonymizer& anonymizer_;
};

}  // namespace

Anonymizer::Anonymizer(const pipeline::Result& result, input::Encoding encoding)
    : encoding_(std::move(encoding)) {
  for (const pipeline::ChannelSummary& channel : result.channels) {
    if (channel.name.starts_with('#')) spare(channel.name);
  }
  for (const findings::Incident& incident : result.incidents) {
    if (incident.kind == findings::IncidentKind::kNetsplit) continue;  // Its users did nothing.
    for (const findings::Source& source : incident.sources) {
      for_each_name(*source.sender, [&](std::string_view name, bool) { spare(name); });
      spare(source.sender->identity().realname.value_or(""));
    }
    for (const findings::SuggestedBan& ban : incident.suggested_bans) spare(ban.mask);
    spare(incident.shared.network);
  }
  if (result.news) {
    for (const news::Incident& incident : result.news->incidents) {
      for (const std::string* name : {&incident.poster, &incident.posting_host}) spare(*name);
    }
  }

  std::vector<std::tuple<std::uint64_t, std::string, bool>> names;
  for (const model::Sender* sender : result.senders->all()) {
    if (sender->is_server) continue;
    for_each_name(*sender, [&](std::string_view name, bool is_host) {
      names.emplace_back(0, folded(utf8(name)), is_host);
    });
  }
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  // The order hangs on every name at once, so that a guess at one cannot be checked.
  std::uint64_t salt = 0;
  for (const auto& [rank, name, is_host] : names) salt += model::hash_of(name);
  for (auto& [rank, name, is_host] : names) rank = model::hash_of(std::to_string(salt) + name);
  std::ranges::sort(names);
  for (const auto& [rank, name, is_host] : names) {
    stand_in(name, is_host ? Role::kHost : Role::kUser);
    longest_ = std::max(longest_, std::min(name.size(), kLongestName));
  }
  known_.merge(met_);
}

std::string Anonymizer::utf8(std::string_view text) const {
  std::string valid;
  encoding_.append_utf8(text, valid);
  return valid;
}

void Anonymizer::spare(std::string_view name) {
  known_.emplace(folded(utf8(name)), "");
  longest_ = std::max(longest_, std::min(name.size(), kLongestName));
}

std::string Anonymizer::stand_in(std::string_view name, Role role) {
  const std::string key = folded(name);
  if (const auto found = known_.find(key); found != known_.end()) {
    return found->second.empty() ? std::string(name) : found->second;
  }
  std::string& given = met_[key];
  if (given.empty()) {
    given = role == Role::kHost ? fmt::format("host{}.invalid", ++hosts_)
                                : fmt::format("user{}", ++users_);
  }
  return given;
}

// The wildcards at its ends stay, so that a mask still shows how wide it is.
std::string Anonymizer::mask_part(std::string_view part, Role role) {
  const auto whole = known_.find(folded(part));
  if (whole != known_.end() && whole->second.empty()) return std::string(part);
  const std::size_t first = part.find_first_not_of("*?.~");
  if (first == std::string_view::npos) return std::string(part);
  const std::size_t end = part.find_last_not_of("*?.") + 1;
  return fmt::format("{}{}{}", part.substr(0, first),
                     stand_in(part.substr(first, end - first), role), part.substr(end));
}

Anonymizer::Match Anonymizer::known_name_at(std::string_view text) const {
  const std::string_view reach = text.substr(0, 2 * longest_);  // Each dot may be escaped.
  const auto word_end = std::ranges::find_if(reach, is_blank) - reach.begin();
  for (auto size = static_cast<std::size_t>(word_end); size > 0; --size) {
    if (!is_boundary(text, size)) continue;
    const auto found = known_.find(folded(text.substr(0, size)));
    if (found == known_.end()) continue;
    const bool stays = found->second.empty() || is_everyday_word(found->first);
    return {size, stays ? std::string(text.substr(0, size)) : found->second};
  }
  return {};
}

// `nick!user@host` or `user@host`, of anybody, perhaps with wildcards.
Anonymizer::Match Anonymizer::address_at(std::string_view text) {
  const std::size_t bang = run_end(text, 0, is_in_name);
  const bool has_nick = text.substr(bang).starts_with('!');
  const std::size_t user = has_nick ? bang + 1 : 0;
  // Some servers write a user name as `n=ada`.
  const std::size_t at =
      run_end(text, user, [&](char c) { return is_in_name(c) || (has_nick && c == '='); });
  if (bang == 0 || !text.substr(at).starts_with('@') || text[0] == '+') return {};
  std::size_t end = run_end(text, at + 1, is_in_host);
  while (is_one_of(text[end - 1], ".:") && !text.substr(0, end).ends_with("::")) --end;
  if (end == at + 1) return {};
  if (known_.contains(folded(text.substr(0, end)))) return known_name_at(text.substr(0, end));

  std::string address = has_nick ? mask_part(text.substr(0, bang), Role::kUser) + '!' : "";
  address += mask_part(text.substr(user, at - user), Role::kUser) + '@';
  address += mask_part(text.substr(at + 1, end - at - 1), Role::kHost);
  return {end, address};
}

// An IP address, `192.0.2.*` or `*.example.net`.
Anonymizer::Match Anonymizer::network_at(std::string_view text) {
  const auto match = [&](std::size_t size) {
    return Match{size, mask_part(text.substr(0, size), Role::kHost)};
  };
  if (text.starts_with("*.")) {
    const std::size_t end = run_end(text, 2, is_in_host);
    if (text.substr(2, end - 2).find('.') != std::string_view::npos) return match(end);
  }
  const auto is_in_ip = [](char c) { return matcher::is_hex_digit(c) || is_one_of(c, ".:*\\"); };
  const std::string_view run = text.substr(0, run_end(text.substr(0, 64), 0, is_in_ip));
  if (std::ranges::none_of(run, is_digit)) return {};
  for (std::size_t size = run.size(); size >= 6; --size) {
    if (!is_boundary(text, size)) continue;
    std::string spelling = folded(run.substr(0, size));
    if (spelling.ends_with(".*")) std::ranges::replace(spelling, '*', '0');
    if (matcher::IpAddress::parse(spelling)) return match(size);
  }
  return {};
}

std::string Anonymizer::rewrite(std::string_view text) {
  const std::string valid = utf8(text);
  const bool has_address = valid.find('@') != std::string::npos;
  std::string out;
  for (std::size_t at = 0; at < valid.size();) {
    Match match;
    if (is_boundary(valid, at) && !is_blank(valid[at])) {
      const std::string_view rest = std::string_view(valid).substr(at);
      if (has_address) match = address_at(rest);
      if (match.size == 0) {
        match = known_name_at(rest);
        if (Match network = network_at(rest); network.size > match.size) match = std::move(network);
      }
    }
    if (match.size == 0) match = {1, std::string(1, valid[at])};
    out += match.replacement;
    at += match.size;
  }
  return out;
}

std::string Anonymizer::rewrite_field(std::string_view key, std::string_view value) {
  const auto key_is = [&](std::initializer_list<std::string_view> keys) {
    return std::ranges::find(keys, key) != keys.end();
  };
  if (value.empty() || key_is({"kind", "type", "format", "ircd", "tz", "flood", "profile", "time",
                               "first", "last", "start", "end", "outcome", "verdict", "mark"})) {
    return std::string(value);
  }
  if (key_is({"host", "ip", "posting_host"})) return stand_in(utf8(value), Role::kHost);
  const bool is_name = key_is({"nick", "user", "account", "realname", "poster"}) ||
                       (key_is({"target", "address"}) && std::ranges::all_of(value, is_in_name));
  return is_name && value[0] != '#' ? mask_part(utf8(value), Role::kUser) : rewrite(value);
}

std::unique_ptr<Emitter> anonymized(std::unique_ptr<Emitter> out, Anonymizer* anonymizer) {
  if (anonymizer == nullptr) return out;
  return std::make_unique<AnonymizingEmitter>(std::move(out), *anonymizer);
}

}  // namespace highwater::report
