// An edge's route as Graphviz holds it, and the rounding of its corners. O(points log junctions).
#pragma once

#include <span>

#include "graphviz/objects.hpp"

namespace sugi::graphviz {

/// Gives the edge one spline with these control points, in place of any that it had.
::bezier& set_route(Agedge_t* edge, std::span<const Point> route);

/// Rounds the right angles of the edges that have a `radius` or `style=rounded`. Needs the routes
/// and junctions in place.
void round_corners(const Objects& objects);

}  // namespace sugi::graphviz
