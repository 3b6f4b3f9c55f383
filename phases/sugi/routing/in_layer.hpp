// Draws loops and flat edges in the room that their plans gave them. O(1) each.
#pragma once

#include <sugi/routing/scene.hpp>

namespace sugi::routing {

/// Sets their routes, the positions of the loops' labels, and which ends are exact.
void route_within_layers(Graph& graph, const Scene& scene, bool rounded, std::span<Route> routes);

}  // namespace sugi::routing
