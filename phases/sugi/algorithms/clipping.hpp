// Shortens a route to the outline of a shape, by bisection. O(pieces cut).
#pragma once

#include <functional>
#include <sugi/algorithms/routes.hpp>

namespace sugi {

/// Cuts off the end of the route from where it last enters the shape. A route that ends outside, or
/// never leaves, stays as it is.
void clip_end(Route& route, const std::function<bool(Point)>& inside);

}  // namespace sugi
