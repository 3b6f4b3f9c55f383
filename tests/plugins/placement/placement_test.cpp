#include <gtest/gtest.h>

#include <cmath>
#include <sugi/ordering/order.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

void order(GraphStore& store) {
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert, ordering/search");
}

ChainResult place_ordered(GraphStore& store, const std::string& entry, ChainOptions options = {}) {
  options.given = "acyclic layered proper ordered";
  return run_chain(store, "placement/" + entry, options);
}

Graph place(GraphStore& store, const std::string& entry = "min-length") {
  order(store);
  place_ordered(store, entry);
  return store.graph();
}

/// In a random order, where long edges cross each other and clusters.
GraphStore tangled(int seed, const GraphMix& mix) {
  GraphStore store = random_graph(seed, mix);
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert");
  Graph graph = store.graph();
  Random random(seed);
  std::vector<double> keys(graph.rows(vertices::table));
  for (double& key : keys) key = random.real();
  order_by_keys(graph, keys);
  return store;
}

bool extents_are_apart(const Graph& graph) {
  const Extents extents = vertex_extents(graph);
  const Buckets layers = vertices_in_order(graph);
  const auto x = graph.read(vertices::x);
  for (Id layer = 0; layer < layers.size(); ++layer) {
    double reached = 0;
    for (const Id vertex : layers[layer]) {
      if (graph.read(vertices::kind)[vertex] == VertexKind::filler) continue;
      if (x[vertex] - extents.left[vertex] < reached - 1e-3) return false;
      reached = x[vertex] + extents.right[vertex];
    }
  }
  return true;
}

Box box_of(const Graph& graph, Id cluster) {
  return {graph.read(clusters::left)[cluster], graph.read(clusters::top)[cluster],
          graph.read(clusters::right)[cluster], graph.read(clusters::bottom)[cluster]};
}

Box title_box(const Graph& graph, Id title) {
  return Box::around({graph.read(labels::x)[title], graph.read(labels::y)[title]},
                     graph.read(labels::width)[title], graph.read(labels::height)[title]);
}

class Placement : public ::testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Each, Placement,
                         ::testing::Values("min-length", "min-length: {effort: 0}",
                                           "brandes-koepf"));

TEST_P(Placement, KeepsAllApartInAnyOrder) {
  for (int seed = 0; seed < 300; ++seed) {
    GraphStore store = tangled(seed, seed % 3 == 0 ? GraphMix{60} : GraphMix::everything());
    ASSERT_NO_THROW(place_ordered(store, GetParam())) << seed;
    ASSERT_TRUE(extents_are_apart(store.graph())) << seed;
  }
}

TEST_P(Placement, TakesTheEmptyGraph) {
  GraphStore store;
  EXPECT_NO_THROW(place(store, GetParam()));
}

TEST_P(Placement, CentresAParentOverItsChildren) {
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {1, 3}});
  const auto x = place(store, GetParam()).read(nodes::x);
  EXPECT_EQ(x[0], x[1]);
  EXPECT_EQ(x[1], (x[2] + x[3]) / 2);
  EXPECT_EQ(std::abs(x[2] - x[3]), 54 + 18);
}

TEST_P(Placement, KeepsALongEdgeStraight) {
  GraphStore store = make_graph(5, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}});
  store.graph().write(nodes::width)[2] = 200;
  const auto x = place(store, GetParam()).read(vertices::x);
  EXPECT_EQ(x[5], x[6]);
  EXPECT_EQ(x[6], x[7]);
}

TEST_P(Placement, LinesUpPorts) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  const Id tail_port = add_port(graph, 0, Side::bottom, 20, 18);
  const Id head_port = add_port(graph, 1, Side::top, -12.5, -18);
  graph.write(edges::tail_port)[0] = tail_port;
  graph.write(edges::head_port)[0] = head_port;
  const auto x = place(store, GetParam()).read(nodes::x);
  EXPECT_EQ(x[0] + 20, x[1] - 12.5);
}

TEST_P(Placement, WrapsNestedClustersInTheirMargins) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  Graph graph = store.graph();
  const Id outer = add_cluster(graph, 0);
  const Id inner = add_cluster(graph, outer, {2});
  graph.write(clusters::margin)[outer] = 30;
  place(store, GetParam());
  EXPECT_EQ(box_of(graph, inner).width(), 54 + 16);
  EXPECT_EQ(box_of(graph, outer).width(), 54 + 16 + 60);
  EXPECT_EQ(box_of(graph, outer).height(), 36 + 16 + 60);
}

TEST_P(Placement, GivesATitleRoomOnAnySide) {
  for (const Side side : {Side::top, Side::bottom, Side::left, Side::right}) {
    GraphStore store = make_graph(1);
    Graph graph = store.graph();
    const Id cluster = add_cluster(graph, 0, {0});
    const Id title = add_label(graph, LabelKind::cluster, cluster, 150, 120);
    graph.write(clusters::title_side)[cluster] = side;
    place(store, GetParam());
    const Box node = Box::around({graph.read(nodes::x)[0], graph.read(nodes::y)[0]}, 54, 36);
    const Box text = title_box(graph, title);
    EXPECT_TRUE(box_of(graph, cluster).holds(text));
    EXPECT_FALSE(text.overlaps(node));
    if (side == Side::top || side == Side::bottom)
      EXPECT_EQ(text.centre().x, node.centre().x);
    else
      EXPECT_EQ(text.centre().y, node.centre().y);
  }
}

TEST_P(Placement, MovesATitleOutOfAnEdgesWay) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  const Id title = add_label(graph, LabelKind::cluster, add_cluster(graph, 0, {1}), 120, 24);
  const auto x = place(store, GetParam()).read(nodes::x);
  EXPECT_EQ(x[0], x[1]);
  EXPECT_GE(std::abs(title_box(graph, title).centre().x - x[1]), 60 - 1e-3);
}

TEST(Heights, ALabelLayerAddsOnlyItsOwnHeight) {
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}});
  add_label(store.graph(), LabelKind::edge, 0, 40, 14);
  const Graph graph = place(store);
  const auto y = graph.read(nodes::y);
  EXPECT_EQ(y[2] - y[1], 72);
  EXPECT_EQ(y[1] - y[0], 72 + graph.read(layers::bottom)[1] - graph.read(layers::top)[1]);
}

TEST(Heights, AnEdgeThatEndsOnABorderGetsALayerGap) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  const Id cluster = add_cluster(graph, 0, {1});
  add_label(graph, LabelKind::cluster, cluster, 40, 24);
  graph.write(edges::head_cluster)[0] = cluster;
  place(store);
  EXPECT_EQ(box_of(graph, cluster).top - graph.read(nodes::y)[0], 18 + 36);
}

TEST(Heights, EqualLayersAreEvenlySpaced) {
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}});
  add_label(store.graph(), LabelKind::edge, 2, 40, 14);
  store.graph().write(nodes::height)[0] = 200;
  store.graph().write(settings::equal_layers)[0] = true;
  const auto y = place(store).read(nodes::y);
  for (Id node = 1; node < 4; ++node) EXPECT_EQ(y[node] - y[node - 1], 100 + 36 + 18);
}

TEST(MinLength, ProvesItsOptimumOnSmallGraphs) {
  for (int seed = 0; seed < 100; ++seed) {
    GraphStore store = tangled(seed, GraphMix::everything());
    if (store.graph().node_count() == 0) continue;
    EXPECT_EQ(place_ordered(store, "min-length").figures.at("optimal"), 1) << seed;
  }
}

TEST(MinLength, StillPlacesOnceTimeIsUp) {
  for (int seed = 0; seed < 30; ++seed) {
    GraphStore store = tangled(seed, GraphMix::everything());
    place_ordered(store, "min-length", {.time_limit = 0});
    EXPECT_TRUE(extents_are_apart(store.graph())) << seed;
  }
}

double width_of(const Graph& graph) { return std::ranges::max(graph.read(vertices::x)); }

TEST(MinLength, BendsLongEdgesToKeepALargeDenseGraphNarrow) {
  GraphStore store = make_graph(300);
  Random random(1);
  for (Id edge = 0; edge < 1200; ++edge) {
    const Id head = 1 + random.below(299);
    add_edge(store.graph(), random.below(head), head);
  }
  run_chain(store,
            "cycles/greedy, layering/longest-path, dummies/insert, ordering/search: {effort: 0.1}, "
            "placement/brandes-koepf");
  ASSERT_GT(store.graph().rows(vertices::table), 3000);
  const double straight_width = width_of(store.graph());
  place_ordered(store, "min-length");
  EXPECT_LT(width_of(store.graph()), 0.6 * straight_width);
}

TEST(MinLength, KeepsParentsOverTheirChildrenInALargeTreeWithLeastEffort) {
  constexpr Id parents = 2047;
  GraphStore store = make_graph(2 * parents + 1);
  for (Id node = 1; node <= 2 * parents; ++node) add_edge(store.graph(), (node - 1) / 2, node);
  const auto x = place(store, "min-length: {effort: 0}").read(nodes::x);
  for (Id node = 0; node < parents; ++node)
    ASSERT_LE((x[2 * node + 1] - x[node]) * (x[2 * node + 2] - x[node]), 0) << node;
}

TEST(MinLength, StraightensAHeavyEdge) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  store.graph().write(edges::weight)[2] = 5;
  const auto x = place(store).read(nodes::x);
  EXPECT_EQ(x[0], x[3]);
}

TEST(MinLength, KeepsAClustersChainStraightBesideAnEdgeThatLeavesIt) {
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {0, 3}});
  add_cluster(store.graph(), 0, {0, 1, 2});
  store.graph().write(nodes::width)[2] = 80;
  const auto x = place(store).read(nodes::x);
  EXPECT_EQ(x[0], x[1]);
  EXPECT_EQ(x[1], x[2]);
}

TEST(MinLength, StraightensAGroup) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  store.graph().write(nodes::group)[0] = store.graph().write(nodes::group)[1] = 0;
  const auto x = place(store).read(nodes::x);
  EXPECT_EQ(x[0], x[1]);
}

TEST(MinLength, KeepsAFlatEdgeAtItsMinimumLength) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  std::ranges::fill(graph.write(nodes::rank_set), 0);
  std::ranges::fill(graph.write(nodes::rank_kind), RankKind::same);
  graph.write(edges::min_length)[0] = 4;
  const auto x = place(store).read(nodes::x);
  EXPECT_GE(x[1] - x[0], 54 + 4 * 18);
}

TEST(MinLength, FollowsHints) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 2}});
  const std::vector<double> hints{1040, 1000, 1300};
  std::ranges::copy(hints, store.graph().write(nodes::hint_x).begin());
  const auto x = place(store).read(nodes::x);
  EXPECT_EQ(x[0] - x[1], 40);
  EXPECT_EQ(x[2] - x[1], 300);
}

TEST(MinLength, KeepsLooseNodesCloseToTheRest) {
  GraphStore store = make_graph(12);
  for (Id leaf = 1; leaf < 10; ++leaf) add_edge(store.graph(), 0, leaf);
  const auto x = place(store).read(nodes::x);
  EXPECT_LE(std::abs(x[10] - x[0]), 2 * 72);
  EXPECT_LE(std::abs(x[11] - x[0]), 2 * 72);
}

}  // namespace
}  // namespace sugi::testing
