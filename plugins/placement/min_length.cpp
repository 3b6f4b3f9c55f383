// Placement for the least weighted horizontal length of the edges (Gansner, Koutsofios, North and
// Vo, 1993), in two steps. With each straight stretch of a long edge as one point, the problem is
// small and soon solved, but a dense graph comes out up to five times too wide. Squeezed to the
// least width, that solution is a start close to the optimum with every dummy free. Small graphs
// reach the optimum; on large ones, work is bounded by a multiple of their size.
#include <algorithm>
#include <sugi/plugin.hpp>

#include "alignment.hpp"
#include "few_bends.hpp"
#include "objective.hpp"
#include "place.hpp"
#include "stretches.hpp"
#include "tidy.hpp"

namespace sugi::placement {
namespace {

constexpr RealOption effort{
    "effort", 1, {0, 1e6}, "A factor on the work that may go into a large graph"};
constexpr RealOption compactness{
    "compactness", 0.5, {0, 1e6}, "How much a narrow drawing matters, in edges of weight 1"};
constexpr FlagOption balance{"balance", true,
                             "Centre nodes where that adds no length, unless edges are orthogonal"};

/// The work of one step at effort 1. The fixed part is what makes small graphs exact.
constexpr double fixed_work = 6e5;
constexpr double work_per_link = 24;
constexpr Id any_start_will_do = 300;
/// Up to this many items, dummies are always set free; beyond the second, for memory's sake, never.
constexpr Id few_items = 3000;
constexpr Id too_many_items = 2'000'000;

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

/// The problem for one choice of blocks, and a solution of it.
struct Step {
  Blocks blocks;
  Linkage linkage;
  std::vector<double> x;
  Settled settled{};

  double width(const Rows& rows) const {
    return x[blocks.point[rows.right_border(0)]] - x[blocks.point[rows.left_border(0)]];
  }

  /// From positions of items, which are scaled and need not meet the struts.
  void start(std::span<const double> item_x, double scale) {
    for (Id item = 0; item < std::ssize(item_x); ++item)
      if (blocks.point[item] != none) x[blocks.point[item]] = on_grid(item_x[item] * scale);
    spread(linkage, x);
  }

  std::vector<double> item_x() const {
    std::vector<double> at(blocks.point.size(), 0);
    for (Id item = 0; item < std::ssize(at); ++item)
      if (blocks.point[item] != none) at[item] = x[blocks.point[item]];
    return at;
  }
};

/// Starts `bent` from `straight`, squeezed to the least width, if that promises a gain.
bool start_squeezed(Step& bent, const Step& straight, const Rows& rows) {
  constexpr double slightest_squeeze = 0.8;
  constexpr double dearest_start = 1.25;
  bent.start({}, 1);
  if (bent.width(rows) >= slightest_squeeze * straight.width(rows)) return false;
  bent.start(straight.item_x(), bent.width(rows) / straight.width(rows));
  return bent.linkage.cost(bent.x) < dearest_start * straight.linkage.cost(straight.x);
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
    MinLength placement(graph, context);
    place(graph, context, [&](const Rows& rows, std::span<const double> earlier) {
      return placement.finish(
          rows, earlier.empty() ? placement.solve(rows) : placement.solve_again(rows, earlier));
    });
  }

 private:
  MinLength(const Graph& graph, const Context& context)
      : graph_(graph),
        context_(context),
        effort_(context.get(effort) * graph.setting(settings::placement_effort)) {}

  Step pose(const Rows& rows, std::span<const Id> above) const {
    Blocks blocks = join_stretches(rows, above);
    Linkage linkage = weighted_length(graph_, rows, blocks, context_.get(compactness));
    std::vector<double> x(linkage.size, 0);
    return {std::move(blocks), std::move(linkage), std::move(x)};
  }

  void improve(Step& step, double share = 1) const {
    const double links = static_cast<double>(step.linkage.links.size());
    const double budget = share * effort_ * (fixed_work + work_per_link * links);
    step.settled = settle(step.linkage, step.x, [&](Id, std::int64_t work) {
      return static_cast<double>(work) < budget && !context_.expired();
    });
  }

  // Packed rows are the better start for a dense graph, and aligned ones for a tree.
  Step solve_straight(const Rows& rows) {
    Stretches stretches = find_stretches(graph_, rows);
    Step step = pose(rows, stretches.above);
    step.start({}, 1);
    if (rows.item_count() > any_start_will_do) {
      std::vector<double> packed = step.x;
      step.start(align_and_pack(graph_, context_, rows, stretches), 1);
      if (step.linkage.cost(packed) < step.linkage.cost(step.x)) step.x = std::move(packed);
    }
    improve(step);
    above_ = std::move(stretches.above);
    return step;
  }

  Step solve(const Rows& rows) {
    Step straight = solve_straight(rows);
    const bool any_stretch = std::ranges::any_of(above_, [](Id dummy) { return dummy != none; });
    if (!any_stretch || rows.item_count() > too_many_items) return straight;
    Step bent = pose(rows, {});
    if (!start_squeezed(bent, straight, rows)) {
      if (rows.item_count() > few_items * effort_) return straight;
      bent.start(straight.item_x(), 1);
    }
    improve(bent);
    if (straight.linkage.cost(straight.x) < bent.linkage.cost(bent.x)) return straight;
    above_.clear();
    return bent;
  }

  Step solve_again(const Rows& rows, std::span<const double> earlier) const {
    Step step = pose(rows, above_);
    step.start(earlier, 1);
    improve(step, 0.5);
    return step;
  }

  std::vector<double> finish(const Rows& rows, Step step) const {
    context_.report("rounds", step.settled.rounds);
    context_.report("optimal", step.settled.optimal);
    if (graph_.setting(settings::edge_style) == EdgeStyle::orthogonal) {
      stiffen_segments(graph_, rows, step.blocks, step.x, step.linkage);
      improve(step);
    } else if (context_.get(balance)) {
      centre_bodies(step.linkage, step.settled.body, step.x);
    }
    gather_parts(graph_, rows, step.blocks, step.linkage, step.x);
    return step.item_x();
  }

  const Graph& graph_;
  const Context& context_;
  double effort_;
  /// The stretches that the solution keeps straight, as in `Stretches`.
  std::vector<Id> above_;
};

const ExportPhase<MinLength> exported;

}  // namespace
}  // namespace sugi::placement
