// What a layering and a first ordering tell later phases about the arrangement that they chose.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi {

namespace settings {
/// Input: ranks refer to the whole graph, and clusters stretch to suit every edge, as under dot's
/// `newrank`.
inline constexpr Column<bool> global_ranks{table, "global_ranks"};
/// ordered: the present order is the one that the graph's author expects, so it should change only
/// to save crossings.
inline constexpr Column<bool> order_expected{table, "order_expected"};
}  // namespace settings

namespace nodes {
/// layered: an ordering may move the node to another layer that its edges allow. Every other node
/// is fixed, so a layering that does not write this column keeps its result.
inline constexpr Column<bool> layer_free{table, "layer_free"};
/// layered: the node's layer is only half a step below the one before. In a graph with edge labels,
/// dot keeps a half layer for them between any two, and nodes may stand there too.
inline constexpr Column<bool> half_step{table, "half_step"};
}  // namespace nodes

namespace edges {
/// layered: the edge gave way to a rigid cluster or to a rank within one. It may lie flat, point
/// either way, or be shorter than its `min_length`.
inline constexpr Column<bool> yielded{table, "yielded"};
}  // namespace edges

}  // namespace sugi
