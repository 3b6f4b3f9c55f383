// Opens one plugin with Boost.DLL and checks what it declares.
#pragma once

#include <sugi/abi.h>

#include <cstdint>
#include <string>
#include <vector>

#include "engine/error.hpp"
#include "engine/words.hpp"

namespace sugi::engine {

/// A checked copy of a plugin's descriptor, in which no string is null.
struct Entry {
  std::string name;  ///< "library/entry"
  std::string help;
  Words needs, gives, breaks, honours, serves;
  std::vector<sugi_option> options;
  sugi_entry raw{};
  bool built_in = false;

  bool is_sorter() const { return raw.kind == SUGI_SORTER; }
};

using Library = std::vector<Entry>;

/// A shared library that does not export sugi_plugin.
struct NotAPlugin : Fault {
  using Fault::Fault;
};

enum class Loading : std::uint8_t {
  in_place,
  /// From a copy in memory, so that the file may be overwritten while the process runs.
  private_copy,
};

/// The entries, sorted by name. A library is opened once and stays until the process ends.
const Library& load_library(const std::string& name, const std::string& path, Loading loading);

}  // namespace sugi::engine
