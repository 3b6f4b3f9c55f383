// splines=ortho through the whole program, with Graphviz's shapes, clipping and arrowheads.
#include <gtest/gtest.h>

#include <set>
#include <sstream>
#include <sugi/support/geometry.hpp>

#include "support/program.hpp"

namespace sugi::testing {
namespace {

struct Drawn {
  std::vector<Box> nodes;
  /// Control points from the tail, and the tips of arrowheads.
  std::vector<std::vector<Point>> edges;
  std::string text;
};

Point point_in(std::string word) {
  std::ranges::replace(word, ',', ' ');
  Point point;
  std::istringstream(word.substr(word.find_first_not_of("se"))) >> point.x >> point.y;
  return point;
}

Drawn draw(const std::string& graph) {
  const Outcome outcome = run_sugi({"--check", "-Gsplines=ortho", "-Tjson0"}, graph);
  EXPECT_EQ(outcome.status, 0);
  EXPECT_EQ(outcome.err, "");
  Drawn drawn{.text = outcome.out};
  const auto value = [&](const std::string& key, std::size_t from) {
    const std::size_t start = drawn.text.find("\"" + key + "\": \"", from) + key.size() + 5;
    return drawn.text.substr(start, drawn.text.find('"', start) - start);
  };
  for (auto at = drawn.text.find("\"pos\""); at != std::string::npos;
       at = drawn.text.find("\"pos\"", at + 1)) {
    std::istringstream words(value("pos", at));
    std::vector<Point> line;
    std::vector<Point> tip;
    for (std::string word; words >> word;) (word[0] == 'e' ? tip : line).push_back(point_in(word));
    line.insert(line.end(), tip.begin(), tip.end());
    if (line.size() > 1)
      drawn.edges.push_back(line);
    else
      drawn.nodes.push_back(
          Box::around(line[0], 72 * std::stod(value("width", at)),
                      72 * std::stod(value("height", drawn.text.rfind("\"_gvid\"", at)))));
  }
  return drawn;
}

TEST(OrthoCommand, EdgesStayAxisParallelAfterClippingAndArrowheads) {
  for (const char* direction : {"TB", "LR", "BT", "RL"}) {
    const Drawn drawn = draw(std::string("digraph { compound=true; rankdir=") + direction + R"(
      edge [dir=both arrowsize=1.4]
      subgraph cluster_in { label=Inside; c [shape=triangle]; d [shape=point]; c -> d }
      a [shape=diamond]; r [shape=record label="<l>l|{x|<m>m|y}|<r>r"]
      a -> {b c d r:m}; a -> c [lhead=cluster_in]; d -> r:l [ltail=cluster_in label=out]
      r:r -> a:n; b:w -> r:e; b -> b [label="a long label"]; b -> b; r:l -> r:r
      {rank=same; b -> e -> f; b -> f [label=over]} })");
    ASSERT_EQ(drawn.edges.size(), 15U);
    for (const std::vector<Point>& line : drawn.edges)
      for (std::size_t at = 1; at < line.size(); ++at)
        EXPECT_TRUE(line[at].x == line[at - 1].x || line[at].y == line[at - 1].y) << direction;
  }
}

TEST(OrthoCommand, AnEdgeJoinsTheMiddlesOfTwoRecordRows) {
  const Drawn drawn = draw(R"(digraph { rankdir=LR; node [shape=record]
    order [label="order|total|<who>buyer"]; buyer [label="<id>id|name|town"]
    order:who:e -> buyer:id:w })");
  ASSERT_EQ(drawn.edges.size(), 1U);
  const Box from = drawn.nodes[0];
  const Box to = drawn.nodes[1];
  // The page's y runs up, so a box's `top` is its lower border here.
  EXPECT_LT(length(drawn.edges[0].front() - Point{from.right, from.top + from.height() / 6}), 1);
  EXPECT_LT(length(drawn.edges[0].back() - Point{to.left, to.bottom - to.height() / 6}), 1);
  EXPECT_EQ(drawn.edges[0].size(), 5U);
}

TEST(OrthoCommand, AnEdgeToAnInnerCellDoesNotHideThatOfTheCellBeforeIt) {
  const Drawn drawn = draw(R"(digraph {
    s [shape=record label="wide left part|{<front>a|<back>b|c|d}|wide right part"]
    x -> s:front; y -> s:back })");
  ASSERT_EQ(drawn.edges.size(), 2U);
  EXPECT_GT(std::abs(drawn.edges[0].back().x - drawn.edges[1].back().x), 3);
}

TEST(OrthoCommand, AnUnclippedEndRunsOnToTheMiddleOfItsCell) {
  for (const std::string rest :
       {"m", "{rank=same; m; n}", "{rank=same; m -> k -> n [style=invis]}"}) {
    const Drawn drawn = draw(R"(digraph { n [shape=record, width=2, height=1, label="a|{b|<p>c}"]
      m -> n:p [headclip=false, dir=none]; )" +
                             rest + "}");
    const Box node = drawn.nodes[0];
    const Point middle{node.right - node.width() / 4, node.top + node.height() / 4};
    EXPECT_TRUE(std::ranges::any_of(drawn.edges, [&](const std::vector<Point>& line) {
      return length(line.back() - middle) < 2;
    })) << rest;
  }
}

TEST(OrthoCommand, TheBranchesOfATreeLeaveByTheParentsSides) {
  const Drawn drawn = draw(R"(digraph { node [shape=box]
    a -> {a1 a2 a3}; b -> {b1 b2 b3}; c -> {c1 c2 c3}; d -> {d1 d2 d3}; root -> {a b c d} })");
  ASSERT_EQ(drawn.edges.size(), 16U);
  for (const std::vector<Point>& line : drawn.edges) EXPECT_EQ(line.back().x, line.end()[-2].x);
}

TEST(OrthoCommand, AnEdgeFromACellsCentreLeavesInLineWithIt) {
  const Outcome drawn = run_sugi({"--check", "-Tplain"}, R"(digraph { splines=ortho
    t [shape=plain, label=<<table><tr><td>a</td><td>b</td><td>c</td><td port="p">d</td></tr></table>>]
    t:p:c -> below })");
  EXPECT_EQ(drawn.status, 0) << drawn.err;
}

TEST(OrthoCommand, PortsThatAllLeadToEachOtherShareOneTrack) {
  const auto tracks = [](const std::string& edges) {
    std::set<double> levels;
    for (const auto& line : draw("digraph { edge [tailport=s, headport=n]; " + edges + "}").edges)
      for (std::size_t at = 1; at < line.size(); ++at)
        if (line[at].x != line[at - 1].x) levels.insert(line[at].y);
    return levels.size();
  };
  EXPECT_EQ(tracks("{a b} -> {x y z}"), 1U);
  // One track would show an edge from b to w.
  EXPECT_GT(tracks("{a b} -> {x y z}; a -> w"), 1U);
}

}  // namespace
}  // namespace sugi::testing
