#include "analyzer/pipeline/damage.hpp"

#include <algorithm>

#include "analyzer/input/archive.hpp"

namespace highwater::pipeline {

void tidy_damage(std::vector<Damage>& damaged) {
  std::ranges::stable_sort(damaged, {}, &Damage::file);
  for (Damage& member : damaged) {
    if (member.reason != input::kCutMember) continue;
    // Names hold colons too, so each one may be where the archive's name ends.
    for (std::size_t colon = member.file.rfind(':'); colon != std::string::npos && colon != 0;
         colon = member.file.rfind(':', colon - 1)) {
      const std::string name = member.file.substr(0, colon);
      const auto archive = std::ranges::lower_bound(damaged, name, {}, &Damage::file);
      if (archive->file != name || archive->reason.empty()) continue;
      member.reason += " (" + archive->reason + ")";
      archive->reason.clear();
      break;
    }
  }
  std::vector<Damage> files;
  for (Damage& damage : damaged) {
    if (damage.reason.empty()) continue;
    if (files.empty() || files.back().file != damage.file) {
      files.push_back(std::move(damage));
    } else {
      files.back().reason += "; " + damage.reason;
      files.back().lines_read = std::max(files.back().lines_read, damage.lines_read);
    }
  }
  damaged = std::move(files);
}

}  // namespace highwater::pipeline
