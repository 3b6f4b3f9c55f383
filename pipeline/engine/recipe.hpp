// The steps of a pipeline as text, and the edits by which a file changes the one that it extends.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/catalog.hpp"
#include "engine/yaml.hpp"

namespace sugi::engine {

/// A use of an entry, which need not have been loaded.
struct WrittenStep {
  std::string entry;
  std::string where;
  /// Each has its option's name as its key. Of two for one option, the later wins.
  std::vector<Yaml> settings{};
  /// It runs if the graph meets any of these conditions.
  std::optional<Words> when{};
};

using WrittenSteps = std::vector<WrittenStep>;

/// Reads NAME, or a map from NAME to its options. Only a phase may have `when` beside it.
WrittenStep parse_step(const Yaml& step, bool is_phase);
/// Reads one phase, or a list of them.
WrittenSteps parse_steps(const Yaml& steps);

/// What one file changes.
struct Edits {
  /// Steps to put at the place of the entry that `target` names.
  struct Placed {
    WrittenStep target;
    WrittenSteps steps;
  };

  std::vector<Placed> replace{}, before{}, after{};
  WrittenSteps use{};
  WrittenSteps set{};

  /// The keys of a file that this reads.
  static Words keys() { return {"replace", "remove", "before", "after", "use", "set"}; }
  static Edits parse(const Yaml& file);
  /// Each is ENTRY, or ENTRY: {OPTION: VALUE}.
  static Edits using_entries(const Words& uses);

  /// `replace`, `before` and `after` name steps as they were; `use` and then `set` come later.
  WrittenSteps applied_to(const WrittenSteps& base, const Catalog& catalog) const;
};

}  // namespace sugi::engine
