// The entries for the Cartesian barycenter and median.
#include <sugi/plugin.hpp>

#include "cartesian_sweep.hpp"
#include "starts.hpp"

namespace sugi::radial {
namespace {

template <Average average>
struct Cartesian {
  static constexpr bool mean = average == Average::barycenter;
  static constexpr IntegerOption sweeps{
      "sweeps", 8, {1, 1000}, "Passes over the rings, outward and inward by turns"};
  static constexpr IntegerOption restarts{
      "restarts", 3, {0, 1e6}, "Fresh starts, besides the present order"};
  static constexpr Descriptor descriptor{
      .name = mean ? "barycenter" : "median",
      .help = mean ? "Orders rings by the mean point of each vertex's neighbours"
                   : "Orders rings by the median point of each vertex's neighbours",
      .needs = "proper",
      .gives = "radial-ordered",
      .breaks = "ordered"};
  static constexpr auto options = list_options(sweeps, restarts, keep_first);

  static void run(Graph& graph, const Context& context) {
    RadialEmbedding embedding(graph);
    const Buckets neighbours = ring_neighbours(graph);
    const SweepPlan plan{average, context.get(sweeps), context.get(keep_first)};
    const RadialEmbedding given = embedding;
    std::int64_t least = cartesian_sweeps(embedding, neighbours, plan, context);
    for (std::int64_t start = 1; start <= context.get(restarts) && least > 0 && !context.expired();
         ++start) {
      RadialEmbedding trial = given;
      Random random = context.random(start);
      set_start(trial, neighbours, start, plan.keep_first, random);
      if (const auto cost = cartesian_sweeps(trial, neighbours, plan, context); cost < least) {
        least = cost;
        embedding = std::move(trial);
      }
    }
    embedding.write(graph);
    context.report("crossings", static_cast<double>(embedding.crossings()));
  }
};

const ExportPhase<Cartesian<Average::barycenter>> exported_barycenter;
const ExportPhase<Cartesian<Average::median>> exported_median;

}  // namespace
}  // namespace sugi::radial
