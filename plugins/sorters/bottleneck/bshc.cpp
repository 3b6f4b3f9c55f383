// Jeffries's bottleneck stochastic hill climbing (BSHC): exchanges the end of a most crossed edge
// with a random vertex, if that brings the edges of both below the bottleneck. Other edges may gain
// crossings by it, so the best order on the way is the result. O(S) a try.
#include <algorithm>
#include <sugi/plugin.hpp>

#include "bottleneck/loaded_problem.hpp"
#include "stochastic/swaps.hpp"

namespace sugi::sorters {
namespace {

void exchange(LoadedLayer& layer, Id a, Id b) {
  layer.move(std::min(a, b), std::max(a, b));
  layer.move(std::max(a, b) - 1, std::min(a, b));
}

class Bshc {
 public:
  static constexpr IntegerOption patience{
      "patience", 25, {1, 1e9}, "Stop after this many tries in a row without a lower bottleneck"};
  static constexpr auto options = list_options(patience);
  static constexpr Descriptor descriptor{
      .name = "bshc", .help = "Lowers the bottleneck by random exchanges of its edge's end"};

  explicit Bshc(const Context& context) : context_(context), patience_(context.get(patience)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    std::vector<std::int64_t> loads;
    LoadedLayer layer = load_problem(problem, loads);
    Random random(problem.seed());
    std::int64_t best = std::numeric_limits<std::int64_t>::max();
    for (std::int64_t failures = 0; problem.size() > 0;) {
      const Id place = most_loaded(layer, [](Id) { return true; });
      const std::int64_t bottleneck = layer.worst(place);
      if (bottleneck < best) {
        best = bottleneck;
        failures = 0;
        std::copy(layer.order().begin(), layer.order().end(), order.begin());
      }
      if (best == 0 || ++failures > patience_ || context_.expired()) return;
      const Id other = other_place(random, problem.size(), place);
      exchange(layer, place, other);
      if (std::max(layer.worst(place), layer.worst(other)) >= bottleneck)
        exchange(layer, place, other);
    }
  }

 private:
  Context context_;
  std::int64_t patience_;
};

const ExportSorter<Bshc> exported;

}  // namespace
}  // namespace sugi::sorters
