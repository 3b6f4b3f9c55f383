// The constants of routing/border. Lengths are in points.
#pragma once

namespace sugi::routing::border {

/// Between tracks, unless `settings::edge_gap` says otherwise: ELK's default for that gap.
inline constexpr double default_track_gap = 10;
/// The least distance between gates, and from a gate to a corner: room for an arrowhead each.
inline constexpr double gate_gap = 10;
/// Between a shortcut and what it passes, so that it is not seen to touch.
inline constexpr double clearance = 6;
/// Shortcuts leave from this middle share of a node's side, where even an ellipse faces that way.
inline constexpr double usable_share = 0.7;

}  // namespace sugi::routing::border
