// Seeded random inputs for property tests.
#pragma once

#include <sugi/model/store.hpp>

namespace sugi::testing {

/// Which features a random graph may have. Cycles, loops, parallel edges, several components, mixed
/// sizes, weights and minimum lengths are always possible.
struct GraphMix {
  Id max_nodes = 24;
  bool clusters = false;     ///< nested, with titles
  bool ranks = false;        ///< rank sets, flat edges and edges that are no constraint
  bool ports = false;        ///< on all four sides, and cells
  bool precedences = false;  ///< `nodes::edge_order`
  bool labels = false;       ///< of edges, their ends and nodes
  bool concentrate = false;

  static GraphMix everything() { return {24, true, true, true, true, true, true}; }
};

/// Passes `check_valid`.
GraphStore random_graph(std::uint64_t seed, const GraphMix& mix = {});

}  // namespace sugi::testing
