// All that a router does apart from shaping the edges between layers: ports, trunks, loops, flat
// edges, ends at clusters, titles and labels. O(V + S + E log E).
#pragma once

#include <functional>
#include <sugi/routing/connectors.hpp>
#include <sugi/routing/label_placement.hpp>
#include <vector>

namespace sugi::routing {

/// Makes a route from the first waypoint to the last. There are at least two, from the top down.
/// The box that two consecutive waypoints span holds no other node, and no label or foreign
/// cluster.
using JoinWaypoints = std::function<Route(std::span<const Point> waypoints)>;

/// A whole router: makes a placed graph `routed`, with `join` for each edge between layers. Loops
/// and flat edges are `rounded`, or keep their corners.
void route_through_waypoints(Graph& graph, const JoinWaypoints& join, bool rounded = true);

/// For a router that finds its own way. It calls this, then `make_connectors`, and at last
/// `finish_routing`.
Scene begin_routing(Graph& graph);

/// Stores `routes`, one per connector and from the top down, and draws everything else. Returns the
/// labels without a kept room that found no good place. The router may then make room for those,
/// and finish again.
std::vector<Misfit> finish_routing(Graph& graph, const Scene& scene,
                                   std::span<const Connector> connectors, std::vector<Route> routes,
                                   bool rounded);

}  // namespace sugi::routing
