// Nested clusters: what a reader may say about one, and what the chain sees of its border when it
// runs on the inside.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi::nested {

/// No cluster may be dropped, because the output has a place for each. A chain that does not honour
/// clusters then sees every one as nested.
inline constexpr Column<bool> frames_required{settings::table, "frames_required"};
/// Set by the host if this is the inside or the outside of nested clusters, and not the whole
/// graph. A node that the input names may then be elsewhere.
inline constexpr Column<bool> partial{settings::table, "partial"};
/// Set by the host inside a nested cluster: the node stands for the place where an edge crosses the
/// border. Nothing may come to lie between it and the near end of the drawing. Such a terminal
/// comes after all other nodes.
inline constexpr Column<bool> on_border{nodes::table, "on_border"};

/// A member of size 0 that stands for the cluster itself, and ends up in its top left corner. Edges
/// at this node end on the border. Its ports lie on the border, and are measured from that corner.
inline constexpr Column<Id> border_node{clusters::table, "border_node", none};
/// Between the border and the contents, by the sides of the page; `unset` leaves it to
/// `clusters::margin`.
inline constexpr Column<double> padding_top{clusters::table, "padding_top", unset};
inline constexpr Column<double> padding_bottom{clusters::table, "padding_bottom", unset};
inline constexpr Column<double> padding_left{clusters::table, "padding_left", unset};
inline constexpr Column<double> padding_right{clusters::table, "padding_right", unset};
/// The least size of the border on the page.
inline constexpr Column<double> min_width{clusters::table, "min_width"};
inline constexpr Column<double> min_height{clusters::table, "min_height"};
/// If written, these take the place of the graph's settings inside each nested cluster.
inline constexpr Column<double> node_gap{clusters::table, "node_gap"};
inline constexpr Column<double> layer_gap{clusters::table, "layer_gap"};
inline constexpr Column<double> edge_gap{clusters::table, "edge_gap"};
inline constexpr Column<double> edge_node_gap{clusters::table, "edge_node_gap"};
inline constexpr Column<bool> keep_input_order{clusters::table, "keep_input_order"};
inline constexpr Column<EdgeStyle> edge_style{clusters::table, "edge_style"};

/// The border round a graph that is the inside of a nested cluster, which the host marks by
/// `clusters::nested` in row 0. The table has one row then, and none otherwise. The step that
/// serves `nested` draws the border, and continues the routes at terminals to it.
namespace border {
inline constexpr Table table{"border"};
/// Of the graph around the cluster.
inline constexpr Column<Direction> outer_direction{table, "outer_direction"};
/// Between the border and the contents or the title.
inline constexpr Column<double> margin_top{table, "margin_top"};
inline constexpr Column<double> margin_bottom{table, "margin_bottom"};
inline constexpr Column<double> margin_left{table, "margin_left"};
inline constexpr Column<double> margin_right{table, "margin_right"};
inline constexpr Column<double> least_width{table, "least_width"};
inline constexpr Column<double> least_height{table, "least_height"};
/// `unset` if there is no title. Its side and alignment are in row 0 of `clusters`.
inline constexpr Column<double> title_width{table, "title_width", unset};
inline constexpr Column<double> title_height{table, "title_height", unset};
/// Results: the centre of the title, and the border itself.
inline constexpr Column<double> title_x{table, "title_x"};
inline constexpr Column<double> title_y{table, "title_y"};
inline constexpr Column<double> left{table, "left"};
inline constexpr Column<double> top{table, "top"};
inline constexpr Column<double> right{table, "right"};
inline constexpr Column<double> bottom{table, "bottom"};
}  // namespace border

/// The places on that border where edges cross it or end, and the cluster's ports.
namespace gates {
inline constexpr Table table{"gates"};
/// The one port of the gate's terminal, which faces the contents. `none` if no edge needs one.
inline constexpr Column<Id> terminal_port{table, "terminal_port", none};
/// Only a gate that is `PortFreedom::free` may be given another side.
inline constexpr Column<Side> side{table, "side"};
inline constexpr Column<PortFreedom> freedom{table, "freedom"};
/// Along the side, from the corner that is top left on the page: the place of a gate whose position
/// is fixed, and otherwise a key for its order.
inline constexpr Column<double> offset{table, "offset"};
/// Result: the place on the border.
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
}  // namespace gates

}  // namespace sugi::nested
