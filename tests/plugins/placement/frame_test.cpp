// The frame that placements share, and what rests on it.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <sugi/facts/facts.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_spacing.hpp>
#include <sugi/placement/place.hpp>
#include <sugi/placement/titles.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>
#include <utility>
#include <vector>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

const std::string ordering =
    "cycles/greedy, layering/network-simplex, dummies/insert, ordering/search: {effort: 0.05}";

Graph min_length(GraphStore& store) {
  run_chain(store, ordering + ", placement/min-length");
  return store.graph();
}

TEST(Frame, MakesAValidPlacementOfAnyWishes) {
  for (int seed = 0; seed < 150; ++seed) {
    GraphStore store = random_graph(seed, GraphMix::everything());
    run_chain(store, ordering);
    Graph graph = store.graph();
    Random random(seed);
    place(graph, [&](const PlacementFrame& frame, std::span<double> x) {
      for (Id vertex = 0; vertex < frame.vertex_count(); ++vertex) x[vertex] = 900 * random.real();
    });
    ASSERT_NO_THROW(check_placed(graph)) << seed;
    ASSERT_NO_THROW(check_placed_strictly(graph)) << seed;
  }
}

TEST(Frame, KeepsWishesThatLeaveRoom) {
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}});
  add_cluster(store.graph(), 0, {1});
  run_chain(store, ordering);
  Graph graph = store.graph();
  place(graph, [](const PlacementFrame&, std::span<double> x) { x[1] = 100, x[2] = 30; });
  const auto x = graph.read(nodes::x);
  EXPECT_EQ(x[1] - x[0], 100);
  EXPECT_EQ(x[2] - x[0], 30);
  EXPECT_EQ(graph.read(clusters::left)[1], x[1] - 27 - 8);
}

TEST(Frame, ListsFewBordersHoweverDeepClustersNest) {
  constexpr Id depth = 40;
  GraphStore store = make_graph(depth + 1);
  for (Id node = 1; node <= depth; ++node) {
    add_edge(store.graph(), node - 1, node);
    add_cluster(store.graph(), node - 1, {node});
  }
  for (const char* entry : {", placement/min-length", ", placement/brandes-koepf"}) {
    run_chain(store, ordering + entry);
    const Graph graph = store.graph();
    EXPECT_EQ(graph.read(clusters::right)[1] - graph.read(clusters::left)[1], 54 + 16 * depth);
  }
  const PlacementFrame frame(store.graph(), usual_edge_gap);
  EXPECT_EQ(frame.layer(depth).size(), 5U);
}

TEST(Frame, GivesAClusterItsOwnMarginsAndGaps) {
  GraphStore store = make_graph(4, {{0, 2}, {1, 2}});
  Graph graph = store.graph();
  const Id cluster = add_cluster(graph, 0, {0, 1, 2});
  for (const auto& [column, value] : {std::pair{clusters::margin_left, 11},
                                      {clusters::margin_right, 12},
                                      {clusters::margin_top, 13},
                                      {clusters::margin_bottom, 14},
                                      {clusters::inner_node_gap, 50},
                                      {clusters::inner_layer_gap, 70},
                                      {clusters::outer_gap, 25}})
    graph.write(column)[cluster] = value;
  const auto x = min_length(store).read(nodes::x);
  const double left = graph.read(clusters::left)[cluster];
  const double right = graph.read(clusters::right)[cluster];
  EXPECT_EQ(std::min(x[0], x[1]) - left, 11 + 27);
  EXPECT_EQ(right - left, 11 + 54 + 50 + 54 + 12);
  EXPECT_EQ(graph.read(nodes::y)[0] - graph.read(clusters::top)[cluster], 13 + 18);
  EXPECT_EQ(graph.read(clusters::bottom)[cluster] - graph.read(nodes::y)[0], 18 + 70 + 36 + 14);
  EXPECT_EQ(std::max(x[3] - right, left - x[3]), 25 + 27);
}

TEST(Frame, CentresTheContentsOfAClusterWithALeastSize) {
  GraphStore store = make_graph(2);
  Graph graph = store.graph();
  const Id cluster = add_cluster(graph, 0, {0});
  graph.write(clusters::least_width)[cluster] = 300;
  graph.write(clusters::least_height)[cluster] = 200;
  min_length(store);
  EXPECT_EQ(graph.read(nodes::x)[0] - graph.read(clusters::left)[cluster], 150);
  EXPECT_EQ(graph.read(clusters::right)[cluster] - graph.read(nodes::x)[0], 150);
  EXPECT_EQ(graph.read(nodes::y)[0] - graph.read(clusters::top)[cluster], 100);
}

TEST(Titles, TheNearestFreeCentreIsTheOneThatASearchFinds) {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Interval> taken;
    for (int count = random.below(5); count > 0; --count) {
      const double low = random.below(120) - 10;
      taken.push_back({low, low + random.below(12)});
    }
    const int half = 1 + random.below(20);
    const int wished = random.below(100);
    int nearest = -1;
    for (int centre = half; centre + half <= 100; ++centre) {
      const auto hits = [&](Interval it) {
        return it.low < centre + half && it.high > centre - half;
      };
      if (std::ranges::none_of(taken, hits) && (nearest < 0 || std::abs(centre - wished) < nearest))
        nearest = std::abs(centre - wished);
    }
    const auto found = nearest_free_centre(wished, 2 * half, {0, 100}, taken);
    ASSERT_EQ(found ? std::abs(*found - wished) : -1, nearest) << round;
  }
}

TEST(StrictCheck, ReportsLabelsWithoutRoom) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 2}, {0, 1}});
  for (Id edge = 0; edge < 3; ++edge) add_label(store.graph(), LabelKind::edge, edge, 80, 14);
  Graph graph = min_length(store);
  GraphStore flattened = store;
  for (double& x : graph.write(vertices::x).subspan(3)) x /= 10;
  EXPECT_NO_THROW(check_placed(graph));
  EXPECT_THROW(check_placed_strictly(graph), BrokenFact);

  graph = flattened.graph();
  graph.write(layers::top)[1] = graph.write(layers::bottom)[1] = graph.read(layers::y)[1];
  EXPECT_NO_THROW(check_placed(graph));
  EXPECT_THROW(check_placed_strictly(graph), BrokenFact);
}

TEST(Fans, EveryTreeIsCentredAndItsCopiesAreEqual) {
  for (int seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const Id size = 3 + random.below(25);
    GraphStore store = make_graph(1 + 3 * size);
    Graph graph = store.graph();
    std::vector<Box> children(graph.node_count());
    std::vector<Id> parent(graph.node_count(), 0);
    for (Id node = 0; node < size; ++node) {
      const Id above = node == 0 ? none : random.below(node);
      const double width = 30 + random.below(90);
      for (const Id first : {1, 1 + size, 1 + 2 * size}) {
        if (above != none) parent[first + node] = first + above;
        add_edge(graph, parent[first + node], first + node);
        graph.write(nodes::width)[first + node] = width;
      }
    }
    const auto x = min_length(store).read(nodes::x);
    for (Id node = 1; node < graph.node_count(); ++node)
      children[parent[node]].add(Point{x[node], 0});
    for (Id node = 0; node < graph.node_count(); ++node)
      ASSERT_NEAR(x[node], children[node].empty() ? x[node] : children[node].centre().x, 0.06)
          << seed;
    for (Id node = 1; node <= 2 * size; ++node) {
      const Id root = node <= size ? 1 : 1 + size;
      ASSERT_NEAR(x[node] - x[root], x[node + size] - x[root + size], 0.06) << seed;
    }
  }
}

TEST(Wrap, AddsDummiesInProportionToTheGraphAndFixesTheLayers) {
  constexpr Id leaves = 3000;
  GraphStore store = make_graph(leaves + 1);
  for (Id leaf = 1; leaf <= leaves; ++leaf) add_edge(store.graph(), 0, leaf);
  std::ranges::fill(store.graph().write(nodes::layer_free), true);
  run_chain(store,
            "cycles/greedy, layering/longest-path, layering/wrap: {aspect: 1}, dummies/insert");
  const Graph graph = store.graph();
  EXPECT_GT(graph.rows(layers::table), 10);
  EXPECT_LT(graph.rows(vertices::table), 12 * leaves);
  EXPECT_EQ(std::ranges::count(graph.read(nodes::layer_free), true), 0);
}

}  // namespace
}  // namespace sugi::testing
