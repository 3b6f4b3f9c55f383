// Radial placement and routing, judged by the geometry alone.
#include <gtest/gtest.h>

#include <sugi/ordering/radial_embedding.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

using Line = std::vector<Point>;

Route route_of(const Graph& graph, Id edge) {
  const auto x = graph.read(points::x).subspan(graph.read(edges::first_point)[edge]);
  const auto y = graph.read(points::y).subspan(graph.read(edges::first_point)[edge]);
  Route route(graph.read(edges::point_count)[edge]);
  for (std::size_t at = 0; at < route.size(); ++at) route[at] = {x[at], y[at]};
  return route;
}

Box node_box(const Graph& graph, Id node) {
  return Box::around({graph.read(nodes::x)[node], graph.read(nodes::y)[node]},
                     graph.read(nodes::width)[node], graph.read(nodes::height)[node]);
}

/// Between edges that join different rings, and not where they meet in a node.
std::int64_t drawn_crossings(const Graph& graph) {
  const auto radius = graph.read(layers::radius);
  if (radius.empty()) return 0;
  Occupancy drawn(Box::around({}, 2 * radius.back(), 2 * radius.back()).grown(1), 20'000);
  std::int64_t count = 0;
  for (Id edge = 0; edge < graph.edge_count(); ++edge) {
    if (graph.read(edges::segment_count)[edge] == 0) continue;
    const Line line = flatten(route_of(graph, edge), 0.02);
    for (std::size_t at = 1; at < line.size(); ++at) {
      const Point a = line[at - 1];
      const Point b = line[at];
      Box around;
      for (const Point end : {a, b}) around.add(end);
      for (const auto& [c, d, owner] : drawn.lines_within(around.grown(1))) {
        const double side_a = cross(d - c, a - c);
        const double side_b = cross(d - c, b - c);
        if (owner == edge || (side_a > 0) == (side_b > 0) ||
            (cross(b - a, c - a) > 0) == (cross(b - a, d - a) > 0))
          continue;
        const Point meeting = between(a, b, side_a / (side_a - side_b));
        if (length(meeting - line.front()) > 1 && length(meeting - line.back()) > 1) ++count;
      }
      drawn.add({a, b, edge});
    }
  }
  return count;
}

bool enters(const Line& line, const Box& box, Outline outline) {
  const bool round = outline == Outline::ellipse || outline == Outline::diamond;
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Share inside = share_within(line[at - 1], line[at], box);
    for (int step = 0; step <= 8 && inside.from < inside.to; ++step) {
      const double share = inside.from + (inside.to - inside.from) * step / 8;
      const Point off = between(line[at - 1], line[at], share) - box.centre();
      if (!round || length({off.x / box.width(), off.y / box.height()}) < 0.5) return true;
    }
  }
  return false;
}

GraphStore plain_graph(std::uint64_t seed, const GraphMix& mix = {}) {
  GraphStore store = random_graph(seed, mix);
  for (std::int32_t& weight : store.graph().write(edges::crossing_weight)) weight = 1;
  return store;
}

TEST(Spirals, CrossJustAsOftenAsTheEmbeddingSays) {
  const std::array layerings{"layering/network-simplex", "layering/longest-path: {from: sinks}",
                             "layering/distance",
                             "layering/coffman-graham: {width: 2, growing: true}"};
  const std::array orderings{"radial/barycenter", "radial/median", "radial/sifting: {restarts: 1}"};
  std::int64_t total = 0;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    GraphStore store = plain_graph(seed, {.labels = seed % 5 == 0});
    run_chain(store, std::string("cycles/greedy, ") + layerings[seed % 4] + ", dummies/insert, " +
                         orderings[seed % 3] + ", radial/rotate, radial/place, radial/spirals");
    const std::int64_t counted = RadialEmbedding(store.graph()).crossings();
    ASSERT_EQ(drawn_crossings(store.graph()), counted) << seed;
    total += counted;
  }
  EXPECT_GT(total, 100);
}

TEST(Spirals, FollowAnyWindings) {
  GraphStore store = make_graph(6, {{0, 3}, {0, 4}, {1, 3}, {1, 5}, {2, 4}, {2, 5}});
  run_chain(store, "cycles/greedy, layering/longest-path, dummies/insert");
  Random random(1);
  for (int trial = 0; trial < 10; ++trial) {
    for (std::int32_t& winding : store.graph().write(segments::winding))
      winding = random.below(4) - 2;
    run_chain(store, "radial/place, radial/spirals",
              {.given = "acyclic layered proper radial-ordered"});
    ASSERT_EQ(drawn_crossings(store.graph()), RadialEmbedding(store.graph()).crossings()) << trial;
  }
}

TEST(Spirals, AreSmoothAndKeepClearOfOtherNodes) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    GraphStore store = random_graph(seed, GraphMix::everything());
    run_preset(store, "radial");
    const Graph graph = store.graph();
    for (Id edge = 0; edge < graph.edge_count(); ++edge) {
      const Route route = route_of(graph, edge);
      for (std::size_t joint = 3; joint + 1 < route.size(); joint += 3) {
        const Point in = route[joint] - route[joint - 1];
        const Point out = route[joint + 1] - route[joint];
        ASSERT_GE(dot(in, out), 0.999 * length(in) * length(out)) << seed << " edge " << edge;
      }
      if (!graph.read(edges::visible)[edge]) continue;
      const Line line = flatten(route, 0.5);
      for (Id node = 0; node < graph.node_count(); ++node) {
        if (node == graph.read(edges::tail)[edge] || node == graph.read(edges::head)[edge])
          continue;
        ASSERT_FALSE(enters(line, node_box(graph, node), graph.read(nodes::outline)[node]))
            << seed << " edge " << edge << " node " << node;
      }
    }
  }
}

TEST(Spirals, LabelsOfEdgesBetweenRingsAndOfLoopsCoverNothing) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    GraphStore store = random_graph(seed, {.labels = true});
    run_preset(store, "radial");
    const Graph graph = store.graph();
    std::vector<Box> boxes(graph.node_count());
    for (Id node = 0; node < graph.node_count(); ++node) boxes[node] = node_box(graph, node);
    for (Id edge = 0; edge < graph.edge_count(); ++edge) {
      const Id label = graph.read(edges::label)[edge];
      const bool loop = graph.read(edges::tail)[edge] == graph.read(edges::head)[edge];
      if (label == none || (!loop && graph.read(edges::segment_count)[edge] == 0)) continue;
      const Box box =
          Box::around({graph.read(labels::x)[label], graph.read(labels::y)[label]},
                      graph.read(labels::width)[label], graph.read(labels::height)[label]);
      for (const Box& other : boxes) ASSERT_FALSE(box.overlaps(other)) << seed << " edge " << edge;
      boxes.push_back(box);
    }
  }
}

TEST(Place, ALoneSourceIsInTheCentreAndEachOtherRingHasAGuide) {
  GraphStore store = make_graph(7, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {0, 6}, {6, 5}});
  run_chain(store,
            "cycles/greedy, layering/longest-path, dummies/insert, radial/sifting, radial/place, "
            "radial/spirals");
  const Graph graph = store.graph();
  EXPECT_EQ(node_box(graph, 0).centre(), Point{});
  ASSERT_EQ(graph.rows(guides::table), 5);
  EXPECT_NEAR(graph.read(guides::radius)[4], length(node_box(graph, 5).centre()), 1e-9);
}

GraphStore tightened(GraphStore store, const std::string& options = "{}") {
  run_chain(
      store,
      "cycles/greedy, layering/network-simplex, dummies/insert, radial/sifting: {restarts: 1}, "
      "radial/place, radial/spirals, radial/tighten: " +
          options);
  return store;
}

double outer_radius(const GraphStore& store) { return store.graph().read(guides::radius).back(); }

TEST(Tighten, ShrinksTheRingsAndKeepsNodesOnThemAndApart) {
  double shrunk = 0;
  std::int64_t counted = 0;
  std::int64_t drawn = 0;
  constexpr int seeds = 12;
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    const GraphStore store = tightened(plain_graph(seed));
    const Graph graph = store.graph();
    if (graph.rows(guides::table) > 0)
      shrunk += outer_radius(store) / outer_radius(tightened(plain_graph(seed), "{effort: 0}"));
    const auto radius = graph.read(layers::radius);
    for (Id node = 0; node < graph.node_count(); ++node) {
      EXPECT_NEAR(length(node_box(graph, node).centre()), radius[graph.read(vertices::layer)[node]],
                  1e-6);
      for (Id other = 0; other < node; ++other)
        EXPECT_FALSE(node_box(graph, node).overlaps(node_box(graph, other))) << seed;
    }
    counted += RadialEmbedding(graph).crossings();
    drawn += drawn_crossings(graph);
  }
  EXPECT_LT(shrunk / seeds, 0.75);
  EXPECT_LE(drawn, counted + counted / 8 + 2);
}

TEST(Tighten, WideNodesStandOnRingsThatAreCloserThanTheirWidth) {
  GraphStore store = make_graph(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}});
  for (double& width : store.graph().write(nodes::width)) width = 160;
  EXPECT_LT(outer_radius(tightened(store)), 5 * 80);
}

TEST(Tighten, RingsStayEvenWhereThatIsAsked) {
  GraphStore store = make_graph(14, {{0, 1}, {1, 2}, {2, 3}});
  for (Id leaf = 4; leaf < 14; ++leaf) add_edge(store.graph(), 0, leaf);
  store.graph().write(settings::equal_layers)[0] = true;
  store = tightened(store);
  const auto radius = store.graph().read(layers::radius);
  EXPECT_NEAR(radius[3], 3 * radius[1], 1e-6);
}

TEST(Tighten, SpreadsTheNodesOfARingRoundIt) {
  const GraphStore store =
      tightened(make_graph(7, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}}));
  Point sum;
  for (const Id leaf : {4, 5, 6}) sum = sum + node_box(store.graph(), leaf).centre();
  EXPECT_LT(length(sum), 0.2 * outer_radius(store));
}

TEST(Tighten, AnEdgeThatNothingTouchesIsASpiral) {
  GraphStore store = make_graph(5, {{0, 1}, {0, 2}, {1, 3}, {1, 4}});
  store.graph().write(edges::min_length)[2] = store.graph().write(edges::min_length)[3] = 5;
  store = tightened(store);
  const Line line = flatten(route_of(store.graph(), 2), 0.1);
  const auto turned = [&](Point to) {
    return std::atan2(cross(line.front(), to), dot(line.front(), to));
  };
  const auto risen = [&](Point to) { return length(to) - length(line.front()); };
  ASSERT_GT(std::abs(turned(line.back())), 0.2);
  for (const Point point : line)
    EXPECT_NEAR(turned(point) * length(point),
                turned(line.back()) * risen(point) / risen(line.back()) * length(point), 6);
}

TEST(Tighten, LeavesACrowdOfParallelEdgesAsItIs) {
  GraphStore store = make_graph(2);
  for (int edge = 0; edge < 2000; ++edge) add_edge(store.graph(), 0, 1);
  EXPECT_EQ(outer_radius(tightened(store)), outer_radius(tightened(store, "{effort: 0}")));
}

/// The direction from which an edge runs into its head.
Point arrival(const Graph& graph, Id edge) {
  const Route route = route_of(graph, edge);
  const Point way = route.back() - route.end()[-2];
  return way * (1 / length(way));
}

TEST(Radial, EdgesWithOneSameheadMeetTheirNodeAlongOneLine) {
  GraphStore store = make_graph(5, {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 4}});
  GraphStore apart = store;
  run_preset(apart, "radial");
  EXPECT_GT(length(arrival(apart.graph(), 3) - arrival(apart.graph(), 4)), 0.2);
  for (const Id edge : {3, 4}) store.graph().write(edges::same_head)[edge] = 0;
  EXPECT_TRUE(run_preset(store, "radial").warnings.empty());
  EXPECT_LT(length(arrival(store.graph(), 3) - arrival(store.graph(), 4)), 1e-9);
}

TEST(Radial, WarnsOfASametailWhoseEdgesLeaveAllRound) {
  GraphStore store = make_graph(7, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {0, 5}, {0, 6}});
  store.set_name(nodes::table, 0, "hub");
  for (Id& group : store.graph().write(edges::same_tail)) group = 0;
  const auto warnings = run_preset(store, "radial").warnings;
  ASSERT_FALSE(warnings.empty());
  EXPECT_TRUE(contains(warnings[0], "sametail is not fully met at hub"));
}

TEST(Radial, ConcentrateDrawsParallelAndOppositeEdgesAsOne) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 1}, {1, 0}, {0, 2}});
  store.graph().write(settings::concentrate)[0] = true;
  EXPECT_TRUE(run_preset(store, "radial").warnings.empty());
  EXPECT_TRUE(
      std::ranges::equal(store.graph().read(edges::merged_into), std::array{none, 0, 0, none}));
  EXPECT_TRUE(route_of(store.graph(), 1).empty());
}

TEST(Radial, WarnsOfClustersByName) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 2}});
  store.set_name(clusters::table, add_cluster(store.graph(), 0, {1, 2}), "cluster_pair");
  const auto warnings = run_preset(store, "radial").warnings;
  ASSERT_EQ(warnings.size(), 1U);
  EXPECT_TRUE(contains(warnings[0], "cluster_pair"));
}

TEST(Radial, DrawsTheEmptyGraphAndNodesWithoutSize) {
  GraphStore empty = make_graph(0);
  EXPECT_NO_THROW(run_preset(empty, "radial"));
  GraphStore points = make_graph(4, {{0, 1}, {0, 2}, {1, 1}, {1, 3}, {2, 3}, {2, 3}});
  for (const auto& column : {nodes::width, nodes::height, settings::node_gap, settings::layer_gap})
    for (double& size : points.graph().write(column)) size = 0;
  EXPECT_NO_THROW(run_preset(points, "radial"));
}

}  // namespace
}  // namespace sugi::testing
