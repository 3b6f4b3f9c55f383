// The search's tuning constants, each with its reason. A unit of work is about one segment looked
// at.
#pragma once

#include <cstddef>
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
/// A graph of up to this many edges is likely a diagram for a page. Its clusters steer too, since
/// people lean on how they are layered, and it should not grow into a strip.
inline constexpr Id most_diagram_edges = 100;
/// In points, from one layer of default nodes to the next. In a diagram, thicker layers make a
/// move's added length dearer in proportion.
inline constexpr double usual_layer_pitch = 72;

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
/// Up to `small_part` segments get a few more rounds of straightening, which the eye rewards.
inline constexpr double straightening_work_per_segment = 1000;
inline constexpr Id small_part = 2000;
/// Below this effort even `least_work` shrinks, so that an effort of 0 means none.
inline constexpr double least_full_effort = 0.1;
/// What each of these costs however small it is: a sweep or round, looking at a star, moving one,
/// and costing and tracing an arm in one layer.
inline constexpr std::int64_t work_per_pass_over_part = 100;
inline constexpr std::int64_t work_per_star = 10;
inline constexpr std::int64_t work_per_move = 20;
inline constexpr std::int64_t work_per_costed_layer = 20;
inline constexpr std::int64_t work_per_traced_layer = 40;
/// About a millisecond passes between two looks at the time limit.
inline constexpr std::int64_t work_between_polls = 1'000'000;

// Starts

/// The work of one sweep and its count, per segment.
inline constexpr std::int64_t sweep_work = 20;
/// Counting this many segments takes far longer than waking a thread.
inline constexpr Id segments_per_count_task = 10'000;
/// A start ends after this many sweeps that each gain less than one part in `least_sweep_gain`.
inline constexpr int sweep_patience = 2;
inline constexpr int least_sweep_gain = 200;
/// Barycenters usually win, but medians lead to other optima.
inline constexpr double median_chance = 0.2;

// Annealing

/// In crossings. Hotter runs forget their start, and cannot afford to find as good a one.
inline constexpr double first_temperature = 0.5;
inline constexpr double last_temperature = 0.1;
/// The work of marking and counting the crossings of a round, per segment. With less than the
/// second figure in all, that and copying would cost more than the moves.
inline constexpr std::int64_t round_work = 10;
inline constexpr std::int64_t least_annealing_work = 40;
/// A hub beside another costs the product of their degrees, so a move gives up after one part in
/// so many of the round's work, within these bounds.
inline constexpr std::int64_t dearest_move_share = 8;
inline constexpr std::int64_t least_move_limit = 500'000;
inline constexpr std::int64_t most_move_limit = 50'000'000;
/// The odds of the cheapest place. Places that are less likely than one in this are never drawn.
inline constexpr std::uint32_t best_odds = 4096;
/// In a sketch a vertex clings to its place with this share of a segment's pull, which decides only
/// where no segment does.
inline constexpr double inertia = 0.01;
/// An uncrossed star can only make room for others, so it moves in this share of the rounds.
inline constexpr double idle_chance = 0.3;
/// Each segment is routed from both its ends, at some work for each segment in its band.
inline constexpr double work_per_segment_pair = 16;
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
/// A round seldom changes the slant by more than one part in this, so a state that crosses by more
/// than that is not sketched.
inline constexpr Cost slant_variation = 4;
/// Later rounds of straightening move almost nothing.
inline constexpr int straightening_rounds = 4;

// Blocks

/// Blocks run where the work pays for fewer rounds of annealing over whole layers than this.
inline constexpr double most_rounds_before_blocks = 3;
/// With short edges and fewer crossings per segment than this in the first order, what crosses lies
/// near, and annealing finds it though it cannot look far.
inline constexpr double least_tangle_for_blocks = 0.5;
/// The shares of the work for blocks, and for annealing after them. They leave some unspent: that
/// annealing keeps only one thread busy, and more of it saves under one crossing in a hundred.
inline constexpr double block_share = 0.42;
inline constexpr double share_after_blocks = 0.1;
/// Without runs, blocks start from this many sweeps; later ones change little.
inline constexpr int sweeps_before_blocks = 4;
/// A centre with this many times the mean degree moves early in a round, as it gains the most.
inline constexpr std::int64_t hub_factor = 3;
/// With more inner segments than this share, a single round of blocks beats all else by far, so the
/// work that annealing cannot use is saved.
inline constexpr double long_edges_inner_share = 2.0 / 3;
/// Annealing after blocks needs about this much work per segment to gain anything.
inline constexpr double least_work_after_blocks = 400;
/// A step over blocks reads flat arrays in order, and takes half the time of a unit of work.
inline constexpr std::int64_t block_steps_per_work = 2;
/// Stars of one batch do not see each other move. More batches gain nothing, and renumber more.
inline constexpr std::int64_t batches_per_round = 32;
/// Stars of one layer share the listing of its segments; this many make that cost small.
inline constexpr std::size_t stars_per_group = 4;
/// Each thread has arrays for all blocks, and a batch has little work for more.
inline constexpr int most_block_threads = 16;
/// Each piece of a renumbering looks at every block, so it should list this many vertices for each.
inline constexpr Id vertices_per_block_and_piece = 8;
/// Rounds end with one that gains less than one part in this.
inline constexpr int least_round_gain = 200;
/// Up to this many outer segments along an arm, for each gap of the centre's layer, cost about as
/// much as the rest of its move.
inline constexpr Id outer_segments_per_gap = 4;
/// A star whose arms times gaps exceed this stays, to bound memory; its neighbours move its arms.
inline constexpr std::int64_t most_block_star_gaps = 4'000'000;

}  // namespace sugi::search
