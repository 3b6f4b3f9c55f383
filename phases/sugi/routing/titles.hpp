// Moves cluster titles out of the way of edges.
#pragma once

#include <functional>
#include <sugi/model/graph.hpp>
#include <sugi/support/geometry.hpp>
#include <vector>

namespace sugi::routing {

/// The stretch of a title's strip that a polyline takes up.
struct Passage {
  double low;
  double high;
  Id line;

  double middle() const { return (low + high) / 2; }
};

/// Gets the text of a title at the top or bottom of its cluster, and the passages by rising x.
using TitleVisitor = std::function<void(const Box&, std::span<const Passage>)>;

bool has_titles(const Graph& graph);

/// Moves each title that has no `clusters::title_align` along its strip, to the nearest place where
/// it is least in the way of these polylines.
void slide_titles(Graph& graph, std::span<const std::vector<Point>> polylines,
                  const TitleVisitor& visit = {});

}  // namespace sugi::routing
