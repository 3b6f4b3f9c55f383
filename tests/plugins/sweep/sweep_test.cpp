// The sweep and the node-by-node orderings. Chains run with the checkers on, so any order that
// breaks a cluster, a precedence or a pinned layer throws.
#include <gtest/gtest.h>

#include <sstream>
#include <sugi/facts/facts.hpp>
#include <sugi/ordering/crossings.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"
#include "support/paper_graphs.hpp"
#include "support/program.hpp"

namespace sugi::testing {
namespace {

const std::string to_proper = "cycles/greedy, layering/network-simplex, dummies/insert";
const std::vector<std::string> schedules{"sweep", "max-crossings", "max-crossings-outward",
                                         "max-crossings-neighbours"};

GraphStore after(GraphStore store, const std::string& phases, const ChainOptions& options = {}) {
  run_chain(store, phases, options);
  return store;
}

std::vector<Id> order_of(const GraphStore& store) {
  const auto order = store.graph().read(vertices::order);
  return {order.begin(), order.end()};
}

Crossings crossings_after(const GraphStore& store, const std::string& phases) {
  return count_crossings(after(store, "dummies/insert, " + phases).graph());
}

std::vector<std::string> all_orderings() {
  std::vector<std::string> orderings{
      "ordering/max-crossings-node: {passes: 3",
      "ordering/max-crossings-edge: {objective: crossings, passes: 3"};
  for (const std::string& schedule : schedules)
    orderings.push_back("ordering/sweep: {passes: 3, schedule: " + schedule);
  for (const std::string sorter :
       {"median", "edge-length: {middle: true}", "3-wolf", "permutation", "hybrid", "greedy-insert",
        "split", "sifting", "hill-climbing", "annealing: {cooling: 0.5}",
        "genetic-makinen: {patience: 1}", "genetic-ezziane: {patience: 1}", "omec", "bshc"}) {
    const std::string entry = "sorters/" + sorter;
    orderings.push_back("ordering/sweep: {passes: 2, sides: two, sorter: " +
                        (sorter.ends_with('}') ? "{" + entry + "}" : entry));
  }
  return orderings;
}

TEST(Sweep, EveryOrderingKeepsAllConstraintsAndNeverWorsensItsStart) {
  GraphMix mix = GraphMix::everything();
  mix.max_nodes = 40;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const GraphStore proper = after(random_graph(seed, mix), to_proper);
    const ChainOptions options{.seed = seed, .given = "acyclic layered proper"};
    const GraphStore start = after(proper, "ordering/sweep: {start: random, passes: 0}", options);
    for (const std::string& ordering : all_orderings()) {
      SCOPED_TRACE(ordering + ", seed " + std::to_string(seed));
      const GraphStore done = after(proper, ordering + ", start: random}", options);
      EXPECT_LE(count_crossings(done.graph()).weighted, count_crossings(start.graph()).weighted);
    }
  }
}

TEST(Sweep, KeepsClustersAndPrecedencesUnderEverySchedule) {
  const GraphMix mix{.max_nodes = 50, .clusters = true, .ranks = true, .precedences = true};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    GraphStore store = random_graph(seed, mix);
    store.graph().write(settings::keep_input_order)[0] = seed % 5 == 0;
    const std::string sweep =
        ", ordering/sweep: {restarts: 2, passes: 4, schedule: " + schedules[seed % 4] + "}";
    EXPECT_NO_THROW(run_chain(store, to_proper + sweep, {.seed = seed})) << seed;
  }
}

TEST(Sweep, ReordersClustersThatSpanSeveralLayers) {
  // Pinned nodes 0 and 1 point crosswise at two clusters of two layers each.
  GraphStore store = layered_nodes({0, 0, 1, 2, 1, 2}, 0);
  Graph graph = store.graph();
  for (Id node = 0; node < 6; ++node) graph.write(nodes::given_order)[node] = node == 1 || node > 3;
  graph.write(nodes::pinned)[0] = graph.write(nodes::pinned)[1] = true;
  for (const auto& [tail, head] : {std::pair(0, 4), {1, 2}, {2, 3}, {4, 5}})
    add_edge(graph, tail, head);
  add_cluster(graph, 0, {2, 3});
  add_cluster(graph, 0, {4, 5});
  EXPECT_EQ(order_of(after(store, "dummies/insert, ordering/sweep: {start: given}")),
            (std::vector<Id>{0, 1, 1, 1, 0, 0}));
}

TEST(Sweep, OrdersByPortPosition) {
  GraphStore store = make_graph(4, {{0, 1}, {0, 2}, {0, 3}});
  Graph graph = store.graph();
  for (Id edge = 0; const double x : {20, -20, 0})
    graph.write(edges::tail_port)[edge++] = add_port(graph, 0, Side::bottom, x, 18);
  const std::string prefix = to_proper + ", ordering/";
  for (const char* ordering : {"sweep: {start: given}", "max-crossings-node", "max-crossings-edge"})
    EXPECT_EQ(order_of(after(store, prefix + ordering)), (std::vector<Id>{0, 2, 0, 1})) << ordering;
}

TEST(Sweep, DepthFirstStartDrawsARootedTreeWithoutCrossings) {
  const GraphStore tree = gupta_dag(3, {1, 4, 12, 30}, 46);
  EXPECT_GT(crossings_after(tree, "ordering/sweep: {start: random, passes: 0}").plain, 50);
  EXPECT_EQ(crossings_after(tree, "ordering/sweep: {start: dfs, passes: 0}").plain, 0);
}

TEST(Sweep, RestartsHelpAndDoNotDependOnTheThreads) {
  const GraphStore dag = gupta_dag(1, 100, 5, 1.5);
  const std::string phases = "dummies/insert, ordering/sweep: {restarts: 15}";
  const GraphStore alone = after(dag, phases, {.threads = 1});
  EXPECT_EQ(order_of(alone), order_of(after(dag, phases, {.threads = 3})));
  EXPECT_LT(count_crossings(alone.graph()).plain, crossings_after(dag, "ordering/sweep").plain);
}

TEST(Sweep, ForgivenessCountsFruitlessPassesAndResetRestoresIt) {
  const auto passes = [](GraphStore store, const std::string& options) {
    return run_chain(store, "dummies/insert, ordering/sweep: {" + options + "}")
        .figures.at("passes");
  };
  // No order of a complete bipartite graph is better than another.
  EXPECT_EQ(passes(gupta_dag(1, {3, 3}, 9), "forgiveness: 7"), 7);
  const GraphStore dag = gupta_dag(1, 200, 8, 1.5);
  const std::string random_ties = "sorter: {sorters/barycenter: {ties: random}}";
  EXPECT_GT(passes(dag, random_ties + ", reset: true"), passes(dag, random_ties));
  EXPECT_EQ(passes(jeffries_graph(1, 20, 0.2, 1), ""), 1);
}

TEST(Sweep, LeavesAValidOrderAtTheTimeLimit) {
  const std::string prefix = to_proper + ", ";
  for (const std::string& ordering : all_orderings()) {
    GraphStore store = random_graph(5, GraphMix::everything());
    EXPECT_EQ(run_chain(store, prefix + ordering + "}", {.time_limit = 0}).figures.at("passes"), 0);
  }
}

TEST(Presets, GuptaMixedLeavesAboutAQuarterOfTheCrossings) {
  double initial = 0;
  double left = 0;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    GraphStore dag = gupta_dag(seed, 500, 9, 1.5);
    initial += crossings_after(dag, "ordering/sweep: {start: given, passes: 0}").plain;
    dag.graph().write(settings::edge_style)[0] = EdgeStyle::hidden;
    run_preset(dag, "gupta-mixed");
    left += count_crossings(dag.graph()).plain;
  }
  EXPECT_LT(left / initial, 0.255 * 1.05);
}

TEST(Presets, BottleneckBeatsASweepOnTheMostCrossedEdge) {
  GraphStore dag = gupta_dag(2, 200, 6, 1.5);
  const auto swept = crossings_after(dag, "ordering/sweep").bottleneck;
  run_preset(dag, "bottleneck");
  EXPECT_LT(count_crossings(dag.graph()).bottleneck, 0.8 * swept);
}

const std::vector<std::string> paper_presets{"patarasuk-hybrid", "gupta-mixed", "gupta-trees",
                                             "jeffries-hill-climbing", "bottleneck"};

std::string phases_beside_the_ordering(const std::string& preset) {
  std::istringstream lines(run_sugi({"--pipeline", preset, "--show-pipeline"}).out);
  std::string phases;
  for (std::string line; std::getline(lines, line);)
    if (line.starts_with("  - ") && !contains(line, "ordering/") && !contains(line, "refine/") &&
        !contains(line, "weights/"))
      phases += line + '\n';
  return phases;
}

TEST(Presets, ThoseOfThePapersDifferFromTheDefaultOnlyInTheOrdering) {
  ASSERT_TRUE(contains(phases_beside_the_ordering("default"), "placement/min-length"));
  for (const std::string& preset : paper_presets)
    EXPECT_EQ(phases_beside_the_ordering(preset), phases_beside_the_ordering("default")) << preset;
}

TEST(Presets, ThoseOfThePapersDrawGraphsWithEveryFeature) {
  for (const std::string& preset : paper_presets)
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      GraphStore store = random_graph(seed, GraphMix::everything());
      EXPECT_NO_THROW(run_preset(store, preset)) << preset << ", seed " << seed;
    }
}

GraphStore with_costs(const std::vector<std::string>& costs) {
  GraphStore store = make_graph(2);
  for (const std::string& cost : costs)
    store.set_attribute(edges::table, add_edge(store.graph(), 0, 1), "cost", cost);
  return store;
}

TEST(Weights, ComeFromTheAttributeScaledAndRounded) {
  GraphStore store = with_costs({"3", "", "0", "0.01", " 2.26 ", "5"});
  store.graph().write(edges::visible)[5] = false;
  run_chain(store, "weights/attribute: {name: cost, scale: 10}");
  const auto weight = store.graph().read(edges::crossing_weight);
  EXPECT_EQ(std::vector(weight.begin(), weight.end()), (std::vector{30, 10, 0, 1, 23, 0}));
}

TEST(Weights, ABadValueNamesItsEdge) {
  for (const std::string cost : {"heavy", "-1", "nan", "inf", "1e9", "2x", " "}) {
    try {
      after(with_costs({cost}), "weights/attribute: {name: cost}");
      ADD_FAILURE() << cost;
    } catch (const std::exception& error) {
      EXPECT_NE(std::string(error.what()).find("#0 -> #1: cost=\"" + cost), std::string::npos)
          << error.what();
    }
  }
}

}  // namespace
}  // namespace sugi::testing
