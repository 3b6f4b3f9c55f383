// The search's tuning constants, each with its reason. A unit of work is about one segment looked
// at.
#pragma once

#include <cstdint>
#include <sugi/model/column.hpp>

namespace sugi::search {

// Costs

/// A crossing costs the product of its segments' weights.
using Cost = std::int64_t;
/// Large enough to price things at small fractions of a crossing.
inline constexpr std::int32_t edge_weight = 16;
inline constexpr Cost crossing_cost = Cost{edge_weight} * edge_weight;
/// For what is no drawn edge, such as a cluster's border: passing through a foreign cluster then
/// costs one crossing.
inline constexpr std::int32_t light_weight = edge_weight / 2;
/// Keeps the sum of weights between two layers, and so every step of a route, within 32 bits.
inline constexpr std::int32_t max_crossing_weight = 1000;

// The expected order

/// In crossings, what it costs to exchange two nodes of an expected order that is almost free of
/// crossings: one saved crossing lets a node pass a few others, but does not turn a diagram round.
inline constexpr double inversion_price = 0.2;
/// That price is halved at this many crossings, and falls on: a tangle has little meaning to keep.
inline constexpr double half_price_crossings = 8;
/// Nobody adjusts a file of more edges by hand, so its attributes do not count as steering.
inline constexpr Id most_steered_edges = 500;

// Work

/// The work for S segments is `work_scale` * S ^ `work_exponent`, so large graphs wait less for
/// each segment.
inline constexpr double work_scale = 5e4;
inline constexpr double work_exponent = 0.7;
/// Many crossings per segment raise the work by up to this factor, as there is more to gain.
inline constexpr double most_tangle_factor = 3;
/// Even a light search gets about a millisecond, which starting the program dwarfs.
inline constexpr double least_work = 8e5;
/// Long runs of a small graph end in the same few optima, so the number of runs grows with the cube
/// root of the work per segment, in units of this.
inline constexpr double work_per_segment_and_run = 4000;
inline constexpr Id most_run_pairs = 64;
/// The shares of the work for starts, and for straightening. Annealing gains most, and gets the
/// rest.
inline constexpr double start_share = 0.2;
inline constexpr double straightening_share = 0.05;
/// Strips leave more edges bent, where their borders cut them.
inline constexpr double strip_straightening_share = 0.15;
/// Up to `small_part` segments get about one more round of straightening, which the eye rewards.
inline constexpr double straightening_work_per_segment = 300;
inline constexpr Id small_part = 2000;

// Starts

/// The work of one sweep and its count, per segment.
inline constexpr std::int64_t sweep_work = 20;
/// A start ends after this many sweeps that each gain less than one part in `least_sweep_gain`.
inline constexpr int sweep_patience = 2;
inline constexpr int least_sweep_gain = 200;
/// Barycenters usually win, but medians lead to other optima.
inline constexpr double median_chance = 0.2;

// Annealing

/// In crossings. Hotter runs forget their start, and cannot afford to find as good a one.
inline constexpr double first_temperature = 0.5;
inline constexpr double last_temperature = 0.1;
/// An uncrossed star can only make room for others, so it moves in this share of the rounds.
inline constexpr double idle_chance = 0.3;
/// Moves look less far if the work does not pay for this many rounds.
inline constexpr double least_rounds = 2.5;
inline constexpr Id shortest_reach = 8;
/// The centre looks further than its arms, as its band costs linear time where the arms are short.
inline constexpr Id centre_reach_factor = 2;
/// Each further layer that a node tries costs as much as its own.
inline constexpr Id most_layer_change = 2;
/// Strips cut the arms that cross their borders, which is harmless only in a deep graph, and pays
/// only where work is short.
inline constexpr Id layers_per_strip = 50;
inline constexpr Id least_strips = 4;
inline constexpr Id most_strips = 32;
inline constexpr double most_work_per_segment_in_strips = 5000;
/// Later rounds of straightening move almost nothing.
inline constexpr int straightening_rounds = 4;

}  // namespace sugi::search
