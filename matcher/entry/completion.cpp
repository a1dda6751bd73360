#include "matcher/entry/completion.hpp"

#include "matcher/entry/mask_parts.hpp"
#include "matcher/outcome.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;
constexpr std::size_t kLongestNick = 30;
constexpr std::size_t kLongestUser = 10;
constexpr std::size_t kLongestHost = 63;

MaskParts split_typed(std::string_view mask, Ircd ircd) {
  const std::size_t bang = mask.find('!');
  const std::string_view nick = bang == kNone ? "" : mask.substr(0, bang);
  const std::string_view rest = bang == kNone ? mask : mask.substr(bang + 1);
  const std::size_t at = find_last_at(rest);
  if (at != kNone) return {nick, rest.substr(0, at), rest.substr(at + 1)};
  if (bang != kNone) return {.nick = nick, .user = rest};
  const bool is_host =
      mask.find('.') != kNone || (ircd == Ircd::kUnreal6 && mask.find(':') != kNone);
  return is_host ? MaskParts{.host = mask} : MaskParts{.nick = mask};
}

std::size_t stored_size(std::string_view part, std::size_t longest) {
  return part.empty() ? 1 : std::min(part.size(), longest);
}

// `out` already holds stars, which is what an empty part, and the cut start of a long one, become.
char* write_part(char* out, std::string_view part, std::size_t longest) {
  const std::size_t kept = part.size() > longest ? longest - 1 : part.size();
  char* const end = out + stored_size(part, longest);
  std::copy(part.end() - kept, part.end(), end - kept);
  return end;
}

}  // namespace

void append_completed_mask(Entry& entry, std::string_view mask, std::size_t offset) {
  if (mask.empty()) {
    throw PatternError("the mask is missing", offset, "write one, such as *!*@host.example.net");
  }
  if (mask.front() == '~' && mask.find('@') == kNone) {
    throw PatternError("a mask that starts with \"~\" needs an \"@\"", offset,
                       entry.ircd == Ircd::kUnreal32 && mask.find(':') != kNone
                           ? "UnrealIRCd 3.2 knows extended bans by one letter only, as in ~q:"
                           : "for a user name, add \"@*\"");
  }
  const MaskParts parts = split_typed(mask, entry.ircd);
  entry.begin_operand(Test::kChannelMask);
  entry.stored.append(stored_size(parts.nick, kLongestNick) +
                          stored_size(parts.user, kLongestUser) +
                          stored_size(parts.host, kLongestHost) + 2,
                      '*');
  char* out = write_part(&entry.stored[entry.operand_at], parts.nick, kLongestNick);
  *out++ = '!';
  out = write_part(out, parts.user, kLongestUser);
  *out++ = '@';
  write_part(out, parts.host, kLongestHost);
  entry.host_form = host_form_of(entry);
}

}  // namespace highwater::matcher::entry
