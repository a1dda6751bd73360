// The fields of a part, in their stored order. Parts of every released version must still open, so
// a change here needs a new `kVersion`, and the old order kept for the old one.
#pragma once

#include "analyzer/parts/codec.hpp"
#include "analyzer/parts/part.hpp"
#include "analyzer/pipeline/news_block.hpp"

namespace highwater::parts {

void describe(Codec& io, Part& part);
void describe(Codec& io, NewsJournal& journal);

/// What the ledger needs of a block whose `file` is set. Posters that are read go to `posters`.
void describe_block(Codec& io, pipeline::NewsBlock& block, model::SenderTable* posters);

}  // namespace highwater::parts
