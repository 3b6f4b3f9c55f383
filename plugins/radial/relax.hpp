// Chooses the angles of all vertices so that edges are short.
#pragma once

#include <sugi/ordering/radial_embedding.hpp>
#include <sugi/plugin/context.hpp>

namespace sugi::radial {

/// Per vertex, the least angle to the next one round its ring. A ring's sum is at most a turn.
using Separations = std::vector<double>;

/// Lowers the sum of each segment's `pull` times the square of its sweep.
std::vector<double> relax_angles(const RadialEmbedding& embedding, const Separations& separation,
                                 std::span<const double> pull, double sweeps,
                                 const Context& context);

/// The angle from a segment's inner end to its outer one.
inline double sweep_of(const RadialEmbedding& embedding, std::span<const double> angle,
                       Id segment) {
  return angle[embedding.far_end(segment, Toward::outer)] -
         angle[embedding.far_end(segment, Toward::inner)] +
         full_turn * embedding.turns(segment, Toward::outer);
}

}  // namespace sugi::radial
