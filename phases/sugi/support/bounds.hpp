// The size of a finished drawing.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi {

/// All that is drawn of a routed graph, in the layout frame, with the margin that dot leaves around
/// clusters. O(size of the drawing).
Box drawing_bounds(const Graph& graph);

}  // namespace sugi
