// Tells of a rank inside a cluster that the layering has not met. O(V + clusters).
#pragma once

#include <sugi/plugin.hpp>

namespace sugi {

/// Where clusters stretch, edges count for more than `nodes::cluster_rank`. Names the first node
/// that has lost to them.
void warn_of_unmet_ranks(const Graph& graph, const Context& context);

}  // namespace sugi
