#pragma once

#include <memory>

#include "analyzer/input/buffered_source.hpp"
#include "analyzer/input/codec.hpp"

namespace highwater::input {

/// Gives what all the streams in `input` hold, one after another. In text, a damaged stream does
/// not cost those after it: reading goes on at a new line, and the `ReadError` comes at the end.
std::unique_ptr<ByteSource> decompress(std::unique_ptr<BufferedSource> input,
                                       const Compression& compression);

}  // namespace highwater::input
