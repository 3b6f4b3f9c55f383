// Each stem of an edge may stand anywhere in an interval. Walking along the edge and starting a new
// straight run only when the intervals have nothing in common gives it the fewest bends.
#include "orthogonal/stems.hpp"
#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

struct Stem {
  /// Null if it cannot move.
  double* value;
  /// Its x is `origin + *value`.
  double origin;
  double low;
  double high;
  bool terminal = false;
  /// The only terminal on its side, which looks best in the middle.
  bool alone = false;

  double x() const { return value == nullptr ? low : origin + *value; }
  static Stem fixed(double x) { return {nullptr, 0, x, x}; }
};

class Straightener {
 public:
  Straightener(const Graph& graph, Stems& stems, double track_gap)
      : graph_(graph), stems_(stems), track_gap_(track_gap), users_(kind_.size()) {
    for (const Id vertex : lower_) ++users_[vertex];
  }

  void straighten(Id edge) {
    const bool down = stems_.ends[tail_end(edge)].toward == Side::bottom;
    chain_.assign(1, at_end(down ? tail_end(edge) : head_end(edge)));
    for (Id segment = first_[edge]; segment + 1 < first_[edge] + count_[edge]; ++segment)
      chain_.push_back(at_dummy(lower_[segment]));
    chain_.push_back(at_end(down ? head_end(edge) : tail_end(edge)));
    for (std::size_t first = 0, end = 0; first < chain_.size(); first = end) {
      double low = -HUGE_VAL;
      double high = HUGE_VAL;
      for (; end < chain_.size() && chain_[end].low <= high && chain_[end].high >= low; ++end) {
        low = std::max(low, chain_[end].low);
        high = std::min(high, chain_[end].high);
      }
      // A run ends where the edge bent anyway, so that nothing moves without a gain.
      while (end < chain_.size() && end > first + 1 && in_line(chain_[end - 1], chain_[end])) --end;
      align(std::span(chain_).subspan(first, end - first));
    }
  }

 private:
  static bool in_line(const Stem& a, const Stem& b) { return std::abs(a.x() - b.x()) < 1e-6; }

  /// Moves the run as little as it can, and dummies rather than terminals.
  static void align(std::span<const Stem> run) {
    double low = -HUGE_VAL;
    double high = HUGE_VAL;
    for (const Stem& stem : run) {
      low = std::max(low, stem.low);
      high = std::min(high, stem.high);
    }
    double wanted = run[run.size() / 2].x();
    if (run.front().alone != run.back().alone)
      wanted = (run.front().alone ? run.front() : run.back()).x();
    else if (run.front().terminal && run.back().terminal)
      wanted = (run.front().x() + run.back().x()) / 2;
    else if (run.front().terminal || run.back().terminal)
      wanted = (run.front().terminal ? run.front() : run.back()).x();
    for (const Stem& stem : run)
      if (stem.value != nullptr) *stem.value = std::clamp(wanted, low, high) - stem.origin;
  }

  Stem at_end(Id end) const {
    if (stems_.ends[end].detours()) return Stem::fixed(stems_.beside_node(end));
    std::vector<Terminal>& all = stems_.terminals.all;
    const Id index = stems_.terminals.of_end[end];
    Terminal& own = all[index];
    if (own.reach == 0 || own.ends > 1) return Stem::fixed(stems_.at_terminal(end));
    const auto beside = [&](Id other) {
      return other >= 0 && other < std::ssize(all) && all[other].node == own.node &&
             all[other].side == own.side;
    };
    double low = -own.reach;
    double high = own.reach;
    if (beside(index - 1)) low = std::max(low, all[index - 1].at.x + between_ends);
    if (beside(index + 1)) high = std::min(high, all[index + 1].at.x - between_ends);
    const double centre = stems_.x[own.node];
    return {&own.at.x,
            centre,
            centre + std::min(low, own.at.x),
            centre + std::max(high, own.at.x),
            true,
            !beside(index - 1) && !beside(index + 1)};
  }

  Stem at_dummy(Id vertex) const {
    double& x = stems_.x[vertex];
    if (kind_[vertex] == VertexKind::port || users_[vertex] > 1) return Stem::fixed(x);
    return {&x, 0, x - slack(vertex, -1), x + slack(vertex, 1)};
  }

  /// A dummy next to a cluster's border stays away from it.
  double slack(Id vertex, Id step) const {
    const auto members = stems_.layers[layer_[vertex]];
    const Id next = order_[vertex] + step;
    if (next < 0 || next >= std::ssize(members)) return cluster_[vertex] == 0 ? HUGE_VAL : 0;
    const Id other = members[next];
    if (cluster_[other] != cluster_[vertex]) return 0;
    const Extents& extents = stems_.extents;
    const double taken = step > 0 ? extents.right[vertex] + extents.left[other]
                                  : extents.left[vertex] + extents.right[other];
    const double clearance = taken > 0 ? std::max(beside_solids, track_gap_) : track_gap_;
    return std::max(0.0, std::abs(stems_.x[other] - stems_.x[vertex]) - taken - clearance);
  }

  const Graph& graph_;
  Stems& stems_;
  double track_gap_;
  std::span<const Id> first_ = graph_.read(edges::first_segment);
  std::span<const Id> count_ = graph_.read(edges::segment_count);
  std::span<const Id> lower_ = graph_.read(segments::lower);
  std::span<const VertexKind> kind_ = graph_.read(vertices::kind);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> order_ = graph_.read(vertices::order);
  std::span<const Id> cluster_ = graph_.read(vertices::cluster);
  /// How many edges pass each dummy.
  std::vector<Id> users_;
  std::vector<Stem> chain_;
};

}  // namespace

void straighten(const Graph& graph, Stems& stems, double track_gap) {
  Straightener straightener(graph, stems, track_gap);
  const Id edges = graph.edge_count();
  for (int pass = 0; pass < straightening_passes; ++pass)
    for (Id edge = 0; edge < edges; ++edge)
      if (stems.ends[tail_end(edge)].segment != none) straightener.straighten(edge);
}

}  // namespace sugi::orthogonal
