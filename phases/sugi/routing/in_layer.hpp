// Draws loops and flat edges in the room that their plans gave them. O(1) each.
#pragma once

#include <sugi/routing/scene.hpp>

namespace sugi::routing {

/// Sets their routes, the positions of the loops' labels, and which ends are exact.
void route_within_layers(Graph& graph, const Scene& scene, bool rounded, std::span<Route> routes);

/// Where the arc of a flat edge heads for from the centre of one of its nodes, if it has no port
/// there.
Point arc_aim(const Scene& scene, const FlatEdge& flat, Id node);

}  // namespace sugi::routing
