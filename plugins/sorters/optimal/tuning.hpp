// The constants of the exact sorter and of the local search, each with its reason.
#pragma once

namespace sugi::sorters::tuning {

/// The local search that precedes a proof gets one part in this many of the work. It only has to
/// give the proof a good bound.
inline constexpr int parts_of_work = 5;

/// A kick's window is from this wide, and doubles fewer than `window_doublings` times. Narrow ones
/// are cheap, and wide ones escape deeper optima.
inline constexpr int narrowest_window = 8;
inline constexpr int window_doublings = 5;
/// Kicks find only near moves, so the whole order is sifted once they have covered it this often.
inline constexpr int covers_per_sweep = 8;

/// Steps of the relaxation between two searches for violated inequalities, which cost far more.
inline constexpr int steps_per_separation = 6;
/// An unused inequality with this much slack will hardly bind again, and is dropped.
inline constexpr double dropped_slack = 0.1;
/// A bound creeps if one look closes less than this share of its gap. Branching then gains more.
inline constexpr double creeping_share = 0.1;
/// A point that violates no inequality by more than this tells where the bound will end.
inline constexpr double nearly_feasible = 0.1;
/// A better order costs a unit less. The rest of that unit covers rounding errors.
inline constexpr double safe_share_of_unit = 0.99;

}  // namespace sugi::sorters::tuning
