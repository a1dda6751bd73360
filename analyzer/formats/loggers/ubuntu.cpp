// The archive at irclogs.ubuntu.com. Its `===` lines have no time.
//   [05:12] <ada> hello
//   === ada is now known as ada_
//   === bob [n=b@host.example.net]  has joined #ubuntu      (only before October 2007)
#include <string>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kNewEvents = std::to_array<Shape>({
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kTopic, "{nick} changed the topic of {channel} to: {text}"},
    {Kind::kTopic, "{nick} changed the topic of {channel} to:"},
});

// With the added space still there, so that the commonest event needs no copy.
constexpr auto kSpacedJoin = std::to_array<Shape>({
    {Kind::kJoin, "{addressed}  has joined {channel}"},
});

constexpr auto kOldEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} has joined {channel}"},
    {Kind::kPart, "{addressed} has left {channel} [{text}]"},
    {Kind::kPart, "{addressed} has left {channel}{why}"},
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kMode, "mode/{channel} [{text}] by {nick}"},
    {Kind::kKick, "{target} was kicked off {channel} by {nick}{why}"},
    {Kind::kTopic, "..[topic/{channel}:{nick}]: {text}"},
    {Kind::kOther, "Topic for {channel}: {any}"},
    {Kind::kOther, "Topic ({channel}): {any}"},
    {Kind::kOther, "{channel} {any}"},
});

bool read_new_line(Cursor line, Lines& out) {
  if (line.skip("=== ")) return read_shape(kNewEvents, line, out.add());
  Line* entry = add_stamped(line, out);
  return entry != nullptr && read_speech(line, *entry);
}

/// Takes out the space that the old archive put after every `]`.
Cursor without_added_spaces(Cursor line, Lines& out) {
  if (line.rest().find("] ") == std::string_view::npos) return line;
  std::string text;
  text.reserve(line.rest().size());
  while (const auto part = line.until("] ")) text.append(*part).append(1, ']');
  return Cursor(out.keep(std::move(text.append(line.rest()))));
}

bool read_old_event(Cursor line, Lines& out) {
  Line& entry = out.add();
  if (read_shape(kSpacedJoin, line, entry)) return true;
  line = without_added_spaces(line, out);
  if (read_shape(kOldEvents, line, entry)) return true;
  entry.is_vague = true;
  return read_action(line, entry);
}

bool read_old_line(Cursor line, Lines& out) {
  if (line.skip("=== ")) return read_old_event(line, out);
  Line* entry = add_stamped(line, out);
  if (entry == nullptr) return false;
  // An hour past 12 can only be from a 24-hour clock.
  if (entry->stamp.form == Stamp::Form::kTimeOfDay && entry->stamp.value < 13 * model::kHour) {
    entry->stamp.value %= 12 * model::kHour;
    entry->stamp.form = Stamp::Form::kHalfDay;
  }
  line = without_added_spaces(line, out);
  return read_message(line, *entry) || read_notice(line, *entry);
}

/// The year and month of `YYYY/MM/DD/#c.txt` as one number, or 0 for any other path.
int archive_month(const Origin& origin) {
  if (!origin.date || origin.date->day == 0 || origin.channel.empty()) return 0;
  Cursor path(origin.location);
  const std::string_view folder = path.until_last("/").value_or("");
  const bool is_archive =
      path.rest().ends_with(".txt") && folder.size() >= 10 &&
      folder.substr(folder.size() - 10, 5) == std::to_string(origin.date->year) + '/';
  return is_archive ? origin.date->year * 100 + origin.date->month : 0;
}

constexpr int kFirstNewMonth = 200710;

bool is_new_path(const Origin& origin) { return archive_month(origin) >= kFirstNewMonth; }

bool is_old_path(const Origin& origin) {
  const int month = archive_month(origin);
  return month != 0 && month < kFirstNewMonth;
}

}  // namespace

extern const Format kUbuntu{.name = "ubuntu",
                            .read_line = read_new_line,
                            .owns_path = is_new_path,
                            .usual_start = "[00:00] ",
                            .speech = SpeechStyle{}};
extern const Format kUbuntuOld{
    .name = "ubuntu-old", .read_line = read_old_line, .owns_path = is_old_path};

}  // namespace highwater::formats
