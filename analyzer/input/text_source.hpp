#pragma once

#include <memory>

#include "analyzer/input/buffered_source.hpp"
#include "analyzer/input/encoding.hpp"

namespace highwater::input {

/// Drops a byte-order mark, and turns an encoding of the whole file, such as UTF-16, into UTF-8.
/// Any other text passes as it is.
std::unique_ptr<ByteSource> open_text(std::unique_ptr<BufferedSource> bytes,
                                      const Encoding& encoding);

}  // namespace highwater::input
