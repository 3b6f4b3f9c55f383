// Gupta's maximum-crossings-node heuristic (MCN): a pass sifts every vertex once, always taking the
// one with the most crossings among those left. A move costs O(S log S) for the S segments at its
// layer.
#include <algorithm>
#include <numeric>
#include <sugi/plugin.hpp>

#include "sweep/ranking.hpp"
#include "sweep/runs.hpp"

namespace sugi::sweep {
namespace {

class NodePass {
 public:
  explicit NodePass(Run& run)
      : run_(run),
        graph_(run.arrangement.graph()),
        segment_crossings_(graph_.edge.size()),
        ranking_(std::vector<std::int64_t>(graph_.vertex_count())) {
    for (Id layer = 0; layer + 1 < graph_.layer_count; ++layer) recount_below(layer);
  }

  /// Returns whether another pass could change anything.
  bool make(const Context& context) {
    bool moved = false;
    for (Id vertex = ranking_.take(); vertex != none; vertex = ranking_.take()) {
      if (!run_.may_work(context)) return false;
      if (!sift(vertex)) continue;
      moved = true;
      recount_below(graph_.layer[vertex] - 1);
      recount_below(graph_.layer[vertex]);
    }
    return moved;
  }

 private:
  void recount_below(Id layer) {
    const Links links = run_.arrangement.links_below(layer);
    const auto crossings = crossings_per_link(links.list, links.to_width);
    run_.work += std::ssize(crossings);
    for (std::size_t i = 0; i < crossings.size(); ++i) {
      const Id segment = links.list[i].id;
      const std::int64_t change = links.list[i].weight * crossings[i] - segment_crossings_[segment];
      segment_crossings_[segment] += change;
      for (const Fan& fan : graph_.fan)
        ranking_.set(fan.far_end[segment], ranking_.count(fan.far_end[segment]) + change);
    }
  }

  /// Of equally good places it takes the farthest, so that later moves meet new orders.
  bool sift(Id vertex) {
    Arrangement& arrangement = run_.arrangement;
    const std::vector<Id> places = run_.constraints.places_for(arrangement, vertex);
    if (places.size() == 1) return false;
    const Id layer = graph_.layer[vertex];
    const Links upper = arrangement.links_into(layer, above);
    const Links lower = arrangement.links_into(layer, below);
    std::vector<Id> order(upper.to_width);
    std::iota(order.begin(), order.end(), 0);
    run_.work += std::ssize(upper.list) + std::ssize(lower.list) + std::ssize(order);
    fill_problem(problem_, upper.to_width, upper, lower);

    const Id own = arrangement.place(vertex);
    const auto change = move_changes(CrossingMatrix(problem_.view(), 0), order, own);
    const auto merit = [&](Id place) { return std::pair(change[place], -std::abs(place - own)); };
    const Id best = *std::min_element(places.begin(), places.end(),
                                      [&](Id a, Id b) { return merit(a) < merit(b); });
    arrangement.move(vertex, best);
    return best != own;
  }

  Run& run_;
  const SweepGraph& graph_;
  std::vector<std::int64_t> segment_crossings_;
  Ranking ranking_;
  OwnedSortProblem problem_;
};

struct MaxCrossingsNode {
  static constexpr auto start = option::start("given");
  static constexpr auto objective = option::objective("crossings");
  static constexpr auto options =
      list_options(start, objective, option::restarts, option::forgiveness, option::reset,
                   option::passes, option::work);
  static constexpr Descriptor descriptor{
      .name = "max-crossings-node",
      .help = "Sifts the vertices by falling crossings (Gupta's MCN)",
      .needs = "proper",
      .gives = "ordered",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    order_by_passes(graph, context, [&](Run& run) { return NodePass(run).make(context); });
  }
};

const ExportPhase<MaxCrossingsNode> exported;

}  // namespace
}  // namespace sugi::sweep
