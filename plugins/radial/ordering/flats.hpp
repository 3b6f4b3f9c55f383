// Edges within a ring, as the orderings see them.
#pragma once

#include <sugi/ordering/radial_embedding.hpp>

namespace sugi::radial {

/// For each vertex, those in its ring that an edge joins it to.
inline Buckets ring_neighbours(const Graph& graph) {
  const auto from = graph.read(flats::from);
  const auto to = graph.read(flats::to);
  const auto vertex_at = [&](Id end) { return (end % 2 == 0 ? from : to)[end / 2]; };
  Buckets lists(graph.rows(vertices::table), 2 * static_cast<Id>(from.size()), vertex_at);
  for (Id vertex = 0; vertex < lists.size(); ++vertex)
    for (Id& end : lists[vertex]) end = vertex_at(end ^ 1);
  return lists;
}

/// The steps between two positions, the short way round a ring of this size.
inline Id steps_between(Id a, Id b, Id size) {
  return std::min(std::abs(a - b), size - std::abs(a - b));
}

/// What the orderings lower: the crossings, and one for each vertex that an edge within a ring
/// passes.
inline std::int64_t embedding_cost(const RadialEmbedding& embedding, const Buckets& neighbours) {
  std::int64_t passed = 0;
  for (Id vertex = 0; vertex < neighbours.size(); ++vertex)
    for (const Id other : neighbours[vertex])
      passed += steps_between(embedding.position(vertex), embedding.position(other),
                              static_cast<Id>(embedding.ring(embedding.ring_of(vertex)).size())) -
                1;
  return embedding.crossings() + passed / 2;
}

}  // namespace sugi::radial
