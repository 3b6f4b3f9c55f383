// The router frame, and the checks that keep a router of one's own honest.
#include <gtest/gtest.h>

#include <span>
#include <stdexcept>
#include <string>
#include <sugi/facts/facts.hpp>
#include <sugi/model/inline_labels.hpp>
#include <sugi/routing/frame.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>
#include <vector>

#include "drawing.hpp"

namespace sugi::testing {
namespace {

void place(GraphStore& store) {
  run_chain(store,
            "cycles/greedy, layering/network-simplex, dummies/insert, ordering/sweep, "
            "routing/concentrate, placement/min-length");
}

void join_straight(Graph graph) { routing::route_through_waypoints(graph, polyline_route); }

/// What the strict checker says to routes from centre to centre.
std::string verdict_on_centre_lines(GraphStore& store) {
  place(store);
  Graph graph = store.graph();
  std::vector<Route> routes;
  routes.reserve(graph.edge_count());
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    routes.push_back(
        polyline_route(std::vector{node_box(graph, graph.read(edges::tail)[edge]).centre(),
                                   node_box(graph, graph.read(edges::head)[edge]).centre()}));
  write_routes(graph, routes);
  check_routed(graph);
  try {
    check_routed_strictly(graph);
  } catch (const BrokenFact& error) {
    return error.what();
  }
  return "fine";
}

TEST(Frame, StraightLinesBetweenWaypointsMakeASoundDrawing) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    GraphStore store = random_graph(seed, GraphMix::everything());
    const Graph graph = store.graph();
    store.graph().write(settings::edge_style)[0] = EdgeStyle::spline;
    place(store);
    join_straight(graph);
    check_routed(graph);
    check_routed_strictly(graph);
    expect_nodes_missed(graph);
  }
}

TEST(Frame, AnUprightEdgeHasTwoWaypointsHoweverLong) {
  GraphStore store = make_graph(2, {{0, 1}});
  store.graph().write(edges::min_length)[0] = 50;
  place(store);
  join_straight(store.graph());
  EXPECT_EQ(route_of(store.graph(), 0).size(), 4U);
}

TEST(Frame, ARouteOfTheWrongSizeIsRefused) {
  GraphStore store = make_graph(2, {{0, 1}});
  place(store);
  Graph graph = store.graph();
  const auto join = [](std::span<const Point> waypoints) {
    return Route(waypoints.begin(), waypoints.end());
  };
  EXPECT_THROW(routing::route_through_waypoints(graph, join), std::runtime_error);
}

TEST(Frame, AnInlineLabelIsCentredOnItsEdgeAndOffTheOthers) {
  for (const bool built_in : {true, false}) {
    GraphStore store = make_graph(3, {{0, 1}, {0, 1}, {0, 2}, {0, 1}});
    Graph graph = store.graph();
    for (Id edge = 0; edge < 4; ++edge) add_label(graph, LabelKind::edge, edge, 60, 15);
    for (bool& on_edge : graph.write(labels::on_edge)) on_edge = true;
    if (built_in) {
      draw(store);
    } else {
      place(store);
      join_straight(graph);
    }
    for (Id label = 0; label < 4; ++label) {
      EXPECT_LT(distance(label_box(graph, label).centre(), line_of(graph, label)), 0.6);
      for (Id edge = 0; edge < 4; ++edge)
        EXPECT_EQ(touches(line_of(graph, edge), label_box(graph, label).grown(-1)), edge == label);
    }
  }
}

TEST(StrictCheck, ReportsAnIgnoredPortALoopOfNoLengthAndAFlatEdgeThroughANode) {
  GraphStore plain = make_graph(2, {{0, 1}});
  GraphStore ported = plain;
  EXPECT_EQ(verdict_on_centre_lines(plain), "fine");

  const Id port = add_port(ported.graph(), 0, Side::right, 27, 0);
  ported.graph().write(edges::tail_port)[0] = port;
  EXPECT_TRUE(verdict_on_centre_lines(ported).ends_with("misses the port at its tail"));

  GraphStore looped = make_graph(1, {{0, 0}});
  EXPECT_TRUE(verdict_on_centre_lines(looped).ends_with("never leaves its node"));

  GraphStore flat = make_graph(3, {{0, 1}, {1, 2}, {0, 2}});
  for (Id& set : flat.graph().write(nodes::rank_set)) set = 0;
  for (RankKind& kind : flat.graph().write(nodes::rank_kind)) kind = RankKind::same;
  EXPECT_TRUE(verdict_on_centre_lines(flat).ends_with("runs through node #1"));
}

TEST(Concentrate, CarriesAThirdPartysColumnWithTheVerticesThatStay) {
  constexpr Column<Id> mine{vertices::table, "mine"};
  GraphStore store = make_graph(4, {{0, 3}, {1, 3}, {2, 3}, {0, 2}});
  Graph graph = store.graph();
  graph.write(settings::concentrate)[0] = true;
  for (std::int32_t& layers : graph.write(edges::min_length)) layers = 4;
  run_chain(store, "cycles/greedy, layering/network-simplex, dummies/insert, ordering/sweep");
  const auto mark = [&](Id vertex) {
    return 100 * graph.read(vertices::edge)[vertex] + graph.read(vertices::layer)[vertex];
  };
  const Id before = graph.rows(vertices::table);
  for (Id vertex = 0; vertex < before; ++vertex) graph.write(mine)[vertex] = mark(vertex);
  run_chain(store, "routing/concentrate", {.given = "acyclic layered proper ordered"});
  ASSERT_LT(graph.rows(vertices::table), before);
  for (Id vertex = 0; vertex < graph.rows(vertices::table); ++vertex)
    EXPECT_EQ(graph.read(mine)[vertex], mark(vertex));
}

}  // namespace
}  // namespace sugi::testing
