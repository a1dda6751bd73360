#pragma once

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

/// Reads what follows mIRC's stamp.
bool read_mirc_body(Cursor line, Line& entry);

/// `Session Start: …` and the other lines that have no stamp.
bool read_mirc_marker(Cursor line, Lines& out);

}  // namespace highwater::formats
