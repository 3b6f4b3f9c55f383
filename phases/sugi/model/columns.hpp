// The tables and columns that every layered drawing uses. The headers beside this one add those of
// single features, such as ports and rings.
//
// Lengths are points. Everything is in the layout frame: x runs along a layer and rises with the
// order, y rises with the layer. The host turns the finished drawing to `settings::direction`, so
// sizes, sides and offsets of a left-to-right graph arrive with their axes swapped.
//
// A comment that starts with a fact, such as "layered:", marks columns that are valid once the
// fact holds. The others are input.
#pragma once

#include <limits>
#include <sugi/model/column.hpp>

namespace sugi {

inline constexpr double unset = std::numeric_limits<double>::quiet_NaN();

/// Where layout point (x, y) lands on a page whose y runs down: (x, y), (x, -y), (y, x), (-y, x).
enum class Direction : std::uint8_t { down, up, right, left };
enum class EdgeStyle : std::uint8_t { spline, polyline, line, curved, orthogonal, hidden };
enum class RankKind : std::uint8_t { free, same, min, source, max, sink };
enum class EdgeOrder : std::uint8_t { free, out, in };
enum class Outline : std::uint8_t { box, ellipse, diamond, other };
/// `top` faces the lower-numbered layers.
enum class Side : std::uint8_t { any, top, bottom, left, right };
enum class PortFreedom : std::uint8_t { fixed_position, fixed_order, fixed_side, free };
enum class LabelKind : std::uint8_t { edge, tail, head, node, edge_extra, cluster };
enum class VertexKind : std::uint8_t {
  node,
  dummy,   ///< where an edge passes a layer
  label,   ///< a dummy with its edge's label beside it
  filler,  ///< holds a cluster's place in a layer where it has no node; has no segments
  port,    ///< stands beside `vertices::anchor` for a port on its left or right side
};

/// One row, about the whole graph.
namespace settings {
inline constexpr Table table{"graph"};
inline constexpr Column<bool> directed{table, "directed", true};
inline constexpr Column<Direction> direction{table, "direction"};
inline constexpr Column<EdgeStyle> edge_style{table, "edge_style"};
inline constexpr Column<double> node_gap{table, "node_gap", 18};
inline constexpr Column<double> layer_gap{table, "layer_gap", 36};
/// The centre lines of the node layers are evenly spaced.
inline constexpr Column<bool> equal_layers{table, "equal_layers"};
/// Edges with a common end may merge.
inline constexpr Column<bool> concentrate{table, "concentrate"};
/// Nodes of a layer, and sibling clusters, stand in the order of their rows.
inline constexpr Column<bool> keep_input_order{table, "keep_input_order"};
/// `nodes::layer` came with the input, and no phase may change it.
inline constexpr Column<bool> layers_given{table, "layers_given"};
/// Factors on the work that searches may do.
inline constexpr Column<double> layering_effort{table, "layering_effort", 1};
inline constexpr Column<double> ordering_effort{table, "ordering_effort", 1};
inline constexpr Column<double> placement_effort{table, "placement_effort", 1};
/// A phase that would exceed one of these fails instead.
inline constexpr Column<std::int32_t> max_layers{table, "max_layers", 1'000'000};
inline constexpr Column<std::int32_t> max_span{table, "max_span", 30'000'000};
}  // namespace settings

/// In input order.
namespace nodes {
inline constexpr Table table{"nodes"};
inline constexpr Column<double> width{table, "width", 54};
inline constexpr Column<double> height{table, "height", 36};
inline constexpr Column<Outline> outline{table, "outline"};
inline constexpr Column<bool> visible{table, "visible", true};
/// The innermost cluster that holds the node.
inline constexpr Column<Id> cluster{table, "cluster", 0};
/// Nodes with the same number, which is below the node count, share a layer and a `rank_kind`.
/// `min` and `max` ask for the first and last layer; `source` and `sink` for one of their own.
inline constexpr Column<Id> rank_set{table, "rank_set", none};
inline constexpr Column<RankKind> rank_kind{table, "rank_kind"};
/// Edges between nodes with the same number should run straight.
inline constexpr Column<Id> group{table, "group", none};
/// Which of the node's edges keep their input order from left to right.
inline constexpr Column<EdgeOrder> edge_order{table, "edge_order"};
/// The centre in an earlier drawing that this one should resemble.
inline constexpr Column<double> hint_x{table, "hint_x", unset};
inline constexpr Column<double> hint_y{table, "hint_y", unset};
/// The place in its layer that the input gave, as a start. If `pinned`, it must stay; a layer is
/// pinned as a whole or not at all.
inline constexpr Column<Id> given_order{table, "given_order", none};
inline constexpr Column<bool> pinned{table, "pinned"};
/// layered: from 0.
inline constexpr Column<Id> layer{table, "layer"};
/// placed: the centre.
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
}  // namespace nodes

/// In input order. Loops and parallel edges are rows like any other.
namespace edges {
inline constexpr Table table{"edges"};
inline constexpr Column<Id> tail{table, "tail"};
inline constexpr Column<Id> head{table, "head"};
inline constexpr Column<std::int32_t> min_length{table, "min_length", 1};
/// How much the edge wants to be short and straight; >= 0.
inline constexpr Column<std::int32_t> weight{table, "weight", 1};
/// A crossing costs the product of its edges' values; 0 for an invisible edge.
inline constexpr Column<std::int32_t> crossing_weight{table, "crossing_weight", 1};
/// False if the edge has no say in the layering.
inline constexpr Column<bool> constraint{table, "constraint", true};
inline constexpr Column<bool> visible{table, "visible", true};
inline constexpr Column<Id> tail_port{table, "tail_port", none};
inline constexpr Column<Id> head_port{table, "head_port", none};
/// The row in `labels` of the label that stands beside the middle of the edge.
inline constexpr Column<Id> label{table, "label", none};
/// The edge ends on the border of this cluster, which holds the node at that end.
inline constexpr Column<Id> tail_cluster{table, "tail_cluster", none};
inline constexpr Column<Id> head_cluster{table, "head_cluster", none};
/// Ends with the same number at one node meet it at one point.
inline constexpr Column<Id> same_tail{table, "same_tail", none};
inline constexpr Column<Id> same_head{table, "same_head", none};
/// The length of the arrowhead at each end, which the host cuts from the route.
inline constexpr Column<double> tail_arrow{table, "tail_arrow"};
inline constexpr Column<double> head_arrow{table, "head_arrow"};
/// Edges with the same number look alike, so `concentrate` may merge them.
inline constexpr Column<Id> look{table, "look"};
/// acyclic: the layering treats the edge as running from head to tail.
inline constexpr Column<bool> reversed{table, "reversed"};
/// proper: the edge's rows in `segments`, from the top down. Loops and flat edges have none.
inline constexpr Column<Id> first_segment{table, "first_segment"};
inline constexpr Column<std::int32_t> segment_count{table, "segment_count"};
/// routed: the edge's rows in `points`: 3k + 1 control points of cubic Bezier pieces, from tail to
/// head. There are none under `EdgeStyle::hidden`, or if the edge is `merged_into` another.
inline constexpr Column<Id> first_point{table, "first_point"};
inline constexpr Column<std::int32_t> point_count{table, "point_count"};
/// routed: the route stops exactly where the drawn edge should. Otherwise it runs on into the node,
/// and the host clips it to the node's shape.
inline constexpr Column<bool> tail_exact{table, "tail_exact"};
inline constexpr Column<bool> head_exact{table, "head_exact"};
/// routed: under `concentrate`, the route stops on another edge that carries on to the node. It is
/// exact there and has no arrowhead.
inline constexpr Column<bool> tail_joined{table, "tail_joined"};
inline constexpr Column<bool> head_joined{table, "head_joined"};
/// routed: under `concentrate`, the parallel or opposite edge that is drawn for this one too.
inline constexpr Column<Id> merged_into{table, "merged_into", none};
}  // namespace edges

/// Places on a node where edges end. Several edges may share one.
namespace ports {
inline constexpr Table table{"ports"};
inline constexpr Column<Id> node{table, "node"};
/// From the node's centre. Phases may write these and `side`, as far as `freedom` allows.
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
/// The way that edges leave from (x, y). With `Side::any`, (x, y) is the centre of a cell of the
/// given size, and the router picks a side of the cell.
inline constexpr Column<Side> side{table, "side"};
inline constexpr Column<double> width{table, "width"};
inline constexpr Column<double> height{table, "height"};
/// Under `fixed_order`, the ports of a side keep the order of their x or y.
inline constexpr Column<PortFreedom> freedom{table, "freedom"};
}  // namespace ports

/// Text that stands outside nodes.
namespace labels {
inline constexpr Table table{"labels"};
inline constexpr Column<LabelKind> kind{table, "kind"};
/// An edge, node or cluster, by `kind`.
inline constexpr Column<Id> owner{table, "owner"};
inline constexpr Column<double> width{table, "width"};
inline constexpr Column<double> height{table, "height"};
/// For an end label that the user has placed: degrees anticlockwise on the page from the edge, and
/// points from its end.
inline constexpr Column<double> angle{table, "angle", unset};
inline constexpr Column<double> distance{table, "distance", unset};
/// The centre. placed: cluster titles. routed: all others.
inline constexpr Column<double> x{table, "x", unset};
inline constexpr Column<double> y{table, "y", unset};
}  // namespace labels

/// Row 0 is the whole graph. A parent comes before its children, and every cluster holds a node.
namespace clusters {
inline constexpr Table table{"clusters"};
inline constexpr Column<Id> parent{table, "parent", none};
/// Between the border and the contents, on every side.
inline constexpr Column<double> margin{table, "margin", 8};
/// A row in `labels`, whose size includes its padding. It takes a strip along one side.
inline constexpr Column<Id> title{table, "title", none};
inline constexpr Column<Side> title_side{table, "title_side", Side::top};
/// Where along that side: -1 at its low end, 0 in the middle, 1 at its high end. `unset` prefers
/// the middle but lets the title move out of the way of edges.
inline constexpr Column<double> title_align{table, "title_align", unset};
/// The host lays out such a cluster on its own, in `direction`, and phases see it as a node.
inline constexpr Column<bool> nested{table, "nested"};
inline constexpr Column<Direction> direction{table, "direction"};
/// proper: the rows in `layers` that the cluster spans.
inline constexpr Column<Id> first_layer{table, "first_layer"};
inline constexpr Column<Id> last_layer{table, "last_layer"};
/// placed: the border. Row 0 is not kept up; the host measures the finished drawing.
inline constexpr Column<double> left{table, "left"};
inline constexpr Column<double> right{table, "right"};
inline constexpr Column<double> top{table, "top"};
inline constexpr Column<double> bottom{table, "bottom"};
}  // namespace clusters

/// proper: the node layers, with a layer for edge labels in each gap that needs one.
namespace layers {
inline constexpr Table table{"layers"};
/// The value of `nodes::layer` here; `none` for a label layer.
inline constexpr Column<Id> node_layer{table, "node_layer", none};
/// placed: the centre line, and the band that the layer's nodes and labels fill.
inline constexpr Column<double> y{table, "y"};
inline constexpr Column<double> top{table, "top"};
inline constexpr Column<double> bottom{table, "bottom"};
}  // namespace layers

/// proper: what stands in layers. Vertex i is node i; the dummies follow the nodes.
namespace vertices {
inline constexpr Table table{"vertices"};
inline constexpr Column<VertexKind> kind{table, "kind"};
/// A row in `layers`.
inline constexpr Column<Id> layer{table, "layer"};
/// The edge that a dummy belongs to. Merged edges may share a dummy; this is then one of them.
inline constexpr Column<Id> edge{table, "edge", none};
/// The innermost cluster around the vertex. An ordering may move an edge's dummy to another
/// cluster that spans its layer.
inline constexpr Column<Id> cluster{table, "cluster", 0};
/// For `VertexKind::port`, the node that it stands beside.
inline constexpr Column<Id> anchor{table, "anchor", none};
/// ordered: 0, 1, 2... within each layer. A cluster's vertices are side by side, two clusters have
/// the same order in every layer that they share, and all `precedences` hold.
inline constexpr Column<Id> order{table, "order"};
/// placed: a node's centre, or where an edge passes.
inline constexpr Column<double> x{table, "x"};
}  // namespace vertices

/// proper: the pieces of edges, each from a layer to the next.
namespace segments {
inline constexpr Table table{"segments"};
inline constexpr Column<Id> upper{table, "upper"};
inline constexpr Column<Id> lower{table, "lower"};
inline constexpr Column<Id> edge{table, "edge"};
/// How far right of the vertex's x the segment ends. Two segments of one vertex can cross only if
/// these differ.
inline constexpr Column<double> upper_offset{table, "upper_offset"};
inline constexpr Column<double> lower_offset{table, "lower_offset"};
}  // namespace segments

/// proper: edges, or pieces of them, between two vertices of one layer. Loops are not listed.
namespace flats {
inline constexpr Table table{"flats"};
/// `from` is the end nearer to the edge's tail.
inline constexpr Column<Id> from{table, "from"};
inline constexpr Column<Id> to{table, "to"};
inline constexpr Column<Id> edge{table, "edge"};
/// The side of the layer that it runs along. `any` is straight between neighbours, else on top.
inline constexpr Column<Side> side{table, "side"};
}  // namespace flats

/// proper: pairs of vertices of one layer whose order is prescribed. All can hold at once.
namespace precedences {
inline constexpr Table table{"precedences"};
inline constexpr Column<Id> left{table, "left"};
inline constexpr Column<Id> right{table, "right"};
}  // namespace precedences

/// routed: the control points of all routes.
namespace points {
inline constexpr Table table{"points"};
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
}  // namespace points

/// routed: points where edges that share a stretch part, to be drawn as dots.
namespace junctions {
inline constexpr Table table{"junctions"};
inline constexpr Column<Id> edge{table, "edge"};
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
}  // namespace junctions

/// routed: circles to be drawn faintly behind the graph.
namespace guides {
inline constexpr Table table{"guides"};
inline constexpr Column<double> x{table, "x"};
inline constexpr Column<double> y{table, "y"};
inline constexpr Column<double> radius{table, "radius"};
}  // namespace guides

}  // namespace sugi
