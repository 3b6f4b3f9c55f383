// Rounds the corners of a taut path with arcs, each as wide as the gates inside it allow.
// Neighbours in a bundle get equal arcs, so they keep their distance. O(corners log gates).
#pragma once

#include <span>
#include <sugi/routing/routes.hpp>

#include "curves/gate.hpp"

namespace sugi::routing {

/// What an end of a path leaves to arcs.
struct PathEnd {
  /// The path stays straight for this long, or for half its first side.
  double straight = 0;
  /// So many corners lead round the end's own node, which has no gates, and their legs are at most
  /// this long.
  std::size_t lead_corners = 0;
  double lead_leg = tuning::short_leg;
};

/// There are at least two `corners`. No arc cuts off one of the `gates`, which are sorted from the
/// top down.
Route route_with_arcs(std::span<const Point> corners, std::span<const Gate> gates, PathEnd first,
                      PathEnd last);

/// One piece that bows out from the straight way by `height`, toward the side that gates call 1 if
/// that is positive, or by as much as the gates allow.
Route bowed_route(Point from, Point to, double height, std::span<const Gate> gates);

}  // namespace sugi::routing
