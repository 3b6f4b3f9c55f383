// The constants of `radial/tighten`. Lengths are points. Energy is measured in points of edge
// length, so a force of 1 is the pull of one edge.
#pragma once

namespace sugi::radial::tuning {

// ---- Room

/// Between an edge and a node that it passes: an arrowhead's length, less what the contact gives.
inline constexpr double edge_node_gap = 11;
/// Between two edges, so that they read as two.
inline constexpr double edge_gap = 9;
/// Edges that share a node fan out from its centre: their gap is this share of the distance.
inline constexpr double fan_slope = 0.4;
/// Edges that meet their node along one line need no gap this far from it.
inline constexpr double trunk = 40;
/// Between a label or loop and anything else.
inline constexpr double text_gap = 4;
/// An edge that starts a round this deep in a label is left there, for it would only be caught.
/// The label gets a new place at the end.
inline constexpr double struck_depth = 3;
/// Other edges keep further from a label than its own, so that it is clear whose it is.
inline constexpr double foreign_text_gap = 9;
/// A label may stray this much further from its edge than `text_gap`.
inline constexpr double tether_slack = 2;
/// The least between two nodes. Above 15, the boxes round two round nodes cannot overlap.
inline constexpr double least_node_gap = 17;
/// Nodes that an edge joins keep this share of the layer gap apart, and more than its arrowheads.
inline constexpr double joined_share = 0.7;
inline constexpr double least_shaft = 12;
/// The least distance between two rings is the thickness of their mean nodes, and this share of the
/// layer gap. Closer rings are no longer seen as rings.
inline constexpr double ring_gap_share = 0.52;

// ---- Forces

/// Pushes the outermost ring in, for each edge of the graph, up to what contacts can bear.
inline constexpr double pressure_per_edge = 0.5;
inline constexpr double max_pressure = 40;
/// The pull of an edge is its weight, within these bounds.
inline constexpr double least_pull = 0.2;
inline constexpr double max_pull = 4;
/// Draws an edge back to its spiral. A small detour costs 2 x this times its added length, so
/// nodes give way before edges do.
inline constexpr double tension = 3;
/// An edge spreads a bend over about this length.
inline constexpr double bend_length = 110;
/// And it is back on its spiral about this far from what has pushed it off.
inline constexpr double return_length = 200;
/// Beyond this energy at one knot those two forces grow no further, or the long detours of a roomy
/// start would drag edges through nodes.
inline constexpr double yield_energy = 40;
/// Pushes all nodes toward the emptier sides of the drawing, which matters where rings hold few.
inline constexpr double balancing = 4;
/// It looks at the halves of the circle, then at its quarters, and so on this many times.
inline constexpr int harmonics = 3;
/// Pushes the nodes of a ring toward even angles.
inline constexpr double spreading = 2;
/// Makes neighbouring gaps between rings alike, for each edge of the graph that pulls on them.
inline constexpr double evenness_per_edge = 0.003;
/// A contact costs this times the square of its depth. It grows after a round that ends too deep,
/// up to where edges would get stuck.
inline constexpr double stiffness = 3;
inline constexpr double stiffening = 3;
inline constexpr double max_stiffness = 100;
/// Edges that should meet their node along one line pay this times the square of their angle.
inline constexpr double tie_firmness = 4000;
/// Edges that must cross push each other this much less, which only makes the crossing steeper.
inline constexpr double crossing_softness = 0.02;

// ---- Sampling and work

/// An edge has a knot for each stretch of this length, and `samples_per_span` points in each, which
/// must be too close for a line of text to slip between them.
inline constexpr double knot_spacing = 56;
inline constexpr int samples_per_span = 4;
/// The most that anything moves in a step, so that nothing jumps over an edge.
inline constexpr double max_move = 5;
/// The start is shaken by this much, or a row of nodes along a ray would never buckle.
inline constexpr double jitter = 1;
/// A ring's gap moves all the rings outside it, so it is counted in smaller units.
inline constexpr double gap_unit = 0.3;
/// The unit of a wide gap is this share of it instead, so that it closes in a few rounds.
inline constexpr double wide_gap_unit = 0.002;
/// Pairs within this distance of touching are listed, and the list lasts until they could touch.
inline constexpr double skin = 14;
/// Edges are sampled anew for each round, as they get shorter.
inline constexpr int steps_per_round = 60;
/// The rounds end with one that gains less than this share of the energy.
inline constexpr double least_gain = 0.03;
inline constexpr int max_rounds = 20;
/// In visits of points and pairs, which is about a second.
inline constexpr double work = 1e8;
/// Listing the near pairs once may take this much. Thousands of parallel edges would need more.
inline constexpr double max_listing_work = 4e6;
/// A sample, with the pairs that it is in, costs about this much work in each step.
inline constexpr double work_per_sample = 8;
/// A drawing is left as it is unless the work pays for this many rounds at its first size.
inline constexpr int least_rounds = 4;

}  // namespace sugi::radial::tuning
