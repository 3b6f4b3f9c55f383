// One-sided sifting (Matuszewski, Schoenfeld and Molitor, 1999): moves each vertex in turn to its
// best place. Never adds a crossing. O(n^2) pair costs a round.
#include <algorithm>
#include <numeric>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin.hpp>

namespace sugi::sorters {
namespace {

class Sifting {
 public:
  static constexpr IntegerOption rounds{
      "rounds", 4, {1, 1e6}, "The most turns for each vertex; a round without a move is the last"};
  static constexpr auto options = list_options(rounds);
  static constexpr Descriptor descriptor{.name = "sifting",
                                         .help = "Moves each vertex in turn to its best place"};

  explicit Sifting(const Context& context) : context_(context), rounds_(context.get(rounds)) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    std::iota(order.begin(), order.end(), 0);
    const CrossingMatrix costs(problem);
    bool moved = true;
    for (std::int64_t round = 0; moved && round < rounds_; ++round) {
      moved = false;
      for (Id vertex = 0; vertex < problem.size() && !context_.expired(); ++vertex) {
        const auto from = std::find(order.begin(), order.end(), vertex) - order.begin();
        const auto change = move_changes(costs, order, static_cast<Id>(from));
        const auto best = std::min_element(change.begin(), change.end());
        if (*best == 0) continue;
        move_to(order, static_cast<Id>(from), static_cast<Id>(best - change.begin()));
        moved = true;
      }
    }
  }

 private:
  Context context_;
  std::int64_t rounds_;
};

const ExportSorter<Sifting> exported;

}  // namespace
}  // namespace sugi::sorters
