// Input columns for what block diagrams and flow charts ask of a layout, beyond what DOT can say.
#pragma once

#include <cstdint>
#include <sugi/model/columns.hpp>

namespace sugi {

/// What a placement puts first in an orthogonal drawing, where centring a node costs bends.
enum class Favour : std::uint8_t { either, straight_edges, balance };

namespace settings {
/// Unconnected parts are packed, `pack_gap` apart, toward this width over height on the page.
inline constexpr Column<double> pack_aspect{table, "pack_aspect", unset};
inline constexpr Column<double> pack_gap{table, "pack_gap", 20};
/// An orthogonal edge without a port may meet a side of its node that does not face the flow.
inline constexpr Column<bool> side_exits{table, "side_exits", true};
/// An edge that leaves or enters a cluster should put all of the cluster before or after whatever
/// it joins, as if the cluster were one node.
inline constexpr Column<bool> stack_clusters{table, "stack_clusters"};
inline constexpr Column<Favour> favour{table, "favour"};
}  // namespace settings

namespace nodes {
/// A node stands in an earlier layer than all nodes of a higher partition. From 0.
inline constexpr Column<Id> partition{table, "partition", none};
}  // namespace nodes

namespace edges {
/// Added to `weight` in what it costs to reverse the edge; >= 0.
inline constexpr Column<std::int32_t> direction_priority{table, "direction_priority"};
}  // namespace edges

namespace clusters {
/// As `settings::keep_input_order`, for the nodes and clusters directly in this cluster.
inline constexpr Column<bool> keep_order{table, "keep_order"};
}  // namespace clusters

}  // namespace sugi
