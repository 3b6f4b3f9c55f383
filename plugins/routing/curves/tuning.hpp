// The distances and limits of the curve router. Lengths are points.
#pragma once

#include <numbers>

namespace sugi::routing::tuning {

inline constexpr double degree = std::numbers::pi / 180;

/// Distances below this are rounding errors.
inline constexpr double coincidence = 0.05;

// Corridors

/// What an edge keeps from a node or a cluster that it passes, from a label, and from the next
/// edge, where placement left that much.
inline constexpr double obstacle_gap = 14;
inline constexpr double label_side_gap = 8;
inline constexpr double edge_gap = 13;
/// Between the edges of one node, which belong together and may run closer.
inline constexpr double fan_gap = 5;
/// The share of a placed distance that must stay. The rest lets edges straighten.
inline constexpr double kept_share = 0.8;
/// Above and below a label, whose box already has some air round its text.
inline constexpr double label_clearance = 3;
/// What an edge keeps from an outline whatever it costs. Nearer, the two seem to touch.
inline constexpr double least_clearance = 5;
/// Where placement left less, it keeps this share of what there is, but at least this much.
inline constexpr double cramped_share = 0.75;
inline constexpr double cramped_clearance = 0.5;
/// What a curve that has to bend anyway keeps from it, unless that costs another bend.
inline constexpr double easy_clearance = 10;
/// How many borders deep an edge looks to each side for clusters to keep out of.
inline constexpr int most_borders = 6;

// Bending

/// A bend fades out over about this share of its edge's length, within these limits: shorter looks
/// like a corner, and longer swings too far out.
inline constexpr double reach_share = 0.3;
inline constexpr double shortest_reach = 24;
inline constexpr double longest_reach = 90;
/// Between two ports it fades out over at most this share of the edge's fall. With more, the middle
/// of a wide S lies level, and two that cross there seem to touch.
inline constexpr double port_reach_share = 0.17;
inline constexpr double shortest_port_reach = 10;
/// How far a curve may swing out beyond its taut path, and beyond the rest of the drawing.
inline constexpr double widest_bulge = 26;
inline constexpr double widest_overhang = 10;
/// The force per point with which gates push back, where the pull along an edge is 1. A soft gate
/// only says where a curve would like to be, and a firm one gives next to nothing.
inline constexpr double soft = 0.1;
inline constexpr double gentle = 0.5;
inline constexpr double medium = 8;
inline constexpr double firm = 150;
/// Under `splines=curved`, how far an edge that could be straight bows out: a share of its length,
/// and at most.
inline constexpr double curved_share = 0.1;
inline constexpr double curved_height = 15;
/// How far Bezier pieces may stray from the curve that they stand for.
inline constexpr double fit_tolerance = 0.5;

/// A change of heading that is smaller than this does not read as a bend.
inline constexpr double slight_bend = 8 * degree;

// Arcs

/// The legs of the arc at a right angle, where nothing is in the way. Longer ones would cut across
/// the neighbours in a bundle.
inline constexpr double square_leg = 34;
/// The legs at the corners of a way round a node to its port, and at others that no gate guards.
inline constexpr double lane_leg = 24;
inline constexpr double short_leg = 12;
/// One leg may be this much longer than the other. Beyond that, the short one looks like a corner.
inline constexpr double most_leg_ratio = 1.3;
/// What an arc keeps from a node, and from a label or a cluster, which have air round them.
inline constexpr double arc_clearance = 3.2;
inline constexpr double slight_arc_clearance = 1;
/// How far an arc may cut beyond a gate that does not know its obstacle.
inline constexpr double blind_leeway = 4;
/// Where all curves are arcs, edges pass up to this much further above and below things, since that
/// distance limits the width of an arc.
inline constexpr double arc_headroom = 3.5;

// Ends

/// Between neighbouring ends on an outline: an arrowhead is 7 wide, and parallel edges must read as
/// two all along.
inline constexpr double arrow_gap = 9;
inline constexpr double plain_gap = 4;
inline constexpr double parallel_gap = 12;
/// The most by which an end leans from square to the outline. Beyond that, an arrowhead lies along
/// it.
inline constexpr double arrow_lean = 50 * degree;
inline constexpr double plain_lean = 78 * degree;
/// How much further an end may lean if that saves its curve a bend. An arrowhead soon glances.
inline constexpr double calming_lean = 7 * degree;
inline constexpr double calming_arrow_lean = 4.5 * degree;

/// A taut path that would lean further first runs this far at this share of the most lean, and one
/// from a port runs up to this much further straight, which gives its arc room.
inline constexpr double lean_reach = 16;
inline constexpr double lean_share = 0.8;
inline constexpr double longer_stub = 14;

/// With this many edges at one port, they fan out from it instead of curving out.
inline constexpr int crowded_port = 4;

// Keeping curves apart

/// Curves that come nearer than `crowded` are parted to `parted`: in points, or in shares of the
/// distance between their taut paths if that is less.
struct Spacing {
  double crowded;
  double parted;
  double crowded_share;
  double parted_share;
  /// Edges of one node are read as a fan, and need only this share of the points.
  double fan_share;
};
/// In a small drawing each edge is followed by eye. In a larger one, so much air puts kinks in
/// bundles.
inline constexpr Spacing airy{8, 11, 0.8, 1, 1};
inline constexpr Spacing dense{4.5, 8, 0.45, 0.8, 0.6};
inline constexpr int most_airy_edges = 100;
/// The stiffness of the gates that part curves. Firmer ones put kinks in a bundle, and a pair that
/// stays too near gets more of them.
inline constexpr double fender = 0.5;
/// Parting one pair may crowd the next, so it is repeated, though seldom this often.
inline constexpr int most_partings = 5;
/// Fewer would leave crossings, so these are done whatever they cost.
inline constexpr int least_partings = 2;
/// The crossings that a curve must save, for each radian more in tight bends, to give way to its
/// taut path. With less, dense drawings get many corners for a few crossings.
inline constexpr double sharpness_price = 1.5;
/// The same for each inflection more.
inline constexpr double inflection_price = 1;

// Labels and titles

/// After this many tries with room for only the labels that need it, all get their room.
inline constexpr int most_label_rounds = 4;
/// The gates that trial paths may pass, times `effort`, before labels look for room in their own
/// layers only.
inline constexpr double most_trial_work = 600'000;
/// Between two dummies, or a label and what stands beyond it, unless placement left less.
inline constexpr double dummy_gap = 11;

// The prices of a label's room, in the units of `Trial::cost`: about radians of bending.

/// For each layer between it and its label's own dummy, and the most such layers.
inline constexpr double moving_price = 0.15;
inline constexpr int furthest_move = 4;
/// For the unusual side of its edge, and in a crowd for each curve on that side as well: deep in a
/// crowd, it would seem to be another's.
inline constexpr double flipping_price = 0.4;
inline constexpr double crowded_flipping_price = 2.6;
/// For changing places with a parallel edge.
inline constexpr double swapping_price = 0.1;
/// The most that a label gets which has a clear place already, though a poor one.
inline constexpr double optional_room_price = 0.5;

/// A longer way round a title does more harm than a line through its text.
inline constexpr double longest_detour = 30;

// Large drawings

/// With more segments in bent edges than this, times `effort`, edges are taut paths with arcs. That
/// takes a tenth of the time, and keeps the bundles of such a drawing better apart.
inline constexpr double most_relaxed_segments = 900;
/// With more than this many, labels stay in the rooms that placement gave them, and long edges stay
/// where it put their middles. Nobody sees such a drawing whole.
inline constexpr double most_free_segments = 7'500;
/// The points that may be moved, times `effort`, before curves are parted no further; and the share
/// of that after which all labels get their room at once.
inline constexpr double most_work = 150'000;
inline constexpr double label_work_share = 0.2;
/// A segment between two nodes counts as this much, as it is mostly straight.
inline constexpr double short_edge_share = 0.4;
/// In such a drawing, this many dummies above each other are one piece. Fewer save too little.
inline constexpr int shortest_upright = 6;

}  // namespace sugi::routing::tuning
