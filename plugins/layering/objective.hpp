// Puts short edges, compact clusters and hints into one problem for the network simplex.
#pragma once

#include <limits>
#include <sugi/layering/dag.hpp>

#include "simplex.hpp"

namespace sugi::layering {

inline constexpr std::int64_t no_hint = -1;

/// Each unit's layer in the hinted drawing, from 0, or `no_hint`.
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
