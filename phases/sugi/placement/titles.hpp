// Where the titles of clusters stand. A title gives way before an edge does: it slides along its
// side, and if edges leave it no place there, its cluster grows. O(n log n) for n crossings of
// edges and borders.
#pragma once

#include <optional>
#include <span>
#include <sugi/model/graph.hpp>
#include <vector>

namespace sugi {

class PlacementFrame;

struct Interval {
  double low;
  double high;
};

/// The centre nearest to `wished` at which something of this length lies within `room` and overlaps
/// nothing that is `taken`, if there is one.
std::optional<double> nearest_free_centre(double wished, double length, Interval room,
                                          std::vector<Interval> taken);

/// Pads the clusters whose titles need more width than their contents give, so that the contents
/// stay in the middle, and sets the borders in `x` to match. These may then overlap their
/// neighbours. The graph must have its heights. False if no border moved.
bool pad_for_titles(const Graph& graph, PlacementFrame& frame, std::span<double> x);

/// Places each title of a graph that is otherwise placed. One without an alignment takes the free
/// place nearest the middle of its side.
void place_titles(Graph& graph);

}  // namespace sugi
