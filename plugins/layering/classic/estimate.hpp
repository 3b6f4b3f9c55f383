// Chooses between two layerings by the crossings that a few quick sweeps leave in each.
#pragma once

#include <functional>
#include <sugi/model/graph.hpp>

namespace sugi::layering {

/// Each function layers the graph. The second's result stands only if the graph is tangled, does
/// not steer its layout, and has clearly fewer crossings with it.
void keep_first_unless_second_untangles(Graph& graph, const std::function<void()>& first,
                                        const std::function<void()>& second);

}  // namespace sugi::layering
