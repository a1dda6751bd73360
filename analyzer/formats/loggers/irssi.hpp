#pragma once

#include "analyzer/formats/format.hpp"

namespace highwater::formats {

/// Reads what follows irssi's stamp into the last entry.
bool read_irssi_body(Cursor line, Lines& out);

/// `--- Log opened …` and the other lines that have no stamp.
bool read_irssi_marker(Cursor line, Lines& out);

}  // namespace highwater::formats
