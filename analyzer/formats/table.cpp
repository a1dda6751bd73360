#include <array>

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

extern const Format kZnc, kSoju, kIrssi, kWeechat, kEggdrop, kMirc, kUbuntu, kUbuntuOld, kLimnoria,
    kIi, kHexchat, kHexchatGerman, kHexchatOther, kKonversation, kTheLounge, kTextual, kQuassel,
    kColabti, kDircproxy, kPlain, kRaw, kUnreal6Json, kUnreal6Log, kUnreal32Log, kEvents;

std::span<const Format* const> all_formats() {
  static constexpr std::array kFormats{
      &kZnc,         &kSoju,          &kIrssi,        &kWeechat,      &kEggdrop,
      &kMirc,        &kUbuntu,        &kUbuntuOld,    &kLimnoria,     &kIi,
      &kHexchat,     &kHexchatGerman, &kHexchatOther, &kKonversation, &kTheLounge,
      &kTextual,     &kQuassel,       &kColabti,      &kDircproxy,    &kRaw,
      &kUnreal6Json, &kUnreal6Log,    &kUnreal32Log,  &kEvents,       &kPlain};
  return kFormats;
}

const Format* find_format(std::string_view name) {
  for (const Format* format : all_formats()) {
    if (matcher::equal_ignoring_case(format->name, name)) return format;
  }
  return nullptr;
}

}  // namespace highwater::formats
