// Orders by the weighted median position of the neighbours (Eades and Wormald, 1994). Where two
// neighbours share the middle, it lies halfway between them. O(S + n log n).
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

double median(std::span<const Neighbour> neighbours) {
  const double half = total_weight(neighbours) / 2;
  std::size_t middle = 0;
  double passed = neighbours.front().weight;
  while (passed < half) passed += neighbours[++middle].weight;
  return (neighbours[middle].position + neighbours[passed > half ? middle : middle + 1].position) /
         2;
}

class Median {
 public:
  static constexpr auto options = list_options(ties_option);
  static constexpr Descriptor descriptor{.name = "median",
                                         .help = "By the median position of the neighbours"};

  explicit Median(const Context& context) : ties_(context.get(ties_option)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    sort_by_neighbours(problem, ties_, order, median);
  }

 private:
  Ties ties_;
};

const ExportSorter<Median> exported;

}  // namespace
}  // namespace sugi::sorters
