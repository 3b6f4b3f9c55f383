// Puts short edges, compact clusters and hints into one problem for the network simplex.
#pragma once

#include <sugi/algorithms/dag.hpp>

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

/// For each unit, the layers that all the clusters around it span; all layers if there are none.
std::vector<Span> cluster_spans(const Graph& graph, const Dag& dag, const Layers& layer);

}  // namespace sugi::layering
