// Ranks that a node asks for within its cluster, and not in the whole graph.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::nodes {

/// `min` and `max` ask for the first and last layer of `nodes::cluster`; `source` and `sink` for
/// one that its other members keep out of. This is a wish, which yields to the edges.
inline constexpr Column<RankKind> cluster_rank{table, "cluster_rank"};

}  // namespace sugi::nodes
