// Orders by the mean position of the neighbours (Sugiyama, Tagawa and Toda, 1981). The weighted
// mean divides by the sum of the weights, not by the degree. O(S + n log n).
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

class Barycenter {
 public:
  static constexpr FlagOption weighted{"weighted", true, "Weigh each neighbour by its edge"};
  static constexpr auto options = list_options(ties_option, weighted);
  static constexpr Descriptor descriptor{.name = "barycenter",
                                         .help = "By the mean position of the neighbours"};

  explicit Barycenter(const Context& context)
      : ties_(context.get(ties_option)), weighted_(context.get(weighted)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    sort_by_neighbours(problem, ties_, order, [&](std::span<Neighbour> neighbours) {
      if (!weighted_)
        for (Neighbour& neighbour : neighbours) neighbour.weight = 1;
      return barycenter(neighbours);
    });
  }

 private:
  Ties ties_;
  bool weighted_;
};

const ExportSorter<Barycenter> exported;

}  // namespace
}  // namespace sugi::sorters
