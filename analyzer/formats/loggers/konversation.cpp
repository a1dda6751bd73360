// A label and a TAB stand before the text. Dates, labels and events follow the user's language.
//   [Saturday, March 9, 2024] [11:26:05 PM UTC] <ada>→hello
//   [Saturday, March 9, 2024] [11:26:09 PM UTC] Join→bob (~b@host.example) has joined this channel.
#include <string>

#include "analyzer/formats/common.hpp"

namespace highwater::formats {
namespace {

constexpr auto kEvents = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} has joined this channel."},
    {Kind::kQuit, "{addressed} has left this server{why}."},
    {Kind::kPart, "{addressed} has left this channel{why}."},
    {Kind::kNick, "{nick} is now known as {target}."},
    {Kind::kNotice, "-{nick} to {channel}- {text}"},
    {Kind::kKick, "{target} has been kicked from the channel by {nick}{why}."},
    {Kind::kKick, "You have kicked {target} from the channel{why}."},
    {Kind::kKick, "You have been kicked from channel {channel} by {nick}{why}."},
    {Kind::kNick, "You are now known as {target}."},
    {Kind::kTopic, "{nick} sets the channel topic to \"{text}\"."},
    {Kind::kCtcp, "Received unknown CTCP-{text} request from {nick} to Channel {channel}."},
    {Kind::kChannelName, "You ({word}) have joined the channel {channel}."},
    {Kind::kOther, "You ({word}) have left {any}"},

    {Kind::kJoin, "{addressed} hat diesen Kanal betreten."},
    {Kind::kQuit, "{addressed} hat diesen Server verlassen{why}."},
    {Kind::kPart, "{addressed} hat diesen Kanal verlassen{why}."},
    {Kind::kNick, "{nick} nennt sich jetzt {target}."},
    {Kind::kNotice, "-{nick} an {channel}- {text}"},
    {Kind::kKick, "{nick} hat Sie aus dem Kanal {channel} geworfen{why}."},
    {Kind::kKick, "{nick} hat {target} aus dem Kanal geworfen{why}."},
    {Kind::kKick, "Sie haben {target} aus dem Kanal geworfen{why}."},
    {Kind::kNick, "Sie sind jetzt als {target} bekannt."},
    {Kind::kTopic, "{nick} setzt das Kanalthema auf „{text}“."},
    {Kind::kCtcp, "Unbekannte CTCP-{text}-Anfrage von {nick} an Kanal {channel} empfangen."},
    {Kind::kChannelName, "Sie ({word}) haben den Kanal {channel} betreten."},
    {Kind::kOther, "Sie ({word}) haben {any}"},
});

/// French, Spanish, Italian, Portuguese, Dutch, Russian, Polish and Swedish.
constexpr auto kOtherLanguages = std::to_array<Shape>({
    {Kind::kJoin, "{addressed} a rejoint ce canal."},
    {Kind::kPart, "{addressed} a quitté ce canal{why}."},
    {Kind::kQuit, "{addressed} a quitté ce serveur{why}."},
    {Kind::kNick, "{nick} est maintenant connu sous le nom de {target}."},

    {Kind::kJoin, "{addressed} se ha unido a este canal."},
    {Kind::kPart, "{addressed} ha dejado este canal{why}."},
    {Kind::kQuit, "{addressed} ha dejado este servidor{why}."},
    {Kind::kNick, "{nick} es conocido ahora como {target}."},

    {Kind::kJoin, "{addressed} è entrato in questo canale."},
    {Kind::kPart, "{addressed} ha lasciato questo canale{why}."},
    {Kind::kQuit, "{addressed} ha lasciato questo server{why}."},
    {Kind::kNick, "{nick} è ora noto come {target}."},

    {Kind::kJoin, "{addressed} juntou-se a este canal."},
    {Kind::kJoin, "{addressed} entrou neste canal."},
    {Kind::kPart, "{addressed} deixou este canal{why}."},
    {Kind::kQuit, "{addressed} deixou este servidor{why}."},
    {Kind::kNick, "{nick} é agora conhecido como {target}."},
    {Kind::kNick, "'{nick}' é agora conhecido como '{target}'."},

    {Kind::kJoin, "{addressed} neemt deel aan dit kanaal."},
    {Kind::kPart, "{addressed} heeft dit kanaal{why} verlaten."},
    {Kind::kQuit, "{addressed} heeft deze server{why} verlaten."},
    {Kind::kNick, "{nick} staat nu bekend als {target}."},

    {Kind::kJoin, "{addressed} входит на этот канал."},
    {Kind::kPart, "{addressed} покидает этот канал{why}."},
    {Kind::kQuit, "{addressed} выходит с этого сервера{why}."},
    {Kind::kNick, "{nick} меняет имя на {target}."},

    {Kind::kJoin, "{addressed} dołączył do tego kanału."},
    {Kind::kPart, "{addressed} opuścił ten kanał{why}."},
    {Kind::kQuit, "{addressed} opuścił ten serwer{why}."},
    {Kind::kNick, "{nick} jest teraz znany jako {target}."},

    {Kind::kJoin, "{addressed} har gått med i kanalen."},
    {Kind::kPart, "{addressed} har lämnat den här kanalen{why}."},
    {Kind::kQuit, "{addressed} har lämnat den här servern{why}."},
    {Kind::kNick, "{nick} is har nu smeknamnet {target}."},
});

constexpr auto kEnglishModes = std::to_array<Shape>({
    {Kind::kMode, "{nick} gives channel operator privileges to {target}.", "+o"},
    {Kind::kMode, "{nick} takes channel operator privileges from {target}.", "-o"},
    {Kind::kMode, "{nick} gives {target} permission to talk.", "+v"},
    {Kind::kMode, "{nick} takes the permission to talk from {target}.", "-v"},
    {Kind::kMode, "{nick} sets a ban on {target}.", "+b"},
    {Kind::kMode, "{nick} removes the ban on {target}.", "-b"},
    {Kind::kMode, "{nick} gives channel halfop privileges to {target}.", "+h"},
    {Kind::kMode, "{nick} takes channel halfop privileges from {target}.", "-h"},
    {Kind::kMode, "{nick} gives channel admin privileges to {target}.", "+a"},
    {Kind::kMode, "{nick} takes channel admin privileges from {target}.", "-a"},
    {Kind::kMode, "{nick} gives channel owner privileges to {target}.", "+q"},
    {Kind::kMode, "{nick} takes channel owner privileges from {target}.", "-q"},
    {Kind::kMode, "{nick} sets a quiet on {target}.", "+q"},
    {Kind::kMode, "{nick} removes the quiet on {target}.", "-q"},
    {Kind::kMode, "{nick} sets a ban exception on {target}.", "+e"},
    {Kind::kMode, "{nick} removes the ban exception on {target}.", "-e"},
    {Kind::kMode, "{nick} sets invitation mask {target}.", "+I"},
    {Kind::kMode, "{nick} removes the invitation mask {target}.", "-I"},
    {Kind::kMode, "{nick} sets the channel limit to {target} {word}.", "+l"},
    {Kind::kMode, "{nick} removes the channel limit.", "-l"},
    {Kind::kMode, "{nick} sets the channel key to '{target}'.", "+k"},
    {Kind::kMode, "{nick} removes the channel key.", "-k *"},
    {Kind::kMode, "{nick} sets the channel mode to 'moderated'.", "+m"},
    {Kind::kMode, "{nick} sets the channel mode to 'unmoderated'.", "-m"},
    {Kind::kMode, "{nick} sets the channel mode to 'invite only'.", "+i"},
    {Kind::kMode, "{nick} removes the 'invite only' mode from the channel.", "-i"},
    {Kind::kMode, "{nick} sets the channel mode to 'no messages from outside'.", "+n"},
    {Kind::kMode, "{nick} sets the channel mode to 'allow messages from outside'.", "-n"},
    {Kind::kMode, "{nick} sets the channel mode to 'no colors allowed'.", "+c"},
    {Kind::kMode, "{nick} sets the channel mode to 'allow color codes'.", "-c"},
    {Kind::kMode, "{nick} sets the channel mode to 'private'.", "+p"},
    {Kind::kMode, "{nick} sets the channel mode to 'public'.", "-p"},
    {Kind::kMode, "{nick} sets the channel mode to 'secret'.", "+s"},
    {Kind::kMode, "{nick} sets the channel mode to 'visible'.", "-s"},
    {Kind::kMode, "{nick} switches on 'topic protection'.", "+t"},
    {Kind::kMode, "{nick} switches off 'topic protection'.", "-t"},
    {Kind::kMode, "{nick} sets the channel mode '{text}'.", "+"},
    {Kind::kMode, "{nick} removes the channel mode '{text}'.", "-"},
    {Kind::kMode, "{nick} sets channel mode {text}"},
    {Kind::kMode, "{nick} sets mode: {text}"},
    {Kind::kOther, "Channel modes: {any}"},
    {Kind::kOther, "{any} personal modes{any}"},
});

constexpr auto kGermanModes = std::to_array<Shape>({
    {Kind::kMode, "{nick} gibt {target} Operator-Status.", "+o"},
    {Kind::kMode, "{nick} nimmt {target} Operator-Status.", "-o"},
    {Kind::kMode, "{nick} gibt {target} Erlaubnis zu schreiben.", "+v"},
    {Kind::kMode, "{nick} nimmt {target} Erlaubnis zu schreiben.", "-v"},
    {Kind::kMode, "{nick} verhängt einen Bann über {target}.", "+b"},
    {Kind::kMode, "{nick} hebt den Bann gegen {target} auf.", "-b"},
    {Kind::kMode, "{nick} gibt {target} HalfOp-Status.", "+h"},
    {Kind::kMode, "{nick} nimmt {target} HalfOp-Status.", "-h"},
    {Kind::kMode, "{nick} gibt {target} Admin-Status.", "+a"},
    {Kind::kMode, "{nick} nimmt {target} Admin-Status.", "-a"},
    {Kind::kMode, "{nick} gibt {target} Besitzerstatus.", "+q"},
    {Kind::kMode, "{nick} nimmt {target} Besitzerstatus.", "-q"},
    {Kind::kMode, "{nick} verhängt ein Schreibverbot über {target}.", "+q"},
    {Kind::kMode, "{nick} hebt das Schreibverbot gegen {target} auf.", "-q"},
    {Kind::kMode, "{nick} setzt eine Bann-Ausnahme für {target}.", "+e"},
    {Kind::kMode, "{nick} entfernt die Bann-Ausnahme für {target}.", "-e"},
    {Kind::kMode, "{nick} legt das Muster für Einladungen auf {target} fest.", "+I"},
    {Kind::kMode, "{nick} entfernt das Muster {target} für Einladungen.", "-I"},
    {Kind::kMode, "{nick} schaltet den Themenschutz ein.", "+t"},
    {Kind::kMode, "{nick} schaltet den Themenschutz aus.", "-t"},
    {Kind::kMode, "{nick} hat das Benutzerlimit auf {target} gesetzt.", "+l"},
    {Kind::kMode, "{nick} hebt das Benutzerlimit auf.", "-l"},
    {Kind::kMode, "{nick} setzt den Kanalschlüssel auf „{target}“.", "+k"},
    {Kind::kMode, "{nick} löscht den Kanalschlüssel.", "-k *"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „moderiert“.", "+m"},
    {Kind::kMode, "{nick} entfernt den Kanalmodus „moderiert“.", "-m"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „Nur mit Einladung“.", "+i"},
    {Kind::kMode, "{nick} entfernt den Kanalmodus „Nur mit Einladung“.", "-i"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „keine Nachrichten von außerhalb“.", "+n"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „Nachrichten von außerhalb erlaubt“.", "-n"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „keine Farben erlaubt“.", "+c"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „Farbcodes zulassen“.", "-c"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „privat“.", "+p"},
    {Kind::kMode, "{nick} entfernt den Kanalmodus „privat“.", "-p"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „geheim“.", "+s"},
    {Kind::kMode, "{nick} entfernt den Kanalmodus „geheim“.", "-s"},
    {Kind::kMode, "{nick} setzt den Kanalmodus auf „{text}“.", "+"},
    {Kind::kMode, "{nick} löscht den Kanalmodus „{text}“.", "-"},
    {Kind::kMode, "{nick} setzt den Kanalmodus {text}"},
    {Kind::kMode, "{nick} setzt Modus: {text}"},
    {Kind::kOther, "Kanalmodi: {any}"},
    {Kind::kOther, "{any} persönliche{any}"},
});

/// `You give …` is `N gives …` with no nick.
bool read_own_deed(std::span<const Shape> shapes, Cursor line, Line& entry, Lines& out) {
  if (!line.skip("You ")) return false;
  const std::string_view verb = line.word();
  std::string deed = std::string("You ").append(verb).append(verb.ends_with('h') ? "es" : "s");
  const Cursor kept(out.keep(std::move(deed.append(line.rest()))));
  if (!read_worded_mode(shapes, kept, entry, out)) return false;
  entry.nick = {};
  return true;
}

bool read_labelled(std::string_view label, Cursor line, Line& entry, Lines& out) {
  if (label == "Mode") {
    return read_own_deed(kEnglishModes, line, entry, out) ||
           read_worded_mode(kEnglishModes, line, entry, out);
  }
  if (label == "Modus") return read_worded_mode(kGermanModes, line, entry, out);
  if (label == "Topic" && read_own_deed(kEvents, line, entry, out)) return true;
  if (read_shape(kEvents, line, entry) || read_notice(line, entry)) return true;
  if (read_shape(kOtherLanguages, line, entry)) return true;
  return label != "Kick" && !starts_with_address(line) && set_remark(line, entry);
}

bool read_header(Cursor line, Lines& out) {
  if (!line.skip("*** ")) return false;
  if (line.rest() == "Logfile started" || line.rest() == "Protokolldatei gestartet") {
    return out.add({.kind = Kind::kOther});
  }
  return (line.skip("on ") || line.skip("Datum: ")) && add_marker(Kind::kSession, line, out);
}

bool read_line(Cursor line, Lines& out) {
  Line* entry = line.peek() == '[' ? add_stamped(line, out) : nullptr;
  if (entry == nullptr) return read_header(line, out);
  if (line.peek() == '<') return read_message(line, *entry, Prefixes::kMaybe, '\t');
  if (line.skip("\t * ")) return read_action(line, *entry);
  const auto label = line.until('\t');
  return label && read_labelled(*label, line, *entry, out);
}

}  // namespace

extern const Format kKonversation{
    .name = "konversation", .read_line = read_line, .usual_start = "["};

}  // namespace highwater::formats
