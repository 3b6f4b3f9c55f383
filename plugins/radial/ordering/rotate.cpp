// Turns each ring so that its segments to the ring inside sweep 0 on average, which makes them
// shortest in the sense of least squares (Bachmaier and Forster, 2006, section 4.4). O(V + S).
#include <cmath>
#include <sugi/ordering/radial_embedding.hpp>
#include <sugi/plugin.hpp>

namespace sugi::radial {
namespace {

struct Rotate {
  static constexpr Descriptor descriptor{
      .name = "rotate",
      .help = "Turns rings so that edges are short; crossings stay",
      .needs = "radial-ordered",
      .gives = "radial-ordered"};

  static void run(Graph& graph, const Context&) {
    RadialEmbedding embedding(graph);
    for (Id ring = 1; ring < embedding.ring_count(); ++ring) {
      const auto size = static_cast<double>(embedding.ring(ring).size());
      const auto inner_size = static_cast<double>(embedding.ring(ring - 1).size());
      double lead = 0;
      double count = 0;
      for (const Id vertex : embedding.ring(ring))
        for (const Id segment : embedding.segments(vertex, Toward::inner)) {
          const auto far = static_cast<double>(embedding.far_position(segment, Toward::inner));
          lead += embedding.position(vertex) - far * size / inner_size;
          ++count;
        }
      if (count > 0) embedding.rotate(ring, std::llround(lead / count));
    }
    embedding.write(graph);
  }
};

const ExportPhase<Rotate> exported;

}  // namespace
}  // namespace sugi::radial
