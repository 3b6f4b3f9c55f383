// The last guard against edges in nodes. Curves are held only at their gates, and rounded corners
// not at all, so where gaps are a few points wide either may cut into a node. O(points log V) in a
// drawing with such gaps, and O(layers) in any other.
#pragma once

#include <span>
#include <sugi/routing/connectors.hpp>

#include "curves/curve.hpp"

namespace sugi::routing {

/// Replaces each route that cuts into a foreign node by its curve's taut path, with every corner as
/// round as there is room for if `rounded`. If that path cuts a node too, it takes a detour.
void keep_out_of_nodes(const Scene& scene, std::span<const Connector> connectors,
                       std::span<const Curve> curves, bool rounded, std::span<Route> routes);

}  // namespace sugi::routing
