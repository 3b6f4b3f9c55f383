// The entries for the Cartesian barycenter and median.
#include <sugi/plugin.hpp>

#include "cartesian_sweep.hpp"

namespace sugi::radial {
namespace {

template <Average average>
struct Cartesian {
  static constexpr bool mean = average == Average::barycenter;
  static constexpr IntegerOption sweeps{
      "sweeps", 8, {1, 1000}, "Passes over the rings, outward and inward by turns"};
  static constexpr Descriptor descriptor{
      .name = mean ? "barycenter" : "median",
      .help = mean ? "Orders rings by the mean point of each vertex's neighbours"
                   : "Orders rings by the median point of each vertex's neighbours",
      .needs = "proper",
      .gives = "radial-ordered",
      .breaks = "ordered"};
  static constexpr auto options = list_options(sweeps, keep_first);

  static void run(Graph& graph, const Context& context) {
    RadialEmbedding embedding(graph);
    const Buckets neighbours = ring_neighbours(graph);
    const SweepPlan plan{average, context.get(sweeps), context.get(keep_first)};
    Random random = context.random();
    start_depth_first(embedding, neighbours, plan.keep_first, random);
    cartesian_sweeps(embedding, neighbours, plan, context);
    embedding.write(graph);
    context.report("crossings", static_cast<double>(embedding.crossings()));
  }
};

const ExportPhase<Cartesian<Average::barycenter>> exported_barycenter;
const ExportPhase<Cartesian<Average::median>> exported_median;

}  // namespace
}  // namespace sugi::radial
