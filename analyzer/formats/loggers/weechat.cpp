// Three fields, parted by TABs: the stamp, a nick or a symbol, and the text.
//   2024-03-09 23:26:05→@ada→hello
//   2024-03-09 23:26:09→-->→bob (~b@host.example.net) has joined #lobby
#include <utility>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kJoins = std::to_array<Shape>({
    {Kind::kJoin, "{who} has joined {channel}"},
    {Kind::kJoin, "{who} hat den Kanal {channel} betreten"},
    {Kind::kJoin, "{who} a rejoint {channel}"},
    {Kind::kJoin, "{who} se ha unido a {channel}"},
});

constexpr auto kDepartures = std::to_array<Shape>({
    {Kind::kQuit, "{who} has quit{why}"},
    {Kind::kPart, "{who} has left {channel}{why}"},
    {Kind::kKick, "{nick} has kicked {target}{why}"},
    {Kind::kQuit, "{who} hat den IRC verlassen{why}"},
    {Kind::kPart, "{who} verließ {channel}{why}"},
    {Kind::kKick, "{nick} hat {target} gekickt{why}"},
    {Kind::kQuit, "{who} a quitté{why}"},
    {Kind::kPart, "{who} a quitté {channel}{why}"},
    {Kind::kKick, "{nick} a éjecté {target}{why}"},
    {Kind::kQuit, "{who} ha salido{why}"},
    {Kind::kPart, "{who} ha abandonado {channel}{why}"},
    {Kind::kKick, "{nick} ha expulsado {target}{why}"},
});

constexpr auto kNetworkLines = std::to_array<Shape>({
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kMode, "Mode {channel} [{text}] by {nick}"},
    {Kind::kCtcp, "CTCP requested by {nick}: {text}"},
    {Kind::kOther, "CTCP reply to {any}"},
    {Kind::kCtcp, "Unknown CTCP requested by {nick}: {text}"},
    {Kind::kNick, "You are now known as {target}"},
    {Kind::kTopic, "{nick} has changed topic for {channel} from \"{any}\" to \"{text}\""},
    {Kind::kTopic, "{nick} has changed topic for {channel} to \"{text}\""},
    {Kind::kTopic, "{nick} has unset topic for {channel}"},
    {Kind::kTopic, "{nick} has unset topic for {channel} ({any})"},
    {Kind::kChannelName, "Channel {channel}: {any}"},
    {Kind::kMember, "Nicks {channel}: [{text}]"},

    {Kind::kNick, "{nick} ist nun als {target} bekannt"},
    {Kind::kNick, "Du bist nun als {target} bekannt"},
    {Kind::kMode, "Modus {channel} [{text}] durch {nick}"},
    {Kind::kCtcp, "CTCP angefordert von {nick}: {text}"},
    {Kind::kCtcp, "unbekannte CTCP Anfrage von {nick}: {text}"},
    {Kind::kTopic,
     "{nick} hat das Thema für den Kanal {channel} von \"{any}\" auf \"{text}\" geändert"},
    {Kind::kTopic, "{nick} hat das Thema für den Kanal {channel} auf \"{text}\" gesetzt"},
    {Kind::kTopic, "{nick} hat das Thema von {channel} entfernt"},
    {Kind::kTopic, "{nick} hat das Thema für {channel} zurückgesetzt {any}"},

    {Kind::kNick, "{nick} est maintenant connu sous le nom {target}"},
    {Kind::kNick, "Vous êtes maintenant connu sous le nom {target}"},
    {Kind::kMode, "Mode {channel} [{text}] par {nick}"},
    {Kind::kCtcp, "CTCP demandé par {nick}\u00A0: {text}"},
    {Kind::kCtcp, "CTCP inconnu demandé par {nick}\u00A0: {text}"},
    {Kind::kTopic, "{nick} a changé le titre pour {channel} de \"{any}\" en \"{text}\""},
    {Kind::kTopic, "{nick} a changé le titre pour {channel} en \"{text}\""},
    {Kind::kTopic, "{nick} a retiré le titre pour {channel}"},
    {Kind::kTopic, "{nick} a retiré le titre pour {channel} ({any})"},

    {Kind::kNick, "{nick} es conocido ahora como {target}"},
    {Kind::kNick, "Eres conocido ahora como {target}"},
    {Kind::kMode, "Modo {channel} [{text}] por {nick}"},
    {Kind::kCtcp, "CTCP solicitado por {nick}: {text}"},
    {Kind::kCtcp, "CTCP desconocido solicitado por {nick}: {text}"},
    {Kind::kTopic, "{nick} ha cambiado el tema para {channel} de \"{any}\" a \"{text}\""},
    {Kind::kTopic, "{nick} ha cambiado el tema para {channel} a \"{text}\""},
    {Kind::kTopic, "{nick} ha borrado el tema para {channel}"},
    {Kind::kTopic, "{nick} ha borrado el tema para {channel} ({any})"},

    // Any language.
    {Kind::kMode, "{word} {channel} [{text}] {word} {nick}"},
});

/// `Notice(N): text` in any language, `Notice:@(N): text`, or `Msg:@(N): text`.
bool read_labelled_speech(Cursor line, Line& entry) {
  const std::string_view label = take_nick(line);
  if (line.skip(':')) read_status(line);
  // A private notice is only shown in the channel's window.
  if (!line.skip('(') || label.empty() || label.starts_with("Pv")) return false;
  const std::string_view sender = line.until(')').value_or("");
  if (line.skip(" -> ")) line.take_while([](char c) { return c != ':'; });
  if (!line.skip(':') || !set_source(sender, entry)) return false;
  line.skip(' ');
  return set_speech(label.starts_with("Msg") ? Kind::kMessage : Kind::kNotice, line.rest(), entry);
}

/// Sets the first word of `words` that is a channel.
bool find_channel(Cursor words, Line& entry) {
  do {
    if (Cursor word = words; is_channel(word.rest())) return set_channel(word.word(), entry);
  } while (words.until(' '));
  return false;
}

/// `N [account] (real name) (u@h) …` in any language. A real name may hold anything, so the
/// address is the last group.
bool read_long_join(Cursor line, Line& entry) {
  const std::string_view nick = line.word();
  const std::size_t at = line.rest().rfind('@');
  const std::size_t open = line.rest().rfind(" (", at);
  if (at == std::string_view::npos || open == std::string_view::npos) return false;
  Cursor extras(line.rest().substr(0, open));
  line.advance(open + 2);
  const auto user = line.until('@');
  const auto host = line.until(") ");
  if (!user || !host || !find_channel(line, entry) || !set_source(nick, entry)) return false;
  entry.kind = Kind::kJoin;
  entry.user = *user;
  entry.host = *host;
  if (extras.skip(" [")) entry.account = extras.until(']');
  if (extras.skip(" (") && extras.drop(")")) entry.realname = extras.rest();
  return true;
}

/// In any language, a part names the channel before its reason and a quit does not.
bool read_foreign_departure(Cursor line, Line& entry) {
  const Subject subject = read_subject(line);
  if (!subject.has_address) return false;
  subject.copy_to(entry);
  Cursor words = line;
  if (const auto before = line.until(" ("); before && line.drop(")")) {
    words = Cursor(*before);
    entry.text = line.rest();
  }
  entry.kind = find_channel(words, entry) ? Kind::kPart : Kind::kQuit;
  return true;
}

bool read_network_line(Cursor line, Lines& out) {
  Line& entry = out.entries().back();
  if (read_labelled_speech(line, entry)) return true;
  if (!read_shape(kNetworkLines, line, entry)) return set_remark(line, entry);
  if (entry.kind != Kind::kMember) return true;
  return add_each_nick(Cursor(std::exchange(entry.text, {})), Prefixes::kAlways, out);
}

/// Users choose their own symbols, so only the words can tell what such a line is.
bool read_by_words(Cursor line, Lines& out) {
  Line& entry = out.entries().back();
  if (read_shape(kDepartures, line, entry) || read_shape(kJoins, line, entry)) return true;
  if (Cursor end = line;
      end.until_last(") has joined ") && is_channel(end.word()) && end.at_end()) {
    return read_long_join(line, entry);
  }
  return read_network_line(line, out);
}

/// Whether it starts with punctuation, or in UTF-8 with an arrow, a dingbat or an emoji.
bool is_symbol(std::string_view prefix) {
  const auto first = static_cast<unsigned char>(prefix.front());
  if (first >= 0x80) return first == 0xC2 || first == 0xE2 || first >= 0xEE;
  return std::none_of(prefix.begin(), prefix.end(), [](char c) {
    return matcher::is_letter(c) || matcher::is_digit(c) || (c >= '[' && c != '|' && c != '~');
  });
}

bool read_line(Cursor line, Lines& out) {
  if (add_stamped(line, out) == nullptr || !line.skip('\t')) return false;
  Line& entry = out.entries().back();

  line.skip_spaces();
  Cursor speech = line;
  const model::Status status = read_status(speech);
  const std::string_view nick = take_nick(speech);
  if (!nick.empty() && speech.skip('\t') && (!is_symbol(nick) || nick == "***")) {
    entry.status = status;
    entry.nick = nick;
    return set_speech(Kind::kMessage, speech.rest(), entry);
  }
  if (line.skip("-->\t")) return read_shape(kJoins, line, entry) || read_long_join(line, entry);
  if (line.skip("<--\t")) {
    return read_shape(kDepartures, line, entry) || read_foreign_departure(line, entry);
  }
  if (line.skip("--\t")) return read_network_line(line, out);
  if (line.skip("*\t")) return read_action(line, entry);
  if (line.skip("\t****  ")) {
    entry.kind = Kind::kSession;
    return true;
  }
  const Cursor whole = line;
  const auto prefix = line.until('\t');
  if (!prefix) return whole.rest().starts_with("****  ") && set_remark(whole, entry);
  if (prefix->empty() || is_symbol(*prefix)) return read_by_words(line, out);
  return read_message(whole, entry, Prefixes::kAlways, '\t');
}

bool owns_path(const Origin& origin) {
  return origin.location.find(".weechatlog") != std::string::npos;
}

}  // namespace

extern const Format kWeechat{
    .name = "weechat",
    .read_line = read_line,
    .owns_path = owns_path,
    .speech = SpeechStyle{.opener = '\t', .closer = "\t", .always_shows_status = true}};

}  // namespace highwater::formats
