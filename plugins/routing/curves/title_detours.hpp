// Keeps curves off cluster titles. A title gives way first. About O(points).
#pragma once

#include "curves/curve.hpp"

namespace sugi::routing {

/// Slides the titles out of the way of the curves. Those that still come down through one get
/// gates that lead them round it, if that is not far, and are marked as stale.
void avoid_titles(Graph& graph, std::span<const Connector> connectors, std::span<Curve> curves);

}  // namespace sugi::routing
