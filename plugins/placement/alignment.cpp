// The method of Brandes and Koepf (2001): align each vertex with a median neighbour, in all four
// directions, pack the resulting blocks, and take the middle of the four results. Classes are
// shifted along whole chains, as the erratum of Brandes, Walter and Zink (2020) requires. Blocks
// line up ports rather than centres, and a cluster's borders are blocks that nothing may cross.
// O(vertices + segments log degree).
#include "alignment.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <sugi/support/buckets.hpp>
#include <sugi/support/disjoint_sets.hpp>
#include <tuple>

namespace sugi::placement {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The order in which a pass visits layers, and the items of a layer.
struct Pass {
  bool downward;
  bool rightward;

  Id layer(const PlacementFrame& frame, Id step) const {
    return downward ? step : frame.layer_count() - 1 - step;
  }
  Id item(std::span<const Id> items, std::size_t step) const {
    return items[rightward ? step : items.size() - 1 - step];
  }
};

/// Each vertex's segments toward the layer that a pass has just left, from left to right.
class Aligner {
 public:
  Aligner(const Graph& graph, const Stretches& stretches, bool downward)
      : order_(graph.read(vertices::order)),
        far_(graph.read(downward ? segments::upper : segments::lower)),
        far_offset_(graph.read(downward ? segments::upper_offset : segments::lower_offset)),
        near_offset_(graph.read(downward ? segments::lower_offset : segments::upper_offset)),
        far_lane_(downward ? stretches.lane_below : stretches.lane_above),
        near_lane_(downward ? stretches.lane_above : stretches.lane_below),
        segments_(graph.rows(vertices::table),
                  graph.read(downward ? segments::lower : segments::upper)) {
    const auto key = [&](Id segment) {
      return std::tuple(order_[far_[segment]], far_offset_[segment], near_offset_[segment],
                        segment);
    };
    for (Id vertex = 0; vertex < segments_.size(); ++vertex)
      if (const auto list = segments_[vertex]; list.size() > 1)
        std::sort(list.begin(), list.end(), [&](Id a, Id b) { return key(a) < key(b); });
  }

  Blocks align(const PlacementFrame& frame, Pass pass) const {
    Blocks blocks(frame.item_count());
    for (Id step = 0; step < frame.layer_count(); ++step) {
      const auto items = frame.layer(pass.layer(frame, step));
      Id taken = std::numeric_limits<Id>::min();
      for (std::size_t at = 0; at < items.size(); ++at) {
        const Id item = pass.item(items, at);
        const Id segment = frame.is_vertex(item) ? free_median(item, pass, taken) : none;
        if (segment != none) {
          const Id far = far_[segment];
          blocks.point[item] = blocks.point[far];
          blocks.offset[item] =
              blocks.offset[far] + on_grid(far_offset_[segment] - near_offset_[segment]);
        } else if (blocks.point[item] == none) {
          blocks.point[item] = blocks.count++;
        }
      }
    }
    blocks.add_the_rest(frame.vertex_count());
    return blocks;
  }

 private:
  /// `taken` is how far along the other layer the pass has aligned.
  Id free_median(Id vertex, Pass pass, Id& taken) const {
    const auto list = segments_[vertex];
    if (list.empty()) return none;
    for (const std::size_t median : {(list.size() - 1) / 2, list.size() / 2}) {
      const Id segment = pass.item(list, median);
      const Id far = far_[segment];
      const Id position = pass.rightward ? order_[far] : -order_[far];
      if (position <= taken || far_lane_[far] != near_lane_[vertex]) continue;
      taken = position;
      return segment;
    }
    return none;
  }

  std::span<const Id> order_;
  std::span<const Id> far_;
  std::span<const double> far_offset_;
  std::span<const double> near_offset_;
  std::span<const Id> far_lane_;
  std::span<const Id> near_lane_;
  Buckets segments_;
};

/// A block is of the class of the first block that it has beside it, on the side that the pass
/// starts from. That rests on every block being in consecutive layers; otherwise all are one class.
DisjointSets find_classes(const PlacementFrame& frame, const Blocks& blocks, Pass pass) {
  DisjointSets classes(blocks.count);
  if (frame.skips_borders()) {
    for (Id block = 1; block < blocks.count; ++block) classes.unite(0, block);
    return classes;
  }
  std::vector<bool> classed(blocks.count, false);
  for (Id step = 0; step < frame.layer_count(); ++step) {
    const auto items = frame.layer(pass.layer(frame, step));
    for (std::size_t at = 1; at < items.size(); ++at) {
      const Id block = blocks.point[pass.item(items, at)];
      if (!classed[block]) classes.unite(block, blocks.point[pass.item(items, at - 1)]);
      classed[block] = true;
    }
  }
  return classes;
}

/// Packs each class toward its sink, and then each class against the classes beyond it.
std::vector<double> compact(const PlacementFrame& frame, const Blocks& blocks, Pass pass) {
  DisjointSets classes = find_classes(frame, blocks, pass);
  Linkage within{blocks.count, {}};
  Linkage between{blocks.count, {}};
  for (Linkage::Link link : frame.struts(blocks).links) {
    if (!pass.rightward) std::swap(link.from, link.to);
    (classes.find(link.from) == classes.find(link.to) ? within : between).links.push_back(link);
  }
  std::vector<double> in_class(blocks.count, 0);
  push_right(within, in_class);
  std::vector<double> shift(blocks.count, 0);
  for (Linkage::Link& link : between.links) {
    link = {classes.find(link.from), classes.find(link.to), -link.slack(in_class), 0, true};
    shift[link.from] = infinity;
  }
  push_left(between, shift);

  std::vector<double> x(frame.item_count(), 0);
  for (Id item = 0; item < frame.item_count(); ++item)
    if (const Id block = blocks.point[item]; block != none)
      x[item] = (in_class[block] + shift[classes.find(block)]) * (pass.rightward ? 1 : -1) +
                blocks.offset[item];
  return x;
}

struct Candidate {
  std::vector<double> x;
  bool rightward = false;
  double left = infinity;
  double right = -infinity;
};

Candidate measured(const PlacementFrame& frame, std::vector<double> x, bool rightward) {
  Candidate candidate{std::move(x), rightward};
  for (Id layer = 0; layer < frame.layer_count(); ++layer)
    if (const auto items = frame.layer(layer); !items.empty()) {
      candidate.left =
          std::min(candidate.left, candidate.x[items.front()] - frame.left(items.front()));
      candidate.right =
          std::max(candidate.right, candidate.x[items.back()] + frame.right(items.back()));
    }
  return candidate;
}

/// Lines the candidates up with the narrowest, and takes the mean of each item's middle two values.
std::vector<double> balanced(const std::array<Candidate, 4>& candidates) {
  const Candidate& narrowest = *std::min_element(
      candidates.begin(), candidates.end(),
      [](const auto& a, const auto& b) { return a.right - a.left < b.right - b.left; });
  std::array<double, 4> shift{};
  std::transform(candidates.begin(), candidates.end(), shift.begin(), [&](const Candidate& one) {
    return on_grid(one.rightward ? narrowest.left - one.left : narrowest.right - one.right);
  });
  std::vector<double> x(narrowest.x.size());
  for (std::size_t item = 0; item < x.size(); ++item) {
    const auto at = [&](int pass) { return candidates[pass].x[item] + shift[pass]; };
    x[item] = (std::max(std::min(at(0), at(1)), std::min(at(2), at(3))) +
               std::min(std::max(at(0), at(1)), std::max(at(2), at(3)))) /
              2;
  }
  return x;
}

}  // namespace

std::vector<double> align_and_pack(const Graph& graph, const Context& context,
                                   const PlacementFrame& frame, const Stretches& stretches) {
  const std::array aligners{Aligner(graph, stretches, true), Aligner(graph, stretches, false)};
  std::array<Candidate, 4> candidates;
  context.parallel_for(4, [&](Id index) {
    const Pass pass{index / 2 == 0, index % 2 == 0};
    const Blocks blocks = aligners[index / 2].align(frame, pass);
    candidates[index] = measured(frame, compact(frame, blocks, pass), pass.rightward);
  });
  Candidate result = measured(frame, balanced(candidates), true);
  result.x[frame.left_border(0)] = result.left;
  result.x[frame.right_border(0)] = result.right;
  return std::move(result.x);
}

}  // namespace sugi::placement
