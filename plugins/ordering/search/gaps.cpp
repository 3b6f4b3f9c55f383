#include "search/gaps.hpp"

#include <algorithm>
#include <numeric>

namespace sugi::search {

void GapCosts::forget() {
  used_ = 0;
  whole_layers_.clear();
  work_ = 0;
}

GapCosts::Segments GapCosts::segments(Band band, Way way) {
  constexpr std::size_t remembered = 64;
  if (whole(band))
    for (const auto& [known_way, known] : whole_layers_)
      if (known.band.layer == band.layer && known_way == way) return known;
  const Id* members = part_.layers[band.layer].data() + band.first;
  const Id* position = part_.position.data();
  Id used = used_;
  for (Id near = 0; near < band.size() - 1; ++near) {
    const auto halves = part_.halves_of(members[near], way);
    if (passes_.size() <= used + halves.size()) passes_.resize(2 * (used + halves.size()) + 64);
    // A vertex without segments still parts two gaps.
    passes_[used] = {near, 0, 0, 0};
    used += halves.empty() ? 1 : 0;
    for (const HalfSegment& half : halves)
      passes_[used++] = {near, position[half.to], half.port, half.weight};
  }
  const Segments found{band, used_, used - used_};
  used_ = used;
  work_ += 3 * found.count;
  if (whole(band) && whole_layers_.size() < remembered) whole_layers_.emplace_back(way, found);
  return found;
}

void GapCosts::to_end(const Segments& segments, Slot end, GapCost* cost) {
  GapCost running = 0;
  GapCost on_the_left = 0;
  cost[0] = 0;
  for (const Pass& pass : std::span(passes_).subspan(segments.first, segments.count)) {
    const Slot other = port_slot(pass.far, pass.port);
    const GapCost left = -static_cast<GapCost>(other < end) & pass.weight;
    on_the_left += left;
    running += (-static_cast<GapCost>(other > end) & pass.weight) - left;
    cost[pass.near + 1] = running;
  }
  for (Id at = 0, count = segments.band.size(); at < count; ++at) cost[at] += on_the_left;
  work_ += segments.count + segments.band.size() / 2;
}

void GapCosts::to_end(Band band, Way way, Slot end, GapCost* cost) {
  if (whole(band)) return to_end(segments(band, way), end, cost);
  // Nothing reads these segments again, so they are not copied.
  const Id* members = part_.layers[band.layer].data() + band.first;
  const Id* position = part_.position.data();
  const Id count = band.size();
  GapCost running = 0;
  GapCost on_the_left = 0;
  std::int64_t passes = 0;
  cost[0] = 0;
  for (Id near = 0; near + 1 < count; ++near) {
    const auto halves = part_.halves_of(members[near], way);
    for (const HalfSegment& half : halves) {
      const Slot other = port_slot(position[half.to], half.port);
      const GapCost left = -static_cast<GapCost>(other < end) & half.weight;
      on_the_left += left;
      running += (-static_cast<GapCost>(other > end) & half.weight) - left;
    }
    cost[near + 1] = running;
    passes += std::max<std::int64_t>(std::ssize(halves), 1);
  }
  for (Id at = 0; at < count; ++at) cost[at] += on_the_left;
  work_ += 4 * passes + count / 2;
}

void GapCosts::step(const Segments& from, const GapCost* from_cost, Band to, GapCost* to_cost) {
  // First the costs from the leftmost gap, which the solver lowers.
  if (whole(from.band) && whole(to)) {
    std::fill_n(to_cost, to.size() + 1, 0);
    for (const Pass& pass : std::span(passes_).subspan(from.first, from.count))
      to_cost[pass.far + 1] += pass.weight;
    std::partial_sum(to_cost, to_cost + to.size(), to_cost);
    work_ += from.count + to.size() / 2;
  } else {
    to_end(to, to.layer > from.band.layer ? up : down, gap_slot(from.band.first), to_cost);
  }
  work_ += solver_.lower(std::span(passes_).subspan(from.first, from.count),
                         {from_cost, from_cost + from.band.size()}, to.first,
                         {to_cost, to_cost + to.size()});
}

}  // namespace sugi::search
