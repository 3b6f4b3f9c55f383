// The node positions of an earlier drawing, by name.
#pragma once

#include <unordered_map>

#include "graphviz/objects.hpp"
#include "graphviz/settings.hpp"

namespace sugi::graphviz {

class Hint {
 public:
  /// Reads `settings.hint`. Of several graphs, the first to place a name counts.
  explicit Hint(const Settings& settings);

  /// Fills `nodes::hint_x` and `hint_y`.
  void apply(const Objects& objects, Graph graph) const;

 private:
  std::unordered_map<std::string, Point> places_;
};

}  // namespace sugi::graphviz
