#include "analyzer/pipeline/block_parser.hpp"

#include <utility>

#include "analyzer/formats/line_walk.hpp"
#include "analyzer/formats/netsplit.hpp"
#include "analyzer/formats/usual_message.hpp"
#include "analyzer/rules/targets.hpp"

namespace highwater::pipeline {
namespace {

using formats::Line;
using model::Kind;

constexpr auto kNone = std::string_view::npos;
// Names are kept for the whole run. No server passes on a line this long, let alone a name.
constexpr std::size_t kLongestName = 1024;

bool has_overlong_name(const Line& line) {
  const std::string_view parameters = line.kind == Kind::kMode ? line.text : "";
  return std::max({line.nick.size(), line.user.size(), line.host.size(), line.ip.size(),
                   line.realname.value_or("").size(), line.account.value_or("").size(),
                   line.channel.size(), line.target.size(), parameters.size()}) > kLongestName;
}

// The spamfilter target that the line's text belongs to, or NUL.
char target_of(const Line& line, bool is_private) {
  if (line.kind == Kind::kNotice || line.is_reply) return is_private ? 'n' : 'N';
  if (model::is_speech(line.kind)) return is_private ? 'p' : 'c';
  if (line.text.empty()) return '\0';
  if (line.kind == Kind::kPart) return 'P';
  if (line.kind == Kind::kQuit) return line.is_netsplit ? '\0' : 'q';
  if (line.kind == Kind::kTopic) return 't';
  return line.kind == Kind::kAway ? 'a' : '\0';
}

// A crash leaves NULs before a line, and joined files leave a byte-order mark.
std::string_view without_debris(std::string_view line) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of('\0')));
  return line.starts_with("\xEF\xBB\xBF") ? line.substr(3) : line;
}

[[gnu::noinline]] std::string_view logged_out(std::string_view address, std::string& buffer) {
  model::Identity identity = model::Identity::decode(address);
  identity.account = "";
  return identity.encode(buffer);
}

}  // namespace

BlockParser::BlockParser(const rules::RuleSet& rules, model::SenderTable& senders,
                         const Options& options, std::uint64_t log_bytes)
    : text_rules_(rules.texts()),
      senders_(senders),
      options_(options),
      texts_(log_bytes),
      scanner_(rules.texts()) {}

void BlockParser::parse(Block& block) {
  block.events.clear();
  block.parsed.forget_kept();
  block.line_count = block.other_lines = 0;
  std::string_view rest = block.lines.text();
  const auto& formats = block.file->formats;
  const bool keeps_bytes = !formats.empty() && formats[0]->has_wire_bytes;
  const bool takes_short_cuts = options_.takes_short_cuts && !formats.empty();
  const bool is_raw = takes_short_cuts && formats[0] == raw_format_;
  // One look at the block spares one at each line. Usual raw lines need none.
  const bool is_clean =
      !is_raw && rest.find('\0') == kNone && (keeps_bytes || input::is_utf8(rest));
  const bool has_usual_messages = takes_short_cuts && is_clean && formats[0]->speech;

  for (; !rest.empty(); ++block.line_count) {
    if (is_raw) take_usual_lines(rest, block);
    if (has_usual_messages) take_usual_messages(rest, *formats[0]->speech, block);
    const std::string_view text = formats::take_line(rest);
    const bool is_whole =
        text.size() <= input::kLongestLine && !(block.lines.is_cut && rest.empty());
    if (is_whole && read_line(text, is_clean, block)) continue;
    if (text.size() <= input::kLongestLine && text.find_first_not_of(" \t") == kNone) {
      ++block.other_lines;
    } else {
      block.events.push_back({.text = text, .line = block.line_count, .kind = Kind::kUnparsed});
    }
  }
  look_up_senders(block);
  attach_hits(block);
}

// It leaves at least one line.
[[gnu::flatten, gnu::hot, gnu::noinline]] void BlockParser::take_usual_lines(std::string_view& rest,
                                                                             Block& block) {
  std::string_view left = rest;
  for (formats::UsualRawLine line; usual_reader_.take(left, line); ++block.line_count) {
    add_usual(line, block);
  }
  rest = left;
}

// It leaves at least one line.
[[gnu::flatten, gnu::hot, gnu::noinline]] void BlockParser::take_usual_messages(
    std::string_view& rest, const formats::SpeechStyle& style, Block& block) {
  const char target = block.file->is_private ? 'p' : 'c';
  std::string_view left = rest;
  for (formats::UsualMessage message; formats::take_usual_message(left, style, message);
       ++block.line_count) {
    model::Event& event = block.events.emplace_back();
    event.stamp = message.stamp;
    event.text = message.text;
    event.line = block.line_count;
    event.kind = Kind::kMessage;
    event.status = message.status;
    queue_plain_message(target, message.text, block);
    queue_sender(message.nick, block);
  }
  rest = left;
}

// For the newest event.
void BlockParser::queue_plain_message(char target, std::string_view text, const Block& block) {
  const auto owner = static_cast<std::uint32_t>(block.events.size() - 1);
  if (text_rules_.has_target(target)) scanner_.add_plain(owner, target, text);
  if (options_.finds_incidents) texts_.add(text);
}

void BlockParser::add_usual(const formats::UsualRawLine& line, Block& block) {
  model::Event& event = block.events.emplace_back();
  event.stamp.value = line.time;
  event.stamp.form = model::Stamp::Form::kUtc;
  event.channel_key = model::key_of(line.channel);
  event.channel = line.channel;
  event.text = line.text;
  event.line = block.line_count;
  event.kind = line.kind;
  if (line.kind == Kind::kMessage) {
    queue_plain_message('c', line.text, block);
  } else if (!line.text.empty()) {
    event.is_netsplit = line.kind == Kind::kQuit && formats::is_netsplit_reason(line.text);
    if (text_rules_.has_target('P') || text_rules_.has_target('q')) {
      queue_texts({.kind = line.kind, .is_netsplit = event.is_netsplit, .text = line.text}, block);
    }
  }
  std::string& buffer = encodings_[lookup_count_];
  queue_sender(block.file->has_accounts ? logged_out(line.address, buffer) : line.address, block);
}

bool BlockParser::read_line(std::string_view text, bool is_clean, Block& block) {
  const auto& formats = block.file->formats;
  if (!is_clean || text.starts_with('\xEF')) {
    text = without_debris(text);
    // No IRC line holds a NUL: this one was cut short and written over.
    if (text.find('\0') != kNone || formats.empty()) return false;
    if (!formats[0]->has_wire_bytes && !input::is_utf8(text)) {
      std::string converted;
      options_.encoding.append_utf8(text, converted);
      text = block.parsed.keep(std::move(converted));
    }
  }
  std::vector<Line>& lines = block.parsed.entries();
  lines.clear();
  if (text.empty() || !formats::read_with(formats, text, block.parsed)) return false;
  if (text.size() > kLongestName && std::ranges::any_of(lines, has_overlong_name)) return false;
  const auto counts = [](const Line& l) {
    return l.kind <= Kind::kConnect || l.kind == Kind::kRepeat;
  };
  if (std::none_of(lines.begin(), lines.end(), counts)) ++block.other_lines;
  for (Line& line : lines) add_event(line, text, block);
  return true;
}

void BlockParser::add_event(Line& line, std::string_view text, Block& block) {
  if (line.kind == Kind::kQuit && formats::is_netsplit_reason(line.text)) line.is_netsplit = true;
  // Filled in place: copying a whole event that was just written field by field stalls.
  model::Event& event = block.events.emplace_back();
  event.stamp = line.stamp;
  event.channel_key = model::key_of(line.channel);
  event.channel = line.channel;
  event.target = line.target;
  event.text = line.kind == Kind::kOther ? text : line.text;
  event.line = block.line_count;
  event.repeats = line.repeats;
  event.kind = line.kind;
  event.status = line.status;
  event.is_netsplit = line.is_netsplit;
  if (!model::is_event(line.kind) && line.kind != Kind::kMember) return;

  if (block.file->has_accounts && !line.account && line.kind != Kind::kMember) line.account = "";
  const model::Identity identity{line.nick, line.user,     line.host,
                                 line.ip,   line.realname, line.account};
  queue_sender(identity.encode(encodings_[lookup_count_]), block);
  queue_texts(line, block);
  if (options_.finds_incidents && model::is_speech(line.kind)) texts_.add(line.text);
}

[[gnu::noinline]] void BlockParser::queue_texts(const Line& line, const Block& block) {
  const auto owner = static_cast<std::uint32_t>(block.events.size() - 1);
  const bool is_private = block.file->is_window() ? block.file->is_private : line.channel.empty();
  if (line.kind == Kind::kCtcp && is_private && !line.is_reply && text_rules_.has_target('d')) {
    if (const auto name = rules::offered_file(line.text)) scanner_.add(owner, 'd', *name);
  }
  const char target = target_of(line, is_private);
  if (!text_rules_.has_target(target)) return;

  std::string_view text = line.text;
  if (line.kind == Kind::kAction || line.kind == Kind::kCtcp) {
    std::string wire = line.kind == Kind::kAction ? "\001ACTION " : "\001";
    text = scanner_.keep(std::move(wire.append(text).append(line.is_unclosed ? "" : "\001")));
  } else if (line.kind == Kind::kQuit && text.starts_with("Quit: ")) {
    text.remove_prefix(6);
  }
  scanner_.add(owner, target, text);
}

// For the newest event.
void BlockParser::queue_sender(std::string_view encoded, Block& block) {
  const std::uint64_t hash = model::hash_of(encoded);
  lookups_[lookup_count_] = {static_cast<std::uint32_t>(block.events.size() - 1), encoded, hash};
  if (++lookup_count_ == kBatchSize) look_up_senders(block);
}

[[gnu::noinline]] void BlockParser::look_up_senders(Block& block) {
  const std::span lookups = std::span(lookups_).first(std::exchange(lookup_count_, 0));
  for (const Lookup& lookup : lookups) senders_.prefetch_slot(lookup.hash);
  for (const Lookup& lookup : lookups) senders_.prefetch_sender(lookup.hash);
  for (const Lookup& lookup : lookups) {
    model::Event& event = block.events[lookup.event];
    event.sender = senders_.intern(lookup.encoded, lookup.hash);
    event.seat = event.sender->seat.load(std::memory_order_relaxed);
    event.nick_key = event.sender->nick_key;
  }
}

void BlockParser::attach_hits(Block& block) {
  scanner_.scan(found_);
  block.hits.resize(found_.size());
  for (std::size_t i = 0; i < found_.size(); ++i) {
    block.hits[i] = found_[i].hit;
    std::span<const model::TextHit>& hits = block.events[found_[i].owner].hits;
    hits = {hits.empty() ? &block.hits[i] : hits.data(), hits.size() + 1};
  }
}

}  // namespace highwater::pipeline
