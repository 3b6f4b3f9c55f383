// Puts short edges, compact clusters and hints into one problem for the network simplex.
#pragma once

#include <limits>
#include <sugi/layering/dag.hpp>

#include "simplex.hpp"

namespace sugi::layering {

/// What a layer costs in an edge of weight 1.
inline constexpr std::int64_t edge_cost = 2;
/// In a node's distance from its hint: less, so that a hint only settles ties.
inline constexpr std::int64_t hint_cost = 1;
/// In the height of a cluster that stretches: enough to keep it compact against a few edges.
inline constexpr std::int64_t cluster_cost = 16;
/// Between a node and the end of such a cluster that it asks for: more than any edges pull.
inline constexpr std::int64_t cluster_rank_cost = 1 << 16;
/// dot's factor on the weight of an edge within a `group`.
inline constexpr std::int64_t group_weight = 100;

inline constexpr std::int64_t no_hint = -1;

/// Each node's or unit's layer in the hinted drawing, from 0, or `no_hint`.
Layers hinted_node_layers(const Graph& graph);
Layers hinted_layers(const Graph& graph, const Dag& dag);

/// The layers of the units that make edges short, clusters low and moves from the hint few.
/// Each part of the graph starts at layer 0, unless a hint ties it to another.
Layers optimal_layers(const Graph& graph, const Dag& dag, const Context& context);

struct Span {
  std::int64_t first = std::numeric_limits<std::int64_t>::max();
  std::int64_t last = std::numeric_limits<std::int64_t>::min();
};

/// For each unit, the layers that all the clusters around it span; all layers if there are none,
/// and just its own in a cluster whose nodes ask for ranks in it.
std::vector<Span> cluster_spans(const Graph& graph, const Dag& dag, const Layers& layer);

/// The end of the drawing that a layering packs nodes toward.
enum class From : std::uint8_t { sources, sinks };

/// For such a layering, the least distance of each unit from that end: as much as keeps clusters
/// compact and hinted nodes in place, and otherwise 0.
Layers least_distances(const Graph& graph, const Dag& dag, From from, const Context& context);

}  // namespace sugi::layering
