#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <map>
#include <string>
#include <thread>
#include <vector>

#include "analyzer/input/inventory.hpp"
#include "tests/support/files.hpp"

namespace highwater::input {

using Texts = std::map<std::string, std::string>;

/// All that a run would learn, by name.
struct Reading {
  Texts texts;
  Texts damage;   ///< From listing or from reading.
  Texts skipped;  ///< For a harmless reason.
};

/// Reads the files last to first. `prefix` is taken off their names.
inline Reading read_all(const Inventory& inventory, const std::string& prefix = "",
                        std::size_t buffer_size = 1 << 18) {
  Reading reading;
  std::string buffer(buffer_size, '\0');
  for (std::size_t i = inventory.files.size(); i-- > 0;) {
    const InputFile& file = inventory.files[i];
    const std::string name = file.name.substr(prefix.size());
    std::string& text = reading.texts[name];
    try {
      const auto source = file.open();
      while (const std::size_t size = source->read(buffer)) text.append(buffer, 0, size);
    } catch (const ReadError& error) {
      reading.damage[name] = error.what();
    }
  }
  for (const SkippedFile& file : inventory.skipped) {
    (file.is_damage ? reading.damage : reading.skipped)[file.name.substr(prefix.size())] =
        file.reason;
  }
  return reading;
}

inline Inventory list(const std::vector<std::string>& paths, const Encoding& encoding = {}) {
  return list_inputs(paths, encoding);
}

/// Reads `bytes` as a file whose name tells nothing. That name is left out of the result.
inline Reading read_as_file(const std::string& bytes, std::size_t buffer_size = 1 << 18,
                            const Encoding& encoding = {}) {
  const testing::TempDir folder;
  const std::string path = folder.write("data", bytes);
  return read_all(list({path}, encoding), path, buffer_size);
}

/// The same through a pipe on standard input.
inline Reading read_as_standard_input(const std::string& bytes, const std::string& name = "-") {
  int ends[2];
  if (pipe(ends) != 0) throw std::runtime_error("cannot make a pipe");
  const int saved = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  std::thread writer([&] {
    // A short first piece, as a slow writer gives.
    for (const std::string& piece : {bytes.substr(0, 1), bytes.substr(bytes.empty() ? 0 : 1)}) {
      if (write(ends[1], piece.data(), piece.size()) < 0) break;
    }
    close(ends[1]);
  });
  Reading reading = read_all(list({name}), name);
  for (char rest[4096]; read(ends[0], rest, sizeof rest) > 0;) continue;
  writer.join();
  dup2(saved, STDIN_FILENO);
  close(saved);
  close(ends[0]);
  return reading;
}

}  // namespace highwater::input
