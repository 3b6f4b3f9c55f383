// The loops of clusters get their places with no regard for the tracks that cross the border there.
#pragma once

#include <span>
#include <sugi/model/graph.hpp>
#include <sugi/routing/routes.hpp>

namespace sugi::orthogonal {

/// Slides each along its border to the nearest place that is `gap` clear of other routes, if there
/// is one. O(loops of clusters x points).
void clear_cluster_loops(const Graph& graph, std::span<Route> routes, double gap);

}  // namespace sugi::orthogonal
