// dot's arrangement: its cycle cutting, layers and order, in the presets `classic` and `default`.
#include <gtest/gtest.h>

#include <cstdlib>
#include <sugi/model/arrangement.hpp>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>

#include "arrangement.hpp"
#include "support/chain.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

std::string arranged(const std::string& body, const std::string& rankdir = "TB",
                     std::vector<std::string> flags = {"--pipeline", "classic"}) {
  flags.insert(flags.end(), {"--check", "-Tplain", "-Grankdir=" + rankdir});
  const Outcome drawn = run_sugi(flags, "digraph {" + body + "}");
  EXPECT_EQ(drawn.err, "");
  return arrangements(drawn.out, rankdir).at(0);
}

/// The default must keep an arrangement that has no crossing.
void expect_arranged(const std::string& body, const std::string& expected,
                     const std::string& rankdir = "TB") {
  EXPECT_EQ(arranged(body, rankdir), expected) << "classic, " << rankdir << ": " << body;
  EXPECT_EQ(arranged(body, rankdir, {}), expected) << "default, " << rankdir << ": " << body;
}

TEST(Classic, CyclesAreCutFromTheFirstNode) { expect_arranged("b; a -> b -> c -> a", "b | c | a"); }

TEST(Classic, AFreeNodeGoesToTheEmptiestLayer) {
  const std::string body = "a -> {b c} -> d -> e; a -> free -> e";
  expect_arranged(body, "a | b c | d free | e");
  EXPECT_EQ(arranged(body + "; TBbalance=min"), "a | b c free | d | e");
  EXPECT_EQ(arranged("TBbalance=max; a -> b -> c -> d; a -> leaf"), "a | b | c | d leaf");
}

TEST(Classic, AFreeNodeMayStandBetweenLayersThatHaveLabels) {
  expect_arranged("a -> b [label=x]; b -> c -> d; a -> free -> d", "a | b | free | c | d");
}

TEST(Classic, AClusterThatAPathLeavesAndEntersAgainStaysSmall) {
  const std::string body = "subgraph cluster_0 {out; back} out -> far -> further -> back";
  EXPECT_EQ(arranged(body), "out back | far | further");
  const std::string stretched = "out | far | further | back";
  EXPECT_EQ(arranged(body + "; newrank=true"), stretched);
  EXPECT_EQ(arranged(body, "TB", {"--set", "layering/network-simplex.clusters=stretch"}),
            stretched);
}

TEST(Classic, UnderNewrankAClusterPullsNoNodeTowardItself) {
  expect_arranged("newrank=true; subgraph cluster_0 {c; alone} a -> b -> c", "alone a | b | c");
}

TEST(Classic, LanesThatExchangeEdgesStandSideBySide) {
  expect_arranged(
      "subgraph cluster_a {a1 -> a2 -> a3} subgraph cluster_b {b1 -> b2 -> b3} "
      "a1 -> b1; b1 -> a2; b2 -> a3",
      "a1 b1 | a2 b2 | a3 b3");
}

TEST(Classic, UnderKeeporderClustersThatCouldBeStackedStayLevel) {
  expect_arranged(
      "keeporder=true; subgraph cluster_0 {p; q; r} subgraph cluster_1 {s; t} t -> p; r -> s",
      "p q r s t");
}

TEST(Classic, ARankInAClusterBeatsItsEdges) {
  const std::string against = "subgraph cluster_0 { a -> b; {rank=min; b} }";
  expect_arranged(against, "b | a");
  for (const char* preset : {"dataflow", "longest-path", "coffman-graham"})
    EXPECT_EQ(arranged(against, "TB", {"--pipeline", preset}), "b | a") << preset;
  expect_arranged("top -> a; subgraph cluster_0 { a -> b; c -> b; {rank=sink; c} }",
                  "top | a | b | c");
}

TEST(Classic, ALegendAtTheEndLeavesTheRestAsItIs) {
  expect_arranged("a -> b; a -> c; {rank=sink; legend}", "a | b c | legend");
}

TEST(Classic, ChildrenOfAMarriageComeInInputOrder) {
  expect_arranged("{rank=same; her -> tie -> him} tie -> {k1 k2 k3}", "her tie him | k1 k2 k3");
}

TEST(Classic, EdgesComeByHeadAndNotByStatement) {
  expect_arranged("a; b; c; a -> c; a -> b", "a | b c");
  expect_arranged("ordering=out; a; b; c; a -> c; a -> b", "a | c b");
}

TEST(Classic, TheFirstComponentOfASidewaysDrawingIsAtTheBottom) {
  for (const char* rankdir : {"TB", "BT"})
    expect_arranged("a -> {b c}; x -> y", "a x | b c y", rankdir);
  for (const char* rankdir : {"LR", "RL"})
    expect_arranged("a -> {b c}; x -> y", "x a | y b c", rankdir);
}

TEST(Classic, AnInvisibleEdgeWithinALayerOrdersItsEndsUnlessItHasNoWeight) {
  expect_arranged("r -> {a b}; {rank=same; b -> a [style=invis]}", "r | b a");
  expect_arranged("r -> {a b}; {rank=same; b -> a [style=invis, weight=0]}", "r | a b");
}

TEST(Classic, TheDefaultDoesNotTurnAnEdgeWithinALayerToSaveACrossing) {
  const std::string body = "{rank=same; a -> b} {rank=same; c -> d} a -> d; b -> c";
  expect_arranged(body, "a b | c d");
}

TEST(Classic, ADrawingIsItsOwnHint) {
  const TempFolder folder;
  const std::string body =
      "subgraph cluster_0 {out; back} out -> far -> further -> back; out -> {p q}";
  const std::string hint =
      folder.write("old.dot", run_sugi({"-Tdot"}, "digraph {" + body + "}").out);
  EXPECT_EQ(arranged(body, "TB", {"--hint", hint}), arranged(body, "TB", {}));
}

std::int64_t length_by(GraphStore store, const std::string& layering) {
  run_chain(store, "cycles/greedy, layering/network-simplex: " + layering);
  const Graph graph = store.graph();
  const auto layer = graph.read(nodes::layer);
  std::int64_t length = 0;
  for (Id edge = 0; edge < graph.edge_count(); ++edge)
    length += std::int64_t{graph.read(edges::weight)[edge]} *
              std::abs(layer[graph.read(edges::head)[edge]] - layer[graph.read(edges::tail)[edge]]);
  return length;
}

TEST(Classic, BothSimplexMethodsFindTheSameLength) {
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    Random random(seed);
    const Id size = 2 + random.below(40);
    GraphStore store = make_graph(size);
    Graph graph = store.graph();
    while (graph.edge_count() < 2 * size) {
      const Id edge = add_edge(graph, random.below(size), random.below(size));
      graph.write(edges::min_length)[edge] = random.below(3);
      graph.write(edges::weight)[edge] = random.below(4);
    }
    EXPECT_EQ(length_by(store, "{classic-up-to: 500}"), length_by(store, "{}")) << "seed " << seed;
  }
}

// Pairs of nodes, each joined to the next pair, in two clusters by turns. Rigid, each is one layer.
TEST(Classic, ClustersStretchWhereThatClearlySavesCrossings) {
  constexpr Id pairs = 24;
  GraphStore store = make_graph(2 * pairs);
  Graph graph = store.graph();
  graph.resize(clusters::table, 3);
  for (const Id cluster : {1, 2}) graph.write(clusters::parent)[cluster] = 0;
  for (Id node = 0; node < 2 * pairs; ++node) {
    const Id pair = node / 2;
    graph.write(nodes::cluster)[node] = 1 + pair % 2;
    if (pair + 1 == pairs) continue;
    for (const Id next : {2 * pair + 2, 2 * pair + 3}) add_edge(graph, node, next);
  }
  const auto layers_by = [&](const std::string& manner) {
    GraphStore copy = store;
    run_chain(copy, "cycles/greedy, layering/network-simplex: {classic-up-to: 500, clusters: " +
                        manner + "}");
    return 1 + *std::ranges::max_element(copy.graph().read(nodes::layer));
  };
  EXPECT_EQ(layers_by("rigid"), 2);
  EXPECT_EQ(layers_by("fewer-crossings"), pairs);
  graph.write(edges::weight)[0] = 2;
  EXPECT_EQ(layers_by("fewer-crossings"), 2) << "a graph that steers its layout keeps dot's layers";
}

std::string random_diagram(Random& random) {
  const Id size = 4 + random.below(9);
  const auto name = [](Id node) { return std::string("n").append(std::to_string(node)); };
  std::string text = "digraph { node [shape=record, label=\"<a>a|<b>b\"];";
  Id loose = 0;
  for (Id count = random.below(3); count > 0 && loose + 3 < size; --count) {
    text += "subgraph cluster_" + std::to_string(count) + " {";
    for (Id members = 1 + random.below(3); members > 0; --members) text += name(loose++) + " ";
    text += "}";
  }
  if (random.below(3) == 0 && loose + 2 <= size)
    text += "{rank=same " + name(loose) + " " + name(size - 1) + "}";
  constexpr std::array attributes{"label=x",  "style=invis",      "weight=3",
                                  "minlen=2", "constraint=false", "tailport=b"};
  for (Id count = size + random.below(4); count > 0; --count) {
    const Id head = 1 + random.below(size - 1);
    const Id tail = random.below(head);
    const Id attribute = random.below(4 * attributes.size());
    text += name(tail) + " -> " + name(head) + " [" +
            (attribute < std::ssize(attributes) ? attributes[attribute] : "") + "];";
  }
  return text + "}\n";
}

TEST(Classic, NineRandomDiagramsInTenAreArrangedAsByDot) {
  if (!contains(run_program({"dot", "-V"}).err, "version 2.4"))
    GTEST_SKIP() << "later versions of dot break ties otherwise";
  constexpr int per_direction = 30;
  int same = 0;
  Random random(1);
  for (const std::string rankdir : {"TB", "LR", "BT", "RL"}) {
    std::string graphs;
    for (int count = 0; count < per_direction; ++count) graphs += random_diagram(random);
    const std::string flag = "-Grankdir=" + rankdir;
    const auto theirs = arrangements(run_program({"dot", "-Tplain", flag}, graphs).out, rankdir);
    const auto ours = arrangements(
        run_sugi({"--pipeline", "classic", "--check", "-Tplain", flag}, graphs).out, rankdir);
    ASSERT_EQ(ours.size(), per_direction);
    ASSERT_EQ(theirs.size(), per_direction);
    for (int at = 0; at < per_direction; ++at) same += ours[at] == theirs[at] ? 1 : 0;
  }
  EXPECT_GE(same, 4 * per_direction * 9 / 10);
}

}  // namespace
}  // namespace sugi::testing
