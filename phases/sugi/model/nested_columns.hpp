// What a reader may say about a nested cluster, beyond the standard columns. Sides and sizes here
// are those of the page.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::nested {

/// No cluster may be dropped, because the output has a place for each. A chain that does not honour
/// clusters then sees every one as nested.
inline constexpr Column<bool> frames_required{settings::table, "frames_required"};
/// Set by the host inside a nested cluster: the node stands for the place where an edge crosses the
/// border. Nothing may come to lie between it and the near end of the drawing.
inline constexpr Column<bool> on_border{nodes::table, "on_border"};

/// A member of size 0 that stands for the cluster itself, and ends up in its top left corner. Edges
/// at this node end on the border. Its ports lie on the border, and are measured from that corner.
inline constexpr Column<Id> border_node{clusters::table, "border_node", none};
/// Between the border and the contents; `unset` leaves it to `clusters::margin`.
inline constexpr Column<double> padding_top{clusters::table, "padding_top", unset};
inline constexpr Column<double> padding_bottom{clusters::table, "padding_bottom", unset};
inline constexpr Column<double> padding_left{clusters::table, "padding_left", unset};
inline constexpr Column<double> padding_right{clusters::table, "padding_right", unset};
inline constexpr Column<double> min_width{clusters::table, "min_width"};
inline constexpr Column<double> min_height{clusters::table, "min_height"};
/// If written, these take the place of the graph's settings inside each nested cluster.
inline constexpr Column<double> node_gap{clusters::table, "node_gap"};
inline constexpr Column<double> layer_gap{clusters::table, "layer_gap"};
inline constexpr Column<double> edge_gap{clusters::table, "edge_gap"};
inline constexpr Column<double> edge_node_gap{clusters::table, "edge_node_gap"};
inline constexpr Column<bool> keep_input_order{clusters::table, "keep_input_order"};
inline constexpr Column<EdgeStyle> edge_style{clusters::table, "edge_style"};

}  // namespace sugi::nested
