// dot's layers: each cluster is layered alone, innermost first, and is then a rigid block.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>

#include "classic/balance.hpp"

namespace sugi::layering {

/// Each node's layer in steps: a layer is `steps_per_layer` of them. Under
/// `settings::global_ranks` there is one scope; else `clusters_can_be_rigid` must hold. Edges
/// within a scope run as `edges::reversed` says.
Layers rigid_steps(const Graph& graph, std::int64_t steps_per_layer, Balance balance,
                   const Context& context);

}  // namespace sugi::layering
