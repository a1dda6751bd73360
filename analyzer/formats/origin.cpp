// A path is peeled from its end: rotation mark, extension, date, and then channel and network.
#include "analyzer/formats/origin.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "analyzer/formats/names.hpp"
#include "analyzer/formats/path_dates.hpp"

namespace highwater::formats {
namespace {

using matcher::equal_ignoring_case;
using matcher::to_lower;
using Names = std::initializer_list<std::string_view>;

constexpr auto kNowhere = std::string::npos;

struct Path {
  std::vector<std::string> folders;
  std::string stem;
  std::string extension;

  /// 0 is the folder that holds the file. Empty above the top.
  std::string_view folder(std::size_t up) const {
    return up < folders.size() ? folders[folders.size() - 1 - up] : std::string_view();
  }
};

/// The first of `endings` that `name` has, in any letter case, or nothing.
std::string_view ending_of(std::string_view name, Names endings) {
  for (const std::string_view ending : endings) {
    if (name.size() < ending.size()) continue;
    if (equal_ignoring_case(name.substr(name.size() - ending.size()), ending)) return ending;
  }
  return {};
}

std::string_view extension_of(std::string_view name) {
  return ending_of(name, {".log", ".txt", ".weechatlog", ".irc", ".json", ".jsonl"});
}

/// Parts it at `/` and at the `:` of `archive:member`, and undoes a web server's `%23`.
Path split(std::string_view location) {
  Path path;
  for (Cursor rest(location); !rest.at_end();) {
    const char c = rest.peek();
    if (c == '%' && rest.skip("%23")) {
      path.stem += '#';
      continue;
    }
    rest.advance(1);
    if (c == '/' ||
        (c == ':' && !ending_of(path.stem, {".tar", ".zip", "gz", "xz", "bz2", "zst"}).empty())) {
      if (path.stem != ".") path.folders.push_back(path.stem);
      path.stem.clear();
    } else {
      path.stem += c;
    }
  }
  return path;
}

/// Takes off `.yesterday`, `.2`, `-20240101` or `.09Mar2024`, where it follows the extension.
void take_rotation(std::string& name, Origin& origin) {
  if (const auto mark = ending_of(name, {".yesterday", ".old"}); !mark.empty()) {
    name.resize(name.size() - mark.size());
    origin.rotation = 1;
    return;
  }
  for (std::size_t at = name.size(); at-- > 0;) {
    if (name[at] != '.' && name[at] != '-') continue;
    const std::string_view before = std::string_view(name).substr(0, at);
    if (extension_of(before).empty() && before != "out") continue;
    Cursor mark(std::string_view(name).substr(at + 1));
    if (const auto date = date_of_name(mark.rest())) {
      // logrotate's `-20240101` is the day when the file was closed, not that of its lines.
      if (name[at] == '-') {
        origin.rotation = 21000000 - (date->year * 10000 + date->month * 100 + date->day);
      } else {
        origin.date = date;
      }
    } else if (const auto number = mark.number(1, 4); number && mark.at_end()) {
      // A `.0` is still older than the file without a number.
      origin.rotation = *number + 1;
    } else {
      return;
    }
    name.resize(at);
    return;
  }
}

/// Takes off what file managers and browsers add to a second file of one name: ` (2)`, ` - Copy`.
bool drop_copy_mark(std::string& stem) {
  const std::size_t space = stem.rfind(' ');
  if (space == kNowhere) return false;
  Cursor last(std::string_view(stem).substr(space + 1));
  const bool is_bracketed = last.skip('(') && last.drop(")");
  const std::string word = to_lower(last.rest());
  constexpr auto kWords = std::to_array<std::string_view>(
      {"copy", "kopie", "copie", "copia", "cópia", "kopia", "kopi", "kopio", "копия"});
  const bool follows_word = !ending_of({stem.data(), space}, {" copy"}).empty();
  const bool is_number = (is_bracketed || follows_word) && last.number(1, 3) && last.at_end();
  if (!is_number && std::ranges::count(kWords, word) == 0) return false;
  stem.resize(space);
  stem.resize(stem.size() - ending_of(stem, {" -", " —"}).size());
  return true;
}

/// Where the channel starts in `#c`, `net_#c` or `irc.net.&c`.
std::size_t find_channel(std::string_view stem) {
  for (std::size_t at = 0; at < stem.size(); ++at) {
    const bool is_set_off = at == 0 || std::string_view("._- ").find(stem[at - 1]) != kNowhere;
    if (is_set_off && is_channel(stem.substr(at))) return at;
  }
  return kNowhere;
}

/// The folder `up` levels above the file, past Textual's `Channels` and without its ` (id)`.
std::string network_folder(const Path& path, std::size_t up) {
  const std::string_view folder = path.folder(up);
  if (!equal_ignoring_case(folder, "channels") && !equal_ignoring_case(folder, "queries")) {
    return std::string(folder.substr(0, folder.find(" (")));
  }
  return network_folder(path, up + 1);
}

/// The dot of mIRC's `#c.Net.log`. Channels hold dots too, so `Net` must look like a network.
std::size_t find_network_suffix(const Path& path) {
  if (path.extension != ".log") return kNowhere;
  const std::string_view known =
      ending_of(path.stem, {".libera.chat", ".libera", ".freenode", ".oftc", ".rizon"});
  if (!known.empty()) return path.stem.size() - known.size();
  const std::size_t dot = path.stem.rfind('.');
  if (dot == kNowhere || dot < 2) return kNowhere;
  const std::string suffix = path.stem.substr(dot + 1);
  const std::string lower = to_lower(suffix);
  if (lower.ends_with("net") && suffix != "net" && suffix != "NET") return dot;
  return suffix != lower && equal_ignoring_case(path.folder(0), "logs") ? dot : kNowhere;
}

void name_from_stem(const Path& path, std::size_t channel_at, Origin& origin) {
  if (channel_at > 0) {
    origin.channel = path.stem.substr(channel_at);
    origin.network = path.stem.substr(0, channel_at - 1);
    if (path.extension == ".weechatlog" && origin.network.starts_with("irc.")) {
      origin.network.erase(0, 4);
    }
    return;
  }
  const std::size_t dot = find_network_suffix(path);
  origin.channel = path.stem.substr(0, dot);
  origin.network = dot == kNowhere ? network_folder(path, 0) : path.stem.substr(dot + 1);
}

/// `irc.<server>.<nick>`, `irc.server.<server>` or `core.weechat`.
void name_weechat_window(Cursor stem, Origin& origin) {
  origin.is_server_window = stem.rest().starts_with("core.");
  if (stem.skip("irc.server.")) {
    origin.is_server_window = true;
    origin.network = stem.rest();
  } else if (stem.skip("irc.")) {
    origin.network = stem.until_last(".").value_or("");
    origin.window = stem.rest();
  }
}

void name_other_window(const Path& path, Origin& origin) {
  const std::string_view parent = path.folder(0);
  const bool is_ii = path.stem == "out" && path.extension.empty();
  // A nick has no dot, and `irc` is where ii puts its servers.
  origin.is_shared_by_channels =
      is_ii && (parent.find('.') != kNowhere || parent == "localhost" || path.folder(1) == "irc");
  if (!origin.is_shared_by_channels && (is_ii || (path.stem.empty() && origin.date))) {
    origin.window = parent;
    origin.network = network_folder(path, 1);
    origin.is_server_window = !is_ii && (parent == "status" || parent == "Console");
    return;
  }
  origin.window = path.stem;
  origin.network = network_folder(path, 0);
  if (path.extension == ".weechatlog") name_weechat_window(Cursor(path.stem), origin);
  if (path.extension == ".log") {
    const std::string stem = to_lower(path.stem);
    origin.is_server_window = stem.empty() || stem == "status" || stem.starts_with("status.");
  }
}

}  // namespace

Origin origin_of(std::string_view location) {
  Origin origin{.location = std::string(location)};
  if (location.empty()) return origin;

  Path path = split(location);
  take_rotation(path.stem, origin);
  path.extension = extension_of(path.stem);
  path.stem.resize(path.stem.size() - path.extension.size());
  for (bool has_more = true; has_more;) has_more = drop_copy_mark(path.stem);
  if (const auto date = take_date(path.folders, path.stem); !origin.date) origin.date = date;

  const std::size_t channel_at = find_channel(path.stem);
  const bool is_in_channel_folder =
      is_channel(path.folder(0)) &&
      (channel_at == kNowhere || equal_ignoring_case(path.stem, path.folder(0)));
  // The letter case of a channel's name may change from day to day.
  if (is_in_channel_folder) {
    origin.channel = path.folder(0);
    origin.network = network_folder(path, 1);
    path.folders.back() = to_lower(origin.channel);
  } else if (channel_at != kNowhere) {
    name_from_stem(path, channel_at, origin);
  } else {
    name_other_window(path, origin);
  }
  if (!origin.channel.empty()) {
    origin.window = origin.channel;
    path.stem = to_lower(path.stem);
  }

  for (const std::string& folder : path.folders) origin.stream.append(folder).append(1, '/');
  origin.stream.append(path.stem).append(path.extension);
  return origin;
}

}  // namespace highwater::formats
