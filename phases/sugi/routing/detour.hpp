// The shortest way between two points round boxes, wherever they stand: A* on the visibility graph
// of their corners (Lozano-Perez and Wesley, 1979). Only the boxes that have been in the way enter
// that graph, so a detour round a few of B boxes takes O(B).
#pragma once

#include <span>
#include <sugi/routing/routes.hpp>

namespace sugi::routing {

struct Obstacles {
  std::span<const Box> boxes;
  /// Kept from each box where there is room. Corners are rounded within it.
  double clearance = 6;
  /// No corner of the way lies outside these, unless they are empty.
  Box bounds{};
};

/// Continues a route, which is not empty, to the point. A box that holds one of the two ends is no
/// obstacle. If there is no way, or it would have to pass more than some dozen boxes, the route
/// runs through some of them.
void add_detour(Route& route, Point to, const Obstacles& obstacles);

}  // namespace sugi::routing
