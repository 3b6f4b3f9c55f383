// Shortens a route to the outline of a node and to the base of an arrowhead. O(pieces cut).
// The functions work on a route's last end; reverse it for the other.
#pragma once

#include <functional>
#include <sugi/routing/routes.hpp>

namespace sugi::graphviz {

/// Cuts off the end that lies inside. A route that never leaves stays as it is.
void clip_end(Route& route, const std::function<bool(Point)>& inside);

/// Cuts the route where it is `length` from its end, but never goes back past a corner, which
/// would slant the arrowhead, nor takes more than `share` of the route.
void make_room_for_arrow(Route& route, double length, double share);

}  // namespace sugi::graphviz
