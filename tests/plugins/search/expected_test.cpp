// The default's rule: an order that the author expects changes only to save crossings.
#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/model/arrangement.hpp>
#include <sugi/ordering/order.hpp>
#include <sugi/testing/random_graph.hpp>

#include "graphs.hpp"

namespace sugi::testing {
namespace {

/// Makes the graph proper, with its nodes from left to right by these keys as the expected order.
void expect_order(GraphStore& store, std::vector<double> keys) {
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
  Graph graph = store.graph();
  keys.resize(graph.rows(vertices::table), 0);
  order_by_keys(graph, keys);
  graph.write(settings::order_expected)[0] = true;
}

void search(GraphStore& store, const std::string& options = "layers: tangled") {
  run_chain(store, "ordering/search: {" + options + "}",
            {.given = "acyclic layered proper ordered"});
}

/// Nodes 0 and 1 each lead to the next `fan` nodes, which crosses in any order of two layers.
GraphStore two_fans(Id fan, Id more_nodes = 0) {
  GraphStore store = make_graph(2 + fan + more_nodes);
  for (Id node = 2; node < 2 + fan; ++node)
    for (const Id source : {0, 1}) add_edge(store.graph(), source, node);
  return store;
}

bool keeps_its_layers(GraphStore store) {
  expect_order(store, {});
  const std::vector<Id> layers = column(store, nodes::layer);
  search(store);
  return column(store, nodes::layer) == layers;
}

TEST(ExpectedOrder, StaysWhenNothingCrossesUnlessTiesFollowTheInput) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  expect_order(store, {0, 2, 0, 1});
  search(store);
  EXPECT_EQ(column(store, vertices::order), (std::vector<Id>{0, 2, 0, 1}));
  search(store, "ties: input");
  EXPECT_EQ(column(store, vertices::order), (std::vector<Id>{0, 0, 1, 2}));
}

TEST(ExpectedOrder, ChangesAsLittleAsSavesTheCrossing) {
  // Leaves 7 and 8 are exchanged. The other leaves, and the second component, read backward.
  GraphStore store = make_graph(14, {{0, 1},
                                     {0, 2},
                                     {1, 3},
                                     {1, 4},
                                     {1, 7},
                                     {2, 8},
                                     {2, 5},
                                     {2, 6},
                                     {9, 10},
                                     {9, 11},
                                     {10, 12},
                                     {11, 13}});
  expect_order(store, {10, 10, 11, 11, 10, 15, 14, 13, 12, 0, 1, 0, 1, 0});
  std::vector<Id> order = column(store, vertices::order);
  ASSERT_EQ(crossings(store), 1);
  search(store);
  std::swap(order[7], order[8]);
  EXPECT_EQ(column(store, vertices::order), order);
}

TEST(ExpectedOrder, IsNotTurnedRoundForOneCrossing) {
  // Two long chains whose last edges cross, between nodes that precedences hold.
  for (const Id length : {2, 30}) {
    GraphStore store = make_graph(2 * length + 1);
    Graph graph = store.graph();
    const Id last = 2 * length - 2;
    for (Id node = 0; node < last; ++node)
      add_edge(graph, node, node + 2 < last ? node + 2 : (node + 2) ^ 1);
    for (const Id first : {0, 1}) add_edge(graph, 2 * length, first);
    std::vector<double> keys(2 * length);
    for (Id node = 0; node < 2 * length; ++node) keys[node] = node % 2;
    expect_order(store, keys);
    add_precedences(graph, std::vector{std::pair(last, last + 1)});
    search(store);
    EXPECT_EQ(crossings(store), length == 2 ? 0 : 1);
  }
}

TEST(ExpectedOrder, CountsInvisibleEdgesInFullButChangesOnlyForVisibleOnes) {
  const auto hide = [](GraphStore& store, Id edge) {
    store.graph().write(edges::visible)[edge] = false;
    store.graph().write(edges::crossing_weight)[edge] = 0;
  };
  // In the first graph only an invisible edge is crossed. In the second, the visible crossing could
  // be traded for one of two invisible edges.
  GraphStore unseen = make_graph(4, {{0, 3}, {1, 2}, {0, 2}});
  hide(unseen, 0);
  GraphStore traded = make_graph(4, {{0, 3}, {1, 2}, {0, 2}, {1, 3}});
  hide(traded, 2);
  hide(traded, 3);
  for (GraphStore* store : {&unseen, &traded}) {
    expect_order(*store, {0, 1, 0, 1});
    search(*store);
    EXPECT_EQ(column(*store, vertices::order), (std::vector<Id>{0, 1, 0, 1}));
  }
}

TEST(ExpectedOrder, LetsNodesChangeLayersOnlyInATangleThatNothingSteers) {
  EXPECT_FALSE(keeps_its_layers(two_fans(5)));
  EXPECT_TRUE(keeps_its_layers(two_fans(2))) << "few crossings";
  GraphStore weighted = two_fans(5);
  weighted.graph().write(edges::weight)[0] = 2;
  EXPECT_TRUE(keeps_its_layers(weighted));
  GraphStore clustered = two_fans(5, 1);
  add_cluster(clustered.graph(), 0, {7});
  EXPECT_TRUE(keeps_its_layers(clustered));
  GraphStore thick = two_fans(5);
  std::ranges::fill(thick.graph().write(nodes::height), 5000);
  EXPECT_TRUE(keeps_its_layers(thick)) << "no move pays for its length";
}

TEST(ExpectedOrder, KeepsTheLayersOfANeuralNetwork) {
  GraphStore store = two_fans(5, 3);
  for (Id hidden = 2; hidden < 7; ++hidden)
    for (Id output = 7; output < 10; ++output) add_edge(store.graph(), hidden, output);
  EXPECT_TRUE(keeps_its_layers(store));
}

TEST(ExpectedOrder, StaysValidWithEveryFeature) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    GraphMix mix = GraphMix::everything();
    mix.ranks = seed % 3 == 0;
    mix.clusters = seed % 2 == 0;
    GraphStore store = random_graph(seed, mix);
    std::string chain = proper + "ordering/classic, ordering/search: {effort: 0.05, layers: ";
    chain += seed % 5 == 0 ? "any}" : "tangled}";
    EXPECT_NO_THROW(run_chain(store, chain)) << seed;
  }
}

}  // namespace
}  // namespace sugi::testing
