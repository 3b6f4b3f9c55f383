// A start for the network simplex in which clusters are compact already.
#pragma once

#include <sugi/layering/dag.hpp>

namespace sugi::layering {

/// Valid layers of the units. A search that runs out of work on a huge graph stays near them.
std::vector<std::int64_t> rigid_start(const Graph& graph, const Dag& dag);

}  // namespace sugi::layering
