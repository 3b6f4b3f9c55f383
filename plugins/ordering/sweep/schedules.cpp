// The schedules of a pass; see the header.
#include "sweep/schedules.hpp"

#include "sweep/ranking.hpp"

namespace sugi::sweep {
namespace {

constexpr Follow follow_both{true, true};

/// Ranks the layers by the crossings on their two sides.
class LayerRanking {
 public:
  explicit LayerRanking(const Arrangement& arrangement)
      : arrangement_(arrangement),
        below_(arrangement.graph().layer_count),
        ranking_(std::vector<std::int64_t>(below_.size())) {
    for (Id layer = 0; layer < std::ssize(below_); ++layer) recount_below(layer);
  }

  Id take() { return ranking_.take(); }
  bool retire(Id layer) { return arrangement_.graph().has_layer(layer) && ranking_.retire(layer); }
  void recount_beside(Id layer) {
    recount_below(layer - 1);
    recount_below(layer);
  }

 private:
  void recount_below(Id layer) {
    if (layer < 0 || layer + 1 >= std::ssize(below_)) return;
    const std::int64_t change = arrangement_.crossings_below(layer) - below_[layer];
    below_[layer] += change;
    for (const Id side : {layer, layer + 1}) ranking_.set(side, ranking_.count(side) + change);
  }

  const Arrangement& arrangement_;
  std::vector<std::int64_t> below_;
  Ranking ranking_;
};

/// Sorts all layers beyond `from`, each against the one before.
void sweep_from(LayerSorter& sorter, Id from, Toward way, Sides sides) {
  const SweepGraph& graph = sorter.arrangement().graph();
  for (Id layer = beside(from, way); graph.has_layer(layer); layer = beside(layer, way))
    sorter.sort(layer, reverse(way), sides == Sides::two, only(reverse(way)));
}

void sweep_outward(LayerSorter& sorter, Sides sides, Toward lead) {
  const Id chosen = LayerRanking(sorter.arrangement()).take();
  sorter.sort(chosen, lead, sides != Sides::one, Follow{});
  for (const Toward way : both_ways) sweep_from(sorter, chosen, way, sides);
}

void sort_by_rank(LayerSorter& sorter, Sides sides, Toward lead, bool neighbours_first) {
  LayerRanking ranking(sorter.arrangement());
  const auto sort = [&](Id layer, Toward fixed, bool two_sided) {
    sorter.sort(layer, fixed, two_sided, follow_both);
    ranking.recount_beside(layer);
  };
  for (Id chosen = ranking.take(); chosen != none; chosen = ranking.take()) {
    for (const Toward way : both_ways)
      if (neighbours_first && ranking.retire(beside(chosen, way)))
        sort(beside(chosen, way), reverse(way), sides == Sides::two);
    sort(chosen, lead, sides != Sides::one);
  }
}

}  // namespace

void make_pass(LayerSorter& sorter, Schedule schedule, Sides sides, Toward lead) {
  const Id last = sorter.arrangement().graph().layer_count - 1;
  switch (schedule) {
    case Schedule::sweep: return sweep_from(sorter, lead == above ? 0 : last, reverse(lead), sides);
    case Schedule::max_crossings: return sort_by_rank(sorter, sides, lead, false);
    case Schedule::max_crossings_outward: return sweep_outward(sorter, sides, lead);
    case Schedule::max_crossings_neighbours: return sort_by_rank(sorter, sides, lead, true);
  }
}

}  // namespace sugi::sweep
