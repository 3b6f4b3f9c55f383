// Few cubic Bezier pieces for a smooth polyline: each is fitted by least squares, and split where
// it strays most (Schneider, 1990). About O(n log n).
#pragma once

#include <span>
#include <sugi/routing/routes.hpp>

namespace sugi::routing {

/// Appends pieces from the line's first point, where `route` ends, to its last. They leave along
/// `first_heading` and arrive along `last_heading`, which are unit vectors, and join smoothly.
/// They stray at most `tolerance` from the points.
void fit_pieces(std::span<const Point> line, Point first_heading, Point last_heading,
                double tolerance, Route& route);

}  // namespace sugi::routing
