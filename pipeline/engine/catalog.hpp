// Finds entries by name, and opens only the libraries that are asked for.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/library.hpp"

namespace sugi::engine {

class Catalog {
 public:
  /// Looks in `folders`, then in SUGI_PLUGIN_PATH, among the built-ins and beside the executable.
  explicit Catalog(Words folders = {});

  /// Throws, naming `where` and the nearest name.
  const Entry& find(const std::string& name, const std::string& where) const;

  /// Opens every library. One that cannot be loaded is left out, and its error put in `problems`.
  std::vector<const Entry*> all(Words* problems = nullptr) const;

  /// Opens private copies of all libraries, and never looks at a file again. Returns the errors
  /// of those that it had to leave out.
  Words freeze();

 private:
  const Library* open(const std::string& library) const;
  Words library_names() const;
  [[noreturn]] void fail_to_find(const std::string& name, const std::string& where) const;

  Words folders_;
  Loading loading_ = Loading::in_place;
  bool frozen_ = false;
  mutable std::map<std::string, const Library*> opened_;
};

/// Letters, digits, '-' and '_': such a name can never lead out of a folder.
bool is_plain_name(std::string_view name);

}  // namespace sugi::engine
