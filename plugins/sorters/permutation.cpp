// Patarasuk's permutation heuristic: the best of all orders of a layer. Orders whose first vertices
// already cost too much are skipped, which leaves the result as it is. O(n!) at worst, so a layer
// wider than `window` is sorted by barycenter and then made optimal window by window.
#include <algorithm>
#include <sugi/ordering/one_sided.hpp>
#include <sugi/plugin.hpp>

#include "keys.hpp"

namespace sugi::sorters {
namespace {

constexpr Id widest_window = 12;

class Permutations {
 public:
  Permutations(SortProblem problem, std::span<const Id> vertices)
      : size_(static_cast<Id>(vertices.size())) {
    for (Id a = 0; a < size_; ++a) {
      trial_[a] = best_[a] = a;
      for (Id b = a + 1; b < size_; ++b) {
        const PairCost cost = pair_cost(problem, vertices[a], vertices[b]);
        excess_[a][b] = std::max<std::int64_t>(cost.kept - cost.swapped, 0);
        excess_[b][a] = std::max<std::int64_t>(cost.swapped - cost.kept, 0);
        best_excess_ += excess_[a][b];
      }
    }
  }

  /// Indices into the vertices; 0, 1, 2... unless another order is better.
  std::span<const Id> best() {
    extend(0, 0);
    return std::span(best_).first(size_);
  }

 private:
  /// Recurses at most `widest_window` deep.
  void extend(Id placed, std::int64_t excess) {
    if (excess >= best_excess_) return;
    if (placed == size_) {
      best_ = trial_;
      best_excess_ = excess;
    }
    for (Id next = placed; next < size_; ++next) {
      move_to(trial_, next, placed);
      std::int64_t added = 0;
      for (Id later = placed + 1; later < size_; ++later)
        added += excess_[trial_[placed]][trial_[later]];
      extend(placed + 1, excess + added);
      move_to(trial_, placed, next);
    }
  }

  Id size_;
  /// What a before b costs beyond the cheaper way round.
  std::array<std::array<std::int64_t, widest_window>, widest_window> excess_{};
  std::array<Id, widest_window> trial_{};
  std::array<Id, widest_window> best_{};
  std::int64_t best_excess_ = 0;
};

class Permutation {
 public:
  static constexpr IntegerOption window{
      "window", 8, {2, widest_window}, "The most vertices that are permuted together"};
  static constexpr auto options = list_options(ties_option, window);
  static constexpr Descriptor descriptor{
      .name = "permutation", .help = "The best of all orders, for narrow layers (Patarasuk)"};

  explicit Permutation(const Context& context)
      : context_(context),
        ties_(context.get(ties_option)),
        window_(static_cast<Id>(context.get(window))) {}

  void sort(SortProblem problem, std::span<Id> order) const {
    // A vertex without neighbours costs nothing anywhere, and is best left where the last sweep put
    // it.
    std::vector<bool> joined(problem.size(), false);
    for_each_side(problem, [&](FixedLayer layer) {
      for (Id vertex = 0; vertex < problem.size(); ++vertex)
        if (!layer.positions(vertex).empty()) joined[vertex] = true;
    });
    const bool narrow = std::count(joined.begin(), joined.end(), true) <= window_;
    sort_by_neighbours(problem, ties_, order,
                       [&](auto neighbours) { return narrow ? 0 : barycenter(neighbours); });
    std::vector<Id> moving;
    std::copy_if(order.begin(), order.end(), std::back_inserter(moving),
                 [&](Id vertex) { return joined[vertex]; });
    permute_windows(problem, moving);
    for (auto next = moving.begin(); Id & vertex : order)
      if (joined[vertex]) vertex = *next++;
  }

 private:
  void permute_windows(SortProblem problem, std::span<Id> order) const {
    const auto size = static_cast<Id>(order.size());
    for (Id begin = 0; !context_.expired(); begin += window_ / 2) {
      const auto part = order.subspan(begin, std::min(window_, size - begin));
      const std::vector<Id> before(part.begin(), part.end());
      Permutations permutations(problem, before);
      for (Id place = 0; const Id index : permutations.best()) part[place++] = before[index];
      if (begin + window_ >= size) break;
    }
  }

  Context context_;
  Ties ties_;
  Id window_;
};

const ExportSorter<Permutation> exported;

}  // namespace
}  // namespace sugi::sorters
