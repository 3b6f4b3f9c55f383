// Makes long edges straight.
#pragma once

#include "relax.hpp"

namespace sugi::radial {

/// Gives all dummies of an edge one angle, that of an end if they can, wherever their neighbours
/// leave room and the edge does not go far round the centre.
void straighten_edges(const Graph& graph, const RadialEmbedding& embedding,
                      const Separations& separation, std::span<const double> radius,
                      std::span<double> angle);

}  // namespace sugi::radial
