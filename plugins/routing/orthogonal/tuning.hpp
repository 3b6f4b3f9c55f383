// The constants of the orthogonal router, each with its reason. Lengths are points.
#pragma once

#include <cstdint>

namespace sugi::orthogonal {

/// Stems that are this close differ by rounding alone, and so do edges that run this near together.
inline constexpr double in_line = 0.01;
inline constexpr double together = 0.05;
/// Stems closer than this look like one line.
inline constexpr double stem_clearance = 4;

/// Between the ends on one side of a node: the room that arrowheads need side by side.
inline constexpr double between_ends = 8;
/// The line that shows between a bend and an arrowhead, so that the arrowhead reads as one.
inline constexpr double before_arrow = 5;
/// The same where an edge leaves by a node's side, which it does only if there is ample room.
inline constexpr double shortest_stub = 7;
/// Between the stem of such an edge and whatever stands next, and between a dummy that slides and a
/// node or label. Any nearer, and the edge seems to touch.
inline constexpr double beside_side_exit = 9;
inline constexpr double beside_solids = 12;
/// A track keeps this much further from a node than from the next track.
inline constexpr double node_clearance = 2;
/// The share of a node's height within which a horizontal edge meets a round outline at a fair
/// angle, and within which a flat edge between neighbours stays level.
inline constexpr double round_side_share = 0.7;
inline constexpr double level_share = 0.8;
/// In a roomy channel, tracks spread up to this many times their gap. Beyond it they no longer read
/// as a group.
inline constexpr double widest_spread = 1.5;
/// Steps of flat edges spread over this share of their gap, which keeps them off both nodes.
inline constexpr double step_spread = 0.8;
/// The outermost lane beside a node leaves this share of a track gap to what stands next.
inline constexpr double beyond_lanes = 0.3;

/// Sliding one edge makes room for another, but a third pass seldom finds any.
inline constexpr int straightening_passes = 2;
/// How many gaps between stems a dogleg chooses from, which bounds its cost.
inline constexpr int gaps_tried = 24;
/// Overlapping pairs that are compared, per net. Beyond this, nets keep their natural order, so
/// that a channel takes near-linear time.
inline constexpr std::int64_t pairs_per_net = 200;

}  // namespace sugi::orthogonal
