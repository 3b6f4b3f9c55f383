// Where sugi's own files are. They are found from the running code, so the tree can be moved and
// needs no environment.
#pragma once

#include <string>

namespace sugi::engine {

struct Locations {
  std::string program;  ///< the folder of the executable, or of the Graphviz plugin
  std::string plugins;
  std::string presets;
};

const Locations& locations();

}  // namespace sugi::engine
