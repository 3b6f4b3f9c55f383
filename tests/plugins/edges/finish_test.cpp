// The finish of edges and their labels in drawings of DOT files.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <span>
#include <string>
#include <sugi/plugin/random.hpp>
#include <sugi/routing/course.hpp>
#include <utility>
#include <vector>

#include "pipeline/graphviz/picture.hpp"
#include "plugins/routing/lines.hpp"

namespace sugi::testing {
namespace {

constexpr double degree = std::numbers::pi / 180;

/// The most by which a line turns within 16 points, away from its ends.
double sharpest_turn(const Line& line) {
  const Course course(line);
  double most = 0;
  for (int at = 18; at + 34 < course.total(); at += 2) {
    const Point before = course.heading(at);
    const Point after = course.heading(at + 16);
    most = std::max(most, std::abs(std::atan2(cross(before, after), dot(before, after))));
  }
  return most;
}

/// How far a line strays from the straight one between its ends.
double sag(const Line& line) {
  double most = 0;
  for (const Point point : line)
    most = std::max(most, distance(point, {line.front(), line.back()}));
  return most;
}

Point arrival(const Line& line) {
  const Course course(line);
  const Point way = line.back() - course.at(course.total() - 10);
  return way * (1 / length(way));
}

/// Each label is beside its own edge, and off all nodes, edges and other labels.
void expect_labels_readable(const Picture& p) {
  std::vector<Box> taken;
  taken.reserve(p.nodes.size());
  for (const auto& entry : p.nodes) taken.push_back(entry.second.grown(-3));
  for (const Picture::Edge& edge : p.edges) {
    for (const auto& [kind, box] : edge.labels) {
      SCOPED_TRACE(kind + " of " + edge.tail + " -> " + edge.head);
      EXPECT_TRUE(touches(edge.path, box.grown(12)));
      for (const Picture::Edge& other : p.edges) EXPECT_FALSE(touches(other.path, box.grown(-1)));
      for (const Box& other : taken) EXPECT_FALSE(box.overlaps(other));
      taken.push_back(box);
    }
  }
}

TEST(Curves, AnEdgeRoundAWideNodeIsOneCalmBend) {
  const Picture p = draw("digraph { node [shape=box]; m [width=3]; a -> m -> z; a -> z }");
  const Line& line = p.edge("a", "z").path;
  EXPECT_LT(sharpest_turn(line), 40 * degree);
  EXPECT_FALSE(touches(line, p.nodes.at("m").grown(4)));
}

TEST(Curves, ShortEdgesBetweenLongNodesAreStraightInEveryDirection) {
  for (const char* rankdir : {"-Grankdir=TB", "-Grankdir=LR"}) {
    const Picture p =
        draw("digraph { waiting_for_input -> {accepted_so_far rejected_for_good} }", {rankdir});
    for (const Picture::Edge& edge : p.edges) EXPECT_LT(sag(edge.path), 0.5) << rankdir;
  }
}

TEST(Curves, BackEdgesToOnePortFlowAndHaveNoStraightStretch) {
  const Picture p = draw(R"(digraph { node [shape=box, width=1.5]; edge [tailport=s, headport=n]
    start -> test -> { body done }; body -> { side found }; side -> { left right } -> test })");
  for (const char* tail : {"left", "right"}) {
    const Course course(p.edge(tail, "test").path);
    for (int at = 0; at + 100 < course.total(); at += 2)
      EXPECT_GT(distance(course.at(at + 50), {course.at(at), course.at(at + 100)}), 0.2) << tail;
  }
}

TEST(Curves, TwoBetweenPortsCrossAtAClearAngleInANarrowGap) {
  const Picture p = draw(R"(digraph { ranksep=1; node [shape=box, width=1.5]
    edge [tailport=s, headport=n]; {a b} -> {c d} })");
  for (const auto& [tail, head] : {std::pair("a", "d"), std::pair("b", "c")}) {
    const Course course(p.edge(tail, head).path);
    EXPECT_GT(std::abs(course.heading(course.total() / 2).y), std::sin(6 * degree)) << tail;
  }
}

TEST(Curves, AnInvisibleTwinDoesNotMoveAnEdge) {
  const Picture p =
      draw("digraph { u -> v; u -> v [style=invis]; {rank=same; w -> x; w -> x [style=invis]} }");
  for (const auto& [tail, head] : {std::pair("u", "v"), std::pair("w", "x")})
    for (const Point point : p.edge(tail, head).path)
      EXPECT_LT(distance(point, {p.at(tail), p.at(head)}), 0.1) << tail;
}

TEST(Curves, OppositeFlatEdgesBetweenClustersAreTwo) {
  const Picture p = draw(R"(digraph { subgraph cluster_l { l } subgraph cluster_r { r }
    edge [constraint=false]; l -> r -> l })");
  EXPECT_GT(distance(p.edge("l", "r").path.back(), p.edge("r", "l").path), 6);
}

TEST(Arrowheads, StayApartAndDoNotLieAlongAWideBox) {
  const Picture p = draw("digraph { node [shape=box]; sink [width=2]; {a b c d e f g} -> sink }");
  const Box sink = p.nodes.at("sink");
  for (const Picture::Edge& edge : p.edges) {
    const Point base = edge.path.back() - arrival(edge.path) * 10;
    EXPECT_FALSE(sink.grown(10 * std::sin(30 * degree)).holds(base)) << edge.tail;
    for (const Picture::Edge& other : p.edges)
      EXPECT_TRUE(&other == &edge || length(other.path.back() - edge.path.back()) > 6) << edge.tail;
  }
}

TEST(Arrowheads, OfAWideFanDoNotLieAlongAnEllipse) {
  for (const int count : {14, 19, 24, 29}) {
    std::string text = "digraph { hub;";
    for (int leaf = 0; leaf < count; ++leaf) text += "n" + std::to_string(leaf) + " -> hub;";
    const Picture p = draw(text + "}");
    const Box hub = p.nodes.at("hub");
    for (const Picture::Edge& edge : p.edges) {
      const Point off = hub.centre() - edge.path.back();
      const Point inward{off.x * hub.height() * hub.height(), off.y * hub.width() * hub.width()};
      EXPECT_GT(dot(arrival(edge.path), inward) / length(inward), std::cos(58 * degree))
          << edge.tail << " of " << count;
    }
  }
}

TEST(Arrowheads, ReachTheRoundCornerOfABox) {
  const Picture p = draw(R"(digraph { node [shape=box, style=rounded, width=0.5];
    nodesep=1.5; splines=line; {a b} -> c })");
  const Box box = p.nodes.at("c");
  for (const Picture::Edge& edge : p.edges) {
    const Point off = edge.path.back() - box.centre();
    const Point corner{std::max(std::abs(off.x) - 6, 0.0), std::max(std::abs(off.y) - 6, 0.0)};
    ASSERT_GT(std::min(corner.x, corner.y), 3);
    EXPECT_NEAR(length(corner), 12, 0.5);
  }
}

TEST(Cells, AreMetSquarelyAndByArrowheadsSideBySide) {
  const Picture p = draw(R"(digraph { t [shape=record, label="<k> the key | value"];
    {far_to_the_left right} -> t:k })");
  for (const Picture::Edge& edge : p.edges) EXPECT_LT(arrival(edge.path).y, -0.995) << edge.tail;
  EXPECT_GT(length(p.edges[0].path.back() - p.edges[1].path.back()), 6);
}

TEST(Cells, APointerStartsAtTheCentreOfItsCell) {
  for (const char* port : {"next", "next:c"}) {
    const Picture p = draw(std::string(R"(digraph { rankdir=LR; node [shape=record, width=2];
      one [label="{ |<next> }"]; one:)") +
                           port + " -> two [tailclip=false] }");
    EXPECT_LT(length(p.edges[0].path.front() - p.at("one") - Point{36, 0}), 2.5) << port;
  }
}

TEST(Cells, AnUnclippedEndWithoutAPortIsAtTheCentreOfItsNode) {
  const Picture p = draw("digraph { {a b} -> c [headclip=false] }");
  for (const Picture::Edge& edge : p.edges) EXPECT_LT(length(edge.path.back() - p.at("c")), 1.5);
}

TEST(Cells, AnEdgeToAnEnclosedCellPassesBesideTheTextOfOthers) {
  const Picture p = draw(R"(digraph { t [shape=record, width=3, label="{a|b|c}|{d|<e>e|f}|{g|h|i}"];
    s -> t:e })");
  const Box table = p.nodes.at("t");
  EXPECT_TRUE(Box::around(table.centre(), table.width() / 3, table.height() / 3)
                  .grown(1)
                  .holds(p.edges[0].path.back()));
  for (const double way : {-1, 1}) {
    EXPECT_FALSE(touches(p.edges[0].path,
                         Box::around(table.centre() + Point{0, way * table.height() / 3}, 40, 12)));
    EXPECT_FALSE(touches(p.edges[0].path,
                         Box::around(table.centre() + Point{way * table.width() / 3, 0}, 40, 12)));
  }
}

TEST(Cells, ALoopBetweenTwoRowsStaysOnOneSideInEveryDirection) {
  for (const char* rankdir : {"-Grankdir=TB", "-Grankdir=BT", "-Grankdir=LR", "-Grankdir=RL"}) {
    const Picture p = draw(R"(digraph { t [shape=plain, label=<<table><tr><td>folder</td></tr>
      <tr><td port="key">key</td></tr><tr><td port="up">parent</td></tr><tr><td>size</td></tr>
      </table>>]; t:up -> t:key })",
                           {rankdir});
    const double side = p.edges[0].path.front().x - p.at("t").x;
    for (const Point point : p.edges[0].path)
      EXPECT_GT((point.x - p.at("t").x) * side, 0) << rankdir;
  }
}

TEST(Ports, EdgesThatShareOneAreSeparateAndSmooth) {
  const Picture p = draw("digraph { node [shape=box]; up:s -> down; down -> up:s }");
  EXPECT_GT(distance(p.edge("up", "down").path.back(), p.edge("down", "up").path), 6);
  for (const Picture::Edge& edge : p.edges) EXPECT_LT(sag(edge.path), 4);
}

TEST(Ports, ABackEdgeGoesRoundTheSideWhereItCrossesNothing) {
  for (const char* branches : {"test -> work; test -> done;", "test -> done; test -> work;"}) {
    const Picture p =
        draw(std::string("digraph { node [shape=box]; edge [tailport=s, headport=n];") + branches +
             "work -> test }");
    for (const char* head : {"work", "done"})
      for (const Point at : crossings_of(p.edge("work", "test").path, p.edge("test", head).path))
        ADD_FAILURE() << branches << " crosses at " << at.x << ", " << at.y;
  }
}

TEST(Ports, ManyEdgesFanOutOfOneWithoutCrossing) {
  const Picture p =
      draw("digraph { node [shape=box]; edge [tailport=s, headport=n]; s -> {a b c d e f g h} }");
  for (const Picture::Edge& edge : p.edges)
    for (const Picture::Edge& other : p.edges)
      for (const Point at : crossings_of(edge.path, other.path))
        EXPECT_TRUE(&edge == &other || p.nodes.at("s").grown(16).holds(at))
            << edge.head << other.head;
}

TEST(Ports, ManyHooksToOneTurnAtDifferentHeights) {
  std::string text = "digraph { node [shape=box]; edge [tailport=s, headport=n];";
  for (int block = 0; block < 16; ++block)
    text += "loop -> b" + std::to_string(block) + " -> loop;";
  const Picture p = draw(text + "}");
  const Box loop = p.nodes.at("loop");
  // By side, the heights at which they leave the node's width.
  std::array<std::vector<double>, 2> heights;
  for (const Picture::Edge& edge : p.edges) {
    if (edge.head != "loop") continue;
    const Line probe{{loop.left - 1, loop.top - 80}, {loop.left - 1, loop.bottom + 80}};
    const Line mirror{{loop.right + 1, loop.top - 80}, {loop.right + 1, loop.bottom + 80}};
    for (const int side : {0, 1})
      for (const Point at : crossings_of(edge.path, side == 0 ? probe : mirror))
        heights[side].push_back(at.y);
  }
  for (std::vector<double>& ys : heights) {
    ASSERT_GT(ys.size(), 5U);
    std::ranges::sort(ys);
    for (std::size_t at = 1; at < ys.size(); ++at) EXPECT_GT(ys[at] - ys[at - 1], 0.5);
  }
}

TEST(Ports, AFlatEdgeFromTheFarSideGoesRoundItsOwnNode) {
  const Picture p = draw("digraph { a [shape=box, width=3, height=3]; { rank=same; a:w -> b } }");
  EXPECT_FALSE(touches(p.edges[0].path, p.nodes.at("a").grown(-1)));
}

TEST(Ports, AFlatEdgeBetweenOppositeSidesHasRoomToPassBetweenItsNodes) {
  const Picture p = draw(R"(digraph { nodesep=0.1; node [shape=box]; small [shape=point];
    big [width=2, height=2]; {rank=same; small:s -> big:n} })");
  EXPECT_FALSE(touches(p.edges[0].path, p.nodes.at("big").grown(-1)));
}

TEST(Concentrate, EndsWithDifferentSameheadValuesKeepTheirOwnArrowheads) {
  const Picture p = draw(R"(digraph { concentrate=true; a -> b -> c;
    {a b} -> end [samehead=one]; c -> end [samehead=two]; d -> end [samehead=two] })");
  std::vector<Point> tips;
  for (const Picture::Edge& edge : p.edges)
    if (edge.head == "end" && edge.head_arrow &&
        std::none_of(tips.begin(), tips.end(),
                     [&](Point tip) { return length(tip - edge.path.back()) < 3; }))
      tips.push_back(edge.path.back());
  EXPECT_EQ(tips.size(), 2U);
}

TEST(Labels, TakeTheFreeSideInsteadOfBendingTheirEdges) {
  const Picture p = draw(R"(digraph { ask -> yes [label="if the answer is in the cache"];
    ask -> no [label="if it has to be worked out"] })");
  expect_labels_readable(p);
  for (const Picture::Edge& edge : p.edges) EXPECT_LT(sag(edge.path), 0.5) << edge.head;
}

TEST(Labels, ALongEdgeMakesWayBeforeAShortOneDoes) {
  const Picture p = draw(R"(digraph { node [shape=box]; edge [tailport=s, headport=n];
    top -> one [label="once the order has been paid in full"];
    top -> two [label="once the order has been called off"];
    top -> end [label="or else"]; {one two} -> end })");
  expect_labels_readable(p);
  for (const char* head : {"one", "two"}) {
    const auto [low, high] = std::minmax({p.at("top").x, p.at(head).x});
    for (const Point point : p.edge("top", head).path)
      EXPECT_TRUE(point.x > low - 10 && point.x < high + 10) << head;
  }
}

TEST(Labels, MoveAlongTheirEdgesInsteadOfHookingThem) {
  int hooked = 0;
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    Random random(seed);
    std::string text = "digraph {";
    for (int edge = 0; edge < 14; ++edge) {
      const auto tail = random.below(7);
      const std::string label(4 + random.below(9), 'n');
      const auto head = tail + 1 + random.below(3);
      text += "s" + std::to_string(tail) + " -> s" + std::to_string(head);
      text += " [label=" + label + "];";
    }
    const Picture p = draw(text + "}");
    SCOPED_TRACE(text);
    expect_labels_readable(p);
    for (const Picture::Edge& edge : p.edges)
      hooked += sharpest_turn(edge.path) > 40 * degree ? 1 : 0;
  }
  // Of 280 edges. With each room at its own dummy, about 60 are hooked.
  EXPECT_LE(hooked, 42);
}

TEST(Labels, TakeTheOuterOfTwoParallelEdgesInsteadOfPushingAThird) {
  for (const char* pair :
       {"a -> b; a -> b [label=\"try once more\"];", "a -> b [label=\"try once more\"]; a -> b;"}) {
    const Picture p = draw(std::string("digraph {") + pair + "a -> c; }");
    expect_labels_readable(p);
    for (const Picture::Edge& edge : p.edges) EXPECT_LT(sag(edge.path), 2) << pair;
  }
}

TEST(Labels, OfManyParallelEdgesAlternateWithThem) {
  std::string text = "digraph { edge [label=go];";
  for (int edge = 0; edge < 20; ++edge) text += "a -> b;";
  Picture p = draw(text + "}");
  const auto label = [](const Picture::Edge& edge) { return edge.labels.begin()->second.centre(); };
  std::ranges::sort(p.edges, {}, [&](const Picture::Edge& edge) { return label(edge).x; });
  // Only the first few may face outward.
  for (const Picture::Edge& edge : std::span(p.edges).subspan(3)) {
    const Line leftward{label(edge), label(edge) - Point{40, 0}};
    EXPECT_EQ(crossings_of(edge.path, leftward).size(), 1U);
  }
}

TEST(Labels, ParallelEdgesPartForTheirs) {
  expect_labels_readable(draw(R"(digraph { a -> b [label=open]; a -> b [label=close];
    a -> b [label=reset]; b -> a [label=retry] })"));
}

TEST(Labels, AtTheHeadsOfFourEdgesEachIsBesideItsOwn) {
  expect_labels_readable(draw(R"(digraph { node [shape=box];
    order -> item [headlabel="contains 1..*"]; shelf -> item [headlabel="stocks 0..*"];
    offer -> item [headlabel="promotes 1..3"]; list -> item [headlabel="wishes 0..*"] })"));
}

TEST(Labels, OfLoopsAtPortsAreEachBesideTheirOwnAndOtherEdgesGoRound) {
  const Picture p = draw(R"(digraph { wait:nw -> wait:ne [label="any other key"];
    wait:n -> wait:n [label=poll]; wait:e -> wait:e [label=blink]; start -> wait [label=go] })");
  expect_labels_readable(p);
  for (const Picture::Edge& loop : p.edges)
    EXPECT_TRUE(loop.tail != loop.head ||
                crossings_of(loop.path, p.edge("start", "wait").path).empty());
}

/// Away from the heads, where arrowheads hide them.
int count_crossings(const Picture& p) {
  // Only short stretches whose boxes meet are compared, which keeps this quick.
  constexpr std::ptrdiff_t stretch = 24;
  int count = 0;
  std::vector<std::pair<Box, Line>> earlier;
  for (const Picture::Edge& edge : p.edges) {
    const std::size_t others = earlier.size();
    for (std::ptrdiff_t first = 0; first + 1 < std::ssize(edge.path); first += stretch) {
      const Line line(edge.path.begin() + first,
                      edge.path.begin() + std::min(first + stretch + 1, std::ssize(edge.path)));
      Box box;
      for (const Point point : line) box.add(point);
      for (const auto& [near, other] : std::span(earlier).first(others)) {
        if (near.left > box.right || near.right < box.left || near.top > box.bottom ||
            near.bottom < box.top)
          continue;
        for (const Point at : crossings_of(line, other))
          count += length(at - edge.path.back()) > 16 ? 1 : 0;
      }
      earlier.emplace_back(box, line);
    }
  }
  return count;
}

TEST(Curves, IntoOneCellCrossAboutAsOftenAsTheirTautPaths) {
  int smooth = 0;
  int taut = 0;
  for (const int tables : {12, 15, 18, 21}) {
    std::string dot = R"(digraph { rankdir=LR; node [shape=record, fixedsize=true, width=1.4,
      height=2, label="table|<key>|<f0>|<f1>|<f2>"];)";
    for (int table = 1; table < tables; ++table)
      for (int field = 0; field <= table % 3; ++field)
        dot += "t" + std::to_string(table) + ":f" + std::to_string(field) + " -> t" +
               std::to_string(table / (2 + field * field)) + ":key;";
    dot += "}";
    smooth += count_crossings(draw(dot));
    taut += count_crossings(draw(dot, {"--set", "routing/splines.effort=0"}));
  }
  EXPECT_LE(smooth, taut + taut / 5);
}

TEST(Curves, StartBeneathTheArcOfAFlatEdge) {
  const Picture p = draw(R"(digraph {
    { rank=same; a -> b -> c; c -> a; } top -> b; top -> b; c [height=1];
    c -> d; c -> d; c -> e; c -> f; c -> g; })");
  EXPECT_EQ(count_crossings(p), 0);
}

// The style of large drawings, which `effort` brings to small ones.
TEST(Arcs, OfABundleAreWideAndStayApart) {
  const Picture p = draw(R"(digraph { node [shape=box]; wide [width=4, height=1];
    a -> wide -> z [weight=100]; a -> z; a -> z; a -> z; })",
                         {"--set", "routing/splines.effort=0"});
  EXPECT_EQ(count_crossings(p), 0);
  for (const Picture::Edge& edge : p.edges) {
    EXPECT_LT(sharpest_turn(edge.path), 40 * degree);
    if (edge.tail == "a" && edge.head == "z") {
      EXPECT_FALSE(touches(edge.path, p.nodes.at("wide").grown(2)));
    }
  }
}

TEST(Arcs, BowUnderCurvedWhereEdgesCouldBeStraight) {
  const Picture p =
      draw("digraph { splines=curved; ranksep=2; a -> b }", {"--set", "routing/splines.effort=0"});
  EXPECT_GT(sag(p.edges[0].path), 5);
}

}  // namespace
}  // namespace sugi::testing
