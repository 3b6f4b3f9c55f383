#include <gtest/gtest.h>

#include <sugi/ordering/crossings.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/random_graph.hpp>

#include "drawing.hpp"

namespace sugi::testing {
namespace {

/// All nodes are boxes, the hardest shape to miss.
GraphStore boxed_graph(std::uint64_t seed, const GraphMix& mix) {
  GraphStore store = random_graph(seed, mix);
  const auto outline = store.graph().write(nodes::outline);
  std::fill(outline.begin(), outline.end(), Outline::box);
  store.graph().write(settings::edge_style)[0] = EdgeStyle::spline;
  return store;
}

/// With every feature, in any direction, and with some edges that share a point or end at a
/// cluster.
GraphStore mixed_graph(std::uint64_t seed) {
  GraphStore store = boxed_graph(seed, GraphMix::everything());
  Graph graph = store.graph();
  Random random(seed, 1);
  graph.write(settings::direction)[0] = static_cast<Direction>(random.below(4));
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    if (random.chance(0.15)) graph.write(edges::same_head)[edge] = 0;
    const Id cluster = graph.read(nodes::cluster)[graph.read(edges::head)[edge]];
    if (cluster > 0 && random.chance(0.1)) graph.write(edges::head_cluster)[edge] = cluster;
  }
  return store;
}

/// Of edges between layers, leaving out those hidden in nodes.
std::int64_t drawn_crossings(const Graph& graph) {
  std::vector<Line> lines;
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    if (graph.read(edges::segment_count)[edge] > 0 && graph.read(edges::crossing_weight)[edge] > 0)
      lines.push_back(line_of(graph, edge));
  std::vector<Box> boxes(graph.node_count());
  for (Id node = 0; node < graph.node_count(); ++node) boxes[node] = node_box(graph, node);
  std::int64_t count = 0;
  for (std::size_t one = 0; one < lines.size(); ++one)
    for (std::size_t other = 0; other < one; ++other)
      for (const Point at : crossings_of(lines[one], lines[other]))
        if (std::none_of(boxes.begin(), boxes.end(),
                         [&](const Box& box) { return box.grown(1).holds(at); }))
          ++count;
  return count;
}

TEST(Routing, AddsNoCrossingToThoseOfTheOrder) {
  for (const char* router :
       {"routing/splines", "routing/splines: {effort: 0}", "routing/polyline"}) {
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
      GraphStore store = boxed_graph(seed, {.max_nodes = 20});
      draw(store, router);
      EXPECT_LE(drawn_crossings(store.graph()), count_crossings(store.graph()).plain)
          << router << ", seed " << seed;
    }
  }
}

TEST(Routing, UprightPiecesOfLongEdgesKeepTheOrderAndMissAllNodes) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    GraphStore store = boxed_graph(seed, {.max_nodes = 16});
    for (Id edge = 0; std::int32_t& layers : store.graph().write(edges::min_length))
      layers = edge++ % 3 == 0 ? 9 : 1;
    draw(store, "routing/splines: {effort: 0}");
    EXPECT_LE(drawn_crossings(store.graph()), count_crossings(store.graph()).plain);
    expect_nodes_missed(store.graph());
  }
}

TEST(Routing, MissesAllOtherNodes) {
  for (const char* router : {"routing/splines", "routing/splines: {effort: 0}",
                             "routing/splines: {effort: 0.02}", "routing/polyline"}) {
    for (std::uint64_t seed = 0; seed < 150; ++seed) {
      SCOPED_TRACE(std::string(router) + ", seed " + std::to_string(seed));
      GraphStore store = mixed_graph(seed);
      draw(store, router);
      expect_nodes_missed(store.graph());
    }
  }
}

TEST(Routing, KeepsEdgeLabelsOffNodesAndEachOther) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    GraphStore store = mixed_graph(seed);
    draw(store, seed < 150 ? "routing/splines" : "routing/splines: {effort: 0.02}");
    const Graph graph = store.graph();
    std::vector<Box> taken(graph.node_count());
    for (Id node = 0; node < graph.node_count(); ++node) taken[node] = node_box(graph, node);
    for (const Id label : graph.read(edges::label)) {
      if (label == none) continue;
      const Box box = label_box(graph, label).grown(-0.5);
      for (const Box& other : taken)
        EXPECT_FALSE(box.overlaps(other)) << "seed " << seed << ", label " << label;
      taken.push_back(box);
    }
  }
}

/// An end that joins a trunk lies on an edge with the same node at that end.
void expect_connected(const Graph& graph, Id edge, bool at_tail) {
  if (!graph.read(at_tail ? edges::tail_joined : edges::head_joined)[edge]) return;
  const auto node = graph.read(at_tail ? edges::tail : edges::head);
  const Route route = route_of(graph, edge);
  double nearest = std::numeric_limits<double>::infinity();
  for (Id other = 0; other < graph.edge_count(); ++other)
    if (other != edge && node[other] == node[edge])
      nearest = std::min(nearest,
                         distance(at_tail ? route.front() : route.back(), line_of(graph, other)));
  EXPECT_LT(nearest, 0.6) << "edge " << edge;
}

TEST(Routing, AlwaysDrawsEveryEdge) {
  int joined = 0;
  int merged = 0;
  for (const char* router : {"routing/splines", "routing/polyline", "routing/straight"}) {
    for (std::uint64_t seed = 1000; seed < 1080; ++seed) {
      SCOPED_TRACE(std::string(router) + ", seed " + std::to_string(seed));
      GraphStore store = mixed_graph(seed);
      draw(store, router);
      const Graph graph = store.graph();
      for (Id edge = 0; edge < graph.edge_count(); ++edge) {
        const Id stand_in = graph.read(edges::merged_into)[edge];
        ASSERT_GE(route_of(graph, stand_in == none ? edge : stand_in).size(), 4U);
        for (const bool at_tail : {true, false}) expect_connected(graph, edge, at_tail);
        joined += graph.read(edges::head_joined)[edge] ? 1 : 0;
        merged += stand_in != none ? 1 : 0;
      }
    }
  }
  EXPECT_GT(joined, 0);
  EXPECT_GT(merged, 0);
}

TEST(Routing, GivesTheSameRoutesOnAnyNumberOfThreads) {
  GraphStore one = boxed_graph(3, {.max_nodes = 900, .labels = true});
  ASSERT_GT(one.graph().edge_count(), 300);
  GraphStore two = one;
  draw(one, "routing/splines", 1);
  draw(two, "routing/splines", 2);
  for (Id edge = 0; edge < one.graph().edge_count(); ++edge)
    ASSERT_TRUE(route_of(one.graph(), edge) == route_of(two.graph(), edge));
}

}  // namespace
}  // namespace sugi::testing
