#include <algorithm>
#include <sugi/ordering/counting/between_layers.hpp>
#include <sugi/ordering/crossings.hpp>

namespace sugi {

std::int64_t between_layer_crossings(const LayerOrder& order, Id layer) {
  if (layer < 0 || layer + 1 >= order.layer_count()) return 0;
  // Numbers the distinct spots of the lower layer, so that they can index the accumulator.
  std::vector<double> offsets;
  std::vector<Id> first{0};
  for (const Id vertex : order.layer(layer + 1)) {
    for (const Id segment : order.segments(vertex, Side::top))
      if (const double offset = order.near(segment, Side::top).offset;
          std::ssize(offsets) == first.back() || offsets.back() != offset)
        offsets.push_back(offset);
    first.push_back(static_cast<Id>(offsets.size()));
  }
  const auto slot = [&](Id segment) {
    const Spot spot = order.far(segment, Side::bottom);
    return static_cast<Id>(std::lower_bound(offsets.begin() + first[spot.position],
                                            offsets.begin() + first[spot.position + 1],
                                            spot.offset) -
                           offsets.begin());
  };

  Accumulator passed;
  passed.reset(first.back());
  std::int64_t total = 0;
  std::int64_t crossings = 0;
  for (const Id vertex : order.layer(layer)) {
    const auto segments = order.segments(vertex, Side::bottom);
    for (std::size_t added = 0, at = 0; at < segments.size(); ++at) {
      crossings += order.weight(segments[at]) * (total - passed.before(slot(segments[at]) + 1));
      // Segments from one spot do not cross, so they are added together.
      if (at + 1 < segments.size() &&
          order.near(segments[at], Side::bottom) == order.near(segments[at + 1], Side::bottom))
        continue;
      for (; added <= at; ++added) {
        passed.add(slot(segments[added]), order.weight(segments[added]));
        total += order.weight(segments[added]);
      }
    }
  }
  return crossings;
}

void BetweenLayerPairs::prepare(Id layer, Side side) {
  first_.resize(1);
  lists_.clear();
  for (const Id vertex : order_->layer(layer)) {
    for (const Id segment : order_->segments(vertex, side))
      lists_.push_back({order_->far(segment, side), order_->weight(segment)});
    std::ranges::sort(lists_.begin() + first_.back(), lists_.end(), {}, &Adjacency::spot);
    first_.push_back(static_cast<Id>(lists_.size()));
  }
}

PairCrossings BetweenLayerPairs::count(Id left, Id right) const {
  // Each segment of `one` crosses those of `other` that end strictly before it.
  const auto overtaken = [&](Id one, Id other) {
    std::int64_t crossings = 0;
    std::int64_t before = 0;
    for (Id at = first_[one], next = first_[other]; at < first_[one + 1]; ++at) {
      for (; next < first_[other + 1] && lists_[next].spot < lists_[at].spot; ++next)
        before += lists_[next].weight;
      crossings += lists_[at].weight * before;
    }
    return crossings;
  };
  return {overtaken(left, right), overtaken(right, left)};
}

}  // namespace sugi
