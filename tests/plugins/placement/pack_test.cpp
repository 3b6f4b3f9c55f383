#include <gtest/gtest.h>

#include <sugi/support/geometry.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

constexpr const char* drawing =
    "cycles/greedy, layering/network-simplex, dummies/insert, ordering/search, "
    "placement/min-length, routing/splines";

ChainResult pack(GraphStore& store, const char* attribute, const char* value) {
  store.set_attribute(settings::table, 0, attribute, value);
  return run_chain(store, std::string(drawing) + ", placement/pack");
}

Box node_box(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

Point step(const GraphStore& store, Id from, Id to) {
  return node_box(store.graph(), to).centre() - node_box(store.graph(), from).centre();
}

TEST(Pack, DoesNothingUnlessAsked) {
  GraphStore store = make_graph(9);
  pack(store, "pack", "false");
  for (Id node = 1; node < 9; ++node) EXPECT_EQ(step(store, 0, node).y, 0);
}

TEST(Pack, KeepsPartsWholeAndApart) {
  for (int seed = 0; seed < 120; ++seed) {
    GraphStore store = random_graph(seed, GraphMix::everything());
    pack(store, "packmode", std::array{"node", "graph", "array_c"}[seed % 3]);
    const Graph graph = store.graph();
    for (Id a = 0; a < graph.node_count(); ++a)
      for (Id b = 0; b < a; ++b)
        ASSERT_FALSE(node_box(graph, a).grown(-0.01).overlaps(node_box(graph, b))) << seed;
  }
}

TEST(Pack, MakesManyPartsAboutSquare) {
  GraphStore store = make_graph(400);
  pack(store, "pack", "true");
  Box all;
  for (Id node = 0; node < 400; ++node) all.add(node_box(store.graph(), node));
  EXPECT_NEAR(all.width() / all.height(), 1, 0.2);
  EXPECT_LT(all.width() * all.height(), 1.5 * 400 * (54 + 16) * (36 + 16));
}

TEST(Pack, AnArrayRunsAlongThePagesRowsInAnyDirection) {
  GraphStore store = make_graph(4);
  pack(store, "packmode", "array_i3");
  EXPECT_EQ(step(store, 0, 2), (Point{2 * 62, 0}));
  EXPECT_EQ(step(store, 0, 3), (Point{0, 44}));
  store.graph().write(settings::direction)[0] = Direction::left;
  pack(store, "packmode", "array_i3");
  EXPECT_EQ(step(store, 0, 2), (Point{0, -2 * 44}));
}

TEST(Pack, AnArrayFollowsItsFlags) {
  GraphStore store = make_graph(3);
  store.graph().write(nodes::width)[1] = 154;
  for (Id node = 0; node < 3; ++node)
    store.set_attribute(nodes::table, node, "sortv", std::to_string(5 - node));
  store.set_attribute(settings::table, 0, "pack", "20");
  pack(store, "packmode", "array_cul3");
  EXPECT_EQ(step(store, 2, 1), (Point{50, 56}));
  EXPECT_EQ(step(store, 2, 0), (Point{0, 112}));
}

TEST(Pack, WarnsOfAnUnknownMode) {
  GraphStore store = make_graph(2);
  EXPECT_EQ(pack(store, "packmode", "heap").warnings.size(), 1);
}

}  // namespace
}  // namespace sugi::testing
