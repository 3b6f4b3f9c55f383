// The constants of `radial/spirals`. Lengths are points.
#pragma once

namespace sugi::radial::spiral_tuning {

// ---- Segments

/// Between the control points of a node's fan of segments: about an arrowhead.
inline constexpr double fan_gap = 12;
/// The share of the free angle beside a node that its fan may take. Below 1/2, two cannot meet.
inline constexpr double cell_share = 0.45;
/// The share of the angle between two neighbours that their slopes may use up.
inline constexpr double closing_share = 0.8;
/// Where a placement has left too little room, two bands take this share of their rings' distance.
inline constexpr double squeezed_share = 0.9;
/// The place where segments start to bend moves through the band in steps of this share, and each
/// is tried at this many points of each segment.
inline constexpr double plain_step = 0.25;
inline constexpr int clearance_samples = 16;

// ---- Edges within a ring

/// Between arches that join the same two nodes.
inline constexpr double arch_gap = 14;
/// A short arch is about this high for its length.
inline constexpr double arch_rise = 0.5;
/// The share of the room that a single arch may take. The rest is for its parallels.
inline constexpr double arch_share = 0.7;
/// The share of an arch's span that its control points may lean in by, so that it makes no loop.
inline constexpr double max_lean = 0.7;

}  // namespace sugi::radial::spiral_tuning
