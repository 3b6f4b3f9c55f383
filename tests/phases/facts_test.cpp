// Each checker must notice damage to a drawing that passes it, and say where.
#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <functional>
#include <sugi/facts/facts.hpp>
#include <sugi/testing/builder.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

// Clusters {0, 2} and {1, 3} side by side over two layers, with node 4 beside them and 5 below.
GraphStore drawing() {
  GraphStore store = make_graph(7, {{0, 2}, {1, 3}, {2, 5}, {3, 5}, {4, 5}, {6, 2}});
  add_cluster(store.graph(), 0, {0, 2, 6});
  add_cluster(store.graph(), 0, {1, 3});
  store.set_name(nodes::table, 5, "five");
  run_chain(store,
            "cycles/greedy, layering/longest-path, dummies/insert, ordering/search, "
            "placement/min-length, routing/splines");
  return store;
}

void expect_broken(const char* fact, const char* words, const std::function<void(Graph&)>& damage) {
  const GraphStore store = drawing();
  Graph graph = store.graph();
  damage(graph);
  try {
    find_fact(fact)->check(graph);
    ADD_FAILURE() << fact << " missed: " << words;
  } catch (const BrokenFact& broken) {
    EXPECT_NE(std::string(broken.what()).find(words), std::string::npos) << broken.what();
  }
}

TEST(Checkers, NoticeBadInput) {
  expect_broken("valid", "edges.head", [](Graph& graph) { graph.write(edges::head)[0] = 99; });
  expect_broken("valid", "nodes.width of five",
                [](Graph& graph) { graph.write(nodes::width)[5] = unset; });
  expect_broken("valid", "holds no node", [](Graph& graph) { add_cluster(graph, 0); });
}

TEST(Checkers, NoticeCyclesAndShortEdges) {
  expect_broken("acyclic", "cycle", [](Graph& graph) { add_edge(graph, 5, 0); });
  expect_broken("layered", "five", [](Graph& graph) { graph.write(nodes::layer)[5] = 1; });
  expect_broken("layered", "whose rank it shares", [](Graph& graph) {
    for (const Id node : {0, 3}) {
      graph.write(nodes::rank_set)[node] = 0;
      graph.write(nodes::rank_kind)[node] = RankKind::same;
    }
  });
}

TEST(Checkers, NoticeBrokenChains) {
  expect_broken("proper", "no segments",
                [](Graph& graph) { graph.write(edges::segment_count)[0] = 0; });
  expect_broken("proper", "next layer", [](Graph& graph) { graph.write(segments::lower)[0] = 5; });
  expect_broken("proper", "do not join", [](Graph& graph) { graph.write(segments::lower)[0] = 3; });
}

TEST(Checkers, NoticeBadOrders) {
  const auto set_top_layer = [](Graph& graph, std::initializer_list<Id> nodes) {
    Id at = 0;
    for (const Id node : nodes) graph.write(vertices::order)[node] = at++;
  };
  expect_broken("ordered", "taken", [](Graph& graph) {
    graph.write(vertices::order)[0] = graph.read(vertices::order)[1];
  });
  expect_broken("ordered", "is split", [&](Graph& graph) { set_top_layer(graph, {0, 4, 6, 1}); });
  expect_broken("ordered", "changes sides", [&](Graph& graph) {
    const bool first_is_left = graph.read(vertices::order)[2] < graph.read(vertices::order)[3];
    first_is_left ? set_top_layer(graph, {1, 0, 6, 4}) : set_top_layer(graph, {0, 6, 1, 4});
  });
}

TEST(Checkers, NoticeOverlapsAndLooseRoutes) {
  expect_broken("placed", "overlap", [](Graph& graph) {
    graph.write(nodes::x)[0] = graph.write(vertices::x)[0] = graph.read(nodes::x)[6];
  });
  expect_broken("placed", "outside cluster",
                [](Graph& graph) { graph.write(clusters::top)[1] += 30; });
  expect_broken("routed", "no route", [](Graph& graph) { graph.write(edges::point_count)[0] = 0; });
  expect_broken("routed", "misses its head", [](Graph& graph) { graph.write(nodes::y)[5] += 500; });
}

TEST(GraphStore, LendsColumnsWithTheirFillAndRefusesAnotherType) {
  const GraphStore store = make_graph(2);
  Graph graph = store.graph();
  constexpr Column<double> own{nodes::table, "test.own", 7};
  EXPECT_EQ(graph.read(own)[1], 7);
  EXPECT_FALSE(graph.written(own));
  graph.write(own)[1] = 8;
  graph.append(nodes::table);
  EXPECT_TRUE(graph.written(own));
  EXPECT_EQ(graph.read(own)[1], 8);
  EXPECT_EQ(graph.read(own)[2], 7);
  errno = ENOMEM;  // left by some earlier call
  EXPECT_THROW(graph.read(Column<Id>(nodes::table, "test.own")), std::runtime_error);
}

#ifndef __SANITIZE_ADDRESS__  // which reserves far more addresses than the limit
TEST(GraphStoreDeathTest, ATableThatFindsNoMemoryThrowsBadAlloc) {
  const auto count_refusals = [] {
    const GraphStore store = make_graph(2);
    Graph graph = store.graph();
    const std::vector<Id> from(1 << 24, none);
    graph.write(nodes::x)[0] = 1;
    graph.resize(points::table, std::ssize(from));
    const rlimit limit{100 << 20, 100 << 20};
    setrlimit(RLIMIT_DATA, &limit);
    const auto refused = [](const std::function<void()>& call) {
      try {
        call();
      } catch (const std::bad_alloc&) {
        return 1;
      }
      return 0;
    };
    return refused([&] { graph.write(points::x); }) +
           refused([&] { graph.select_rows(nodes::table, from); }) +
           refused([&] { graph.resize(nodes::table, std::ssize(from)); });
  };
  EXPECT_EXIT(_exit(count_refusals()), ::testing::ExitedWithCode(3), "");
}
#endif

}  // namespace
}  // namespace sugi::testing
