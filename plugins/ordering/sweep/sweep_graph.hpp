// A proper graph as the sweeps read it: each vertex's segments toward either neighbouring layer,
// with its ports numbered from left to right. Built once in O(V + S log S) and shared by all runs.
#pragma once

#include <array>
#include <sugi/model/graph.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi::sweep {

enum Toward : std::uint8_t { above, below };
inline constexpr std::array<Toward, 2> both_ways{above, below};
constexpr Toward reverse(Toward way) { return way == above ? below : above; }
constexpr Id beside(Id layer, Toward way) { return way == above ? layer - 1 : layer + 1; }

/// The segments that leave the vertices one way.
struct Fan {
  Buckets segments;             ///< per vertex, by port
  std::vector<Id> port_count;   ///< per vertex, at least 1
  std::vector<Id> port;         ///< per segment, among those of its near end
  std::span<const Id> far_end;  ///< per segment
};

struct SweepGraph {
  explicit SweepGraph(const Graph& graph);

  Id vertex_count() const { return static_cast<Id>(layer.size()); }
  bool has_layer(Id index) const { return index >= 0 && index < layer_count; }

  Id layer_count;
  Id edge_count;
  std::span<const Id> layer;         ///< per vertex
  std::span<const Id> edge;          ///< per segment
  std::vector<std::int32_t> weight;  ///< per segment
  std::array<Fan, 2> fan;            ///< by `Toward`
  Buckets flat_neighbours;           ///< per vertex
};

}  // namespace sugi::sweep
