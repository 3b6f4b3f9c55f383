// Placement for the least weighted horizontal length of the edges (Gansner, Koutsofios, North and
// Vo, 1993), in two steps. With each straight stretch of a long edge as one point, the problem is
// small and soon solved, but a dense graph comes out up to five times too wide. Squeezed to the
// least width, that solution is a start close to the optimum with the stretches cut into pieces.
// Small graphs reach the optimum; on large ones, work is bounded by a multiple of their size.
#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <sugi/model/diagram_columns.hpp>
#include <sugi/plugin.hpp>
#include <utility>
#include <vector>

#include "alignment.hpp"
#include "few_bends.hpp"
#include "objective.hpp"
#include "stretches.hpp"
#include "symmetry.hpp"
#include "tidy.hpp"
#include "tuning.hpp"

namespace sugi::placement {
namespace {

constexpr RealOption effort{
    "effort", 1, {0, 1e6}, "A factor on the work that may go into a large graph"};
constexpr RealOption compactness{
    "compactness", 0.5, {0, 1e6}, "How much a narrow drawing matters, in edges of weight 1"};
constexpr FlagOption balance{"balance", true,
                             "Centre parents and joins, and line up nodes that are nearly in line"};

/// Numbers the points layer by layer, so that neighbours are near each other in memory.
Blocks join_stretches(const PlacementFrame& frame, std::span<const Id> above) {
  Blocks blocks(frame.item_count());
  for (Id layer = 0; layer < frame.layer_count(); ++layer)
    for (const Id item : frame.layer(layer)) {
      if (item < std::ssize(above) && above[item] != none)
        blocks.point[item] = blocks.point[above[item]];
      else if (blocks.point[item] == none)
        blocks.point[item] = blocks.count++;
    }
  blocks.add_the_rest(frame.vertex_count());
  return blocks;
}

/// The problem for one choice of blocks, and a solution of it.
struct Step {
  Blocks blocks;
  Linkage linkage;
  /// The links from this one on are the springs of `Symmetry`.
  std::size_t plain_links;
  std::vector<double> x;
  Settled settled{};

  double cost() const { return linkage.cost(x); }
  double width(const PlacementFrame& frame) const {
    return x[blocks.point[frame.right_border(0)]] - x[blocks.point[frame.left_border(0)]];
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
bool start_squeezed(Step& bent, const Step& straight, const PlacementFrame& frame) {
  bent.start({}, 1);
  if (bent.width(frame) >= slightest_squeeze * straight.width(frame)) return false;
  bent.start(straight.item_x(), bent.width(frame) / straight.width(frame));
  return bent.cost() < dearest_squeeze * straight.cost();
}

/// Orthogonal edges want few bends more than symmetry, except in a tree or if the input says so.
bool wants_few_bends(const Graph& graph, const Pulls& pulls) {
  if (graph.setting(settings::edge_style) != EdgeStyle::orthogonal) return false;
  const Favour favour = graph.setting(settings::favour);
  if (favour != Favour::either) return favour == Favour::straight_edges;
  return !pulls.is_forest(graph.node_count());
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
    // The stretches that the first solution keeps straight, as in `Stretches`.
    std::optional<std::vector<Id>> above;
    const auto choose = [&](const PlacementFrame& frame, std::span<double> x) {
      MinLength placement(graph, context, frame);
      Step step = above ? placement.solve_again(*above, x) : placement.solve(above.emplace());
      placement.finish(step);
      std::ranges::copy(step.item_x(), x.begin());
    };
    place_items(graph, choose, context.get(edge_gap));
  }

 private:
  MinLength(const Graph& graph, const Context& context, const PlacementFrame& frame)
      : graph_(graph),
        context_(context),
        frame_(frame),
        pulls_(graph, frame),
        effort_(context.get(effort) * graph.setting(settings::placement_effort)),
        is_small_(frame.item_count() <= few_items * effort_),
        few_bends_(wants_few_bends(graph, pulls_)),
        balanced_(context.get(balance) && !few_bends_) {
    // A hint says where its nodes belong.
    if (balanced_ && !graph.written(nodes::hint_x)) symmetry_.emplace(graph, frame, pulls_);
  }

  Step pose(std::span<const Id> above) const {
    Blocks blocks = join_stretches(frame_, above);
    Linkage linkage = weighted_length(graph_, frame_, pulls_, blocks, context_.get(compactness));
    const std::size_t plain_links = linkage.links.size();
    if (symmetry_) symmetry_->add_springs(blocks, linkage);
    std::vector<double> x(linkage.size, 0);
    return {std::move(blocks), std::move(linkage), plain_links, std::move(x)};
  }

  void improve(Step& step, double share = 1) const {
    const double links = static_cast<double>(step.linkage.links.size());
    const double budget = share * effort_ * (fixed_work + work_per_link * links);
    context_.debug(std::to_string(step.linkage.size) + " points, " +
                   std::to_string(step.linkage.links.size()) + " links");
    step.settled = settle(step.linkage, step.x, [&](Id, std::int64_t work) {
      return static_cast<double>(work) < budget && !context_.expired();
    });
  }

  /// How many layers a piece of a long edge spans.
  Id piece_length() const {
    if (is_small_) return 1;
    const double objects = static_cast<double>(graph_.node_count()) + graph_.edge_count();
    const double pieces = pieces_per_object * objects * std::max(effort_, 1.0);
    return 1 + static_cast<Id>((frame_.vertex_count() - graph_.node_count()) / pieces);
  }

  // Packed layers are the better start for a dense graph, and aligned ones for a tree.
  Step solve_straight(const Stretches& stretches) const {
    Step step = pose(stretches.above);
    step.start({}, 1);
    if (frame_.item_count() > any_start_will_do && piece_length() == 1) {
      std::vector<double> packed = step.x;
      step.start(align_and_pack(graph_, context_, frame_, stretches), 1);
      if (step.linkage.cost(packed) < step.cost()) step.x = std::move(packed);
    }
    improve(step);
    return step;
  }

  /// Cuts all stretches at the same layers, so that neighbouring pieces move together.
  std::vector<Id> cut_into_pieces(std::vector<Id> above) const {
    const Id length = piece_length();
    for (Id layer = 0; layer < frame_.layer_count(); layer += length)
      for (const Id item : frame_.layer(layer))
        if (frame_.is_vertex(item)) above[item] = none;
    return above;
  }

  Step solve(std::vector<Id>& above) const {
    Stretches stretches = find_stretches(graph_, frame_);
    Step straight = solve_straight(stretches);
    above = std::move(stretches.above);
    std::vector<Id> pieces = cut_into_pieces(above);
    if (pieces == above) return straight;
    Step bent = pose(pieces);
    if (!start_squeezed(bent, straight, frame_)) {
      if (!is_small_) return straight;
      bent.start(straight.item_x(), 1);
    }
    improve(bent);
    if (straight.cost() < bent.cost()) return straight;
    above = std::move(pieces);
    return bent;
  }

  Step solve_again(std::span<const Id> above, std::span<const double> earlier) const {
    Step step = pose(above);
    step.start(earlier, 1);
    improve(step, 0.5);
    return step;
  }

  void polish(Step& step) {
    centre_bodies(step.linkage, step.settled.body, step.x);
    if (!is_small_ || !symmetry_) return;
    for (int pass = 0; pass < polishing_passes && symmetry_->revise(step.item_x()); ++pass) {
      step.linkage.links.resize(step.plain_links);
      symmetry_->add_springs(step.blocks, step.linkage);
      improve(step, 1.0 / polishing_passes);
      centre_bodies(step.linkage, step.settled.body, step.x);
    }
  }

  void finish(Step& step) {
    context_.report("rounds", step.settled.rounds);
    context_.report("optimal", step.settled.optimal);
    if (few_bends_) {
      stiffen_segments(graph_, frame_, step.blocks, step.x, step.linkage);
      improve(step);
    }
    if (balanced_) polish(step);
    gather_parts(graph_, frame_, pulls_, step.blocks, step.linkage, step.x);
  }

  const Graph& graph_;
  const Context& context_;
  const PlacementFrame& frame_;
  Pulls pulls_;
  double effort_;
  bool is_small_;
  bool few_bends_;
  bool balanced_;
  std::optional<Symmetry> symmetry_;
};

const ExportPhase<MinLength> exported;

}  // namespace
}  // namespace sugi::placement
