// `clusterdir` and `clusteredges`, from DOT text to the drawing.
#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "../graphviz/picture.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

bool on_border(const Box& box, Point point) {
  return box.grown(2).holds(point) && !box.grown(-2).holds(point);
}

void expect_no_edge_through_a_node(const Picture& picture) {
  for (const Picture::Edge& edge : picture.edges)
    for (const auto& [name, box] : picture.nodes)
      EXPECT_TRUE(name == edge.tail || name == edge.head || !edge.touches(box.grown(-4)))
          << edge.tail << " -> " << edge.head << " through " << name;
}

TEST(Clusterdir, PackingLeavesTheWayOutOfAClusterFree) {
  for (const char* packing : {"-Gpack=12", "-Gpackmode=array_c3", "-Gpackmode=node"})
    for (const char* direction : {"-Grankdir=BT", "-Grankdir=RL"})
      expect_no_edge_through_a_node(
          draw("digraph { clusterdir=true; subgraph cluster_a { rankdir=TB; a -> b; c; d; e } "
               "s -> c; b:s -> t; c -> u; lone }",
               {packing, direction}));
}

TEST(Clusterdir, AChainWithoutClustersDrawsTheGraphFlatAndNamesThem) {
  const Outcome run =
      run_sugi({"--pipeline", "radial", "--check", "-Tplain"},
               "digraph { clusterdir=true; subgraph cluster_out { label=x; a; "
               "subgraph cluster_in { rankdir=LR; label=y; b -> c } } a -> b; c -> d }");
  EXPECT_EQ(run.status, 0);
  EXPECT_TRUE(contains(run.err, "cluster_out and cluster_in")) << run.err;
  EXPECT_TRUE(contains(run.out, "edge c d"));
}

TEST(Clusterdir, TheNodesThatSteerALayeringMayLieOnOneSideOfTheBorder) {
  for (const std::string layering : {"layering/distance", "layering/attribute"})
    for (const std::string steering : {"root=a; a [ring=1]", "root=x; x [ring=1]"}) {
      const Outcome run = run_sugi({"--use", layering, "--check", "-Tplain"},
                                   "digraph { clusterdir=true; a -> b; "
                                   "subgraph cluster_x { rankdir=LR; x -> y } " +
                                       steering + "}");
      EXPECT_EQ(run.status, 0) << steering << ": " << run.err;
    }
}

TEST(Clusteredges, AStrictGraphKeepsAllItsEdgesWhenItsOutputIsReadAgain) {
  const std::string start =
      "strict digraph { clusteredges=true; subgraph cluster_x { x } cluster_x -> a;";
  EXPECT_TRUE(run_sugi({"-Tdot"}, start + "}").out.starts_with("strict digraph"));
  EXPECT_TRUE(run_sugi({"-Tdot"}, start + "x -> a }").out.starts_with("digraph"));
}

TEST(Clusterdir, ALabelPutsNoNodeBeyondOneOfTheLastLayerThatAnEdgeLeaves) {
  const Picture p = draw(
      "digraph { clusterdir=true; subgraph cluster_x { rankdir=LR; a -> b [label=x]; "
      "{ rank=max; last } } last -> z }");
  EXPECT_GE(p.at("last").x, p.at("b").x);
}

constexpr const char* across_a_cluster =
    "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; label=A; a -> b } s -> a; b -> t "
    "}";

TEST(Clusterdir, AChainThatDoesNotKnowTheBorderStepGetsIt) {
  const TempFolder folder;
  const std::string steps =
      "phases: [cycles/greedy, layering/network-simplex, dummies/insert, ordering/search, "
      "placement/min-length, routing/splines";
  const auto drawn_by = [&](const std::string& yaml) {
    return run_sugi({"--check", "--pipeline", folder.write("chain.yaml", yaml)}, across_a_cluster);
  };
  const Outcome implied = drawn_by(steps + "]");
  EXPECT_EQ(implied.err, "");
  EXPECT_EQ(implied.out, drawn_by(steps + ", routing/border]").out);
  const Picture picture =
      draw(across_a_cluster, {"--pipeline", folder.write("old.yaml", steps + "]")});
  EXPECT_NEAR(picture.at("a").y, picture.at("b").y, 1);
}

TEST(Clusterdir, WithoutTheBorderStepTheGraphIsDrawnFlatAndCompoundNodesAreRefused) {
  const TempFolder folder;
  const std::string yaml = folder.write("chain.yaml", "extends: default\nremove: [routing/border]");
  EXPECT_TRUE(
      contains(run_sugi({"--pipeline", yaml}, across_a_cluster).err, "routing/border does"));
  const Picture picture = draw(across_a_cluster, {"-q", "--pipeline", yaml});
  EXPECT_GT(picture.at("a").y, picture.at("b").y + 36);

  const Outcome refused = run_sugi({"--pipeline", yaml, "--from", "elk", "-Telk"}, R"({"id": "r",
      "children": [{"id": "c", "children": [{"id": "a", "width": 9, "height": 9}]}]})");
  EXPECT_EQ(refused.status, 1);
  EXPECT_TRUE(contains(refused.err, "add routing/border")) << refused.err;
}

TEST(Clusterdir, ARankSetThatReachesIntoAClusterRanksTheClusterAndWarns) {
  const std::string start =
      "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; a -> b } x -> y -> z; ";
  for (const char* rank : {"{ rank=same; z; b } }", "{ rank=max; b } }"}) {
    const Outcome run = run_sugi({"--check", "-Tdot"}, start + rank);
    EXPECT_TRUE(contains(run.err, "rank set of b cannot reach into cluster_a")) << run.err;
    const Picture picture = draw(start + rank, {"-q"});
    EXPECT_NEAR(picture.at("b").y, picture.at("z").y, 1);
  }
}

TEST(Clusterdir, RanksInsideAClusterFollowItsDirection) {
  const Picture picture = draw(
      "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; a -> b -> c; a -> d; a -> e; "
      "{ rank=max; d } { rank=same; c; e } } }");
  EXPECT_NEAR(picture.at("d").x, picture.at("c").x, 1);
  EXPECT_NEAR(picture.at("e").x, picture.at("c").x, 1);
}

TEST(Clusterdir, ATitleWidensItsClusterRatherThanStandOnAnEdge) {
  const Picture picture = draw(
      "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; label=\"A rather long title\"; "
      "a -> b } s -> a; s -> b }");
  const Box& title = picture.titles.at("cluster_a");
  EXPECT_TRUE(picture.clusters.at("cluster_a").holds(title));
  for (const Picture::Edge& edge : picture.edges) EXPECT_FALSE(edge.touches(title));
}

TEST(Clusterdir, AShortcutDoesNotLieOnAnEdgeThatLeavesTheSameSide) {
  const Picture picture =
      draw("digraph { clusterdir=true; subgraph cluster_a { rankdir=BT; a -> b } s -> b; b -> t }");
  for (const Point point : picture.edge("s", "b").path)
    EXPECT_FALSE(picture.edge("b", "t").touches(Box::around(point, 4, 4)));
}

TEST(Clusterdir, AnEdgeFromOutsideRunsStraightToANodeOfTheFirstLayer) {
  const Picture picture = draw(
      "digraph { clusterdir=true; rankdir=BT; subgraph cluster_a { rankdir=TB; "
      "{ rank=min; a; b } a -> c -> d; b -> d } s -> b:n }");
  EXPECT_NEAR(picture.at("a").y, picture.at("b").y, 1);
  EXPECT_GT(picture.at("b").y, picture.at("c").y);
  for (const Point point : picture.edge("s", "b").path)
    EXPECT_TRUE(!picture.clusters.at("cluster_a").grown(-2).holds(point) ||
                std::abs(point.x - picture.at("b").x) < 2);
}

TEST(Clusterdir, ASinkKeepsItsLayerToItselfThoughAnEdgeLeavesIt) {
  const Picture picture = draw(
      "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; lone; { rank=sink; a; b; c } } "
      "a -> t; b -> t; c -> t }");
  for (const char* sink : {"a", "b", "c"}) {
    EXPECT_GT(picture.nodes.at(sink).left, picture.nodes.at("lone").right);
    for (const Point point : picture.edge(sink, "t").path)
      EXPECT_TRUE(!picture.clusters.at("cluster_a").grown(-2).holds(point) ||
                  std::abs(point.x - picture.at(sink).x) < 2 ||
                  std::abs(point.y - picture.at(sink).y) < 2);
  }
  expect_no_edge_through_a_node(picture);
}

TEST(Clusterdir, ARatioStretchesAClusterTogetherWithTheEdgesThatLeaveIt) {
  const std::string dot =
      "digraph { clusterdir=true; node [shape=box]; "
      "subgraph cluster_a { rankdir=LR; a -> b -> c -> d -> e } "
      "a -> far [minlen=4]; a -> near; b -> near; e -> last }";
  for (const char* style : {"-Gsplines=true", "-Gsplines=ortho"}) {
    const Picture wide = draw(dot, {style, "-Gratio=0.3"});
    expect_no_edge_through_a_node(wide);
    EXPECT_NEAR(wide.bounds.height() / wide.bounds.width(), 0.3, 0.03);
    EXPECT_GT(wide.clusters.at("cluster_a").width(),
              1.5 * draw(dot, {style}).clusters.at("cluster_a").width());
  }
}

TEST(Clusterdir, EdgesThatLeaveAClusterDoNotPullItsChainOutOfLine) {
  const Picture picture = draw(
      "digraph { clusterdir=true; subgraph cluster_a { rankdir=LR; a -> b -> c -> d } "
      "a -> s; a -> t; b -> t }");
  for (const char* node : {"b", "c", "d"}) EXPECT_NEAR(picture.at(node).y, picture.at("a").y, 1);
}

/// Each pair of a graph's direction, its style of edges, and which clusters are turned.
template <class Check>
void in_every_setting(const std::string& edges, const Check& check) {
  for (const std::string turned : {"", "rankdir=BT;"})
    for (const char* flag : {"-Grankdir=TB", "-Grankdir=LR", "-Gsplines=ortho"}) {
      SCOPED_TRACE(turned + flag);
      std::string dot = "digraph { clusteredges=true; clusterdir=true; subgraph cluster_out { ";
      dot.append("subgraph cluster_in { ").append(turned).append(" a -> b } c -> d } e; ");
      const Picture picture = draw(dot.append(edges).append("}"), {flag});
      expect_no_edge_through_a_node(picture);
      check(picture);
    }
}

TEST(Clusteredges, AnEdgeBetweenAClusterAndOneInsideJoinsTheirBorders) {
  for (const bool inward : {true, false})
    in_every_setting(inward ? "cluster_out -> cluster_in" : "cluster_in -> cluster_out",
                     [&](const Picture& picture) {
                       const auto& path = picture.edge(inward ? "a" : "b", inward ? "a" : "b").path;
                       EXPECT_TRUE(on_border(picture.clusters.at("cluster_out"),
                                             inward ? path.front() : path.back()));
                       EXPECT_TRUE(on_border(picture.clusters.at("cluster_in"),
                                             inward ? path.back() : path.front()));
                       EXPECT_GT(length(path.back() - path.front()), 20);
                     });
}

TEST(Clusteredges, AnEdgeFromAClusterToItselfIsALoopOnItsBorder) {
  in_every_setting("cluster_in -> cluster_in [label=again]", [](const Picture& picture) {
    const Box& frame = picture.clusters.at("cluster_in");
    const Picture::Edge& loop = picture.edge("b", "b");
    EXPECT_TRUE(on_border(frame, loop.path.front()));
    EXPECT_TRUE(on_border(frame, loop.path.back()));
    EXPECT_FALSE(loop.touches(frame.grown(-2)));
    for (const Point point : loop.path)
      EXPECT_TRUE(picture.clusters.at("cluster_out").holds(point));
    for (const auto& [name, box] : picture.nodes)
      EXPECT_FALSE(loop.labels.at("label").overlaps(box));
  });
}

TEST(Clusteredges, AnEdgeFromANodeToTheClusterRoundItEndsOnTheBorder) {
  in_every_setting("b -> cluster_out", [](const Picture& picture) {
    for (const Picture::Edge& edge : picture.edges)
      EXPECT_TRUE(edge.tail != "b" ||
                  on_border(picture.clusters.at("cluster_out"), edge.path.back()));
  });
}

}  // namespace
}  // namespace sugi::testing
