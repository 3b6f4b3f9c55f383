// Gates that a connector needs near its own nodes, which the corridors know nothing of. O(E log E).
#pragma once

#include "curves/curve.hpp"

namespace sugi::routing {

/// Keeps each lane beside its node until it has passed it, and leads connectors round the loops
/// that stand out from the top or the bottom of their nodes. Marks the ends at crowded ports as
/// rigid.
void add_end_gates(const Scene& scene, std::span<const Connector> connectors,
                   std::span<Curve> curves);

/// Parts the connectors of these nodes, so that the labels at their ends fit between them: in two
/// columns, with those of the middle connectors furthest from the node.
void part_for_end_labels(const Scene& scene, std::span<const Connector> connectors,
                         std::span<const Id> nodes, std::span<Curve> curves);

}  // namespace sugi::routing
