// Every phase that uses threads, on graphs large enough that it does. ThreadSanitizer runs this
// too.
#include <gtest/gtest.h>

#include <algorithm>
#include <functional>
#include <string>
#include <sugi/plugin/random.hpp>
#include <sugi/testing/builder.hpp>
#include <sugi/testing/random_graph.hpp>

#include "support/chain.hpp"

namespace sugi::testing {
namespace {

// Three tangled parts. Routers hand out some hundred edges at a time, so it has several hundred.
GraphStore tangled_parts() {
  constexpr Id part_size = 150;
  GraphStore store = make_graph(3 * part_size);
  Random random(1);
  for (Id node = 0; node < 3 * part_size; ++node)
    for (int edges = 1 + random.below(2); edges > 0 && node % part_size > 0; --edges) {
      const Id tail = node - 1 - random.below(std::min(node % part_size, 20));
      const Id edge = add_edge(store.graph(), tail, node);
      if (random.chance(0.1)) add_label(store.graph(), LabelKind::edge, edge, 30, 14);
    }
  return store;
}

void expect_same_routes(const GraphStore& input,
                        const std::function<void(GraphStore&, const ChainOptions&)>& lay_out) {
  GraphStore alone = input;
  GraphStore together = input;
  lay_out(alone, {.threads = 1});
  lay_out(together, {.threads = 4});
  ASSERT_GT(alone.graph().rows(points::table), 0);
  for (const Column<double>& column : {points::x, points::y})
    EXPECT_TRUE(std::ranges::equal(alone.graph().read(column), together.graph().read(column)));
}

auto preset(const std::string& name) {
  return [=](GraphStore& store, const ChainOptions& options) { run_preset(store, name, options); };
}

TEST(Threads, ChangeNoRouteOfAnyRouter) {
  for (const EdgeStyle style : {EdgeStyle::spline, EdgeStyle::polyline, EdgeStyle::orthogonal}) {
    GraphStore input = tangled_parts();
    input.graph().write(settings::edge_style)[0] = style;
    expect_same_routes(input, preset(style == EdgeStyle::spline ? "default" : "fast"));
  }
}

TEST(Threads, ChangeNoRouteAfterSweepsAndAlignment) {
  expect_same_routes(tangled_parts(), [](GraphStore& store, const ChainOptions& options) {
    run_chain(
        store,
        "cycles/greedy, layering/longest-path, dummies/insert, ordering/sweep: {restarts: 4}, "
        "placement/brandes-koepf, routing/straight",
        options);
  });
}

TEST(Threads, ChangeNoRouteOfSmallGraphsWithEveryFeature) {
  for (int seed = 0; seed < 16; ++seed) {
    SCOPED_TRACE(seed);
    const GraphStore input = random_graph(seed, GraphMix::everything());
    if (input.graph().edge_count() == 0 ||
        input.graph().setting(settings::edge_style) == EdgeStyle::hidden)
      continue;
    expect_same_routes(input, preset(seed % 4 == 0 ? "radial" : "default"));
  }
}

}  // namespace
}  // namespace sugi::testing
