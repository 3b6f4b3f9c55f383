// The strongest heuristic for one layer: reductions take it apart, and each part gets an iterated
// local search, as in the best entries of the PACE 2024 challenge. Never adds a crossing. Its time
// is bounded by `work`, and its memory by about 70 MB beyond O(segments).
#include <sugi/plugin.hpp>

#include "optimal/solvers.hpp"

namespace sugi::sorters {
namespace {

class IteratedLocalSearch {
 public:
  static constexpr IntegerOption work{
      "work", 2000, {0, 1e9}, "Millions of steps for one layer; 1000 take about a second"};
  static constexpr IntegerOption patience{
      "patience", 50, {0, 1e9}, "A search ends after this many failed kicks per vertex in a row"};
  static constexpr auto options = list_options(work, patience);
  static constexpr Descriptor descriptor{
      .name = "iterated-local-search",
      .help = "Kicks and sifts until next to no crossing can be saved"};

  explicit IteratedLocalSearch(const Context& context)
      : context_(context), work_(context.get(work) * 1'000'000), patience_(context.get(patience)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    constexpr Id exact_up_to = 12;
    Budget budget(context_, work_);
    Random random(problem.seed());
    const Parts parts(problem, budget);
    search_parts(parts, exact_up_to, patience_, random, budget);
    parts.write(order);
  }

 private:
  Context context_;
  std::int64_t work_;
  std::int64_t patience_;
};

const ExportSorter<IteratedLocalSearch> exported;

}  // namespace
}  // namespace sugi::sorters
