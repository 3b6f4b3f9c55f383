// The shapes of self-loops. They depend on their node alone, so placement can keep room for them
// and any router can draw them there. O(V + E).
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi {

/// How far the innermost loop stands out from its node.
inline constexpr double first_loop_reach = 20;

/// Everything is relative to the centre of the node.
struct Loop {
  Id edge;
  Id node;
  /// Right-angled, from tail to head. An end at a port is exact; any other lies inside the node.
  std::vector<Point> corners;
  /// The centre of `edges::label`.
  Point label;
  /// Holds the corners and the label.
  Box box;
};

/// By node, and from the inside out.
std::vector<Loop> plan_loops(const Graph& graph);

}  // namespace sugi
