// Random port-based graphs of the sizes that Schelten (2015) measured. The thesis gives their
// nodes and edges alone, so the ports follow its Ptolemy diagrams: inputs face against the flow
// and outputs with it, in a fixed order, and one input in twenty lies on the south side.
#pragma once

#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

namespace sugi::testing {

inline GraphStore data_flow_graph(std::uint64_t seed, Id node_count, double edges_per_node) {
  GraphStore store = make_graph(node_count);
  Graph graph = store.graph();
  graph.write(settings::edge_style)[0] = EdgeStyle::orthogonal;
  Random random(seed);
  const auto along = [&](double length) { return (random.real() - 0.5) * length; };
  for (auto left = static_cast<Id>(node_count * edges_per_node); left > 0; --left) {
    const Id tail = random.below(node_count);
    const Id head = (tail + 1 + random.below(node_count - 1)) % node_count;
    const Id edge = add_edge(graph, tail, head);
    const Id output = add_port(graph, tail, Side::bottom, along(54), 18);
    const Id input = random.chance(0.05) ? add_port(graph, head, Side::right, 27, along(36))
                                         : add_port(graph, head, Side::top, along(54), -18);
    graph.write(edges::tail_port)[edge] = output;
    graph.write(edges::head_port)[edge] = input;
  }
  return store;
}

/// The chain that Schelten's post-processor follows: barycenter sweeps from seven random starts,
/// each until a sweep brings nothing.
inline constexpr const char* barycenter_chain =
    "cycles/greedy, layering/network-simplex, dummies/insert, "
    "ordering/sweep: {start: random, restarts: 6, forgiveness: 1}, dummies/ports";

}  // namespace sugi::testing
