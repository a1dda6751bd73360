// HexChat and XChat. Events and actions share one prefix, so each language is a format of its own:
// in a German log, `* bob has quit (x)` can only be an action.
//   **** BEGIN LOGGING AT Sat Mar  9 23:25:00 2024
//   Mar 09 23:26:05 <ada>→hello
//   Mar 09 23:26:09 *→bob (~b@host.example.net) has joined
#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEnglish = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} has joined"},
    {Kind::kQuit, "{who} has quit ({text})"},
    {Kind::kPart, "{addressed} has left{why}"},
    {Kind::kNick, "{nick} is now known as {target}"},
    {Kind::kJoin, "{addressed} has joined {channel}"},
    {Kind::kPart, "{addressed} has left {channel}{why}"},
    {Kind::kCtcp, "Received a CTCP {text} from {nick} (to {channel})"},
    {Kind::kKick, "{nick} has kicked {target} from {channel}{why}"},
    {Kind::kTopic, "{nick} has changed the topic to: {text}"},
    {Kind::kNick, "You are now known as {target}"},
    {Kind::kKick, "You have been kicked from {channel} by {nick}{why}"},
    {Kind::kMode, "{nick} gives channel operator status to {target}", "+o"},
    {Kind::kMode, "{nick} removes channel operator status from {target}", "-o"},
    {Kind::kMode, "{nick} gives voice to {target}", "+v"},
    {Kind::kMode, "{nick} removes voice from {target}", "-v"},
    {Kind::kMode, "{nick} sets ban on {target}", "+b"},
    {Kind::kMode, "{nick} removes ban on {target}", "-b"},
    {Kind::kMode, "{nick} gives channel half-operator status to {target}", "+h"},
    {Kind::kMode, "{nick} removes channel half-operator status from {target}", "-h"},
    {Kind::kMode, "{nick} sets quiet on {target}", "+q"},
    {Kind::kMode, "{nick} removes quiet on {target}", "-q"},
    {Kind::kMode, "{nick} sets exempt on {target}", "+e"},
    {Kind::kMode, "{nick} removes exempt on {target}", "-e"},
    {Kind::kMode, "{nick} sets invite exempt on {target}", "+I"},
    {Kind::kMode, "{nick} removes invite exempt on {target}", "-I"},
    {Kind::kMode, "{nick} sets channel limit to {target}", "+l"},
    {Kind::kMode, "{nick} removes user limit", "-l"},
    {Kind::kMode, "{nick} sets channel keyword to {target}", "+k"},
    {Kind::kMode, "{nick} removes channel keyword", "-k *"},
    {Kind::kMode, "{nick} sets mode {text} on {channel}"},
    {Kind::kMode, "{nick} sets mode {text} on {channel} {target}"},
    {Kind::kMode, "{nick} sets mode {text} {channel}"},
    {Kind::kMode, "{nick} sets modes [{channel} {text}]"},
    {Kind::kChannelName, "Now talking on {channel}"},
    {Kind::kOther, "Topic for {channel} {any}"},
    {Kind::kOther, "Channel {channel} {any}"},
    {Kind::kOther, "Users on {channel}: {any}"},
    {Kind::kOther, "You have left channel {any}"},
    {Kind::kOther, "You have been invited to {any}"},
    {Kind::kOther, "Received a CTCP {any}"},
    {Kind::kOther, "Disconnected ({any}"},
    {Kind::kOther, "Looking up {word}"},
    {Kind::kOther, "Connecting to {any}"},
    {Kind::kOther, "Connected. Now logging in{any}"},
    {Kind::kOther, "Cannot join {channel} {any}"},
    {Kind::kOther, "Loaded log from {any}"},
});

constexpr auto kGerman = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} ist beigetreten."},
    {Kind::kQuit, "{who} hat die Verbindung getrennt ({text})."},
    {Kind::kPart, "{addressed} ist gegangen{why}."},
    {Kind::kNick, "{nick} heißt jetzt {target}"},
    {Kind::kCtcp, "Ein CTCP {text} von {nick} (nach {channel}) wurde erhalten."},
    {Kind::kKick, "{nick} hat {target} aus {channel} hinausgeworfen{why}."},
    {Kind::kTopic, "{nick} hat das Thema geändert zu: {text}"},
    {Kind::kNick, "Sie sind jetzt als {target} bekannt."},
    {Kind::kKick, "Sie wurden aus {channel} von {nick} hinausgeworfen{why}."},
    {Kind::kMode, "{nick} gibt Channel-Operator-Status an {target}", "+o"},
    {Kind::kMode, "{nick} entfernt Op-Status bei {target}", "-o"},
    {Kind::kMode, "{nick} gibt Voice-Status an {target}.", "+v"},
    {Kind::kMode, "{nick} entfernt Voice-Status bei {target}", "-v"},
    {Kind::kMode, "{nick} setzt einen Bann auf {target}", "+b"},
    {Kind::kMode, "{nick} entfernt den Bann auf {target}.", "-b"},
    {Kind::kMode, "{nick} erteilt {target} Halb-Operator-Status", "+h"},
    {Kind::kMode, "{nick} entfernt Half-Operator Status von {target}", "-h"},
    {Kind::kMode, "{nick} stellt {target} ruhig", "+q"},
    {Kind::kMode, "{nick} entfernt den Quiet-Status von {target}.", "-q"},
    {Kind::kMode, "{nick} setzt Ausnahme für {target}", "+e"},
    {Kind::kMode, "{nick} entfernt die Ausnahme von {target}", "-e"},
    {Kind::kMode, "{nick} setzt Invite-Ausnahme für {target}", "+I"},
    {Kind::kMode, "{nick} entfernt die Einladungs-Ausnahme für {target}", "-I"},
    {Kind::kMode, "{nick} setzt die Benutzerobergrenze auf {target}.", "+l"},
    {Kind::kMode, "{nick} entfernt die Benutzerobergrenze", "-l"},
    {Kind::kMode, "{nick} setzt das Channel-Schlüsselwort auf {target}.", "+k"},
    {Kind::kMode, "{nick} entfernt das Channel-Schlüsselwort", "-k *"},
    {Kind::kMode, "{nick} setzt Modus {text} auf {channel}"},
    {Kind::kMode, "{nick} setzt Modus {text} auf {channel} {target}"},
    {Kind::kMode, "{nick} setzt Modi [{channel} {text}]"},
    {Kind::kChannelName, "Sie sprechen jetzt in {channel}"},
    {Kind::kOther, "Das Thema für {channel} {any}"},
    {Kind::kOther, "Ein CTCP {any} wurde erhalten."},
    {Kind::kOther, "Getrennt ({any}"},
    {Kind::kOther, "Sie haben den Kanal {any}"},
    {Kind::kOther, "Kanal {channel} {any}"},
    {Kind::kOther, "Channel {channel} {any}"},
    {Kind::kOther, "Suche nach {word}"},
    {Kind::kOther, "Verbinden zu {any}"},
    {Kind::kOther, "Verbunden. {any}"},
});

/// French, Spanish, Italian, Portuguese, Russian, Polish and Swedish, with HexChat's own spelling.
constexpr auto kOtherLanguages = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} vient de rentrer"},
    {Kind::kPart, "{addressed} est parti{why}"},
    {Kind::kQuit, "{nick} a quitté ({text})"},
    {Kind::kNick, "{nick} est maintenant connu sous le nom de {target}"},
    {Kind::kKick, "{nick} a expulsé {target} de {channel}{why}"},

    {Kind::kJoin, "{addressed} se ha unido"},
    {Kind::kPart, "{addressed} ha salido{why}"},
    {Kind::kQuit, "{nick} se ha marchado ({text})"},
    {Kind::kNick, "{nick} ahora es conocido como {target}"},
    {Kind::kKick, "{nick} ha expulsado a {target} de {channel}{why}"},

    {Kind::kJoin, "{addressed} è entrato"},
    {Kind::kPart, "{addressed} abbandona{why}"},
    {Kind::kPart, "{addressed} ha abbandonato{why}"},
    {Kind::kQuit, "{nick} ha chiuso la connessione ({text})"},
    {Kind::kNick, "{nick} è ora conosciuto come {target}"},
    {Kind::kKick, "{nick} ha esplulso {target} da {channel}{why}"},

    {Kind::kJoin, "{addressed} entrou"},
    {Kind::kPart, "{addressed} saiu{why}"},
    {Kind::kQuit, "{nick} saiu ({text})"},
    {Kind::kQuit, "{nick} desconectou-se ({text})"},
    {Kind::kNick, "{nick} agora é {target}"},
    {Kind::kNick, "{nick} mudou de apelido para {target}"},
    {Kind::kKick, "{nick} expulsou {target} de {channel}{why}"},
    {Kind::kKick, "{nick} chutou {target} do {channel}{why}"},

    {Kind::kJoin, "{addressed} был добавлен"},
    {Kind::kPart, "{addressed} вышел{why}"},
    {Kind::kQuit, "{nick} вышел ({text})"},
    {Kind::kNick, "{nick} теперь известен как {target}"},
    {Kind::kKick, "{nick} был выкинут {target} с {channel}{why}"},

    {Kind::kJoin, "{addressed} dołączył/a"},
    {Kind::kPart, "{addressed} wyszedł/a{why}"},
    {Kind::kQuit, "{nick} rozłączył/a się ({text})"},
    {Kind::kNick, "{nick} jest znany teraz jako {target}"},
    {Kind::kKick, "{nick} wyrzucił/ła {target} z {channel}{why}"},

    {Kind::kJoin, "{addressed} har gått in"},
    {Kind::kPart, "{addressed} har lämnat{why}"},
    {Kind::kQuit, "{nick} har avslutat ({text})"},
    {Kind::kNick, "{nick} är nu känd som {target}"},
    {Kind::kKick, "{nick} har sparkat ut {target} från {channel}{why}"},
});

/// What follows `*→`.
bool read_starred(std::span<const Shape> language, Cursor line, Line& entry, Lines& out) {
  if (read_worded_mode(language, line, entry, out)) return true;
  // An event in a language that is not known must not pass for an action.
  if (starts_with_address(line)) {
    Line imitated;
    if (!read_shape(kEnglish, line, imitated)) return false;
  }
  return read_action(line, entry) || set_remark(line, entry);
}

template <const auto& Language>
bool read_line(Cursor line, Lines& out) {
  Line* entry = add_stamped(line, out);
  if (entry == nullptr)
    return line.skip("**** ") && add_marker_after_words(Kind::kSession, line, out);
  if (line.skip("*\t")) return read_starred(Language, line, *entry, out);
  if (line.peek() == '<' && line.peek(1) != '-') {
    return read_message(line, *entry, Prefixes::kMaybe, '\t');
  }
  if (line.skip("-->\t") || line.skip("<--\t")) return read_shape(Language, line, *entry);
  if (line.skip("---\t")) {
    return read_worded_mode(Language, line, *entry, out) || set_remark(line, *entry);
  }
  if (read_notice(line, *entry, '\t')) return true;
  // Plugins and WHOIS print what they like.
  const bool has_column = line.rest().find('\t') != std::string_view::npos;
  return (has_column || entry->stamp.form == Stamp::Form::kYear) && set_remark(line, *entry);
}

}  // namespace

extern const Format kHexchat{.name = "hexchat",
                             .read_line = read_line<kEnglish>,
                             .usual_start = "??? 00 00:00:00 ",
                             .speech = SpeechStyle{.closer = ">\t"}};
extern const Format kHexchatGerman{.name = "hexchat-de", .read_line = read_line<kGerman>};
extern const Format kHexchatOther{.name = "hexchat-other", .read_line = read_line<kOtherLanguages>};

}  // namespace highwater::formats
