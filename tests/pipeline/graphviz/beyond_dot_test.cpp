// Graphs that dot draws wrongly or not at all, and the attributes that it lacks.
#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <string>
#include <utility>

#include "pipeline/graphviz/picture.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

bool on_border(const Box& box, Point p) { return box.grown(1).holds(p) && !box.grown(-1).holds(p); }

void expect_labels_clear(const Picture& p) {
  std::vector<Box> taken;
  taken.reserve(p.nodes.size());
  for (const auto& entry : p.nodes) taken.push_back(entry.second.grown(-4));
  for (const Picture::Edge& edge : p.edges)
    for (const auto& [kind, box] : edge.labels) {
      for (const Box& other : taken)
        EXPECT_FALSE(box.overlaps(other)) << kind << " of " << edge.tail << " -> " << edge.head;
      taken.push_back(box);
    }
}

TEST(DotFaults, LabelledFreeEdgesBetweenClustersKeepThemApart) {
  const Picture p = draw(R"(digraph {
    subgraph cluster_p { p1 -> p2 -> p3 } subgraph cluster_q { q1 -> q2 } subgraph cluster_r { r1 -> r2 }
    edge [constraint=false, label=uses]; p1 -> q1; q2 -> r1; r2 -> p2; p3 -> q1; r1 -> p1 })");
  for (const auto& [name, node] : p.nodes)
    for (const auto& [cluster, box] : p.clusters)
      EXPECT_EQ(box.holds(node), cluster.back() == name[0]) << name << " in " << cluster;
  expect_labels_clear(p);
}

TEST(DotFaults, AnEdgeBetweenRecordsOfOneLayerIsStraight) {
  const Picture p =
      draw(R"(digraph { node [shape=record, label="{x|y}"]; {rank=same; left -> right} })");
  ASSERT_FALSE(p.edges[0].path.empty());
  for (const Point point : p.edges[0].path) EXPECT_NEAR(point.y, p.at("left").y, 0.5);
}

TEST(DotFaults, ConcentrateKeepsLabelsBesideClusters) {
  const Picture p = draw(R"(digraph { concentrate=true; subgraph cluster_a { a -> b -> c }
    s -> {t u}; a -> t; t -> v [label=late] })");
  for (const Picture::Edge& edge : p.edges) EXPECT_FALSE(edge.path.empty());
  EXPECT_EQ(p.edge("t", "v").labels.size(), 1U);
}

TEST(DotFaults, ConcentrateJoinsEdgesBetweenNeighbouringLayers) {
  int arrowheads = 0;
  for (const Picture::Edge& edge : draw("digraph { concentrate=true; {a b c d} -> z }").edges)
    arrowheads += edge.head_arrow ? 1 : 0;
  EXPECT_EQ(arrowheads, 1);
}

TEST(DotFaults, AnEdgeMayEndInsideTheBorderOfItsOwnCluster) {
  const Picture p =
      draw("digraph { compound=true; subgraph cluster_a { a -> b } b -> a [lhead=cluster_a] }");
  const Box& cluster = p.clusters.at("cluster_a");
  EXPECT_TRUE(on_border(cluster, p.edge("b", "a").path.back()));
  for (const Point point : p.edge("b", "a").path) EXPECT_TRUE(cluster.grown(1).holds(point));
}

TEST(DotFaults, AnEdgeToItsOwnClusterPassesNodesThatStandTight) {
  for (const std::string tight : {"margin=0", "margin=2", "ranksep=0.02; b -> c"}) {
    const Picture p = draw("digraph { compound=true; node [shape=box]; " +
                           (tight.starts_with("rank") ? tight : "") +
                           " subgraph cluster_a { a; b; " + tight + "} a -> a [lhead=cluster_a] }");
    for (const auto& [name, box] : p.nodes)
      EXPECT_FALSE(name != "a" && p.edge("a", "a").touches(box.grown(-0.2))) << tight << name;
  }
}

TEST(DotFaults, CrowdedEdgesGoRoundTheNodeBesideThem) {
  // The second number is the exponent of the norm in which the node's shape is a circle.
  for (const auto& [crowd, norm] :
       {std::pair(R"(nodesep=0.02; x [height=2.5]; c -> d; p -> q; x -> b; a -> {e x}; d -> e;
                     a -> c [label="one\ltwo\rthree\nfour"]; x -> c)",
                  2),
        std::pair(R"(nodesep=0.02; rankdir=RL; x [shape=diamond, label="some words"];
                     a -> d; b -> c [label=x]; a -> b; c -> a:s)",
                  1)}) {
    const Picture p = draw("digraph {" + std::string(crowd) + "}");
    const Box core = p.nodes.at("x").grown(-0.5);
    for (const Picture::Edge& edge : p.edges) {
      if (edge.tail == "x" || edge.head == "x") continue;
      for (const Point point : edge.path) {
        const Point way = (point - core.centre()) * 2;
        EXPECT_GT(std::pow(std::abs(way.x) / core.width(), norm) +
                      std::pow(std::abs(way.y) / core.height(), norm),
                  1)
            << edge.tail << " -> " << edge.head;
      }
    }
  }
}

TEST(DotFaults, AnArcFromASidePortPassesTheTallNodeBesideIt) {
  const Picture p = draw(R"(digraph { nodesep=0.02; node [shape=box];
    { rank=same; a -> tall -> b [style=invis] } tall [height=4]; a -> b:w; a:e -> b })");
  for (const Picture::Edge& edge : p.edges)
    EXPECT_FALSE(edge.touches(p.nodes.at("tall").grown(-0.5)));
}

TEST(Rings, ALoopMayLieInACornerOfItsEllipsesBox) {
  EXPECT_NO_THROW(draw("digraph { a [width=4, height=4]; a -> a; b }", {"--pipeline", "radial"}));
}

TEST(Rings, RatioAndOrthoLeaveTheSpiralsAlone) {
  const std::string tree = "a -> {b c d}; b -> {e f}; c -> f }";
  const std::vector<std::string> radial{"--pipeline", "radial"};
  EXPECT_EQ(draw("digraph { ratio=2; splines=ortho; " + tree, radial).edge("b", "f").path,
            draw("digraph { " + tree, radial).edge("b", "f").path);
}

// --check holds the routes to their ports.
TEST(DotFaults, LoopsAndFlatEdgesReachTheCentresOfCells) {
  const std::string nodes =
      R"(digraph { b [height=1]; a [shape=plain, label=<<table cellpadding="8">
    <tr><td port="top">1</td></tr><tr><td port="mid">2</td></tr><tr><td port="end">3</td></tr>
    </table>>]; )";
  for (const char* splines : {"-Gsplines=true", "-Gsplines=ortho"})
    for (const char* edges :
         {"a:top:c -> a:end:c", "a:mid:c -> a:mid:c; a:mid:c -> a:mid:c; a:mid:c -> a:mid:c",
          "{rank=same; a:end:c -> b}", "{rank=same; a -> b; a -> b; a:mid:c -> b [label=x]}"})
      EXPECT_NO_THROW(draw(nodes + edges + "}", {splines})) << splines << ": " << edges;
}

TEST(DotFaults, ARankSetLeavesNodesInTheirClusters) {
  const Picture p = draw(
      "digraph { subgraph cluster_a { a -> b -> c } subgraph cluster_x { x } {rank=same; c; x} }");
  EXPECT_EQ(p.at("c").y, p.at("x").y);
  EXPECT_TRUE(p.clusters.at("cluster_a").holds(p.nodes.at("c")));
  EXPECT_TRUE(p.clusters.at("cluster_x").holds(p.nodes.at("x")));
}

TEST(DotFaults, OrderingHoldsForChildrenInACluster) {
  const Picture p =
      draw("digraph { ordering=out; subgraph cluster_a { c; a; b } r -> a; r -> b; r -> c }");
  EXPECT_TRUE(p.at("a").x < p.at("b").x && p.at("b").x < p.at("c").x);
}

TEST(DotFaults, NoEdgeRunsThroughAClustersTitle) {
  const Picture p = draw("digraph { subgraph cluster_a { label=\"A long title\"; b } a -> b }");
  EXPECT_FALSE(p.edges[0].touches(p.titles.at("cluster_a")));
}

TEST(DotFaults, EndLabelsAndLabelsOfLoopsHaveRoom) {
  expect_labels_clear(draw("digraph { {a b c d e} -> z [headlabel=\"zero or more\"] }"));
  expect_labels_clear(draw(R"(digraph { s -> a [label=first]; edge [label="once again"];
    a:n -> a:n; a:ne -> a:nw; a:e -> a:e })"));
}

TEST(DotFaults, OppositeEdgesBetweenClustersAreTwoLines) {
  const Picture p = draw(
      "digraph { subgraph cluster_a { a } subgraph cluster_b { b } edge [constraint=false];"
      " a -> b -> a }");
  const std::vector<Point>& there = p.edges[0].path;
  EXPECT_FALSE(p.edges[1].touches(Box::around(there[there.size() / 2], 6, 6)));
}

TEST(DotFaults, OrthogonalEdgesMeetTheirPorts) {
  const Picture p = draw("digraph { splines=ortho; node [shape=box]; a:e -> b:w [label=x] }");
  EXPECT_LT(length(p.edges[0].path.front() - p.at("a") - Point{27, 0}), 0.5);
  EXPECT_LT(length(p.edges[0].path.back() - p.at("b") - Point{-27, 0}), 0.5);
  EXPECT_TRUE(p.edges[0].is_orthogonal());
}

TEST(Ortho, RadiusRoundsTheCornersAndKeepsTheEnds) {
  const std::string dot = "digraph { splines=ortho; ranksep=1; node [shape=box]; a:e -> b:w }";
  const Picture::Edge square = draw(dot).edges[0];
  const auto total = [](const std::vector<Point>& path) {
    double sum = 0;
    for (std::size_t at = 1; at < path.size(); ++at) sum += length(path[at] - path[at - 1]);
    return sum;
  };
  for (const char* flag : {"-Eradius=4", "-Eradius=1000", "-Estyle=rounded"}) {
    const Picture::Edge round = draw(dot, {flag}).edges[0];
    EXPECT_FALSE(round.is_orthogonal()) << flag;
    EXPECT_EQ(round.path.front(), square.path.front()) << flag;
    EXPECT_EQ(round.path.back(), square.path.back()) << flag;
    EXPECT_LT(total(round.path), total(square.path)) << flag;
  }
  const double saved = total(square.path) - total(draw(dot, {"-Eradius=2"}).edges[0].path);
  const double corners = saved / (2 * (2 - std::numbers::pi / 2));
  EXPECT_NEAR(corners, std::max(2.0, std::round(corners)), 0.05);
  EXPECT_TRUE(draw(dot, {"-Estyle=rounded", "-Eradius=0"}).edges[0].is_orthogonal());
}

TEST(OptIns, ClusterdirGivesAClusterItsOwnDirection) {
  const std::string dot = "digraph { subgraph cluster_a { rankdir=LR; a -> b } s -> a; b -> t }";
  EXPECT_GT(draw(dot).at("a").y, draw(dot).at("b").y);
  const Picture p = draw(dot, {"-Gclusterdir"});
  EXPECT_EQ(p.at("a").y, p.at("b").y);
  EXPECT_LT(p.at("a").x, p.at("b").x);
  EXPECT_GT(p.at("s").y, p.at("t").y);
}

TEST(OptIns, ClusteredgesLetsAnEdgeNameACluster) {
  const std::string dot =
      "digraph { subgraph cluster_a { a -> b } s -> cluster_a [label=in]; cluster_a -> t }";
  EXPECT_EQ(draw(dot).nodes.size(), 5U);
  const Picture p = draw(dot, {"-Gclusteredges"});
  const Box& cluster = p.clusters.at("cluster_a");
  EXPECT_EQ(p.nodes.size(), 4U);
  EXPECT_TRUE(on_border(cluster, p.edge("s", "a").path.back()));
  EXPECT_TRUE(on_border(cluster, p.edge("b", "t").path.front()));
  EXPECT_EQ(p.edge("s", "a").labels.size(), 1U);
}

TEST(OptIns, KeeporderPutsTheFirstClusterOnTop) {
  const Picture p = draw(
      "digraph { rankdir=LR; keeporder=true; subgraph cluster_1 { a } subgraph cluster_2 { b }"
      " subgraph cluster_3 { c } x; y; a -> y; c -> x }");
  EXPECT_TRUE(p.at("a").y > p.at("b").y && p.at("b").y > p.at("c").y);
  EXPECT_GT(p.at("x").y, p.at("y").y);
}

TEST(OptIns, AHintKeepsTheOrderOfOldNodesInEveryDirection) {
  const TempFolder folder;
  for (const char* rankdir : {"-Grankdir=TB", "-Grankdir=RL"}) {
    const std::string old_edges = "digraph { r -> {a b c}; a -> {a1 a2}; b -> b1; c -> c1; ";
    const Picture before = draw(old_edges + "}", {rankdir});
    const std::string hint = folder.write("old.gv", run_sugi({rankdir, "-y"}, old_edges + "}").out);
    const Picture after = draw(old_edges + "c -> a1; b -> new }", {rankdir, "--hint", hint});
    for (const auto& [u, v] :
         {std::pair{"a", "b"}, {"b", "c"}, {"a1", "a2"}, {"a2", "b1"}, {"b1", "c1"}})
      EXPECT_GT(dot(before.at(u) - before.at(v), after.at(u) - after.at(v)), 0)
          << u << v << rankdir;
  }
  const std::string unplaced = folder.write("plain.gv", "digraph { a }");
  EXPECT_TRUE(
      contains(run_sugi({"--hint", unplaced}, "digraph { a }").err, "no node has a position"));
}

TEST(OptIns, AspectWrapsAWideLayer) {
  std::string dot = "digraph { ";
  for (int leaf = 0; leaf < 50; ++leaf) dot += "r -> n" + std::to_string(leaf) + "; ";
  const Box bounds = draw(dot + "}", {"-Gaspect=2"}).bounds;
  EXPECT_LT(bounds.width() / bounds.height(), 5);
}

}  // namespace
}  // namespace sugi::testing
