// A rough placement, on rings one unit apart and with vertices of one size. O(V + S).
#include "detour.hpp"

#include <algorithm>
#include <cmath>

#include "relax.hpp"

namespace sugi::radial {

double estimate_detour(const RadialEmbedding& embedding, const Context& context) {
  constexpr double sweeps = 8;
  constexpr double vertex_size = 0.5;
  Separations separation(embedding.vertex_count());
  std::vector<double> pull(embedding.segment_count());
  for (Id ring = 0; ring < embedding.ring_count(); ++ring)
    for (const Id vertex : embedding.ring(ring)) {
      separation[vertex] = std::min(vertex_size / (ring + 1),
                                    full_turn / static_cast<double>(embedding.ring(ring).size()));
      for (const Id segment : embedding.segments(vertex, Toward::outer))
        pull[segment] = (ring + 0.5) * (ring + 0.5);
    }
  const auto angle = relax_angles(embedding, separation, pull, sweeps, context);
  double detour = 0;
  for (Id segment = 0; segment < embedding.segment_count(); ++segment)
    detour += std::sqrt(pull[segment]) * std::abs(sweep_of(embedding, angle, segment));
  return detour;
}

}  // namespace sugi::radial
