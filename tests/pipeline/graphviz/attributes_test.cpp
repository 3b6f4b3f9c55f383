// What dot's layout attributes do to the drawing.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "pipeline/graphviz/picture.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

const std::vector<std::string> rankdirs{"-Grankdir=TB", "-Grankdir=BT", "-Grankdir=LR",
                                        "-Grankdir=RL"};

TEST(Rankdir, TurnsLayersAndKeepsTheirOrderReadable) {
  const std::vector<Point> onward{{0, -1}, {0, 1}, {1, 0}, {-1, 0}};
  const std::vector<Point> along{{1, 0}, {1, 0}, {0, -1}, {0, -1}};
  for (std::size_t i = 0; i < rankdirs.size(); ++i) {
    const Picture p = draw("digraph { ordering=out; a [width=2]; a -> b; a -> c }", {rankdirs[i]});
    EXPECT_GT(dot(p.at("b") - p.at("a"), onward[i]), 60) << rankdirs[i];
    EXPECT_GT(dot(p.at("c") - p.at("b"), along[i]), 50) << rankdirs[i];
    EXPECT_NEAR(p.nodes.at("a").width(), 144, 0.1);
  }
}

TEST(Spacing, FollowsNodesepRanksepAndMinlen) {
  const Picture p = draw("digraph { nodesep=1; ranksep=2; a -> {b c}; b -> d [minlen=2] }");
  EXPECT_NEAR(std::abs(p.at("b").x - p.at("c").x), 54 + 72, 0.1);
  EXPECT_NEAR(p.at("a").y - p.at("b").y, 36 + 144, 0.1);
  EXPECT_GE(p.at("b").y - p.at("d").y, 36 + 2 * 144);
}

TEST(Spacing, EquallySpacesTheCentresOfLayers) {
  const Picture p = draw("digraph { ranksep=\"0.5 equally\"; a [height=2]; a -> b -> c }");
  EXPECT_NEAR(p.at("a").y - p.at("b").y, p.at("b").y - p.at("c").y, 0.1);
}

TEST(Edges, EndOnTheOutlineOfTheirNodesUnlessToldNotTo) {
  const Picture p = draw(
      "digraph { node [shape=circle, penwidth=0]; a -> {b c}; c -> d [headclip=false, "
      "tailclip=false] }");
  for (const char* head : {"b", "c"}) {
    EXPECT_NEAR(length(p.edge("a", head).path.front() - p.at("a")), 18, 0.2);
    EXPECT_NEAR(length(p.edge("a", head).path.back() - p.at(head)), 18, 0.2);
  }
  // As in dot, an unclipped end stops a point short of the centre.
  EXPECT_NEAR(length(p.edge("c", "d").path.front() - p.at("c")), 1, 0.2);
  EXPECT_NEAR(length(p.edge("c", "d").path.back() - p.at("d")), 1, 0.2);
}

TEST(Edges, LeaveRoomForEachArrowhead) {
  const Picture p =
      draw("digraph { ranksep=2; a -> b [dir=both, arrowsize=2, penwidth=0]; b -> c [dir=none] }");
  const std::vector<Point>& path = p.edge("a", "b").path;
  EXPECT_NEAR(length(path[1] - path[0]), 20, 0.2);
  EXPECT_NEAR(length(path.back() - path[path.size() - 2]), 20, 0.2);
  EXPECT_FALSE(p.edge("b", "c").head_arrow);
}

TEST(Edges, WithOneSameheadMeetAtOnePoint) {
  const Picture p = draw("digraph { {a b c} -> d [samehead=x] }");
  EXPECT_LT(length(p.edge("a", "d").path.back() - p.edge("c", "d").path.back()), 0.5);
}

TEST(Edges, AreNotRoutedUnderSplinesNone) {
  const Picture p = draw("digraph { splines=none; a -> b }");
  EXPECT_TRUE(p.edge("a", "b").path.empty());
  EXPECT_GT(p.at("a").y, p.at("b").y);
}

TEST(Ports, CompassPointsAreThoseOfThePageInEveryDirection) {
  for (const std::string& rankdir : rankdirs) {
    const Picture p = draw("digraph { node [shape=box]; a:e -> b:n; a:s -> c:nw }", {rankdir});
    EXPECT_LT(length(p.edge("a", "b").path.front() - p.at("a") - Point{27, 0}), 1) << rankdir;
    EXPECT_LT(length(p.edge("a", "b").path.back() - p.at("b") - Point{0, 18}), 1) << rankdir;
    EXPECT_LT(length(p.edge("a", "c").path.front() - p.at("a") - Point{0, -18}), 1) << rankdir;
    EXPECT_LT(length(p.edge("a", "c").path.back() - p.at("c") - Point{-27, 18}), 1) << rankdir;
  }
}

TEST(Ports, EdgesLeaveTheirOwnFieldOrCell) {
  for (const char* node : {R"(shape=record, width=3, label="<l> x | <r> x")",
                           R"(shape=plain, label=<<table><tr><td port="l" width="100">x</td>
                              <td port="r" width="100">x</td></tr></table>>)"}) {
    const Picture p = draw(std::string("digraph { a [") + node + "]; a:r -> b; a:l -> c }");
    EXPECT_GT(p.edge("a", "b").path.front().x, p.at("a").x + 10);
    EXPECT_LT(p.edge("a", "c").path.front().x, p.at("a").x - 10);
    EXPECT_LT(p.at("c").x, p.at("b").x);
  }
}

TEST(Ranks, SetsShareALayerOrTakeAnOuterOne) {
  const Picture p =
      draw("digraph { a -> b -> c; x; y; z; {rank=same; b; x} {rank=source; y} {rank=max; z} }");
  EXPECT_EQ(p.at("b").y, p.at("x").y);
  EXPECT_GT(p.at("y").y, p.at("a").y);
  EXPECT_EQ(p.at("z").y, p.at("c").y);
}

TEST(Ranks, InAClusterAreThatClustersUnlessNewrank) {
  const std::string dot =
      "digraph { s -> a; subgraph cluster_a { a -> b -> c; x -> c; {rank=min; x} } }";
  const Picture local = draw(dot);
  EXPECT_EQ(local.at("x").y, local.at("a").y);
  const Picture global = draw(dot, {"-Gnewrank"});
  EXPECT_EQ(global.at("x").y, global.at("s").y);
}

TEST(Clusters, TheFirstToNameANodeKeepsIt) {
  const Picture p = draw(
      "digraph { subgraph cluster_z { a; b } subgraph cluster_a { b; c }"
      " subgraph cluster_empty { label=x } subgraph cluster_robbed { a } }");
  EXPECT_EQ(p.clusters.size(), 2U);
  EXPECT_TRUE(p.clusters.at("cluster_z").holds(p.nodes.at("b")));
  EXPECT_FALSE(p.clusters.at("cluster_a").overlaps(p.nodes.at("b")));
}

TEST(Clusters, FollowMarginAndAreOffUnderClusterrankNone) {
  const std::string dot =
      "digraph { subgraph cluster_a { margin=30; {subgraph cluster_b { a }} } }";
  const Picture p = draw(dot);
  EXPECT_NEAR(p.clusters.at("cluster_b").width(), 54 + 60, 0.1);
  EXPECT_NEAR(p.clusters.at("cluster_a").width(), 54 + 120, 0.1);
  EXPECT_TRUE(draw(dot, {"-Gclusterrank=none"}).clusters.empty());
}

TEST(Titles, FollowLabellocAndLabeljust) {
  for (const char* rankdir : {"-Grankdir=TB", "-Grankdir=LR", "-Grankdir=RL"}) {
    const Picture p = draw(
        "digraph { node [width=3]; subgraph cluster_a { label=one; labeljust=l; a }"
        " subgraph cluster_b { label=two; labeljust=r; labelloc=b; b } label=all; labelloc=t }",
        {rankdir});
    const Point one = p.titles.at("cluster_a").centre() - p.at("a");
    const Point two = p.titles.at("cluster_b").centre() - p.at("b");
    EXPECT_TRUE(one.x < -50 && one.y > 18) << rankdir;
    EXPECT_TRUE(two.x > 50 && two.y < -18) << rankdir;
    EXPECT_GT(p.titles.at("").top, p.clusters.at("cluster_a").bottom) << rankdir;
    EXPECT_TRUE(p.bounds.holds(p.titles.at("")));
  }
}

TEST(Compound, EdgesStopAtTheClusterOrWarn) {
  const std::string start = "digraph { compound=true; subgraph cluster_a { a -> b } c -> ";
  const Picture p = draw(start + "b [lhead=cluster_a] }");
  const Box& cluster = p.clusters.at("cluster_a");
  const Point tip = p.edge("c", "b").path.back();
  EXPECT_TRUE(cluster.grown(0.5).holds(tip) && !cluster.grown(-0.5).holds(tip));
  EXPECT_EQ(run_sugi({}, start + "d [lhead=cluster_a] }").err,
            "Warning: edge c -> d: head not inside head cluster cluster_a\n");
}

TEST(Labels, LabelangleAndLabeldistancePinAnEndLabel) {
  const Picture p = draw("digraph { a -> b [headlabel=x, labelangle=90, labeldistance=4] }");
  const Picture::Edge& edge = p.edge("a", "b");
  EXPECT_LT(length(edge.labels.at("headlabel").centre() - edge.path.back() - Point{-40, 0}), 3);
}

TEST(Concentrate, OneLineWithTwoArrowheadsStandsForOppositeEdges) {
  const Picture p = draw("digraph { concentrate=true; a -> b; b -> a }");
  const bool first_drawn = !p.edges[0].path.empty();
  EXPECT_TRUE(p.edges[first_drawn ? 1 : 0].path.empty());
  EXPECT_TRUE(p.edges[first_drawn ? 0 : 1].tail_arrow && p.edges[first_drawn ? 0 : 1].head_arrow);
}

TEST(Ratio, StretchesDistancesAndKeepsEdgesOnTheirPorts) {
  const std::string dot =
      "digraph { node [shape=box]; a:se -> b:w; a -> c -> d -> e -> f; b -> f }";
  const Picture plain = draw(dot);
  const Picture wide = draw(dot, {"-Gratio=0.5"});
  EXPECT_GT(wide.bounds.width(), 2 * plain.bounds.width());
  EXPECT_NEAR(wide.bounds.height(), plain.bounds.height(), 0.1);
  EXPECT_LT(length(wide.edge("a", "b").path.back() - wide.at("b") - Point{-27, 0}), 1);
  EXPECT_GT(draw(dot, {"-Gratio=fill", "-Gsize=20,20"}).bounds.height(), 1200);
}

TEST(Ratio, PullsNoEdgeFromAWideNodeThroughAnother) {
  for (const char* ratio : {"-Gratio=0.5", "-Gratio=0.3", "-Gratio=0.2"}) {
    const Picture picture = draw(
        "digraph { node [shape=box]; r [shape=record, width=4, label=\"<a>|<b>|<c>||||<e>\"]; "
        "r:a -> x; r:b -> far [minlen=4]; r:c -> y; r:e -> z; r:b -> y }",
        {ratio});
    for (const char* node : {"x", "y", "z"})
      EXPECT_FALSE(picture.edge("r", "far").touches(picture.nodes.at(node))) << ratio << node;
  }
}

TEST(Ratio, CompressNarrowsTheLayoutToTheSizeAndNoFurther) {
  // Heavy edges keep each box above the next, so that the three wide ones stand side by side.
  const std::string dot =
      "digraph { node [shape=box]; a1 [width=3]; b2 [width=3]; c3 [width=3]; edge [weight=5];"
      "a1 -> a2 -> a3; b1 -> b2 -> b3; c1 -> c2 -> c3 }";
  const double plain = draw(dot).bounds.width();
  ASSERT_GT(plain, 6.5 * 72);
  EXPECT_NEAR(draw(dot, {"-Gratio=compress", "-Gsize=6,20"}).bounds.width(), 6 * 72, 1);
  EXPECT_NEAR(draw(dot, {"-Gratio=compress", "-Gsize=20,20"}).bounds.width(), plain, 1);
}

TEST(Ratio, KeepsOrthogonalEdgesOrthogonal) {
  const Picture p = draw(
      "digraph { splines=ortho; ratio=0.2; node [shape=box]; a [width=3]; a -> {b c d} -> e }");
  for (const Picture::Edge& edge : p.edges) EXPECT_TRUE(edge.is_orthogonal()) << edge.head;
}

std::string mixed_graph(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&](std::vector<std::string> choices) {
    return choices[random() % choices.size()];
  };
  const auto node = [&] { return "n" + std::to_string(random() % 12); };
  std::string dot = "digraph { node [shape=record, label=\"<p> p | <q> q\"]; compound=true; " +
                    pick({"", "concentrate=true; "}) + pick({"", "newrank=true; "}) +
                    "rankdir=" + pick({"TB", "LR", "BT", "RL"}) + ";\n";
  for (int i = 0; i < 3; ++i)
    dot += "subgraph cluster_" + std::to_string(i) + " { label=title; " + node() + "; " + node() +
           "; subgraph cluster_inner" + std::to_string(i) + " { " + node() + " } }\n";
  for (int i = 0; i < 2; ++i)
    dot +=
        "{ rank=" + pick({"same", "same", "min", "sink"}) + "; " + node() + "; " + node() + " }\n";
  for (int i = 0; i < 20; ++i) {
    const std::vector<std::string> ports{"", "", ":p", ":q", ":p:w", ":n", ":se"};
    dot += node() + pick(ports) + " -> ";
    dot +=
        node() + pick(ports) + " [" +
        pick({"", "", "label=words", "headlabel=h", "xlabel=x", "constraint=false", "minlen=0"}) +
        "]\n";
  }
  return dot + "}\n";
}

TEST(Mixtures, EveryEdgeIsDrawnInsideTheBounds) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const std::string dot = mixed_graph(seed);
    SCOPED_TRACE(dot);
    const Picture p = draw(dot);
    const auto joins = [&](const Picture::Edge& edge) {
      return std::any_of(p.edges.begin(), p.edges.end(), [&](const Picture::Edge& other) {
        return !other.path.empty() &&
               std::minmax(other.tail, other.head) == std::minmax(edge.tail, edge.head);
      });
    };
    for (const Picture::Edge& edge : p.edges) {
      ASSERT_TRUE(contains(dot, "concentrate") ? joins(edge) : !edge.path.empty());
      for (const Point point : edge.path) ASSERT_TRUE(p.bounds.grown(1).holds(point));
      if (contains(dot, "concentrate")) continue;
      EXPECT_TRUE(p.nodes.at(edge.tail).grown(1).holds(edge.path.front()));
      EXPECT_TRUE(p.nodes.at(edge.head).grown(1).holds(edge.path.back()));
    }
  }
}

}  // namespace
}  // namespace sugi::testing
