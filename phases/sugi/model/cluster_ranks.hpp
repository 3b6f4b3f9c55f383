// Ranks that a node or a cluster asks for within the cluster round it, and not in the whole graph.
// They are wishes, which yield to the edges.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi {

namespace nodes {
/// `min` and `max` ask for the first and last layer of `nodes::cluster`; `source` and `sink` for
/// one that its other members keep out of.
inline constexpr Column<RankKind> cluster_rank{table, "cluster_rank"};
}  // namespace nodes

namespace clusters {
/// `min` and `max` ask to start in the parent's first layer or to end in its last; `source` and
/// `sink` also for the siblings to lie wholly after or before.
inline constexpr Column<RankKind> rank{table, "rank"};
}  // namespace clusters

}  // namespace sugi
