// Random data-flow diagrams, and the chains that lay them out.
#pragma once

#include <string>
#include <sugi/plugin/random.hpp>
#include <sugi/routing/exits.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"

namespace sugi::testing {

inline const std::string to_proper = "cycles/greedy, layering/network-simplex, dummies/insert";

/// Boxes with two ports on each side, joined at random, so that ports are shared, face every way
/// and close cycles. Some ends have no port, and some edges are flat.
inline GraphStore random_diagram(std::uint64_t seed, Id nodes = 9) {
  Random random(seed);
  GraphStore store = make_graph(nodes);
  Graph graph = store.graph();
  graph.write(settings::edge_style)[0] = EdgeStyle::orthogonal;
  constexpr Id ports_each = 8;
  for (Id node = 0; node < nodes; ++node)
    for (const Side side : {Side::top, Side::bottom, Side::left, Side::right})
      for (const double along : {-9.0, 9.0})
        add_port(graph, node, side, is_sideways(side) ? 27 * outward(side).x : along,
                 is_sideways(side) ? along : 18 * outward(side).y);
  for (Id count = 0; count < 2 * nodes; ++count) {
    const Id tail = random.below(nodes);
    const Id head = (tail + 1 + random.below(nodes - 1)) % nodes;
    const Id edge = add_edge(graph, tail, head);
    if (random.chance(0.8))
      graph.write(edges::tail_port)[edge] = tail * ports_each + random.below(ports_each);
    if (random.chance(0.8))
      graph.write(edges::head_port)[edge] = head * ports_each + random.below(ports_each);
    graph.write(edges::min_length)[edge] = random.chance(0.3) ? 0 : 1;
    graph.write(edges::crossing_weight)[edge] = 1 + random.below(3);
  }
  return store;
}

/// In the poor order that dummies/insert leaves, with port dummies.
inline GraphStore unsorted_diagram(std::uint64_t seed) {
  GraphStore store = random_diagram(seed);
  run_chain(store, to_proper + ", dummies/ports");
  return store;
}

}  // namespace sugi::testing
