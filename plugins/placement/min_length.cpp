// Placement for the least weighted horizontal length of the edges (Gansner, Koutsofios, North and
// Vo, 1993). It first solves with each straight stretch of a long edge as one point, which keeps
// large graphs small, and then, if the graph is small enough, with every dummy free. Work is
// bounded by a multiple of the graph's size.
#include <cmath>
#include <numeric>
#include <sugi/algorithms/disjoint_sets.hpp>
#include <sugi/plugin.hpp>

#include "objective.hpp"
#include "place.hpp"
#include "stretches.hpp"

namespace sugi::placement {
namespace {

constexpr RealOption effort{
    "effort", 1, {0, 1e6}, "A factor on the work that may go into a large graph"};
constexpr RealOption compactness{
    "compactness", 0.5, {0, 1e6}, "How much a narrow drawing matters, in edges of weight 1"};
constexpr FlagOption balance{"balance", true,
                             "Centre nodes where that adds no length; orthogonal edges never do"};

/// Numbers the points row by row, so that neighbours are near each other in memory.
Blocks join_stretches(const Rows& rows, std::span<const Id> above) {
  Blocks blocks(rows.item_count());
  for (Id layer = 0; layer < rows.layer_count(); ++layer)
    for (const Id item : rows[layer]) {
      if (item < std::ssize(above) && above[item] != none)
        blocks.point[item] = blocks.point[above[item]];
      else if (blocks.point[item] == none)
        blocks.point[item] = blocks.count++;
    }
  blocks.point[rows.left_border(0)] = blocks.count++;
  blocks.point[rows.right_border(0)] = blocks.count++;
  return blocks;
}

class MinLength {
 public:
  static constexpr Descriptor descriptor{
      .name = "min-length",
      .help = "Short, straight edges and a compact, balanced drawing, in the manner of dot",
      .needs = "ordered",
      .gives = "placed",
      .honours = all_features};
  static constexpr auto options = list_options(effort, compactness, balance, edge_gap);

  static void run(Graph& graph, const Context& context) {
    const MinLength placement(graph, context);
    place(graph, context, [&](const Rows& rows, std::span<const double> earlier) {
      return placement.arrange(rows, earlier);
    });
  }

 private:
  MinLength(const Graph& graph, const Context& context)
      : graph_(graph),
        context_(context),
        effort_(context.get(effort) * graph.setting(settings::placement_effort)) {}

  std::vector<double> arrange(const Rows& rows, std::span<const double> earlier) const {
    constexpr double most_free_items = 3000;
    const bool small = rows.item_count() <= most_free_items * effort_;
    std::vector<double> x(earlier.begin(), earlier.end());
    x.resize(rows.item_count());
    if (!small || earlier.empty())
      solve(rows, join_stretches(rows, find_stretches(graph_, rows).above), !small, x);
    if (small) solve(rows, join_stretches(rows, {}), true, x);
    return x;
  }

  void solve(const Rows& rows, const Blocks& blocks, bool last, std::span<double> item_x) const {
    const Linkage linkage = weighted_length(graph_, rows, blocks, context_.get(compactness));
    std::vector<double> x(linkage.size, 0);
    for (Id item = 0; item < rows.item_count(); ++item)
      if (blocks.point[item] != none) x[blocks.point[item]] = item_x[item];
    spread(linkage, x);

    const double budget = effort_ * (1e6 + 60 * static_cast<double>(linkage.links.size()));
    const Settled settled = settle(linkage, x, [&](Id, std::int64_t work) {
      return static_cast<double>(work) < budget && !context_.expired();
    });
    if (last) {
      context_.report("rounds", settled.rounds);
      context_.report("optimal", settled.optimal);
      tidy(rows, blocks, linkage, settled.body, x);
    }
    for (Id item = 0; item < rows.item_count(); ++item)
      if (blocks.point[item] != none) item_x[item] = x[blocks.point[item]];
  }

  // Of the many positions of equal cost, takes the one that looks best.
  void tidy(const Rows& rows, const Blocks& blocks, const Linkage& linkage,
            std::span<const Id> bodies, std::span<double> x) const {
    const int sweeps = linkage.size < 10'000 ? 12 : 4;
    if (context_.get(balance) && graph_.setting(settings::edge_style) != EdgeStyle::orthogonal)
      slide(linkage, x, bodies, sweeps, [](Id, const Play& play) { return play.even; });

    DisjointSets joined(linkage.size);
    std::vector<Id> component(linkage.size);
    const auto name_components = [&] {
      for (Id point = 0; point < linkage.size; ++point) component[point] = joined.find(point);
    };
    for (const Link& link : linkage.links)
      if (!link.strut) joined.unite(link.from, link.to);

    // A cluster that its title makes wide is centred on its contents, or they in it.
    const Id cluster_count = graph_.rows(clusters::table);
    const auto border = [&](Id cluster) { return blocks.point[rows.left_border(cluster)]; };
    for (Id cluster = 1; cluster < cluster_count; ++cluster)
      joined.unite(border(cluster), blocks.point[rows.right_border(cluster)]);
    if (cluster_count > 1) {
      name_components();
      slide(linkage, x, component, sweeps, [](Id, const Play& play) { return play.middle(); });
    }

    // Parts that no edge joins gather toward the middle.
    const auto parent = graph_.read(clusters::parent);
    const auto cluster_of = graph_.read(vertices::cluster);
    for (Id cluster = 1; cluster < cluster_count; ++cluster)
      if (parent[cluster] != 0) joined.unite(border(cluster), border(parent[cluster]));
    for (Id node = 0; node < graph_.node_count(); ++node)
      if (cluster_of[node] != 0) joined.unite(blocks.point[node], border(cluster_of[node]));
    name_components();
    const double middle = (x[border(0)] + x[blocks.point[rows.right_border(0)]]) / 2;
    std::vector<double> to_go(linkage.size);
    for (Id point = 0; point < linkage.size; ++point) to_go[point] = middle - x[point];
    slide(linkage, x, component, 3, [&](Id body, const Play& play) {
      const double step = std::clamp(to_go[body], play.least, play.most);
      to_go[body] -= step;
      return step;
    });
  }

  const Graph& graph_;
  const Context& context_;
  double effort_;
};

const ExportPhase<MinLength> exported;

}  // namespace
}  // namespace sugi::placement
