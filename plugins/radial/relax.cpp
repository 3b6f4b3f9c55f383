// Least squares on the sweeps of segments, one ring at a time. With the others fixed, a ring is an
// isotonic regression, solved by pooling adjacent violators (Ayer et al., 1955); closing it into a
// circle only bounds the range of the result. O(V + S) a sweep.
#include "relax.hpp"

#include <algorithm>
#include <cmath>

namespace sugi::radial {
namespace {

// How much a vertex without segments wants to stay.
constexpr double inertia = 1e-3;
// Enough to find an angle to far less than a printed digit.
constexpr int halvings = 40;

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
  for (int halving = 0; halving < halvings && low < high; ++halving) {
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
  Relaxation(const RadialEmbedding& embedding, const Separations& separation,
             std::span<const double> pull)
      : embedding_(embedding),
        separation_(separation),
        pull_(pull),
        angle_(embedding.vertex_count()) {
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
  std::span<const double> pull_;
  std::vector<double> angle_;
  std::vector<Pool> pools_;
};

}  // namespace

std::vector<double> relax_angles(const RadialEmbedding& embedding, const Separations& separation,
                                 std::span<const double> pull, double sweeps,
                                 const Context& context) {
  Relaxation relaxation(embedding, separation, pull);
  const Id last = embedding.ring_count() - 1;
  // Looking one way only, the first two sweeps carry a ring's place through the whole graph.
  for (Id ring = 0; ring <= last; ++ring) relaxation.settle(ring, std::span(both_ways).first(1));
  for (Id ring = last - 1; ring >= 0; --ring) relaxation.settle(ring, std::span(both_ways).last(1));

  for (std::int64_t sweep = 0; static_cast<double>(sweep) < sweeps && !context.expired(); ++sweep)
    for (Id step = 0; step <= last; ++step)
      relaxation.settle(sweep % 2 == 0 ? step : last - step, both_ways);
  return std::move(relaxation).angles();
}

}  // namespace sugi::radial
