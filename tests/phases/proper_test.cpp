// The proper graph, its order and its crossings.
#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/facts/facts.hpp>
#include <sugi/layering/proper.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

Graph with_layers(const GraphStore& store, std::initializer_list<Id> layers) {
  Graph graph = store.graph();
  std::copy(layers.begin(), layers.end(), graph.write(nodes::layer).begin());
  return graph;
}

GraphStore shuffled_proper_graph(std::uint64_t seed) {
  GraphStore store = random_graph(seed, GraphMix::everything());
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
  Graph graph = store.graph();
  Random random(seed);
  std::vector<double> keys(graph.rows(vertices::table));
  for (double& key : keys) key = random.real();
  order_by_keys(graph, keys);
  return store;
}

TEST(Proper, AddsALabelLayerOnlyWhereALabelHasNoOtherRoom) {
  const GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}, {1, 3}});
  Graph graph = with_layers(store, {0, 1, 2, 3});
  add_label(graph, LabelKind::edge, 0, 30, 15);
  add_label(graph, LabelKind::edge, 3, 30, 15);
  make_proper(graph);
  const auto node_layer = graph.read(layers::node_layer);
  EXPECT_EQ(std::vector(node_layer.begin(), node_layer.end()), (std::vector<Id>{0, none, 1, 2, 3}));
  const auto kind = graph.read(vertices::kind);
  EXPECT_EQ(std::count(kind.begin(), kind.end(), VertexKind::label), 2);
}

TEST(Proper, NamesTheLimitThatItWouldExceed) {
  const GraphStore store = make_graph(2, {{0, 1}, {0, 1}});
  Graph graph = with_layers(store, {0, 60});
  graph.write(settings::max_span)[0] = 100;
  try {
    make_proper(graph);
    FAIL();
  } catch (const std::runtime_error& error) {
    EXPECT_NE(std::string(error.what()).find("--limit span"), std::string::npos);
  }
}

TEST(Proper, KeepsTheOrderOfOutEdgesInsideACluster) {
  const GraphStore store = make_graph(4, {{0, 3}, {0, 1}, {0, 2}});
  Graph graph = with_layers(store, {0, 1, 1, 1});
  add_cluster(graph, 0, {1, 2, 3});
  graph.write(nodes::edge_order)[0] = EdgeOrder::out;
  make_proper(graph);
  const auto order = graph.read(vertices::order);
  EXPECT_EQ(std::vector(order.begin(), order.end()), (std::vector<Id>{0, 1, 2, 0}));
}

TEST(Proper, SidePortsNestSoThatTheirEdgesDoNotCross) {
  const GraphStore store = make_graph(3, {{0, 1}, {0, 2}});
  Graph graph = with_layers(store, {0, 1, 1});
  graph.write(edges::tail_port)[0] = add_port(graph, 0, Side::right, 27, -10);
  graph.write(edges::tail_port)[1] = add_port(graph, 0, Side::right, 27, 10);
  make_proper(graph);
  EXPECT_GT(graph.read(segments::upper_offset)[1], 27);
  EXPECT_GT(graph.read(segments::upper_offset)[0], graph.read(segments::upper_offset)[1]);
}

TEST(Order, AnyKeysGiveAValidOrderAndAValidOrderStays) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const GraphStore store = shuffled_proper_graph(seed);
    Graph graph = store.graph();
    ASSERT_NO_THROW(check_ordered(graph)) << seed;
    graph.resize(precedences::table, 0);
    const auto order = graph.read(vertices::order);
    const std::vector<double> keys(order.begin(), order.end());
    order_by_keys(graph, keys);
    EXPECT_TRUE(std::equal(keys.begin(), keys.end(), order.begin())) << seed;
  }
}

TEST(Order, AWishThatWouldSplitAClusterIsDropped) {
  const GraphStore store = make_graph(3);
  Graph graph = store.graph();
  add_cluster(graph, 0, {0, 2});
  make_proper(graph);
  add_precedences(graph, std::vector<std::pair<Id, Id>>{{0, 1}, {1, 2}});
  ASSERT_EQ(graph.rows(precedences::table), 1);
  EXPECT_EQ(graph.read(precedences::right)[0], 1);
}

TEST(Crossings, EqualACountPairByPair) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const GraphStore store = shuffled_proper_graph(seed);
    Graph graph = store.graph();
    const auto weight = graph.write(edges::crossing_weight);
    for (Id edge = 0; edge < graph.edge_count(); ++edge) weight[edge] = edge % 4;
    const auto order = graph.read(vertices::order);
    const auto layer = graph.read(vertices::layer);
    const auto upper = graph.read(segments::upper);
    const auto lower = graph.read(segments::lower);
    const auto upper_offset = graph.read(segments::upper_offset);
    const auto lower_offset = graph.read(segments::lower_offset);
    const auto edge = graph.read(segments::edge);
    Crossings expected;
    std::vector<std::int64_t> on_edge(weight.size() + 1, 0);
    for (Id a = 0; a < std::ssize(edge); ++a)
      for (Id b = 0; b < std::ssize(edge); ++b)
        if (layer[upper[a]] == layer[upper[b]] && weight[edge[a]] * weight[edge[b]] > 0 &&
            std::pair(order[upper[a]], upper_offset[a]) <
                std::pair(order[upper[b]], upper_offset[b]) &&
            std::pair(order[lower[a]], lower_offset[a]) >
                std::pair(order[lower[b]], lower_offset[b])) {
          ++expected.plain;
          expected.weighted += weight[edge[a]] * weight[edge[b]];
          ++on_edge[edge[a]];
          ++on_edge[edge[b]];
        }
    const Crossings counted = count_crossings(graph);
    EXPECT_EQ(counted.plain, expected.plain) << seed;
    EXPECT_EQ(counted.weighted, expected.weighted) << seed;
    EXPECT_EQ(counted.bottleneck, *std::max_element(on_edge.begin(), on_edge.end())) << seed;
  }
}

}  // namespace
}  // namespace sugi::testing
