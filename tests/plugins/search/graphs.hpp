// What the search's tests share.
#pragma once

#include <string>
#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <vector>

#include "support/chain.hpp"

namespace sugi::testing {

inline const std::string proper = "cycles/greedy, layering/network-simplex, dummies/insert, ";

inline std::int64_t crossings(const GraphStore& store) {
  return count_crossings(store.graph()).weighted;
}

inline std::vector<Id> column(const GraphStore& store, const Column<Id>& which) {
  const auto values = store.graph().read(which);
  return {values.begin(), values.end()};
}

// `layers` given layers of `width` nodes, with random edges between neighbouring ones.
inline GraphStore layered_graph(std::uint64_t seed, Id layers, Id width, Id edges) {
  GraphStore store = make_graph(layers * width);
  Graph graph = store.graph();
  graph.write(settings::layers_given)[0] = true;
  for (Id node = 0; node < layers * width; ++node) graph.write(nodes::layer)[node] = node / width;
  Random random(seed);
  for (Id edge = 0; edge < edges; ++edge) {
    const Id layer = random.below(layers - 1);
    const Id tail = layer * width + random.below(width);
    add_edge(graph, tail, (layer + 1) * width + random.below(width));
  }
  return store;
}

}  // namespace sugi::testing
