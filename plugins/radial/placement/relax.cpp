// Least squares on the sweeps of segments, one ring at a time. With the others fixed, a ring is an
// isotonic regression, solved by pooling adjacent violators (Ayer et al., 1955); closing it into a
// circle only bounds the range of the result. O(V + S) a sweep.
#include <algorithm>
#include <cmath>

#include "angles.hpp"

namespace sugi::radial {
namespace {

constexpr double max_sweeps = 200;
constexpr double least_sweeps = 12;
// In visits of vertices and segments.
constexpr double sweep_work = 4e6;
// How much a vertex without segments wants to stay.
constexpr double inertia = 1e-3;

/// Neighbours that have closed up. `value` is their angle less the separations before them.
struct Pool {
  double value;
  double weight;
  Id size;
};

/// Where the range of this length starts that the rising pools can be clamped to at least cost.
double best_window(std::span<const Pool> pools, double range) {
  double low = pools.front().value;
  double high = pools.back().value - range;
  for (int halving = 0; halving < 40 && low < high; ++halving) {
    const double start = (low + high) / 2;
    double push = 0;
    for (const Pool& pool : pools)
      push += pool.weight * (pool.value - std::clamp(pool.value, start, start + range));
    (push > 0 ? low : high) = start;
  }
  return low;
}

class Relaxation {
 public:
  Relaxation(const Graph& graph, const RadialEmbedding& embedding, const Separations& separation,
             bool centred)
      : embedding_(embedding), separation_(separation), angle_(embedding.vertex_count()) {
    const auto weight = graph.read(edges::weight);
    const auto edge = graph.read(segments::edge);
    const Id node_count = graph.node_count();
    for (Id segment = 0; segment < std::ssize(edge); ++segment) {
      const Id upper = embedding.far_end(segment, Toward::inner);
      const Id lower = embedding.far_end(segment, Toward::outer);
      // Long edges are stiffer, in the proportions that dot uses.
      const double stiffness = upper >= node_count && lower >= node_count ? 8
                               : std::max(upper, lower) >= node_count     ? 2
                                                                          : 1;
      pull_.push_back(centred && embedding.ring_of(upper) == 0 ? 0
                                                               : stiffness * weight[edge[segment]]);
    }
    for (Id ring = 0; ring < embedding.ring_count(); ++ring) {
      const auto members = embedding.ring(ring);
      for (Id at = 0; at < std::ssize(members); ++at)
        angle_[members[at]] = full_turn * at / static_cast<double>(members.size());
    }
  }

  void settle(Id ring, std::span<const Toward> ways) {
    const auto members = embedding_.ring(ring);
    if (members.empty()) return;
    pools_.clear();
    double offset = 0;
    for (const Id vertex : members) {
      Pool pool = wish(vertex, ways);
      pool.value -= offset;
      for (; !pools_.empty() && pools_.back().value > pool.value; pools_.pop_back()) {
        const Pool& left = pools_.back();
        const double weight = left.weight + pool.weight;
        pool = {(left.value * left.weight + pool.value * pool.weight) / weight, weight,
                left.size + pool.size};
      }
      pools_.push_back(pool);
      offset += separation_[vertex];
    }
    const double range = std::max(0.0, full_turn - offset);
    const double start = best_window(pools_, range);
    offset = 0;
    auto vertex = members.begin();
    for (const Pool& pool : pools_)
      for (Id left = pool.size; left > 0; --left, ++vertex) {
        angle_[*vertex] = std::clamp(pool.value, start, start + range) + offset;
        offset += separation_[*vertex];
      }
  }

  std::vector<double> angles() && { return std::move(angle_); }

 private:
  Pool wish(Id vertex, std::span<const Toward> ways) const {
    double sum = inertia * angle_[vertex];
    double weight = inertia;
    for (const Toward way : ways)
      for (const Id segment : embedding_.segments(vertex, way)) {
        const double far =
            angle_[embedding_.far_end(segment, way)] + full_turn * embedding_.turns(segment, way);
        sum += pull_[segment] * far;
        weight += pull_[segment];
      }
    return {sum / weight, weight, 1};
  }

  const RadialEmbedding& embedding_;
  const Separations& separation_;
  std::vector<double> angle_;
  std::vector<double> pull_;
  std::vector<Pool> pools_;
};

}  // namespace

std::vector<double> relax_angles(const Graph& graph, const RadialEmbedding& embedding,
                                 const Separations& separation, bool centred,
                                 const Context& context) {
  Relaxation relaxation(graph, embedding, separation, centred);
  const Id last = embedding.ring_count() - 1;
  // Looking one way only, the first two sweeps carry a ring's place through the whole graph.
  for (Id ring = 0; ring <= last; ++ring) relaxation.settle(ring, std::span(both_ways).first(1));
  for (Id ring = last - 1; ring >= 0; --ring) relaxation.settle(ring, std::span(both_ways).last(1));

  const double size = embedding.vertex_count() + graph.rows(segments::table) + 1;
  const double sweeps = graph.setting(settings::placement_effort) *
                        std::clamp(sweep_work / size, least_sweeps, max_sweeps);
  for (std::int64_t sweep = 0; static_cast<double>(sweep) < sweeps && !context.expired(); ++sweep)
    for (Id step = 0; step <= last; ++step)
      relaxation.settle(sweep % 2 == 0 ? step : last - step, both_ways);
  return std::move(relaxation).angles();
}

}  // namespace sugi::radial
