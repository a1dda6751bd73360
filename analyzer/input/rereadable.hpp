#pragma once

#include "analyzer/input/inventory.hpp"

namespace highwater::input {

/// Copies the pipes of `inventory` to a temporary file, so that every file can be opened again.
/// Throws `model::Error` if that cannot be written.
void make_rereadable(Inventory& inventory);

}  // namespace highwater::input
