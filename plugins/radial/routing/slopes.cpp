// A node fans its segments out within a cell of its ring. A dummy has one slope for both of its
// segments, which differs from its neighbour's by no more than keeps the two apart. O(S log S).
#include "slopes.hpp"

#include <algorithm>
#include <cmath>

#include "relax.hpp"
#include "tuning.hpp"

namespace sugi::radial {

using namespace spiral_tuning;

namespace {

class RingSlopes {
 public:
  RingSlopes(const Drawing& drawing, Id ring, Slopes& slopes)
      : drawing_(drawing),
        embedding_(drawing.embedding),
        ring_(ring),
        members_(embedding_.ring(ring)),
        slopes_(slopes) {
    const double radius = drawing.radius[ring];
    for (Id at = 0; at < size(); ++at) {
      const Id vertex = members_[at];
      const Id next = members_[(at + 1) % size()];
      const double step =
          drawing.angle[next] - drawing.angle[vertex] + (at + 1 == size() ? full_turn : 0);
      const double after = drawing.rooms.angle_after(vertex, radius);
      const double before = drawing.rooms.angle_before(next, radius);
      const double shrink = after + before > step ? step / (after + before) : 1;
      const double free = std::max(0.0, step - after - before);
      const auto share = [&](Id end) { return end < drawing.node_count ? cell_share * free : 0; };
      borders_.push_back({after * shrink + share(vertex), before * shrink + share(next),
                          free - share(vertex) - share(next)});
    }
  }

  void set() {
    std::vector<double> low(size());
    std::vector<double> high(size());
    std::vector<double> bound(size(), std::numeric_limits<double>::infinity());
    for (Id at = 0; at < size(); ++at) {
      const Id vertex = members_[at];
      if (vertex < drawing_.node_count)
        for (const Toward way : both_ways) fan_out(at, way);
      else
        low[at] = high[at] = passing_slope(vertex);
      if (drawing_.rooms.reach[vertex] > 0) bound[at] = label_slant / drawing_.radius[ring_];
      if (vertex < drawing_.node_count) bound[at] = 0;
    }
    // The mean of the nearest admissible slopes from below and from above is admissible too.
    const double lever = std::max(lever_to(Toward::inner), lever_to(Toward::outer));
    for (const int direction : {1, -1})
      for (Id step = 0; step < 2 * size(); ++step) {
        const Id border = direction > 0 ? step % size() : size() - 1 - step % size();
        const auto [from, to] = direction > 0 ? std::pair(border, (border + 1) % size())
                                              : std::pair((border + 1) % size(), border);
        const double play = closing_share * borders_[border].free / lever;
        low[to] = std::min(low[to], low[from] + play);
        high[to] = std::max(high[to], high[from] - play);
        bound[to] = std::min(bound[to], bound[from] + play);
      }
    for (Id at = 0; at < size(); ++at) {
      if (members_[at] < drawing_.node_count) continue;
      const double slope = std::clamp((low[at] + high[at]) / 2, -bound[at], bound[at]);
      for (const Id segment : embedding_.segments(members_[at], Toward::outer))
        slopes_.outward[segment] = slope;
      for (const Id segment : embedding_.segments(members_[at], Toward::inner))
        slopes_.inward[segment] = -slope;
    }
  }

 private:
  /// The angle between a vertex and the next: the cell of each, and what lies between those.
  struct Border {
    double own;
    double next;
    double free;
  };

  Id size() const { return static_cast<Id>(members_.size()); }
  Id neighbour(Toward way) const { return way == Toward::inner ? ring_ - 1 : ring_ + 1; }

  /// From the ring to the control points on one side.
  double lever_to(Toward way) const {
    const bool exists = neighbour(way) >= 0 && neighbour(way) < embedding_.ring_count();
    return drawing_.band(ring_) + (exists ? drawing_.gap(std::min(ring_, neighbour(way))) / 3 : 1);
  }

  double chord_slope(Id segment, Toward way) const {
    return drawing_.sweep(segment, way) /
           std::abs(drawing_.radius[neighbour(way)] - drawing_.radius[ring_]);
  }

  /// The harmonic mean of the chords, or 0 where the edge turns back (Fritsch and Butland, 1984).
  double passing_slope(Id dummy) const {
    const auto inner = embedding_.segments(dummy, Toward::inner);
    const auto outer = embedding_.segments(dummy, Toward::outer);
    if (inner.empty() || outer.empty()) return 0;
    const double before = -chord_slope(inner[0], Toward::inner);
    const double after = chord_slope(outer[0], Toward::outer);
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
  }

  void fan_out(Id at, Toward way) {
    const auto segments = embedding_.segments(members_[at], way);
    if (segments.empty()) return;
    std::vector<Id> fan(segments.begin(), segments.end());
    std::stable_sort(fan.begin(), fan.end(), [&](Id a, Id b) {
      return embedding_.far_position(a, way) < embedding_.far_position(b, way);
    });
    const double lever = lever_to(way);
    const double first = -borders_[(at + size() - 1) % size()].next;
    const double last = borders_[at].own;
    const auto count = static_cast<Id>(fan.size());
    const double gap = std::min(fan_gap / drawing_.radius[ring_], (last - first) / count);
    // Less the gaps, the offsets need only rise.
    std::vector<double> high(count);
    for (Id k = 0; k < count; ++k)
      high[k] = std::clamp(chord_slope(fan[k], way) * lever, first, last) - k * gap;
    std::vector<double> low = high;
    for (Id k = 1; k < count; ++k) high[k] = std::max(high[k], high[k - 1]);
    for (Id k = count - 2; k >= 0; --k) low[k] = std::min(low[k], low[k + 1]);
    for (Id k = 0; k < count; ++k) {
      const double offset =
          std::max(first, std::min((low[k] + high[k]) / 2, last - (count - 1) * gap)) + k * gap;
      (way == Toward::inner ? slopes_.inward : slopes_.outward)[fan[k]] = offset / lever;
    }
  }

  const Drawing& drawing_;
  const RadialEmbedding& embedding_;
  Id ring_;
  std::span<const Id> members_;
  Slopes& slopes_;
  std::vector<Border> borders_;
};

}  // namespace

double Drawing::band(Id ring) const {
  double half = rooms.band[ring];
  for (const Id other : {ring - 1, ring + 1}) {
    if (other < 0 || other >= std::ssize(radius)) continue;
    const double distance = std::abs(radius[other] - radius[ring]);
    if (const double both = rooms.band[ring] + rooms.band[other]; both >= distance)
      half = std::min(half, squeezed_share * distance * rooms.band[ring] / both);
  }
  return half;
}

double Drawing::sweep(Id segment, Toward way) const {
  const Id inner = embedding.far_end(segment, Toward::inner);
  if (radius[embedding.ring_of(inner)] == 0) return 0;
  const double outward = sweep_of(embedding, angle, segment);
  return way == Toward::outer ? outward : -outward;
}

Slopes::Slopes(const Drawing& drawing)
    : outward(drawing.embedding.segment_count()), inward(outward.size()) {
  for (Id ring = 0; ring < drawing.embedding.ring_count(); ++ring)
    if (drawing.radius[ring] > 0) RingSlopes(drawing, ring, *this).set();
}

}  // namespace sugi::radial
