// Shortens a route to the outline of a shape, by bisection. O(pieces cut).
#pragma once

#include <functional>
#include <sugi/routing/routes.hpp>

namespace sugi {

/// Ends the route at t on the piece that starts at point `first`, by de Casteljau's construction,
/// which keeps an axis-parallel piece exactly so.
void truncate_route(Route& route, std::size_t first, double t);

/// Cuts off the end of the route from where it last enters the shape. A route that ends outside, or
/// never leaves, stays as it is.
void clip_end(Route& route, const std::function<bool(Point)>& inside);

}  // namespace sugi
