// Clusters that are laid out on their own.
#include "nested/nested.hpp"

#include <gtest/gtest.h>

#include <sugi/facts/facts.hpp>
#include <sugi/model/nested_columns.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/routing/drawn.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "engine/log.hpp"
#include "support/chain.hpp"

namespace sugi::testing {
namespace {

int lay_out(GraphStore& store) {
  int runs = 0;
  nested::lay_out(store, [&](GraphStore& part) {
    run_preset(part, "default");
    ++runs;
  });
  return runs;
}

void nest(Graph graph, Id cluster, Direction direction) {
  graph.write(clusters::nested)[cluster] = true;
  graph.write(clusters::direction)[cluster] = direction;
}

TEST(Nested, AGraphWithoutNestedClustersTakesOneRun) {
  GraphStore store = make_graph(2, {{0, 1}});
  add_cluster(store.graph(), 0, {0});
  EXPECT_EQ(lay_out(store), 1);
}

TEST(Nested, AClusterRunsInItsOwnDirectionAndEdgesTakeTheShortWayIn) {
  GraphStore store = make_graph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}});
  nest(store.graph(), add_cluster(store.graph(), 0, {1, 2, 3}), Direction::right);
  EXPECT_EQ(lay_out(store), 2);
  const Drawn drawn(store.graph());
  for (const Id node : {1, 2}) {
    EXPECT_LT(drawn.nodes[node].right, drawn.nodes[node + 1].left);
    EXPECT_NEAR(drawn.nodes[node].top, drawn.nodes[node + 1].top, 1e-6);
  }
  EXPECT_NEAR(drawn.nodes[2].width(), 54, 1e-6);
  EXPECT_LT(drawn.nodes[0].bottom, drawn.clusters[1].top);
  EXPECT_GT(drawn.nodes[4].top, drawn.clusters[1].bottom);
  for (const Point point : drawn.routes[0]) EXPECT_NEAR(point.x, drawn.nodes[1].centre().x, 1);
}

TEST(Nested, AnEdgeMayEndOnTheBorder) {
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}});
  Graph graph = store.graph();
  nest(graph, add_cluster(graph, 0, {1, 2}), Direction::left);
  graph.write(edges::head_cluster)[0] = 1;
  lay_out(store);
  const Drawn drawn(graph);
  EXPECT_NEAR(drawn.routes[0].back().y, drawn.clusters[1].top, 1e-3);
  EXPECT_TRUE(graph.read(edges::head_exact)[0]);
  EXPECT_GT(drawn.nodes[1].left, drawn.nodes[2].right);
}

TEST(Nested, AnEdgeFindsItsWayThroughHundredsOfBorders) {
  GraphStore store = make_graph(2, {{0, 1}});
  constexpr Id depth = 200;
  for (Id parent = 0; parent < depth; ++parent)
    nest(store.graph(), add_cluster(store.graph(), parent, {1}), Direction::down);
  EXPECT_EQ(lay_out(store), depth + 1);
  EXPECT_NO_THROW(check_routed(store.graph()));
}

TEST(Nested, AClusterKeepsThePlaceOfItsFirstNodeInTheInputOrder) {
  GraphStore store = make_graph(4);
  Graph graph = store.graph();
  graph.write(settings::keep_input_order)[0] = true;
  nest(graph, add_cluster(graph, 0, {1, 3}), Direction::right);
  lay_out(store);
  const Drawn drawn(graph);
  EXPECT_LT(drawn.nodes[0].right, drawn.clusters[1].left);
  EXPECT_LT(drawn.clusters[1].right, drawn.nodes[2].left);
}

TEST(Nested, APluginsColumnsGoIntoEachScopeAndComeBack) {
  constexpr Column<Id> given{nodes::table, "test_given"};
  constexpr Column<double> doubled{nodes::table, "test_doubled"};
  constexpr Column<Id> tally{edges::table, "test_tally"};
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}});
  Graph graph = store.graph();
  nest(graph, add_cluster(graph, 0, {1, 2}), Direction::right);
  std::ranges::copy(std::array{5, 6, 7, 8}, graph.write(given).begin());
  std::ranges::copy(std::array{10, 20, 30}, graph.write(tally).begin());
  nested::lay_out(store, [&](GraphStore& part) {
    run_preset(part, "default");
    Graph inner = part.graph();
    for (Id node = 0; node < inner.node_count(); ++node)
      inner.write(doubled)[node] = 2 * inner.read(given)[node];
    for (Id& count : inner.write(tally)) ++count;
  });
  EXPECT_TRUE(std::ranges::equal(graph.read(doubled), std::array{10, 12, 14, 16}));
  EXPECT_TRUE(std::ranges::equal(graph.read(tally), std::array{11, 21, 31}));
  EXPECT_TRUE(std::ranges::equal(graph.read(edges::head), std::array{1, 2, 3}));
}

TEST(Nested, MarginsOfOneSideStayOnThatSideInATurnedCluster) {
  GraphStore store = make_graph(1);
  Graph graph = store.graph();
  nest(graph, add_cluster(graph, 0, {0}), Direction::left);
  graph.write(clusters::margin_left)[1] = 40;
  graph.write(clusters::least_height)[1] = 200;
  lay_out(store);
  const Drawn drawn(graph);
  EXPECT_NEAR(drawn.nodes[0].left - drawn.clusters[1].left, 40, 1e-6);
  EXPECT_NEAR(drawn.clusters[1].right - drawn.nodes[0].right, 8, 1e-6);
  EXPECT_NEAR(drawn.clusters[1].height(), 200, 1e-6);
}

TEST(Nested, ClustersThatMustStayAreAllNestedForAChainThatDropsClusters) {
  GraphStore store = make_graph(3, {{0, 1}, {2, 0}});
  Graph graph = store.graph();
  add_cluster(graph, add_cluster(graph, 0, {2}), {0, 1});
  graph.write(nested::frames_required)[0] = true;
  nested::lay_out(
      store, [](GraphStore& part) { run_preset(part, "radial"); },
      [](std::string_view) { return false; });
  ASSERT_EQ(graph.rows(clusters::table), 3);
  const Drawn drawn(graph);
  EXPECT_TRUE(drawn.clusters[2].holds(drawn.nodes[1]));
  EXPECT_TRUE(drawn.clusters[1].holds(drawn.clusters[2]));
  EXPECT_NO_THROW(check_routed(graph));
}

void expect_boxes_in_order(const Graph& graph) {
  const Drawn drawn(graph);
  const ClusterTree tree(graph);
  for (Id node = 0; node < graph.node_count(); ++node) {
    const Box core = drawn.nodes[node].grown(-0.01);
    for (Id other = 0; other < node; ++other) EXPECT_FALSE(core.overlaps(drawn.nodes[other]));
    for (Id cluster = 1; cluster < tree.size(); ++cluster)
      EXPECT_TRUE(tree.holds(cluster, graph.read(nodes::cluster)[node])
                      ? drawn.clusters[cluster].holds(core)
                      : !drawn.clusters[cluster].overlaps(core));
  }
  for (Id cluster = 1; cluster < tree.size(); ++cluster) {
    const Id title = graph.read(clusters::title)[cluster];
    EXPECT_TRUE(title == none || drawn.clusters[cluster].holds(drawn.labels[title].grown(-0.01)));
  }
}

TEST(Nested, RandomGraphsAreRoutedAndKeepTheirSizesAndClusters) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    GraphStore store = random_graph(seed, GraphMix::everything());
    Graph graph = store.graph();
    Random random(seed, 1);
    graph.write(settings::direction)[0] = static_cast<Direction>(random.below(4));
    for (Id cluster = 1; cluster < graph.rows(clusters::table); ++cluster)
      if (random.chance(0.6)) nest(graph, cluster, static_cast<Direction>(random.below(4)));
    const Drawn before(graph);
    engine::divert_log([](std::string_view) {});  // of rank sets that reach into clusters
    ASSERT_NO_THROW(lay_out(store));
    EXPECT_NO_THROW(check_routed(graph));
    expect_boxes_in_order(graph);
    for (Id node = 0; node < graph.node_count(); ++node)
      EXPECT_NEAR(graph.read(nodes::width)[node], before.nodes[node].width(), 1e-6);
  }
  engine::divert_log(nullptr);
}

}  // namespace
}  // namespace sugi::testing
