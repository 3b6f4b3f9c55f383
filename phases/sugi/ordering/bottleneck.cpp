// Edge loads under moves within a layer; see the header.
#include <algorithm>
#include <numeric>
#include <sugi/ordering/bottleneck.hpp>
#include <utility>

namespace sugi {

LoadedLayer::LoadedLayer(Id free_count, std::span<const Link> fixed, std::span<const Link> opposite,
                         std::span<std::int64_t> loads)
    : loads_(loads), order_(free_count) {
  std::iota(order_.begin(), order_.end(), 0);
  for (const std::span<const Link> links : {fixed, opposite}) {
    if (links.empty()) continue;
    const auto owner = [&](Id link) { return links[link].weight > 0 ? links[link].to : none; };
    sides_.push_back(
        {{links.begin(), links.end()}, Buckets(free_count, static_cast<Id>(links.size()), owner)});
  }
}

std::int64_t LoadedLayer::worst(Id place) const {
  std::int64_t highest = 0;
  for (const Side& side : sides_)
    for (const Id link : side.of_vertex[order_[place]])
      highest = std::max(highest, loads_[side.links[link].id]);
  return highest;
}

/// Updates the loads of `vertex` as it passes `other` to the right (1) or to the left (-1).
void LoadedLayer::pass(Id vertex, Id other, int direction) {
  for (const Side& side : sides_) {
    const auto theirs = side.of_vertex[other];
    const Id count = static_cast<Id>(theirs.size());
    Id below = 0;
    Id up_to = 0;
    for (const Id link : side.of_vertex[vertex]) {
      const Id position = side.links[link].from;
      while (below < count && side.links[theirs[below]].from < position) ++below;
      while (up_to < count && side.links[theirs[up_to]].from <= position) ++up_to;
      loads_[side.links[link].id] += direction * (count - up_to - below);
    }
  }
}

void LoadedLayer::move(Id from, Id to) {
  const int step = from < to ? 1 : -1;
  for (Id place = from; place != to; place += step) {
    pass(order_[place], order_[place + step], step);
    pass(order_[place + step], order_[place], -step);
    std::swap(order_[place], order_[place + step]);
  }
}

Id LoadedLayer::sift(Id from, std::span<const Id> places) {
  Id place = from;
  Id best_place = from;
  std::int64_t best = std::numeric_limits<std::int64_t>::max();
  for (const Id end : {places.front(), places.back()})
    while (place != end) {
      const Id passed = std::exchange(place, place < end ? place + 1 : place - 1);
      move(passed, place);
      const std::int64_t local = std::max(worst(place), worst(passed));
      if (local < best && std::binary_search(places.begin(), places.end(), place)) {
        best = local;
        best_place = place;
      }
    }
  move(place, best_place);
  return best_place;
}

}  // namespace sugi
