// Measures a routed graph from its geometry, in slow and obvious ways.
#pragma once

#include <gtest/gtest.h>

#include <sugi/routing/routes.hpp>

#include "lines.hpp"
#include "support/chain.hpp"

namespace sugi::testing {

inline void draw(GraphStore& store, const std::string& router = "routing/splines",
                 int threads = 1) {
  run_chain(store,
            "cycles/greedy, layering/network-simplex, dummies/insert, ordering/sweep, "
            "routing/concentrate, placement/min-length, " +
                router,
            {.threads = threads});
}

inline Route route_of(const Graph& graph, Id edge) {
  const auto x = graph.read(points::x).subspan(graph.read(edges::first_point)[edge]);
  const auto y = graph.read(points::y).subspan(graph.read(edges::first_point)[edge]);
  Route route(graph.read(edges::point_count)[edge]);
  for (std::size_t at = 0; at < route.size(); ++at) route[at] = {x[at], y[at]};
  return route;
}

inline Line line_of(const Graph& graph, Id edge) { return flatten(route_of(graph, edge), 0.1); }

inline Box node_box(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

inline Box label_box(const Graph& graph, Id label) {
  return Box::around({graph.read(labels::x)[label], graph.read(labels::y)[label]},
                     graph.read(labels::width)[label], graph.read(labels::height)[label]);
}

inline Box cluster_box(const Graph& graph, Id cluster) {
  return {graph.read(clusters::left)[cluster], graph.read(clusters::top)[cluster],
          graph.read(clusters::right)[cluster], graph.read(clusters::bottom)[cluster]};
}

inline void expect_nodes_missed(const Graph& graph) {
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    const Line line = line_of(graph, edge);
    for (Id node = 0; node < graph.node_count(); ++node) {
      if (node == graph.read(edges::tail)[edge] || node == graph.read(edges::head)[edge]) continue;
      EXPECT_FALSE(touches(line, node_box(graph, node).grown(-0.5)))
          << "edge " << edge << " runs through node " << node;
    }
  }
}

}  // namespace sugi::testing
