// Builds the proper graph of a layered one.
#pragma once

#include <sugi/model/graph.hpp>

namespace sugi {

/// Fills the tables `layers`, `vertices`, `segments`, `flats` and `precedences` anew, and leaves a
/// valid order that follows the input's. O(V log V + total span).
void make_proper(Graph& graph);

/// How far apart `set_port_offsets` puts the edges that pass beside a node.
inline constexpr double port_lane_gap = 7;

/// A step of `make_proper`: sets the offsets of the segments that end at ports. An edge whose port
/// faces sideways or away from it passes beside the node, in lanes that nest.
void set_port_offsets(Graph& graph);

/// The last step of `make_proper`: sets `precedences` from `nodes::edge_order`, flat edges, hints
/// and `settings::keep_input_order`, and an order that meets them.
void set_first_order(Graph& graph);

}  // namespace sugi
