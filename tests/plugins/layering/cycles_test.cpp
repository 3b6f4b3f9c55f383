// The cycle breakers, and the SDK's searches that they build on.
#include <gtest/gtest.h>

#include <algorithm>
#include <sugi/plugin/random.hpp>
#include <sugi/support/digraph.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

using Ids = std::vector<Id>;

Ids reversed_edges(GraphStore store, const std::string& phase = "cycles/greedy") {
  run_chain(store, phase);
  const auto reversed = store.graph().read(edges::reversed);
  Ids found;
  for (Id edge = 0; edge < std::ssize(reversed); ++edge)
    if (reversed[edge]) found.push_back(edge);
  return found;
}

std::vector<bool> reachable(const Digraph& graph, Id start) {
  std::vector<bool> seen(graph.size());
  seen[start] = true;
  for (Ids open{start}; !open.empty();) {
    const Id node = open.back();
    open.pop_back();
    for (const Arc& arc : graph.out_of(node)) {
      if (!seen[arc.head]) open.push_back(arc.head);
      seen[arc.head] = true;
    }
  }
  return seen;
}

/// Node 0 reaches all others.
GraphStore random_flow_graph(std::uint64_t seed, Id size) {
  Random random(seed);
  GraphStore store = make_graph(size);
  for (Id node = 1; node < size; ++node) add_edge(store.graph(), random.below(node), node);
  for (Id extra = 0; extra < 2 * size; ++extra) {
    const Id tail = random.below(size);
    add_edge(store.graph(), tail, random.below(size));
  }
  return store;
}

// An entry, a loop's header, a switch, and three cases that go back to the header.
GraphStore interpreter_loop() {
  return make_graph(6, {{0, 1}, {1, 2}, {2, 3}, {2, 4}, {2, 5}, {3, 1}, {4, 1}, {5, 1}});
}

TEST(Digraph, StrongComponentsAreTheNodesThatReachEachOther) {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<Arc> arcs(18);
    for (Arc& arc : arcs) arc = {random.below(12), random.below(12)};
    const Digraph graph(12, arcs);
    const auto component = strong_components(graph);
    for (Id a = 0; a < 12; ++a)
      for (Id b = 0; b < a; ++b)
        ASSERT_EQ(component[a] == component[b], reachable(graph, a)[b] && reachable(graph, b)[a]);
    for (const Arc& arc : arcs) ASSERT_LE(component[arc.tail], component[arc.head]);
  }
}

TEST(Digraph, TransitiveReductionKeepsJustTheArcsThatNoPathReplaces) {
  constexpr Id size = 1200;  // several blocks of targets
  Random random(2);
  std::vector<Arc> arcs;
  for (Id head = 1; head < size; ++head)
    for (const Id window : {4, 30, size})
      arcs.push_back({head - 1 - random.below(std::min(head, window)), head});
  const Digraph graph(size, arcs);
  const Digraph reduced = transitive_reduction(graph);
  for (Id node = 0; node < size; node += 7) {
    ASSERT_EQ(reachable(reduced, node), reachable(graph, node));
    for (const Arc& arc : reduced.out_of(node))
      for (const Arc& other : reduced.out_of(node))
        ASSERT_TRUE(&other == &arc || !reachable(graph, other.head)[arc.head]);
  }
}

TEST(Digraph, TopologicalOrderRefusesACycle) {
  EXPECT_THROW(topological_order(Digraph(2, std::vector<Arc>{{0, 1}, {1, 0}})),
               std::invalid_argument);
}

TEST(Cycles, OnlyEdgesOnCyclesAreReversed) {
  const GraphStore store = make_graph(5, {{4, 3}, {3, 0}, {0, 1}, {1, 0}, {1, 2}, {2, 2}});
  for (const char* phase : {"cycles/greedy", "cycles/depth-first"})
    EXPECT_EQ(reversed_edges(store, phase), Ids{3}) << phase;
}

TEST(Cycles, ACycleStartsWhereItIsEnteredOrElseAtItsFirstNode) {
  EXPECT_EQ(reversed_edges(make_graph(3, {{0, 1}, {1, 2}, {2, 0}})), Ids{2});
  EXPECT_EQ(reversed_edges(make_graph(4, {{0, 1}, {1, 2}, {2, 0}, {3, 1}})), Ids{0});
}

TEST(Cycles, CutAsByDotACycleStartsAtItsFirstNodeWhereverItIsEntered) {
  for (const char* phase : {"cycles/greedy: {classic-up-to: 4}", "cycles/depth-first"})
    EXPECT_EQ(reversed_edges(make_graph(4, {{0, 1}, {1, 2}, {2, 0}, {3, 1}}), phase), Ids{2});
}

TEST(Greedy, ALoopsBodyStaysBelowItsHeader) {
  EXPECT_EQ(reversed_edges(interpreter_loop()), (Ids{5, 6, 7}));
}

TEST(Greedy, WithoutRegardToEntriesItCutsALoopWhereItIsThinnest) {
  EXPECT_EQ(reversed_edges(interpreter_loop(), "cycles/greedy: {from_entry: false}"), Ids{1});
}

TEST(Greedy, OfTwoOppositeEdgesTheLighterIsReversed) {
  GraphStore store = make_graph(3, {{0, 1}, {0, 2}, {1, 2}, {2, 1}});
  store.graph().write(edges::weight)[3] = 5;
  EXPECT_EQ(reversed_edges(store), Ids{2});
}

TEST(Greedy, ReversesFewerThanDepthFirstAndKeepsAllReachable) {
  std::size_t greedy = 0;
  std::size_t depth_first = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const GraphStore store = random_flow_graph(seed, 40);
    const Ids turned = reversed_edges(store);
    greedy += turned.size();
    depth_first += reversed_edges(store, "cycles/depth-first").size();
    const Graph graph = store.graph();
    std::vector<Arc> forward;
    for (Id edge = 0; edge < graph.edge_count(); ++edge)
      if (!std::binary_search(turned.begin(), turned.end(), edge))
        forward.push_back({graph.read(edges::tail)[edge], graph.read(edges::head)[edge]});
    ASSERT_EQ(reachable(Digraph(40, forward), 0), std::vector<bool>(40, true)) << seed;
  }
  EXPECT_LT(greedy, depth_first * 3 / 4);
}

TEST(Cycles, AnEdgeThatIsNoConstraintClosesNoCycle) {
  GraphStore store = make_graph(2, {{0, 1}, {1, 0}});
  store.graph().write(edges::constraint)[0] = false;
  EXPECT_EQ(reversed_edges(store), Ids{});
}

TEST(Cycles, EdgesKeepTheDirectionThatTheHintShows) {
  GraphStore store = make_graph(3, {{0, 1}, {1, 2}, {2, 0}});
  std::ranges::copy(std::vector{200.0, 0.0, 100.0}, store.graph().write(nodes::hint_y).begin());
  for (const char* phase : {"cycles/greedy", "cycles/depth-first"})
    EXPECT_EQ(reversed_edges(store, phase), Ids{0});
}

}  // namespace
}  // namespace sugi::testing
