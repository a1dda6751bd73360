// An extended ban is up to three layers, in this order: a timer, an effect, and a selector or mask.
//   ~time:5:~quiet:~channel:#warez
#include "matcher/entry/extended_ban.hpp"

#include <array>

#include "matcher/entry/completion.hpp"
#include "matcher/number.hpp"
#include "matcher/outcome.hpp"
#include "matcher/rank.hpp"

namespace highwater::matcher::entry {
namespace {

constexpr auto kNone = std::string_view::npos;

enum class Layer : std::uint8_t { kTimer, kEffect, kSelector };
enum class Servers : std::uint8_t { kBoth, kOnly32, kOnly6 };

struct Type {
  char letter;
  std::string_view name;
  Layer layer;
  Servers servers = Servers::kOnly6;
};

constexpr auto kTypes = std::to_array<Type>({
    {'t', "time", Layer::kTimer},
    {'q', "quiet", Layer::kEffect, Servers::kBoth},
    {'j', "join", Layer::kEffect, Servers::kBoth},
    {'n', "nickchange", Layer::kEffect, Servers::kBoth},
    {'F', "flood", Layer::kEffect},
    {'f', "forward", Layer::kEffect},
    {'T', "text", Layer::kEffect},
    {'p', "partmsg", Layer::kEffect},
    {'m', "msgbypass", Layer::kEffect},
    {'r', "realname", Layer::kSelector, Servers::kBoth},
    {'c', "channel", Layer::kSelector, Servers::kBoth},
    {'a', "account", Layer::kSelector, Servers::kBoth},
    {'R', "R", Layer::kSelector, Servers::kOnly32},
    {'G', "security-group", Layer::kSelector},
    {'i', "inherit", Layer::kSelector},
    {'S', "certfp", Layer::kSelector},
    {'C', "country", Layer::kSelector},
    {'A', "asn", Layer::kSelector},
    {'O', "operclass", Layer::kSelector},
});

class Parser {
 public:
  Parser(Entry& entry, std::string_view text, std::size_t offset, List list)
      : entry_(entry), rest_(text), end_(offset + text.size()), list_(list) {}

  void read_from(Layer first_allowed) {
    if (!is_extended_ban(rest_, entry_.ircd)) return append_completed_mask(entry_, rest_, offset());
    const Type& type = find_type();
    check_place(type, first_allowed);
    take_field();
    if (rest_.empty()) refuse("nothing follows the \":\"", "add what the entry is to match");
    entry_.stored += '~';
    entry_.stored += is_unreal32() ? std::string_view(&type.letter, 1) : type.name;
    entry_.stored += ':';
    read_value(type.letter);
  }

 private:
  bool is_unreal32() const { return entry_.ircd == Ircd::kUnreal32; }
  std::size_t offset() const { return end_ - rest_.size(); }
  std::string_view field() const { return rest_.substr(0, rest_.find(':')); }

  void take_field() { rest_.remove_prefix(std::min(field().size() + 1, rest_.size())); }

  [[noreturn]] void refuse(const std::string& cause, std::string help) const {
    throw PatternError(cause, offset(), std::move(help));
  }

  [[noreturn]] void refuse_type(std::string_view cause, std::string help) const {
    refuse('"' + std::string(field()) + ":\" " + std::string(cause), std::move(help));
  }

  const Type& find_type() const {
    const std::string_view name = field().substr(1);
    const auto* type = std::find_if(kTypes.begin(), kTypes.end(), [&](const Type& known) {
      return name == known.name || name == std::string_view(&known.letter, 1);
    });
    if (type == kTypes.end()) {
      refuse_type("is no type of extended ban",
                  name.find('@') != kNone ? "if this is a plain mask, write \"?\" for its \"~\""
                  : is_unreal32()         ? "UnrealIRCd 3.2 has ~q, ~j, ~n, ~r, ~c, ~a and ~R"
                                  : "types are case-sensitive, such as ~quiet, ~account or ~time");
    }
    if (is_unreal32() && type->servers == Servers::kOnly6) {
      refuse_type("is unknown to UnrealIRCd 3.2", "use the rules of UnrealIRCd 6, which has it");
    }
    if (!is_unreal32() && type->servers == Servers::kOnly32) {
      refuse_type("is unknown to UnrealIRCd 6", "write ~account: instead");
    }
    return *type;
  }

  void check_place(const Type& type, Layer first_allowed) const {
    if (list_ == List::kServerBans && type.layer != Layer::kSelector) {
      refuse_type("works only in a channel", "a server ban takes such types as ~account:");
    }
    if (type.layer < first_allowed) {
      refuse_type("cannot be stacked here",
                  "the order is one time, one action, then whom it names: ~t:5:~q:~c:#channel");
    }
    if (type.letter == 'F' && list_ != List::kExcepts) {
      refuse_type("works only as an exception", "set it with +e");
    }
    if (list_ == List::kInvex && type.layer == Layer::kEffect && first_allowed == Layer::kTimer) {
      refuse_type("is no invite exception", "leave it out, and keep what follows it");
    }
  }

  void read_value(char letter) {
    switch (letter) {
      case 't':
        return read_timer();
      case 'q':
        return read_action(Act::kSpeak);
      case 'j':
        return read_action(Act::kJoin);
      case 'n':
        return read_action(Act::kNick);
      case 'F':
        return read_flood_types();
      case 'r':
        end_with(Test::kEscapedRealname);
        if (rest_.front() == '~') entry_.stored[entry_.operand_at] = '?';
        return;
      case 'c':
        return read_channel();
      case 'a':
        return read_account();
      case 'R':
        return end_with(Test::kRegisteredNick);
      case 'G':
        return read_security_group();
      case 'T':
      case 'p':
      case 'm':
        entry_.acts = 0;
        [[fallthrough]];
      default:
        return end_with(Test::kServerState);
    }
  }

  void end_with(Test test) {
    entry_.begin_operand(test);
    entry_.stored += rest_;
  }

  void read_timer() {
    const auto minutes = parse_count(field(), 9999);
    if (!minutes) refuse("the time is not from 1 to 9999 minutes", "write ~time:MINUTES:MASK");
    entry_.minutes = static_cast<std::uint16_t>(*minutes);
    entry_.stored += std::to_string(*minutes) + ':';
    take_field();
    read_from(Layer::kEffect);
  }

  void read_action(Act act) {
    entry_.acts = bit_of(act);
    read_from(Layer::kSelector);
  }

  void read_flood_types() {
    constexpr std::size_t kMostTypes = 16;
    const std::string_view types = field();
    if (types != "*" && (types.empty() || types.size() > kMostTypes ||
                         types.find_first_not_of("cjkmntr") != kNone)) {
      refuse("these are no flood types",
             "write ~flood:TYPES:MASK, where TYPES is * or some of the letters cjkmntr");
    }
    entry_.acts = 0;
    entry_.lifts_floods = true;
    entry_.stored.append(types) += ':';
    take_field();
    read_from(Layer::kSelector);
  }

  void read_channel() {
    const std::string_view name = split_rank(rest_).name;
    if (!name.starts_with('#') || rest_.size() > name.size() + 1) {
      refuse("the channel does not start with \"#\"",
             "write ~c:#channel, or with one of + % @ & ~ before the \"#\"");
    }
    end_with(Test::kChannel);
  }

  void read_account() {
    if (is_unreal32()) {
      if (rest_ == "0") refuse("\"0\" is no account", "only UnrealIRCd 6 reads it as logged out");
      return end_with(Test::kAccount);
    }
    end_with(rest_ == "0" ? Test::kLoggedOut : rest_ == "*" ? Test::kLoggedIn : Test::kAccount);
  }

  void read_security_group() {
    if (rest_ == "known-users" || rest_ == "!unknown-users") return end_with(Test::kLoggedIn);
    if (rest_ == "unknown-users" || rest_ == "!known-users") return end_with(Test::kLoggedOut);
    end_with(Test::kServerState);
  }

  Entry& entry_;
  std::string_view rest_;
  std::size_t end_;
  List list_;
};

}  // namespace

bool is_extended_ban(std::string_view text, Ircd ircd) {
  if (!text.starts_with('~')) return false;
  return ircd == Ircd::kUnreal32 ? text.size() > 2 && text[2] == ':' : text.find(':') != kNone;
}

void append_extended_ban(Entry& entry, std::string_view text, std::size_t offset, List list) {
  Parser(entry, text, offset, list).read_from(Layer::kTimer);
}

}  // namespace highwater::matcher::entry
