// Which segments can be drawn vertically at the same time.
#pragma once

#include <sugi/placement/frame.hpp>

namespace sugi::placement {

/// Clusters' borders, and the long edges that are to stay straight, divide each gap between layers
/// into lanes. A segment can be vertical only if both its ends are in one lane.
struct Stretches {
  /// Per vertex: the dummy in the layer above that it stays in line with, or `none`.
  std::vector<Id> above;
  /// Per vertex: its lane in the gap above it and in the gap below, counted from the left. A
  /// straight edge is a lane of its own.
  std::vector<Id> lane_above;
  std::vector<Id> lane_below;
};

/// In each gap, keeps straight the most segments between dummies that cross neither each other nor
/// a border. O(vertices), and a logarithm more where such segments cross.
Stretches find_stretches(const Graph& graph, const PlacementFrame& frame);

}  // namespace sugi::placement
