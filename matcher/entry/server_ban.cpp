#include "matcher/entry/server_ban.hpp"

#include "matcher/entry/extended_ban.hpp"
#include "matcher/entry/mask_parts.hpp"
#include "matcher/outcome.hpp"
#include "matcher/wildcard.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;

void append_user_and_host(Entry& entry, Test test, std::string_view mask, std::size_t offset) {
  if (const std::size_t bang = mask.find('!'); bang != kNone) {
    throw PatternError("a server ban cannot name a nick", offset + bang,
                       "write user@host, without the \"!\" and what stands before it");
  }
  if (mask.empty() || mask.front() == '@' || mask.back() == '@') {
    throw PatternError("the user name or the host is missing", offset,
                       "write user@host, with * for a part that does not matter");
  }
  entry.begin_operand(test);
  if (mask.find('@') == kNone) entry.stored += "*@";
  entry.stored += mask;
  entry.host_form = host_form_of(entry);
}

}  // namespace

void read_user_host_ban(Entry& entry, std::string_view typed) {
  const bool is_unreal6 = entry.ircd == Ircd::kUnreal6;
  entry.is_soft = is_unreal6 && typed.starts_with('%');
  const std::size_t offset = entry.is_soft ? 1 : 0;
  const std::string_view mask = typed.substr(offset);
  entry.stored = typed.substr(0, offset);
  if (is_unreal6 && is_extended_ban(mask, entry.ircd)) {
    append_extended_ban(entry, mask, offset, List::kServerBans);
  } else {
    append_user_and_host(entry, Test::kServerMask, mask, offset);
  }
}

void read_ip_ban(Entry& entry, std::string_view typed) {
  append_user_and_host(entry, Test::kIpMask, typed, 0);
  const MaskParts parts = parts_of(entry);
  if (!matches_anything(parts.user)) {
    throw PatternError("a Z-line cannot name a user", 0, "write *@address, or use a K-line");
  }
  // Beside a dot and no colon, even `a` to `f` spell a name.
  const bool is_v4 = parts.host.find('.') != kNone && parts.host.find(':') == kNone;
  const std::size_t stray =
      parts.host.find_first_not_of(is_v4 ? "0123456789./*?" : "0123456789abcdefABCDEF.:/*?");
  if (stray != kNone) {
    throw PatternError("a Z-line takes an IP address, not a host name",
                       typed.size() - parts.host.size() + stray, "ban a name with a K-line");
  }
  if (entry.host_form == HostForm::kName && has_wildcard(parts.host)) {
    entry.host_form = HostForm::kAddressText;
  }
}

}  // namespace highwater::matcher::entry
