#include <gtest/gtest.h>

#include <sugi/routing/exits.hpp>
#include <sugi/testing/builder.hpp>

#include "drawing.hpp"

namespace sugi::testing {
namespace {

void put_in_one_layer(Graph graph, std::initializer_list<Id> members) {
  for (const Id node : members) {
    graph.write(nodes::rank_set)[node] = *members.begin();
    graph.write(nodes::rank_kind)[node] = RankKind::same;
  }
}

bool is_straight(const Line& line) {
  return std::all_of(line.begin(), line.end(), [&](Point point) {
    return distance(point, {line.front(), line.back()}) < 0.01;
  });
}

Point middle_of(const Route& route) {
  const std::size_t pieces = route.size() / 3;
  const Point* piece = &route[pieces / 2 * 3];
  return bezier(piece[0], piece[1], piece[2], piece[3], pieces % 2 == 0 ? 0 : 0.5);
}

void expect_labels_clear(const Graph& graph) {
  for (Id label = 0; label < graph.rows(labels::table); ++label) {
    const Box box = label_box(graph, label).grown(-0.5);
    for (Id node = 0; node < graph.node_count(); ++node)
      EXPECT_FALSE(box.overlaps(node_box(graph, node))) << "label " << label << ", node " << node;
    for (Id other = 0; other < label; ++other)
      EXPECT_FALSE(box.overlaps(label_box(graph, other))) << "labels " << label << ", " << other;
  }
}

TEST(Splines, AnEdgeWithNothingInItsWayIsOneStraightPiece) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {2, 3}});
  for (const Id edge : {0, 1}) store.graph().write(edges::min_length)[edge] = 6;
  draw(store);
  for (Id edge = 0; edge < 3; ++edge) {
    EXPECT_EQ(route_of(store.graph(), edge).size(), 4U);
    EXPECT_TRUE(is_straight(line_of(store.graph(), edge)));
  }
}

TEST(Splines, AnEdgeBesideALongChainIsSmoothAndHasFewPieces) {
  constexpr Id count = 200;
  GraphStore store = make_graph(count, {{0, count - 1}});
  for (Id node = 1; node < count; ++node) add_edge(store.graph(), node - 1, node);
  draw(store);
  const Route route = route_of(store.graph(), 0);
  EXPECT_LE(route.size(), 3U * 15 + 1);
  for (std::size_t at = 3; at + 1 < route.size(); at += 3) {
    const Point in = route[at] - route[at - 1];
    const Point out = route[at + 1] - route[at];
    EXPECT_GT(dot(in, out), 0.999 * length(in) * length(out));
  }
}

TEST(Splines, ParallelAndOppositeEdgesStayApartEvenAtTinyNodes) {
  for (const double size : {4.0, 54.0}) {
    GraphStore store = make_graph(2, {{0, 1}, {0, 1}, {1, 0}, {0, 1}});
    const Graph graph = store.graph();
    for (const Column<double>& column : {nodes::width, nodes::height})
      for (double& value : store.graph().write(column)) value = size;
    draw(store);
    for (Id edge = 0; edge < 4; ++edge)
      for (Id other = 0; other < edge; ++other)
        EXPECT_GT(distance(middle_of(route_of(graph, edge)), line_of(graph, other)), 5) << size;
  }
}

TEST(Splines, APortOnAnySideIsLeftSquarelyAndItsNodeIsNotCrossed) {
  for (const Side side : {Side::top, Side::bottom, Side::left, Side::right}) {
    GraphStore store = make_graph(2, {{0, 1}});
    Graph graph = store.graph();
    const Point way = outward(side);
    const Point at{way.x * 27, way.y * 18};
    graph.write(edges::tail_port)[0] = add_port(graph, 0, side, at.x, at.y);
    draw(store);
    const Route route = route_of(graph, 0);
    EXPECT_TRUE(graph.read(edges::tail_exact)[0]);
    EXPECT_NEAR(length(route[0] - node_box(graph, 0).centre() - at), 0, 1e-6);
    EXPECT_GT(dot(route[1] - route[0], way), 0.999 * length(route[1] - route[0]));
    EXPECT_FALSE(touches(line_of(graph, 0), node_box(graph, 0).grown(-0.1)));
  }
}

TEST(Splines, ARowInTheMiddleOfATableIsLeftSideways) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  graph.write(nodes::height)[0] = 120;
  const Id row = graph.write(edges::tail_port)[0] = add_port(graph, 0, Side::any, 0, -10);
  graph.write(ports::width)[row] = 54;
  graph.write(ports::height)[row] = 20;
  draw(store);
  EXPECT_DOUBLE_EQ(route_of(graph, 0)[0].y, graph.read(nodes::y)[0] - 10);
  EXPECT_FALSE(touches(line_of(graph, 0), node_box(graph, 0).grown(-0.1)));
}

TEST(Splines, EdgesWithOneSameheadShareTheirLastStretch) {
  GraphStore store = make_graph(4, {{0, 3}, {1, 3}, {2, 3}});
  Graph graph = store.graph();
  for (Id& group : graph.write(edges::same_head)) group = 0;
  draw(store);
  const Point entry{route_of(graph, 0).back().x, node_box(graph, 3).top};
  for (Id edge = 0; edge < 3; ++edge) EXPECT_LT(distance(entry, line_of(graph, edge)), 0.01);
}

TEST(Splines, ACurveToAPortOnTheFarSideOfATallNodeStaysOutside) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  graph.write(nodes::width)[1] = 220;
  graph.write(nodes::height)[1] = 360;
  graph.write(edges::head_port)[0] = add_port(graph, 1, Side::bottom, 0, 180);
  draw(store);
  EXPECT_FALSE(touches(line_of(graph, 0), node_box(graph, 1).grown(-0.1)));
}

TEST(Splines, LayersMoveApartOnlyAsFarAsAllowedWhereShallowEdgesCrowd) {
  const auto height_with = [](const std::string& growth) {
    GraphStore store = make_graph(61);
    for (Id leaf = 1; leaf <= 60; ++leaf) add_edge(store.graph(), 0, leaf);
    draw(store, "routing/splines: {growth: " + growth + "}");
    return node_box(store.graph(), 1).bottom - node_box(store.graph(), 0).top;
  };
  EXPECT_DOUBLE_EQ(height_with("0"), 108);
  EXPECT_DOUBLE_EQ(height_with("0.5"), 162);
}

TEST(Styles, StraightIgnoresNodesAndCurvedBendsFreeEdges) {
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}, {0, 2}});
  draw(store, "routing/straight");
  EXPECT_TRUE(is_straight(line_of(store.graph(), 2)));
  store.graph().write(settings::edge_style)[0] = EdgeStyle::curved;
  draw(store);
  EXPECT_FALSE(is_straight(line_of(store.graph(), 0)));
}

TEST(Styles, HiddenEdgesHaveNoPointsButKeepTheirLabels) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  add_label(graph, LabelKind::edge, 0, 40, 15);
  graph.write(settings::edge_style)[0] = EdgeStyle::hidden;
  draw(store);
  EXPECT_EQ(graph.rows(points::table), 0);
  EXPECT_GT(graph.read(labels::y)[0], node_box(graph, 0).bottom);
  EXPECT_LT(graph.read(labels::y)[0], node_box(graph, 1).top);
}

TEST(Loops, ManyLoopsAndTheirLabelsHaveRoom) {
  GraphStore store = make_graph(3, {{1, 0}, {1, 2}});
  Graph graph = store.graph();
  for (const Side side : {Side::any, Side::any, Side::any, Side::top, Side::top, Side::left}) {
    const Id loop = add_edge(graph, 0, 0);
    add_label(graph, LabelKind::edge, loop, 70, 15);
    if (side == Side::any) continue;
    const Id port = add_port(graph, 0, side, outward(side).x * 27, outward(side).y * 18);
    graph.write(edges::tail_port)[loop] = graph.write(edges::head_port)[loop] = port;
  }
  add_label(graph, LabelKind::edge, 0, 50, 15);
  draw(store);
  expect_labels_clear(graph);
  for (Id loop = 2; loop < graph.edge_count(); ++loop)
    for (Id label = 0; label < graph.rows(labels::table); ++label)
      EXPECT_FALSE(touches(line_of(graph, loop), label_box(graph, label).grown(-1)))
          << loop << " " << label;
}

TEST(FlatEdges, NeighboursAreJoinedStraightAndOppositeEdgesApart) {
  GraphStore store = make_graph(2, {{0, 1}, {1, 0}});
  Graph graph = store.graph();
  put_in_one_layer(graph, {0, 1});
  add_label(graph, LabelKind::edge, 0, 60, 15);
  draw(store);
  EXPECT_TRUE(is_straight(line_of(graph, 0)));
  EXPECT_GT(distance(middle_of(route_of(graph, 0)), line_of(graph, 1)), 8);
  expect_labels_clear(graph);
}

TEST(FlatEdges, ArcsClearATallNodeAndNest) {
  GraphStore store = make_graph(4, {{0, 1}, {1, 2}, {2, 3}, {0, 2}, {0, 3}});
  Graph graph = store.graph();
  put_in_one_layer(graph, {0, 1, 2, 3});
  graph.write(nodes::height)[1] = 200;
  draw(store);
  for (const Id edge : {3, 4}) EXPECT_FALSE(touches(line_of(graph, edge), node_box(graph, 1)));
  for (const Point at : crossings_of(line_of(graph, 3), line_of(graph, 4)))
    EXPECT_TRUE(node_box(graph, 0).holds(at));
}

TEST(Labels, HeadLabelsAtOneNodeAreClearAndNearTheirEdges) {
  GraphStore store = make_graph(5, {{0, 4}, {1, 4}, {2, 4}, {3, 4}});
  Graph graph = store.graph();
  for (Id edge = 0; edge < 4; ++edge) add_label(graph, LabelKind::head, edge, 80, 15);
  draw(store);
  expect_labels_clear(graph);
  for (Id edge = 0; edge < 4; ++edge)
    EXPECT_TRUE(touches(line_of(graph, edge), label_box(graph, edge).grown(15)));
}

TEST(Labels, AngleAndDistanceAreMeasuredFromTheEndOfTheEdge) {
  GraphStore store = make_graph(2, {{0, 1}});
  Graph graph = store.graph();
  const Id label = add_label(graph, LabelKind::head, 0, 10, 10);
  graph.write(labels::angle)[label] = 90;
  graph.write(labels::distance)[label] = 30;
  draw(store);
  EXPECT_NEAR(graph.read(labels::x)[label], graph.read(nodes::x)[1] - 30, 0.2);
  EXPECT_NEAR(graph.read(labels::y)[label], node_box(graph, 1).top, 0.2);
}

TEST(Clusters, NoEdgeTouchesATitle) {
  for (const double align : {unset, 0.0}) {
    GraphStore store = make_graph(3, {{0, 1}, {1, 2}});
    Graph graph = store.graph();
    const Id cluster = add_cluster(graph, 0, {1, 2});
    graph.write(clusters::title_align)[cluster] = align;
    const Id title =
        add_label(graph, LabelKind::cluster, cluster, std::isnan(align) ? 110 : 50, 23);
    draw(store);
    EXPECT_FALSE(touches(line_of(graph, 0), label_box(graph, title).grown(-4)));
    if (std::isnan(align)) {
      EXPECT_TRUE(is_straight(line_of(graph, 0)));
    }
  }
}

TEST(Clusters, AnEdgeEndsOnTheBorderThatItNamesEvenFromInside) {
  GraphStore store = make_graph(3, {{0, 1}, {2, 1}});
  Graph graph = store.graph();
  const Id cluster = add_cluster(graph, 0, {1, 2});
  for (Id& border : graph.write(edges::head_cluster)) border = cluster;
  draw(store);
  const Box frame = cluster_box(graph, cluster);
  for (const Id edge : {0, 1}) {
    const Point end = route_of(graph, edge).back();
    EXPECT_TRUE(graph.read(edges::head_exact)[edge]);
    EXPECT_TRUE(frame.grown(0.01).holds(end) && !frame.grown(-0.01).holds(end));
  }
  EXPECT_FALSE(touches(line_of(graph, 0), frame.grown(-0.1)));
}

int arrows_at_heads(const Graph& graph) {
  int count = 0;
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    if (graph.read(edges::point_count)[edge] > 0 && !graph.read(edges::head_joined)[edge]) ++count;
  return count;
}

TEST(Concentrate, EdgesFromTheNextLayerJoinBeforeTheirHeadUnlessTheyLookDifferent) {
  GraphStore store = make_graph(4, {{0, 3}, {1, 3}, {2, 3}});
  Graph graph = store.graph();
  graph.write(settings::concentrate)[0] = true;
  GraphStore coloured = store;
  draw(store);
  EXPECT_EQ(arrows_at_heads(graph), 1);
  for (Id edge = 0; edge < 3; ++edge) coloured.graph().write(edges::look)[edge] = edge;
  draw(coloured);
  EXPECT_EQ(arrows_at_heads(coloured.graph()), 3);
}

TEST(Concentrate, LongEdgesShareTheirDummiesAndParallelOnesMerge) {
  GraphStore store = make_graph(3, {{0, 2}, {1, 2}, {0, 2}, {2, 2}});
  Graph graph = store.graph();
  graph.write(settings::concentrate)[0] = true;
  for (std::int32_t& layers : graph.write(edges::min_length)) layers = 5;
  draw(store);
  EXPECT_EQ(graph.rows(vertices::table), 3 + 4);
  EXPECT_EQ(graph.read(edges::merged_into)[2], 0);
  EXPECT_TRUE(graph.read(edges::head_joined)[1]);
  EXPECT_LT(route_of(graph, 1).back().y, graph.read(layers::y)[2]);
}

}  // namespace
}  // namespace sugi::testing
