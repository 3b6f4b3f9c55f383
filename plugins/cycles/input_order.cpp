// Lets the input say which way edges run: each points from the earlier node to the later, whether
// or not it lies on a cycle. O(V + E).
#include <numeric>
#include <sugi/layering/dag.hpp>
#include <sugi/plugin.hpp>
#include <vector>

namespace sugi::cycles {
namespace {

struct InputOrder {
  static constexpr Descriptor descriptor{
      .name = "input-order",
      .help = "Reverses every edge whose head comes before its tail in the input",
      .gives = "acyclic",
      .honours = all_features};

  static void run(Graph& graph, const Context&) {
    const CyclicGraph units(graph);
    std::vector<Id> order(units.size());
    std::iota(order.begin(), order.end(), 0);
    units.write_reversed(graph, order);
  }
};

const ExportPhase<InputOrder> exported;

}  // namespace
}  // namespace sugi::cycles
