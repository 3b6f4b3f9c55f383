// Makes a layered graph proper. Dummies are rows in flat tables, so a long edge costs no heap
// object. O(V log V + total span).
#include <sugi/layering/proper.hpp>
#include <sugi/plugin.hpp>

#include "unmet_ranks.hpp"

namespace sugi {
namespace {

struct Insert {
  static constexpr Descriptor descriptor{
      .name = "insert",
      .help = "Splits long edges at every layer, and makes room for edge labels and clusters",
      .needs = "layered",
      .gives = "proper",
      .honours = all_features};

  static void run(Graph& graph, const Context& context) {
    // Here, because every layering comes before this phase.
    warn_of_unmet_ranks(graph, context);
    make_proper(graph);
  }
};

const ExportPhase<Insert> exported;

}  // namespace
}  // namespace sugi
