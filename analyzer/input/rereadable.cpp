#include "analyzer/input/rereadable.hpp"

#include <optional>

#include "analyzer/input/buffered_source.hpp"
#include "analyzer/input/spool.hpp"

namespace highwater::input {

void make_rereadable(Inventory& inventory) {
  std::optional<Spool> spool;
  for (InputFile& file : inventory.files) {
    if (file.size != 0) continue;
    try {
      BufferedSource source(file.open());
      if (!spool) spool.emplace();
      file.open = [stored = spool->keep_compressed(source)] { return stored.open(); };
    } catch (const ReadError& error) {
      file.open = [error]() -> std::unique_ptr<ByteSource> { throw error; };
    }
  }
}

}  // namespace highwater::input
