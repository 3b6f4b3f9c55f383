// Jeffries's one-sided maximum edge crossings heuristic (OMEC): sifts each vertex once, always
// taking the one with the most crossed edge among those left. O(n S).
#include <algorithm>
#include <numeric>
#include <sugi/plugin.hpp>

#include "bottleneck/loaded_problem.hpp"

namespace sugi::sorters {
namespace {

class Omec {
 public:
  static constexpr Descriptor descriptor{
      .name = "omec",
      .help = "Lowers the bottleneck by sifting the ends of the most crossed edges"};

  explicit Omec(const Context& context) : context_(context) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    std::vector<std::int64_t> loads;
    LoadedLayer layer = load_problem(problem, loads);
    std::vector<Id> places(problem.size());
    std::iota(places.begin(), places.end(), 0);
    std::vector<bool> sifted(problem.size(), false);
    for (Id turn = 0; turn < problem.size() && !context_.expired(); ++turn) {
      const Id place = most_loaded(layer, [&](Id vertex) { return !sifted[vertex]; });
      sifted[layer.order()[place]] = true;
      layer.sift(place, places);
    }
    std::copy(layer.order().begin(), layer.order().end(), order.begin());
  }

 private:
  Context context_;
};

const ExportSorter<Omec> exported;

}  // namespace
}  // namespace sugi::sorters
