// What makes a drawing look intended, as users get it from DOT.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <vector>

#include "pipeline/graphviz/picture.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

/// The output has five digits.
constexpr double exact = 0.11;

void expect_in_line(const Picture& picture, const std::vector<std::string>& nodes) {
  for (const std::string& node : nodes)
    EXPECT_NEAR(picture.at(node).x, picture.at(nodes.front()).x, exact) << node;
}

void expect_midway(const Picture& picture, const std::string& node,
                   const std::vector<std::string>& others) {
  Box span;
  for (const std::string& other : others) span.add(picture.at(other));
  EXPECT_NEAR(picture.at(node).x, span.centre().x, exact) << node;
}

double length_of(const Picture::Edge& edge) { return length(edge.path.back() - edge.path.front()); }

TEST(Fans, EveryParentIsMidwayOverItsChildren) {
  const Picture picture = draw(R"(digraph { animal -> {bird fish mammal}; bird -> {owl hen};
      mammal -> {"a very long name" cat dog elk}; dog -> {pug lab}; owl -> {barn snowy} })");
  expect_midway(picture, "animal", {"bird", "fish", "mammal"});
  expect_midway(picture, "bird", {"owl", "hen"});
  expect_midway(picture, "mammal", {"a very long name", "cat", "dog", "elk"});
  expect_midway(picture, "dog", {"pug", "lab"});
  expect_midway(picture, "owl", {"barn", "snowy"});
}

TEST(Fans, AJoinIsMidwayUnderItsSources) {
  const Picture picture =
      draw("digraph { {a b} -> ab; {c d e f} -> cf; {ab cf} -> all -> end; f [width=2] }");
  expect_midway(picture, "ab", {"a", "b"});
  expect_midway(picture, "cf", {"c", "d", "e", "f"});
  expect_midway(picture, "all", {"ab", "cf"});
  expect_in_line(picture, {"all", "end"});
}

TEST(Fans, AMedianChildThatIsNearlyUnderItsParentIsExactlySo) {
  const Picture picture = draw("digraph { p -> {a b c}; a [width=1] }");
  expect_midway(picture, "p", {"a", "c"});
  expect_in_line(picture, {"p", "b"});
}

TEST(Fans, StaggeredChildrenTakeLessWidthThanOneLayer) {
  const std::string start = "digraph { node [width=1.5]; a; b; c; d; e; p -> {a c e}; p -> {b d}";
  const Picture staggered = draw(start + " [minlen=2] }");
  expect_midway(staggered, "p", {"a", "e"});
  EXPECT_LT(staggered.bounds.width(), 0.7 * draw(start + " }").bounds.width());
}

TEST(Fans, AnOrthogonalTreeIsCentredToo) {
  const Picture picture = draw("digraph { splines=ortho; r -> {a b}; a -> {c d}; b -> {e f} }");
  expect_midway(picture, "r", {"a", "b"});
  expect_midway(picture, "a", {"c", "d"});
}

TEST(Fans, AForkWithLabelsIsSymmetricAndKeepsThemOutside) {
  const Picture picture = draw(R"(digraph { q -> l [label="if it is so"]; q -> r [label=else] })");
  expect_midway(picture, "q", {"l", "r"});
  EXPECT_NEAR(picture.at("r").x - picture.at("l").x, 54 + 18, exact);
}

TEST(Lines, AnUnconstrainedEdgeGoesRoundAChain) {
  const Picture picture =
      draw("digraph { p -> q -> r -> s; s -> p [constraint=false, weight=50]; q [shape=box] }");
  expect_in_line(picture, {"p", "q", "r", "s"});
  EXPECT_FALSE(picture.edge("s", "p").touches(picture.nodes.at("q")));
}

TEST(Lines, AGroupIsOneLineThoughItsEdgesSkipNodes) {
  const Picture picture = draw(R"(digraph { boot, load, run, halt [group=spine];
      boot -> load -> run -> halt; load -> halt [label=empty]; boot -> halt; run -> load;
      run -> trap -> dump -> halt })");
  expect_in_line(picture, {"boot", "load", "run", "halt"});
}

TEST(Lines, AnInvisibleHeavyEdgeDecidesWhichChildIsStraight) {
  const Picture picture = draw("digraph { p -> {a b}; p -> c [style=invis, weight=3] }");
  expect_in_line(picture, {"p", "c"});
}

TEST(Lines, NoEdgeIsJustOutOfLine) {
  const Picture picture = draw(
      "digraph { a -> {c d}; b -> {d e}; a -> e; c [width=0.8]; b [width=0.85]; d -> f; e -> f }");
  for (const Picture::Edge& edge : picture.edges) {
    const double off = std::abs(picture.at(edge.tail).x - picture.at(edge.head).x);
    EXPECT_TRUE(off < exact || off > 6) << edge.tail << edge.head << off;
  }
}

TEST(Clusters, WidenForALabelRatherThanBendItsEdge) {
  const Picture picture =
      draw(R"(digraph { subgraph cluster_k { u -> v [label="rather a lot of text"]; v -> w } })");
  for (const Point point : picture.edge("u", "v").path)
    EXPECT_NEAR(point.x, picture.at("u").x, exact);
  EXPECT_TRUE(picture.clusters.at("cluster_k").holds(picture.edge("u", "v").labels.at("label")));
}

TEST(Clusters, KeepAChainInTheirMiddleAndTheirTitlesOffIt) {
  const Picture picture = draw(R"(digraph { subgraph cluster_p { label="Reading the input"; p }
      subgraph cluster_q { label="Checking every word"; q } subgraph cluster_r { label=End; r }
      p -> q -> r })");
  expect_in_line(picture, {"p", "q", "r"});
  for (const std::string node : {"p", "q", "r"})
    EXPECT_NEAR(picture.clusters.at("cluster_" + node).centre().x, picture.at(node).x, exact);
  EXPECT_FALSE(picture.edge("p", "q").touches(picture.titles.at("cluster_q")));
  for (const Point point : picture.edge("p", "q").path)
    EXPECT_NEAR(point.x, picture.at("p").x, exact);
}

TEST(Clusters, ThatStartInOneLayerHaveLevelTops) {
  const Picture picture = draw(R"(digraph { subgraph cluster_a { label="two\nlines"; a -> b }
      subgraph cluster_c { c -> d } subgraph cluster_e { subgraph cluster_f { e [height=1] } } })");
  EXPECT_EQ(picture.clusters.at("cluster_a").bottom, picture.clusters.at("cluster_c").bottom);
  EXPECT_EQ(picture.clusters.at("cluster_a").bottom, picture.clusters.at("cluster_e").bottom);
}

TEST(Clusters, KeepAMarginToTheEdgeOfTheDrawing) {
  const Picture picture = draw("digraph { subgraph cluster_k { u } }");
  const Box box = picture.clusters.at("cluster_k");
  EXPECT_EQ(box.left - picture.bounds.left, 8);
  EXPECT_EQ(picture.bounds.bottom - box.bottom, 8);
}

TEST(Clusters, AreSpacedByTheirParentsMargin) {
  const Picture picture = draw(R"(digraph { subgraph cluster_o { margin=30;
      subgraph cluster_a { margin=5; a } subgraph cluster_b { margin=5; b } } })");
  EXPECT_NEAR(std::abs(picture.at("a").x - picture.at("b").x), 54 + 5 + 30 + 5, exact);
}

TEST(Clusters, AreNotPulledApartByAChainFromOutside) {
  const Picture picture =
      draw("digraph { subgraph cluster_k { a; b } a -> c; b -> d; c [width=4]; d [width=4] }");
  EXPECT_NEAR(picture.clusters.at("cluster_k").width(), 2 * 54 + 18 + 16, exact);
}

TEST(Clusters, AnEdgeToTheNextLaneDoesNotPassItsNodes) {
  const Picture picture = draw(R"(digraph { subgraph cluster_l { l1 -> l2 [minlen=3] }
      subgraph cluster_r { label=R; r1 -> r2 } l1 -> r2 [minlen=3] })");
  const double side = picture.at("r1").x > picture.at("l1").x ? 1 : -1;
  for (const Point point : picture.edge("l1", "r2").path)
    EXPECT_LE(side * point.x, side * picture.at("r1").x);
}

TEST(EdgeRoom, EdgesAreLongerThanTheirArrowheads) {
  const Picture picture = draw(R"(digraph { ranksep=0.02; nodesep=0.02; node [shape=box];
      a -> b [dir=both]; { rank=same; b -> c [arrowsize=2] } })");
  EXPECT_GT(length_of(picture.edge("a", "b")), 20 + 6);
  EXPECT_GT(length_of(picture.edge("b", "c")), 20 + 6);
}

TEST(EdgeRoom, EdgesWithoutArrowheadsLeaveATightGridTight) {
  const Picture picture = draw("graph { ranksep=0.02; node [shape=box]; a -- b }");
  EXPECT_LT(picture.at("a").y - picture.at("b").y, 36 + 3);
}

TEST(EdgeRoom, TheGapBetweenTwoClustersHoldsTheirEdgeAndItsLabel) {
  const Picture picture = draw(R"(digraph { compound=true; subgraph cluster_l { l }
      subgraph cluster_r { r }
      l -> r [ltail=cluster_l, lhead=cluster_r, constraint=false, label="asks politely"] })");
  const Box left = picture.clusters.at("cluster_l");
  const Box right = picture.clusters.at("cluster_r");
  const Box label = picture.edge("l", "r").labels.at("label");
  EXPECT_NEAR(left.width(), right.width(), exact);
  EXPECT_FALSE(label.overlaps(left) || label.overlaps(right));
  EXPECT_GT(length_of(picture.edge("l", "r")), label.width());
}

TEST(EdgeRoom, AFlatEdgesMinimumLengthCountsTwiceAmongLabels) {
  const auto gap = [](const std::string& more) {
    const Picture picture = draw("digraph { { rank=same; a -> b [minlen=3] } " + more + " }");
    return picture.nodes.at("b").left - picture.nodes.at("a").right;
  };
  EXPECT_NEAR(gap("a -> c"), 3 * 18, exact);
  EXPECT_NEAR(gap("a -> c [label=x]"), 6 * 18, exact);
}

TEST(Aspect, LeavesReadDownColumnsAndComeNearTheAspect) {
  std::string dot = "digraph { aspect=1.5; node [shape=box]; ";
  for (int leaf = 0; leaf < 48; ++leaf) dot += "hub -> n" + std::to_string(leaf) + "; ";
  const Picture picture = draw(dot + "}");
  EXPECT_NEAR(picture.bounds.width() / picture.bounds.height(), 1.5, 0.5);
  EXPECT_GT(picture.at("n0").y, picture.at("n1").y);
  EXPECT_GT(picture.at("n1").y, picture.at("n2").y);
  EXPECT_LT(picture.at("n2").x, picture.at("n20").x);
}

TEST(Ratio, AStoredPipelineWithoutTheStepStillGetsIt) {
  const TempFolder folder;
  const std::string file = folder.write(
      "old.yaml",
      "version: 1\nphases: [cycles/greedy, layering/longest-path, dummies/insert, ordering/sweep,\n"
      "  placement/brandes-koepf, routing/splines]\n");
  const Box bounds = draw("digraph { ratio=3; a -> {b c d} }", {"--pipeline", file}).bounds;
  EXPECT_GT(bounds.height() / bounds.width(), 2);
}

TEST(Packing, KeepsARankSetOnOneLine) {
  const Picture picture = draw("digraph { pack=true; x; y; { rank=same; a; b; c; d } }");
  for (const char* node : {"b", "c", "d"}) EXPECT_EQ(picture.at(node).y, picture.at("a").y);
}

}  // namespace
}  // namespace sugi::testing
