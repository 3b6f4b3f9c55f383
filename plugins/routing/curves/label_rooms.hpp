// Makes room for the labels that have found none beside their edges. O(V log V + S).
#pragma once

#include "curves/curve.hpp"

namespace sugi::routing {

/// Keeps room for the labels of these edges, on the side where there is more of it. Then slides the
/// dummies round all kept rooms along their layers, as near to where the curves run as the rooms
/// allow.
void make_label_rooms(Scene& scene, std::span<const Connector> connectors,
                      std::span<const Curve> curves, std::span<const Id> cramped);

}  // namespace sugi::routing
