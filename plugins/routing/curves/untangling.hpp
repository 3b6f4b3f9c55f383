// Chooses between two routes for each connector, by the crossings of the routes as they are drawn.
// O(R log R) for R runs of a few sides, plus the pairs of runs in a layer that overlap in x.
#pragma once

#include <span>
#include <sugi/plugin/context.hpp>
#include <sugi/routing/connectors.hpp>
#include <sugi/routing/routes.hpp>
#include <vector>

namespace sugi::routing {

/// The connectors that should take their `alternatives`, which are empty for those that have none.
/// Each radian more that one turns in tight bends, and each inflection more, must save some
/// crossings. None is taken that enters more clusters.
std::vector<Id> choose_alternatives(const Scene& scene, std::span<const Connector> connectors,
                                    std::span<const Route> routes,
                                    std::span<const Route> alternatives, const Context& context);

}  // namespace sugi::routing
