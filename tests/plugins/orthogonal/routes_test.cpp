// routing/orthogonal: what holds of every drawing, with and without the port phases.
#include <gtest/gtest.h>

#include <set>
#include <sugi/testing/random_graph.hpp>

#include "diagrams.hpp"
#include "drawing.hpp"

namespace sugi::testing {
namespace {

/// Calls `check` for random graphs with every feature, and for random diagrams.
template <class Check>
void for_each_drawing(const Check& check) {
  static const std::vector<GraphStore> drawings = [] {
    std::vector<GraphStore> all;
    for (std::uint64_t seed = 1; seed <= 30; ++seed)
      for (const std::string& chain : {bare_chain, port_chain, dummies_first_chain})
        for (GraphStore store :
             {random_graph(seed, GraphMix::everything()), random_diagram(seed)}) {
          store.graph().write(settings::edge_style)[0] = EdgeStyle::orthogonal;
          run_chain(store, chain);
          all.push_back(std::move(store));
        }
    return all;
  }();
  for (std::size_t index = 0; index < drawings.size(); ++index) {
    SCOPED_TRACE("drawing " + std::to_string(index));
    check(drawings[index].graph());
  }
}

TEST(Orthogonal, EveryPieceIsAxisParallel) {
  for_each_drawing([](const Graph& graph) {
    for (const Stretch& stretch : stretches(graph))
      EXPECT_LT(std::min(stretch.box.width(), stretch.box.height()), 1e-9);
  });
}

TEST(Orthogonal, UnrelatedEdgesNeverShareAStretch) {
  for_each_drawing([](const Graph& graph) {
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const std::vector<Stretch> all = stretches(graph);
    for (const Stretch& a : all)
      for (const Stretch& b : all)
        if (a.edge < b.edge && shared_length(a, b) > 0.1 && tail[a.edge] != tail[b.edge] &&
            head[a.edge] != head[b.edge] && tail[a.edge] != head[b.edge] &&
            head[a.edge] != tail[b.edge])
          ADD_FAILURE() << graph.edge_name(a.edge) << " and " << graph.edge_name(b.edge);
  });
}

TEST(Orthogonal, NoEdgeRunsThroughAnotherNode) {
  for_each_drawing([](const Graph& graph) {
    const auto tail = graph.read(edges::tail);
    const auto head = graph.read(edges::head);
    const std::vector<Stretch> all = stretches(graph);
    for (Id node = 0; node < graph.node_count(); ++node) {
      const Box box = node_box(graph, node).grown(-0.01);
      for (const Stretch& stretch : all)
        if (tail[stretch.edge] != node && head[stretch.edge] != node && box.overlaps(stretch.box))
          ADD_FAILURE() << graph.edge_name(stretch.edge) << " through " << node;
    }
  });
}

TEST(Orthogonal, EdgesLeaveTheirPortsExactlyAndOutward) {
  for_each_drawing([](const Graph& graph) {
    for (Id edge = 0; edge < graph.edge_count(); ++edge)
      for (const bool at_tail : {true, false}) {
        const Id port = graph.read(at_tail ? edges::tail_port : edges::head_port)[edge];
        std::vector<Point> line = corners(graph, edge);
        if (port == none || line.size() < 2 || graph.read(ports::side)[port] == Side::any ||
            !graph.read(edges::visible)[edge] ||
            graph.read(at_tail ? edges::tail_cluster : edges::head_cluster)[edge] != none)
          continue;
        if (!at_tail) std::ranges::reverse(line);
        const Point at = node_box(graph, graph.read(ports::node)[port]).centre() +
                         Point{graph.read(ports::x)[port], graph.read(ports::y)[port]};
        EXPECT_LT(length(line[0] - at), 0.02) << graph.edge_name(edge);
        EXPECT_GT(dot(line[1] - line[0], outward(graph.read(ports::side)[port])), 0)
            << graph.edge_name(edge);
      }
  });
}

TEST(Orthogonal, NoEdgeCrossesTheLabelOfAnEdgeBetweenLayers) {
  int seen = 0;
  for_each_drawing([&](const Graph& graph) {
    const std::vector<Stretch> all = stretches(graph);
    for (Id edge = 0; edge < graph.edge_count(); ++edge) {
      const Id label = graph.read(edges::label)[edge];
      if (label == none || graph.read(edges::segment_count)[edge] == 0) continue;
      const Box box =
          Box::around({graph.read(labels::x)[label], graph.read(labels::y)[label]},
                      graph.read(labels::width)[label], graph.read(labels::height)[label]);
      ++seen;
      for (const Stretch& stretch : all)
        if (box.overlaps(stretch.box)) ADD_FAILURE() << graph.edge_name(edge);
    }
  });
  EXPECT_GT(seen, 100);
}

TEST(Orthogonal, EdgesThatSwapColumnsTakeADogleg) {
  GraphStore store = make_graph(2, {{0, 1}, {0, 1}});
  Graph graph = store.graph();
  for (const Id edge : {0, 1}) {
    const double x = edge == 0 ? -9 : 9;
    graph.write(edges::tail_port)[edge] = add_port(graph, 0, Side::bottom, x, 18);
    graph.write(edges::head_port)[edge] = add_port(graph, 1, Side::top, -x, -18);
  }
  run_chain(store, to_proper + ", ordering/search, placement/min-length");
  std::ranges::fill(graph.write(vertices::x), 0);
  std::ranges::fill(graph.write(nodes::x), 0);
  run_chain(store, "routing/orthogonal", {.given = "acyclic layered proper ordered placed"});
  EXPECT_EQ(corners(graph, 0).size() + corners(graph, 1).size(), 4U + 6U);
  EXPECT_EQ(drawn_crossings(graph), 1);
}

TEST(Orthogonal, AFlatEdgeDoesNotStepOnTheEdgeThatItCrosses) {
  // 0 -> 3 passes midway between 1 and 2, whose ports are at different heights.
  GraphStore store = make_graph(4, {{1, 2}, {0, 3}, {0, 1}, {0, 2}});
  Graph graph = store.graph();
  graph.write(edges::min_length)[0] = 0;
  graph.write(edges::min_length)[1] = 2;
  graph.write(edges::tail_port)[0] = add_port(graph, 1, Side::right, 27, 9);
  graph.write(edges::head_port)[0] = add_port(graph, 2, Side::left, -27, -9);
  run_chain(store, to_proper);
  std::ranges::copy(std::array{0, 0, 2, 0, 1}, graph.write(vertices::order).begin());
  run_chain(store, to_routed.substr(2), {.given = "acyclic layered proper ordered"});
  ASSERT_EQ(corners(graph, 0).size(), 4U);
  EXPECT_GT(std::abs(corners(graph, 0)[1].x - graph.read(vertices::x)[4]), 2);
}

TEST(Orthogonal, AnEdgeSavesABendByTheSideOfItsNode) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  store.graph().write(settings::edge_style)[0] = EdgeStyle::orthogonal;
  const auto bends = [&](const std::string& options) {
    run_chain(store, port_chain + options);
    return std::ssize(stretches(store.graph())) - 3;
  };
  EXPECT_EQ(bends(": {side-exits: false}"), 4);
  EXPECT_LE(bends(""), 3);
}

TEST(Orthogonal, LoopsRoundTallLabelsCrossNoOtherEdge) {
  GraphStore store = make_graph(4, {{0, 0}, {0, 0}, {0, 1}, {0, 2}, {0, 3}});
  for (const Id edge : {0, 1}) add_label(store.graph(), LabelKind::edge, edge, 20, 90);
  run_chain(store, bare_chain);
  EXPECT_EQ(drawn_crossings(store.graph()), 0);
}

TEST(Orthogonal, TracksAddNoCrossingToATree) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    GraphStore store = make_graph(60);
    Random random(seed);
    for (Id node = 1; node < 60; ++node) add_edge(store.graph(), random.below(node), node);
    run_chain(store, bare_chain);
    EXPECT_EQ(drawn_crossings(store.graph()), 0) << "seed " << seed;
  }
}

TEST(Orthogonal, EdgesOfOnePortShareATrackAndPartAtJunctions) {
  GraphStore store = make_graph(5, {{0, 1}, {0, 2}, {0, 3}, {0, 4}});
  Graph graph = store.graph();
  std::ranges::fill(graph.write(edges::tail_port), add_port(graph, 0, Side::bottom, 0, 18));
  const auto tracks = [&] {
    std::set<double> levels;
    for (const Stretch& stretch : stretches(graph))
      if (stretch.box.width() > 0) levels.insert(stretch.box.top);
    return levels;
  };
  run_chain(store, bare_chain + ": {side-exits: false, hyperedges: false}");
  EXPECT_GT(tracks().size(), 1U);
  run_chain(store, bare_chain + ": {side-exits: false}");
  ASSERT_EQ(tracks().size(), 1U);
  EXPECT_GE(graph.rows(junctions::table), 2);
  for (const double y : graph.read(junctions::y)) EXPECT_EQ(y, *tracks().begin());
}

TEST(Orthogonal, MovesLayersApartForManyTracksAndKeepsThemEvenIfAsked) {
  GraphStore store = make_graph(13, {{6, 12}});
  Graph graph = store.graph();
  graph.write(settings::equal_layers)[0] = true;
  for (Id tail = 0; tail < 6; ++tail)
    for (Id head = 6; head < 12; ++head) add_edge(graph, tail, head);
  run_chain(store, bare_chain);
  const auto y = graph.read(nodes::y);
  EXPECT_GT(y[6] - y[0], 150);
  EXPECT_NEAR(y[12] - y[6], y[6] - y[0], 1e-6);
}

}  // namespace
}  // namespace sugi::testing
