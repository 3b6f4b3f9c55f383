// Builds the sweeps' view of a proper graph; see the header.
#include "sweep/sweep_graph.hpp"

#include <algorithm>

namespace sugi::sweep {
namespace {

Fan make_fan(Id vertex_count, std::span<const Id> near_end, std::span<const double> offset,
             std::span<const Id> far_end) {
  Fan fan{Buckets(vertex_count, near_end), std::vector<Id>(vertex_count, 1),
          std::vector<Id>(near_end.size(), 0), far_end};
  for (Id vertex = 0; vertex < vertex_count; ++vertex) {
    const auto list = fan.segments[vertex];
    std::sort(list.begin(), list.end(),
              [&](Id a, Id b) { return std::pair(offset[a], a) < std::pair(offset[b], b); });
    for (std::size_t i = 1; i < list.size(); ++i) {
      if (offset[list[i]] != offset[list[i - 1]]) ++fan.port_count[vertex];
      fan.port[list[i]] = fan.port_count[vertex] - 1;
    }
  }
  return fan;
}

Buckets flat_neighbours_of(const Graph& graph) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto end = [&](Id half) { return half % 2 == 0 ? from[half / 2] : to[half / 2]; };
  Buckets neighbours(graph.rows(vertices::table), 2 * graph.rows(flats::table), end);
  for (Id vertex = 0; vertex < neighbours.size(); ++vertex)
    for (Id& half : neighbours[vertex]) half = end(half ^ 1);
  return neighbours;
}

}  // namespace

SweepGraph::SweepGraph(const Graph& graph)
    : layer_count(graph.rows(layers::table)),
      edge_count(graph.edge_count()),
      layer(graph.read(vertices::layer)),
      edge(graph.read(segments::edge)),
      flat_neighbours(flat_neighbours_of(graph)) {
  const auto edge_weight = graph.read(edges::crossing_weight);
  weight.reserve(edge.size());
  for (const Id owner : edge) weight.push_back(edge_weight[owner]);
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  fan[above] = make_fan(vertex_count(), lower, graph.read(segments::lower_offset), upper);
  fan[below] = make_fan(vertex_count(), upper, graph.read(segments::upper_offset), lower);
}

}  // namespace sugi::sweep
