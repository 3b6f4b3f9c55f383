// A fan is a parent with the children that are its alone, or a join with the sources that lead only
// to it. The parent belongs midway between the outermost children; a chain is a fan of one. The
// least length does not give that, so fans get a shape of their own, that of the tidy trees of
// Reingold and Tilford (1981), and springs that hold them in it. Equal subtrees get equal shapes.
#pragma once

#include <span>
#include <sugi/placement/frame.hpp>
#include <vector>

#include "pulls.hpp"

namespace sugi::placement {

struct Fan {
  struct Child {
    Id node;
    /// A row of `Pulls::bonds`.
    Id bond;
    /// The x of the child less that of the parent when their bond is vertical.
    double step;
    /// How much further right than that the child should stand.
    double slant = 0;
  };

  /// Shifts the slants so that the parent is midway. If a middle child is then nearly under it, the
  /// narrower side widens until it is exactly so.
  void centre();

  Id parent;
  /// No other edge leaves the parent or reaches a child on this side, as in a tree.
  bool is_pure = false;
  /// From left to right.
  std::vector<Child> children;
};

/// The fans that open downward and those that open upward. O(vertices + bonds log bonds).
std::vector<Fan> find_fans(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls);

}  // namespace sugi::placement
