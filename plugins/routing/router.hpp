// Routes the edges of a placed graph and places its labels. Edges between layers are pulled taut
// in corridors that keep the order, and then rounded. O(V + S log S) for S segments.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::routing {

/// `style` is any but `orthogonal`. `effort` is a factor on the work spent on easing curves.
void route_edges(Graph& graph, EdgeStyle style, double effort, const Context& context);

}  // namespace sugi::routing
