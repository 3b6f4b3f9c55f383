#include "search/count.hpp"

#include <algorithm>
#include <atomic>
#include <limits>

#include "search/ties.hpp"

namespace sugi::search {

namespace {

// The crossings of flat edges: with the segments that come down between their ends, and each other.
// `weigh` takes an edge, or `none` for a border, and its weight.
template <class Weigh>
Cost count_flat_edges(const Part& part, const Weigh& weigh) {
  struct Span {
    Id layer, left, right;
    Cost weight;
  };
  std::vector<Span> spans;
  for (const FlatEdge& flat : part.flat_edges) {
    const auto [left, right] =
        std::minmax(part.position[flat.ends[0]], part.position[flat.ends[1]]);
    if (left + 1 < right)
      spans.push_back(
          {part.vertices[flat.ends[0]].layer, left, right, weigh(flat.edge, flat.weight)});
  }
  std::ranges::sort(spans, {}, [](const Span& span) { return std::pair(span.layer, span.left); });
  Cost total = 0;
  for (auto span = spans.begin(); span != spans.end(); ++span) {
    Cost crossed = 0;
    for (Id at = span->left + 1; at < span->right; ++at) {
      const Id id = part.layers[span->layer][at];
      const Vertex& vertex = part.vertices[id];
      if (vertex.border()) crossed += weigh(none, light_weight);
      for (const HalfSegment& half : part.halves_of(id, up))
        if (const Id edge = part.edge_of_half[half.twin]; edge != none)
          crossed += weigh(edge, half.weight);
    }
    for (auto other = span + 1;
         other != spans.end() && other->layer == span->layer && other->left < span->right; ++other)
      if (other->left > span->left && other->right > span->right) crossed += other->weight;
    total += span->weight * crossed;
  }
  return total;
}

}  // namespace

Cost Counter::count(const Part& part) {
  return count_segments(part, [](const HalfSegment& half) { return half.weight; });
}

Cost Counter::count(const Part& part, const Context& context) {
  const Id tasks = part.segment_count() / segments_per_count_task;
  if (tasks < 2) return count(part);
  std::atomic<Cost> total = 0;
  context.parallel_for(tasks, [&](Id task) {
    const auto first_of = [&](std::int64_t index) {
      return static_cast<Id>(index * (part.layer_count() - 1) / tasks);
    };
    Counter own;
    Cost sum = 0;
    for (Id layer = first_of(task); layer < first_of(task + 1); ++layer)
      sum += own.count_below(part, layer, [](const HalfSegment& half) { return half.weight; });
    total += sum;
  });
  return total;
}

Cost Counter::score(const Part& part) {
  if (part.inversion_price == 0) return count(part);
  const auto unless_arch = [&](const HalfSegment& half) {
    return part.edge_of_half[half.twin] != none || part.vertices[half.to].border() ? half.weight
                                                                                   : 0;
  };
  return count_segments(part, unless_arch) +
         count_flat_edges(part, [](Id /*edge*/, std::int32_t weight) { return weight; }) +
         part.inversion_price * count_inversions(part);
}

Cost Counter::count_visible(const Part& part) {
  const auto if_visible = [&](Id edge, std::int32_t weight) {
    return edge != none && part.rules->edges[edge].visible ? weight : 0;
  };
  return count_flat_edges(part, if_visible) + count_segments(part, [&](const HalfSegment& half) {
           return if_visible(part.edge_of_half[half.twin], half.weight);
         });
}

template <class WeightOf>
Cost Counter::count_segments(const Part& part, const WeightOf& weight_of) {
  Cost total = 0;
  for (Id layer = 0; layer + 1 < part.layer_count(); ++layer)
    total += count_below(part, layer, weight_of);
  return total;
}

template <class WeightOf>
Cost Counter::count_below(const Part& part, Id layer, const WeightOf& weight_of) {
  // Each port of the lower layer has a slot.
  Id slots = part.width(layer + 1);
  if (part.ported) {
    first_slot_.clear();
    slots = 0;
    for (const Id vertex : part.layers[layer + 1]) {
      first_slot_.push_back(slots);
      slots += part.vertices[vertex].ported ? part.vertices[vertex].degree(up) + 1 : 1;
    }
  }
  // Slots are mirrored, so that `before` sums the segments that end further right.
  const auto slot = [&](const HalfSegment& half) {
    const Id at = part.position[half.to];
    return slots - 1 - (part.ported ? first_slot_[at] + half.port : at);
  };
  sums_.reset(slots);
  Cost total = 0;
  Id rightmost = slots;
  const auto add_fan = [&](std::span<const HalfSegment> fan) {
    for (const HalfSegment& half : fan)
      if (slot(half) > rightmost) total += weight_of(half) * sums_.before(slot(half));
    for (const HalfSegment& half : fan) {
      sums_.add(slot(half), weight_of(half));
      rightmost = std::min(rightmost, slot(half));
    }
  };
  for (const Id vertex : part.layers[layer]) {
    std::span<const HalfSegment> halves = part.halves_of(vertex, down);
    while (!halves.empty()) {
      std::size_t fan = halves.size();
      if (part.vertices[vertex].ported)
        for (fan = 1; fan < halves.size() &&
                      part.halves[halves[fan].twin].port == part.halves[halves[0].twin].port;)
          ++fan;
      add_fan(halves.first(fan));
      halves = halves.subspan(fan);
    }
  }
  return total;
}

void mark_crossed(const Part& part, std::vector<std::uint8_t>& crossed) {
  crossed.assign(part.vertices.size(), 0);
  // From either end of a layer, a segment is crossed if an earlier vertex has reached further.
  const auto scan = [&](auto first, const auto& last, Id sign) {
    Id furthest = std::numeric_limits<Id>::min();
    for (; first != last; ++first) {
      const Id before = furthest;
      for (const HalfSegment& half : part.halves_of(*first, down)) {
        const Id reach = sign * part.position[half.to];
        if (reach < before) crossed[*first] = crossed[half.to] = 1;
        furthest = std::max(furthest, reach);
      }
    }
  };
  for (const std::vector<Id>& layer : part.layers) {
    scan(layer.begin(), layer.end(), 1);
    scan(layer.rbegin(), layer.rend(), -1);
  }
}

}  // namespace sugi::search
