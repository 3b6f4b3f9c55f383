// The Cartesian heuristics of Bachmaier and Forster (2006, sections 4.2 and 4.3). The fixed ring's
// vertices stand evenly on a circle, and the free ring is sorted by the angle of the average point
// of each vertex's neighbours. A sweep takes O(S + V log V).
//
// A segment goes the short way to that angle, and not to the vertex's even place as in the paper.
// The two differ where rings are unevenly filled, and this way a tree has no crossing.
#include "cartesian_sweep.hpp"

#include <algorithm>
#include <limits>
#include <sugi/support/geometry.hpp>

namespace sugi::radial {
namespace {

// Vertices with one average keep their order, by this small share of their former angle.
constexpr double inertia = 1e-7;

double median(std::vector<double>& values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return values.size() % 2 == 1 ? *middle
                                : (*middle + *std::max_element(values.begin(), middle)) / 2;
}

class Sweeper {
 public:
  Sweeper(RadialEmbedding& embedding, const Buckets& neighbours, Average average)
      : embedding_(embedding),
        neighbours_(neighbours),
        average_(average),
        angle_(embedding.vertex_count()),
        key_(embedding.vertex_count()),
        point_(embedding.vertex_count()) {
    for (Id ring = 0; ring < embedding.ring_count(); ++ring) space_evenly(ring, 0);
  }

  void sort(Id ring, Toward fixed) {
    sorted_.assign(embedding_.ring(ring).begin(), embedding_.ring(ring).end());
    for (const Id vertex : sorted_) key_[vertex] = key_of(vertex, fixed);
    std::stable_sort(sorted_.begin(), sorted_.end(), [&](Id a, Id b) { return key_[a] < key_[b]; });
    embedding_.set_ring(ring, sorted_);
    const auto size = static_cast<double>(sorted_.size());
    double phase = 0;
    for (const Id vertex : sorted_) {
      for (const Id segment : embedding_.segments(vertex, fixed)) {
        const double ahead = key_[vertex] - angle_[embedding_.far_end(segment, fixed)];
        embedding_.set_turns(segment, fixed, static_cast<int>(std::floor(ahead / full_turn + 0.5)));
      }
      phase += (key_[vertex] - full_turn * embedding_.position(vertex) / size) / size;
    }
    space_evenly(ring, phase);
  }

 private:
  void space_evenly(Id ring, double phase) {
    const auto members = embedding_.ring(ring);
    for (Id at = 0; at < std::ssize(members); ++at) {
      const double angle = phase + full_turn * at / static_cast<double>(members.size());
      angle_[members[at]] = angle;
      point_[members[at]] = {std::cos(angle), std::sin(angle)};
    }
  }

  /// In [-pi, pi].
  double key_of(Id vertex, Toward fixed) {
    xs_.clear();
    ys_.clear();
    Point sum;
    const auto add = [&](Id other, double weight) {
      xs_.push_back(point_[other].x);
      ys_.push_back(point_[other].y);
      sum = sum + point_[other] * weight;
    };
    for (const Id segment : embedding_.segments(vertex, fixed))
      add(embedding_.far_end(segment, fixed), embedding_.weight(segment));
    if (xs_.empty())
      for (const Id other : neighbours_[vertex]) add(other, 1);
    if (average_ == Average::median && !xs_.empty()) sum = {median(xs_), median(ys_)};
    const Point aim = sum == Point{} ? point_[vertex] : sum;
    const double angle = std::atan2(aim.y, aim.x);
    return std::remainder(angle + inertia * std::remainder(angle_[vertex] - angle, full_turn),
                          full_turn);
  }

  RadialEmbedding& embedding_;
  const Buckets& neighbours_;
  Average average_;
  std::vector<double> angle_;
  std::vector<double> key_;
  std::vector<Point> point_;
  std::vector<Id> sorted_;
  std::vector<double> xs_;
  std::vector<double> ys_;
};

}  // namespace

std::int64_t cartesian_sweeps(RadialEmbedding& embedding, const Buckets& neighbours,
                              const SweepPlan& plan, const Context& context) {
  RadialEmbedding working = embedding;
  Sweeper sweeper(working, neighbours, plan.average);
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  for (std::int64_t sweep = 0; sweep < plan.sweeps && least > 0; ++sweep) {
    const bool outward = sweep % 2 == 0;
    const Id last = working.ring_count() - 1;
    for (Id ring = 1; outward && ring <= last; ++ring) sweeper.sort(ring, Toward::inner);
    for (Id ring = last - 1; !outward && ring >= (plan.keep_first ? 1 : 0); --ring)
      sweeper.sort(ring, Toward::outer);
    if (const auto cost = embedding_cost(working, neighbours); cost < least) {
      least = cost;
      embedding = working;
    }
    if (context.expired()) break;
  }
  return least;
}

}  // namespace sugi::radial
