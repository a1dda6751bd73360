#include "analyzer/report/everyday_words.hpp"

#include <algorithm>
#include <string>

#include "matcher/ascii.hpp"

namespace highwater::report {
namespace {

// A word that is missing here costs a garbled sentence, never a name. So no first name belongs.
constexpr std::string_view kWords =
    " about action add advised after against all already also an and anti any are as assumed at "
    "ban bans be been before below between block blocked both busiest but by bystander bystanders "
    "bytes calm can cannot catch catches caught certain change changes channel channels check "
    "clock could count ctcp ctcps cut cycler cycling date day days deny did do does drop each "
    "event events every except false file files filter filters fire fired fires firing firings "
    "first flood floods for found from full gb give good got had has have here hit hits hold host "
    "hosts hour hours how ident if in incident incidents input into irc irssi is it its join joins "
    "kb keep keeping kept kick knock knocks last later limit limits line lines list little lock "
    "locked log logs match matches mb message messages min minute minutes missed mode more most "
    "name net netsplit network never nick nicks no none normal normally not nothing notice of off "
    "on once one only operator or other out outside over own part peak perhaps possible quiet quit "
    "raw read real regular regulars replay replayed report rule rules same second seconds server "
    "set short show shows since so some source sources spam spamfilter stamps stays still stop "
    "such text than that the their them then there these they this those throttle through time "
    "timer times to too topic traffic try twice txt ubuntu under unknown until up user users utc "
    "was wave waves weechat were what when where which who window with within would year yes you "
    "znc zone ";

}  // namespace

bool is_everyday_word(std::string_view word) {
  const auto is_plain = [](char c) { return !matcher::is_letter(c) && (c & 0x80) == 0; };
  const bool is_address = word.find_first_of(".:") != std::string_view::npos;
  return word.size() == 1 || (!is_address && std::ranges::all_of(word, is_plain)) ||
         kWords.find(' ' + std::string(word) + ' ') != std::string_view::npos;
}

}  // namespace highwater::report
