// Gives a graph the layers that dot gives it.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::layering {

/// For a graph whose `clusters_can_be_rigid`, or that has `settings::global_ranks`. Sets
/// `nodes::layer`, and `edges::reversed` and `edges::yielded` to match.
void layer_as_dot(Graph& graph, bool balanced, const Context& context);

}  // namespace sugi::layering
