// The constants of placement/min-length, each with its reason.
#pragma once

#include <cstddef>
#include <cstdint>
#include <sugi/placement/place.hpp>
#include <sugi/plugin/options.hpp>

namespace sugi::placement {

/// The option that both placements have.
inline constexpr RealOption edge_gap{
    "edge-gap",
    usual_edge_gap,
    {0, 10},
    "The room between edges that pass a layer, as a share of nodesep"};

/// What a point of horizontal length costs.
namespace weight {
/// A segment of an edge of weight 1. The others are in proportion, and must be whole numbers.
inline constexpr std::int64_t plain = 4;
/// A segment between two dummies, so that long edges run straight (Gansner and others, 1993).
inline constexpr std::int64_t between_dummies = 4 * plain;
/// An edge that pulls no node still keeps its own dummies in line, but yields to any other.
inline constexpr std::int64_t slack_edge = 1;
/// A cluster's width: enough that a chain from outside does not pull it apart.
inline constexpr std::int64_t cluster_width = 8 * plain;
/// The distance of a child from its place in a fan. It grows by `cluster_width` for each cluster
/// around both, so a cluster widens before a chain in it bends.
inline constexpr std::int64_t fan = 10;
/// The same along a chain that does not branch, which the fans at its two ends must not bend.
inline constexpr std::int64_t chain = 2 * fan;
/// The same for the outermost children where other edges meet a fan. It yields rather than bend two
/// of them.
inline constexpr std::int64_t mixed_fan = 3;
/// What should only decide among placements of equal length, such as a chain in a tangled graph.
inline constexpr std::int64_t tie_break = 1;
/// An edge that is nearly vertical. It beats a fan, since so small a slant looks like a mistake.
inline constexpr std::int64_t near_miss = 6 * plain;
/// Two nodes that follow each other in a group but share no edge.
inline constexpr std::int64_t loose_group = 2 * plain;
/// A node's distance from its hint: more than an edge, so that one new edge moves no old node.
inline constexpr std::int64_t hint = 2 * plain;
/// Width beyond what `ratio=compress` allows, which outweighs any sensible edge.
inline constexpr std::int64_t excess_width = 500 * plain;
/// An orthogonal segment that should be exactly vertical, since any slant costs two bends.
inline constexpr std::int64_t orthogonal = 16 * plain;
}  // namespace weight

/// The factor on the weight of an edge within a `group`, as in dot.
inline constexpr std::int64_t group_factor = 100;
/// Edge weights and the depth of clusters count up to these, which keeps the sum of all forces
/// within 64 bits.
inline constexpr std::int64_t heaviest_edge = 1'000'000;
inline constexpr Id deepest_cluster = 16;

/// A graph with more than a few crossings, and so many more per edge, is tangled. There only the
/// fans of trees count: the others would add a twentieth to the edges' length, and a quarter to
/// their turning.
inline constexpr double few_crossings = 2;
inline constexpr double tangled_crossings = 0.1;
/// Each so many segments between dummies raise the price of width by `compactness` again. Else
/// bundles of long vertical edges push the nodes into a staircase.
inline constexpr double segments_per_compactness = 40;

/// Lengths in points. Up to the first nobody sees a difference, and up to the second two nodes look
/// as if they were meant to be in line.
inline constexpr double invisible_offset = 0.05;
inline constexpr double near_miss_offset = 8;
/// The median child of a fan is brought under its parent if it is off by no more than this share of
/// the distance between its two neighbours. The fan widens by twice as much.
inline constexpr double median_leeway = 0.14;
/// From this many children on, a fan whose children stand in two layers counts as staggered.
inline constexpr std::size_t staggered_fan = 4;
/// An orthogonal segment that is this far from vertical is worth half as much to straighten.
inline constexpr double half_worth_slant = 200;

/// The work of one solution at effort 1. The fixed part is what makes small graphs exact.
inline constexpr double fixed_work = 6e5;
inline constexpr double work_per_link = 24;
/// Up to this many items, finding a good start takes longer than solving from a poor one.
inline constexpr Id any_start_will_do = 300;
/// Up to this many items, dummies are always set free and the alignment is polished.
inline constexpr Id few_items = 3000;
/// Each pass of that polish solves again. Centring one fan may unsettle the next, but seldom more.
inline constexpr int polishing_passes = 3;
/// In a larger graph long edges bend only every so many layers, such that there are about this many
/// pieces per node and edge. The work then follows the size of the input, not the edges' span.
inline constexpr Id pieces_per_object = 5;
/// Bending long edges must promise this share of the width or less, at no more than this cost.
inline constexpr double slightest_squeeze = 0.8;
inline constexpr double dearest_squeeze = 1.25;
/// Sweeps that slide bodies to their middles. They converge slowly, so large graphs get few.
inline constexpr int sweeps_when_small = 12;
inline constexpr int sweeps_when_large = 3;

}  // namespace sugi::placement
