// Edges miss other nodes also where the gaps leave them next to no room.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "drawing.hpp"

namespace sugi::testing {
namespace {

void make_tight(Graph graph, double node_gap, double layer_gap) {
  std::ranges::fill(graph.write(nodes::outline), Outline::box);
  graph.write(settings::edge_style)[0] = EdgeStyle::spline;
  graph.write(settings::node_gap)[0] = node_gap;
  graph.write(settings::layer_gap)[0] = layer_gap;
}

TEST(TightGaps, AnEdgeHasRoomToGoRoundItsNodeToASharedPoint) {
  // Node 1 has a neighbour on each side, and the last edge comes to it from below.
  GraphStore store = make_graph(6, {{0, 2}, {0, 1}, {0, 3}, {2, 4}, {1, 5}, {3, 4}, {4, 1}});
  Graph graph = store.graph();
  make_tight(graph, 1, 1);
  graph.write(nodes::width)[0] = 400;
  graph.write(edges::constraint)[6] = false;
  for (const Id edge : {1, 6}) graph.write(edges::same_head)[edge] = 0;
  draw(store, "routing/polyline");
  expect_nodes_missed(graph);
  EXPECT_EQ(route_of(graph, 1).back(), route_of(graph, 6).back());
}

TEST(TightGaps, ShallowEdgesToAPortPassBeyondAWideNode) {
  // All edges pass the wide node 1 on their way to one port. At this gap, their tracks reach to
  // where the port's stub starts.
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}});
  Graph graph = store.graph();
  make_tight(graph, 18, 19.5);
  graph.write(nodes::width)[1] = 600;
  graph.write(nodes::height)[1] = 120;
  std::ranges::fill(graph.write(edges::weight), 100);
  add_port(graph, 2, Side::top, 0, -graph.read(nodes::height)[2] / 2);
  for (int count = 0; count < 12; ++count) {
    const Id edge = add_edge(graph, 0, 2);
    graph.write(edges::head_port)[edge] = 0;
  }
  draw(store, "routing/polyline: {growth: 0}");
  expect_nodes_missed(graph);
}

TEST(TightGaps, CurvesDoNotBulgeIntoTheBoxesThatTheyPass) {
  for (const char* router :
       {"routing/splines", "routing/splines: {effort: 0}", "routing/polyline"}) {
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      SCOPED_TRACE(std::string(router) + ", seed " + std::to_string(seed));
      GraphStore store = random_graph(seed, {.max_nodes = 14, .ports = true});
      make_tight(store.graph(), 1.5, 1.5);
      draw(store, router);
      expect_nodes_missed(store.graph());
    }
  }
}

}  // namespace
}  // namespace sugi::testing
