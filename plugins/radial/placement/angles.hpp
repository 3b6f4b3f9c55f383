// Chooses the angles of all vertices, given the least angle between neighbours.
#pragma once

#include <sugi/algorithms/radial_embedding.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::radial {

/// Per vertex, the least angle to the next one round its ring. A ring's sum is at most a turn.
using Separations = std::vector<double>;

/// Angles that make segments sweep little. With `centred`, ring 0 is a point and pulls nothing.
std::vector<double> relax_angles(const Graph& graph, const RadialEmbedding& embedding,
                                 const Separations& separation, bool centred,
                                 const Context& context);

/// Gives all dummies of an edge one angle, that of an end if they can, wherever their neighbours
/// leave room.
void straighten_edges(const Graph& graph, const RadialEmbedding& embedding,
                      const Separations& separation, bool centred, std::span<double> angle);

}  // namespace sugi::radial
