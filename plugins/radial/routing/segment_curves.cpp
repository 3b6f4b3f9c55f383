// A segment that crosses both bands as a plain spiral is clear of all nodes, but has only the gap
// to bend in. So the segments between two rings start to bend as early as keeps all of them clear.
// They all do so at one radius, which keeps their crossings as they are. O(V + S).
#include "segment_curves.hpp"

#include <limits>

#include "tuning.hpp"

namespace sugi::radial {

using namespace spiral_tuning;

SegmentCurves::SegmentCurves(const Drawing& drawing)
    : drawing_(drawing),
      embedding_(drawing.embedding),
      slopes_(drawing),
      corridors_(embedding_.vertex_count()) {
  for (Id ring = 0; ring < embedding_.ring_count(); ++ring) find_corridors(ring);
  for (Id ring = 0; ring + 1 < embedding_.ring_count(); ++ring) {
    double share = 0;
    while (share < 1 && !keeps_clear(ring, share)) share += plain_step;
    plain_share_.push_back(share);
  }
}

void SegmentCurves::find_corridors(Id ring) {
  const auto members = embedding_.ring(ring);
  const auto size = static_cast<Id>(members.size());
  const double radius = drawing_.radius[ring];
  const Rooms& rooms = drawing_.rooms;
  double behind = -std::numeric_limits<double>::infinity();
  double ahead = std::numeric_limits<double>::infinity();
  for (const Id vertex : members) corridors_[vertex] = {behind, ahead};
  if (radius == 0) return;
  // Twice round each way, so that the first vertices see the last.
  for (Id step = 0; step < 2 * size; ++step) {
    const double lap = step < size ? 0 : full_turn;
    const Id rising = members[step % size];
    const double angle = drawing_.angle[rising] + lap;
    corridors_[rising].before = behind - angle;
    if (rooms.reach[rising] > 0) behind = angle + rooms.angle_after(rising, radius);

    const Id falling = members[size - 1 - step % size];
    const double own = drawing_.angle[falling] - lap;
    // A label is an obstacle to its own edge too, though not in the margin that it has for that.
    const bool labelled = falling >= drawing_.node_count && rooms.reach[falling] > 0;
    if (labelled) ahead = own + rooms.angle_after(falling, radius) / 3;
    corridors_[falling].after = ahead - own;
    if (rooms.disc[falling] > 0) ahead = own - rooms.angle_before(falling, radius);
  }
}

SegmentCurves::Shape SegmentCurves::shape(Id segment, double plain_share) const {
  const Id ring = embedding_.ring_of(embedding_.far_end(segment, Toward::inner));
  const Polar inward{slopes_.inward[segment], -1};
  const Polar outward{slopes_.outward[segment], 1};
  const double third = drawing_.gap(ring) / 3;
  const double inner_band = drawing_.band(ring);
  const double outer_band = drawing_.band(ring + 1);
  const Polar end = drawing_.place(embedding_.far_end(segment, Toward::outer));
  const Polar aim = end + inward * (outer_band + third);
  const double radius = drawing_.radius[ring];
  const Polar start{radius == 0 ? aim.x : end.x - drawing_.sweep(segment, Toward::outer), radius};
  return {start,
          {start + outward * (plain_share * inner_band), start + outward * (inner_band + third),
           aim, end + inward * (plain_share * outer_band)},
          end};
}

bool SegmentCurves::keeps_clear(Id ring, double plain_share) const {
  constexpr int samples = clearance_samples;
  for (const Id vertex : embedding_.ring(ring))
    for (const Id segment : embedding_.segments(vertex, Toward::outer)) {
      const auto [start, bend, end] = shape(segment, plain_share);
      for (const Toward way : both_ways) {
        const bool inner = way == Toward::inner;
        const Corridor corridor = corridors_[embedding_.far_end(segment, way)];
        const double band = drawing_.band(inner ? ring : ring + 1);
        Polar offset;
        for (int sample = 1; sample < samples && std::abs(offset.y) < band; ++sample) {
          const double t = (inner ? sample : samples - sample) / static_cast<double>(samples);
          offset = bezier(bend[0], bend[1], bend[2], bend[3], t) - (inner ? start : end);
          if (offset.x < corridor.before || offset.x > corridor.after) return false;
        }
      }
    }
  return true;
}

bool SegmentCurves::is_ray(Id segment) const {
  return std::abs(drawing_.sweep(segment, Toward::outer)) + std::abs(slopes_.outward[segment]) +
             std::abs(slopes_.inward[segment]) <
         1e-9;
}

void SegmentCurves::add(Route& route, Id segment) const {
  const Id ring = embedding_.ring_of(embedding_.far_end(segment, Toward::inner));
  const auto [start, bend, end] = shape(segment, plain_share_[ring]);
  if (bend.front().y > start.y) add_polar_curve(route, spiral(start, bend.front()));
  add_polar_curve(route, bend);
  if (end.y > bend.back().y) add_polar_curve(route, spiral(bend.back(), end));
}

}  // namespace sugi::radial
