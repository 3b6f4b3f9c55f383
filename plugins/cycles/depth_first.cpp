// Reverses the edges that close a cycle in a depth-first search (Gansner, Koutsofios, North and Vo,
// 1993). O(V + E log E).
#include <sugi/plugin.hpp>

#include "classic.hpp"
#include "components.hpp"

namespace sugi::cycles {
namespace {

struct DepthFirst {
  static constexpr Descriptor descriptor{
      .name = "depth-first",
      .help = "Reverses the back edges of a depth-first search, as dot does",
      .gives = "acyclic",
      .honours = all_features};

  static void run(Graph& graph, const Context&) {
    if (!graph.written(nodes::hint_y)) return cut_as_dot(graph);
    break_cycles(graph,
                 [](const Component& part) { return depth_first_order(part.graph, part.entries); });
  }
};

const ExportPhase<DepthFirst> exported;

}  // namespace
}  // namespace sugi::cycles
