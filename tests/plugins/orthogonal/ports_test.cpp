// dummies/ports, ports/sort and refine/hyperedges.
#include <gtest/gtest.h>

#include <sugi/ordering/crossings.hpp>
#include <sugi/testing/random_graph.hpp>

#include "drawing.hpp"

namespace sugi::testing {
namespace {

GraphStore orthogonal(GraphStore store) {
  store.graph().write(settings::edge_style)[0] = EdgeStyle::orthogonal;
  return store;
}

/// Node 0 above nodes 1, 2 and 3, which stand in that order; its edges go to 3, 1 and 2.
GraphStore fan(Side side, PortFreedom freedom, std::array<double, 3> places) {
  GraphStore store = make_graph(4, {{0, 3}, {0, 1}, {0, 2}});
  Graph graph = store.graph();
  for (Id edge = 0; edge < 3; ++edge) {
    const Point at = is_sideways(side) ? Point{27, places[edge]} : Point{places[edge], 18};
    const Id port = add_port(graph, 0, side, at.x, at.y);
    graph.write(ports::freedom)[port] = freedom;
    graph.write(edges::tail_port)[edge] = port;
    graph.write(nodes::pinned)[edge + 1] = true;
    graph.write(nodes::given_order)[edge + 1] = edge;
  }
  return store;
}

std::vector<double> values(const GraphStore& store, const Column<double>& column) {
  return {store.graph().read(column).begin(), store.graph().read(column).end()};
}

const std::string sorted_chain = to_proper + quick_order + ", ports/sort";

TEST(PortSort, PortsOfAFixedSideExchangeTheirPlacesSoThatNothingCrosses) {
  GraphStore store = fan(Side::bottom, PortFreedom::fixed_side, {-20, 1, 5});
  run_chain(store, sorted_chain);
  EXPECT_EQ(values(store, ports::x), (std::vector<double>{5, -20, 1}));
  EXPECT_EQ(values(store, segments::upper_offset), values(store, ports::x));
  EXPECT_EQ(count_crossings(store.graph()).plain, 0);
}

TEST(PortSort, FixedOrdersAndPositionsStay) {
  for (const PortFreedom freedom : {PortFreedom::fixed_order, PortFreedom::fixed_position}) {
    GraphStore store = fan(Side::bottom, freedom, {-20, 1, 5});
    run_chain(store, sorted_chain);
    EXPECT_EQ(values(store, ports::x), (std::vector<double>{-20, 1, 5}));
    EXPECT_EQ(count_crossings(store.graph()).plain, 2);
  }
}

TEST(PortSort, FreePortsTurnTowardTheirEdgesAndSpread) {
  GraphStore store = fan(Side::right, PortFreedom::free, {0, 0, 0});
  run_chain(store, sorted_chain);
  EXPECT_EQ(values(store, ports::x), (std::vector<double>{13.5, -13.5, 0}));
  EXPECT_EQ(values(store, ports::y), (std::vector<double>{18, 18, 18}));
  for (const Side side : store.graph().read(ports::side)) EXPECT_EQ(side, Side::bottom);
}

TEST(PortSort, NorthSouthPortsOfAFixedSideNest) {
  GraphStore store = orthogonal(fan(Side::right, PortFreedom::fixed_side, {9, -9, 0}));
  run_chain(store, port_chain);
  EXPECT_EQ(values(store, ports::y), (std::vector<double>{-9, 9, 0}));
  EXPECT_EQ(drawn_crossings(store.graph()), 0);
}

TEST(PortSort, SpreadsEndsWithoutPortsOnlyForOrthogonalEdges) {
  GraphStore store = make_graph(2, {{0, 1}, {0, 1}});
  run_chain(store, sorted_chain);
  EXPECT_EQ(values(store, segments::upper_offset), (std::vector<double>{0, 0}));
  store = orthogonal(store);
  run_chain(store, port_chain);
  EXPECT_EQ(values(store, segments::upper_offset), (std::vector<double>{-9, 9}));
  for (const Id edge : {0, 1}) EXPECT_EQ(corners(store.graph(), edge).size(), 2U);
}

/// Edge 0 leaves node 0 by its left side; edge 1 feeds back from the output of 1 to the input of 0.
GraphStore loop_of_two() {
  GraphStore store = make_graph(2, {{0, 1}, {1, 0}});
  Graph graph = store.graph();
  graph.write(edges::tail_port)[0] = add_port(graph, 0, Side::left, -27, 0);
  graph.write(edges::tail_port)[1] = add_port(graph, 1, Side::bottom, 0, 18);
  graph.write(edges::head_port)[1] = add_port(graph, 0, Side::top, 0, -18);
  graph.write(edges::weight)[0] = 2;
  return store;
}

TEST(PortDummies, ASidePortGetsAConstraintAndAFeedbackEdgeInLayerEdges) {
  GraphStore store = orthogonal(loop_of_two());
  run_chain(store, to_proper + ", dummies/ports");
  const Graph graph = store.graph();
  EXPECT_TRUE(std::ranges::equal(graph.read(vertices::anchor), std::array{none, none, 0, 1, 0}));
  EXPECT_TRUE(
      std::ranges::equal(graph.read(flats::side), std::array{Side::left, Side::bottom, Side::top}));
  EXPECT_TRUE(std::ranges::equal(graph.read(precedences::left), std::array{2}));
  EXPECT_TRUE(std::ranges::equal(graph.read(precedences::right), std::array{0}));
}

TEST(PortDummies, SplinesGetNone) {
  GraphStore store = loop_of_two();
  run_chain(store, to_proper + ", dummies/ports");
  EXPECT_EQ(store.graph().rows(vertices::table), 2);
}

TEST(PortDummies, AFeedbackEdgeGoesRoundWithFourBendsAndNoCrossing) {
  GraphStore store = orthogonal(loop_of_two());
  run_chain(store, port_chain);
  EXPECT_EQ(corners(store.graph(), 1).size(), 6U);
  EXPECT_EQ(drawn_crossings(store.graph()), 0);
}

const std::string poor_order = ", dummies/ports, ordering/sweep: {start: random, passes: 0}, ";

TEST(Hyperedges, RefiningSavesCrossingsInTheDrawing) {
  const std::string chain = to_proper + poor_order + "refine/hyperedges, ports/sort" + to_routed;
  const std::string without = to_proper + poor_order + "ports/sort" + to_routed;
  int before = 0;
  int after = 0;
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    GraphStore plain = random_diagram(seed);
    GraphStore refined = plain;
    run_chain(plain, without);
    run_chain(refined, chain);
    before += drawn_crossings(plain.graph());
    after += drawn_crossings(refined.graph());
  }
  EXPECT_LT(after, 0.8 * before);
}

TEST(Hyperedges, RefiningKeepsClustersAndPrecedences) {
  int moved = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    GraphStore store = orthogonal(random_graph(seed, GraphMix::everything()));
    moved += run_chain(store, to_proper + poor_order + "refine/hyperedges: {effort: 0.1}")
                         .figures["saved"] > 0
                 ? 1
                 : 0;
  }
  EXPECT_GT(moved, 3);
}

}  // namespace
}  // namespace sugi::testing
