// Builds each part of a proper graph. O(size).
#pragma once

#include <sugi/model/graph.hpp>

#include "search/part.hpp"

namespace sugi::search {

struct PartOptions {
  /// Otherwise no vertex is `mobile`.
  bool move_nodes = false;
  /// Nor are those of `completely_connected_twins`.
  bool keep_patterns = false;
  /// The author expects the present order: parts stand as they do in it, and invisible edges, by
  /// which it was steered, count in full.
  bool expected = false;
};

/// From left to right, each with the graph's present order.
std::vector<Part> make_parts(const Graph& graph, const Rules& rules, const PartOptions& options);

}  // namespace sugi::search
