// The columns of orthogonal drawings and port dummies.
//
// A vertex of `VertexKind::port` takes the place of its anchor in the segments of the edges at one
// port, and one row in `flats` joins the two. That row's side is the side of the port: `left` or
// `right` for a stub that runs straight to the dummy, `top` or `bottom` for the in-layer edge by
// which a feedback edge turns round.
#pragma once

#include <sugi/model/columns.hpp>

namespace sugi {

namespace settings {
/// The least distance between two tracks, and between a track and a node.
inline constexpr Column<double> edge_gap{table, "edge_gap", unset};
inline constexpr Column<double> edge_node_gap{table, "edge_node_gap", unset};
}  // namespace settings

namespace vertices {
/// For `VertexKind::port`: where the port lies along its side, from the centre of the anchor.
/// `unset` for a stub whose port has yet to be sorted, and so crosses no edge of its own node.
inline constexpr Column<double> port_offset{table, "port_offset"};
}  // namespace vertices

}  // namespace sugi
