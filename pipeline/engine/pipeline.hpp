// Pipelines as their files state them, and the presets by name.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/catalog.hpp"
#include "engine/recipe.hpp"

namespace sugi::engine {

struct Pipeline {
  std::string name;     ///< of the preset, or the file's path
  std::string summary;  ///< the comment that opens the file
  Words plugin_dirs;    ///< those that the file names, and then those of the files that it extends
  WrittenSteps phases;  ///< of the file that extends no other; not empty
  std::vector<Edits> edits{};  ///< to `phases`, in turn
  Catalog catalog{Words{}};

  /// The phases after all edits.
  WrittenSteps steps() const;
};

/// `path` is for messages and relative folders. `plugin_dirs` come before the file's own, and
/// `preset_dirs` before the built-in presets.
Pipeline parse_pipeline(std::string bytes, const std::string& path, Words plugin_dirs = {},
                        const Words& preset_dirs = {});

/// Steps that do what sugi once did outside the chain, and that older files therefore lack.
const WrittenSteps& implied_steps();

/// Reads each pipeline once. What it returns lives as long as it does.
class Pipelines {
 public:
  /// A preset in `preset_dirs` hides a built-in one of its name.
  explicit Pipelines(Words plugin_dirs = {}, Words preset_dirs = {});

  /// Never takes the name for a path, so anyone may choose it. Errors name `where`.
  const Pipeline& preset(const std::string& name, const std::string& where);
  /// A preset if there is one of this name, else a file.
  const Pipeline& preset_or_file(const std::string& name, const std::string& where);
  Words preset_names() const;

  /// Reads all presets and plugins, and never looks at a file again. Returns the errors of
  /// those that it had to leave out.
  Words freeze();

 private:
  std::string preset_path(const std::string& name) const;

  Words plugin_dirs_;
  Words preset_dirs_;
  std::map<std::string, Pipeline> presets_;
  std::map<std::string, Pipeline> files_;
  bool frozen_ = false;
};

}  // namespace sugi::engine
