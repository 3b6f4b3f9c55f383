// Where connectors meet the outlines of their nodes. O(E log E).
#pragma once

#include <sugi/plugin/context.hpp>

#include "curves/curve.hpp"

namespace sugi::routing {

/// Moves the free ends from the centres of their nodes to the outlines: toward where their taut
/// paths come from, but apart from each other and not at a glancing angle. Marks curves as stale.
/// If `steepen`, a path that would still glance, or turn right at its port, gets a gate against
/// that.
void place_tips(const Scene& scene, std::span<Connector> connectors, std::span<Curve> curves,
                bool steepen, const Context& context);

/// Bows the parallel connectors apart whose taut paths still lie on each other.
void bow_parallels(const Scene& scene, std::span<const Connector> connectors,
                   std::span<Curve> curves);

/// A point well inside the node for a route that reaches its outline at `tip`, along `heading`. The
/// host clips the route to the node's true shape, which may have round corners.
Point point_within(const Scene& scene, Id node, Point tip, Point heading);

}  // namespace sugi::routing
