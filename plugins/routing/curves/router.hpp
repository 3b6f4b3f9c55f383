// Routes the edges of a placed graph and places its labels. Edges between layers are pulled taut
// in corridors that keep the order, and then relaxed into smooth curves, or in a large drawing
// rounded with arcs. O(V + S log S) for S segments.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::routing {

struct RouterOptions {
  /// Any but `orthogonal`.
  EdgeStyle style = EdgeStyle::spline;
  /// A factor on the size of drawing up to which curves are relaxed.
  double effort = 0;
  /// The share by which the drawing may grow taller to part shallow edges.
  double growth = 0;
};

void route_edges(Graph& graph, const RouterOptions& options, const Context& context);

}  // namespace sugi::routing
