// What sorters and their callers share: building a one-sided problem, the cost of a pair of free
// vertices and of an order, and the pairwise lower bound (Juenger and Mutzel, 1997). Costs are
// weighted, and include the opposite layer where a problem has one.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/plugin/sort_problem.hpp>
#include <vector>

namespace sugi {

/// A segment between two rows of positions.
struct Link {
  Id from = 0;
  Id to = 0;
  std::int32_t weight = 1;
  Id id = none;  ///< for the caller's use
};

/// The weighted crossings of links that come by rising `from`, with `to` below `to_width`.
/// O(S log to_width).
std::int64_t total_crossings(std::span<const Link> links, Id to_width);
/// For each of such links, the summed weight of those that cross it.
std::vector<std::int64_t> crossings_per_link(std::span<const Link> links, Id to_width);
/// The segments of `layer` as such links: from the free vertex's place in `order` to its position.
std::vector<Link> links_in_order(FixedLayer layer, std::span<const Id> order);

/// Owns the arrays of a SortProblem. Can be refilled without allocating.
class OwnedSortProblem {
 public:
  /// Starts anew. Links run from a fixed position below `width` to a free vertex, and come by
  /// rising position.
  void set_fixed(Id free_count, Id width, std::span<const Link> links);
  void set_opposite(Id width, std::span<const Link> links);

  /// Valid until this is changed or moved.
  SortProblem view(std::uint64_t seed = 0);

 private:
  struct Arrays {
    void fill(Id free_count, Id width, std::span<const Link> links);
    const sugi_fixed_layer* lend();

    std::vector<Id> first;
    std::vector<Id> position;
    std::vector<std::int32_t> weight;
    sugi_fixed_layer raw{};
  };

  Arrays fixed_;
  Arrays opposite_;
  bool two_sided_ = false;
  sugi_sort_problem raw_{};
};

/// Of an ordered graph with two layers of which just one is pinned; otherwise nothing.
std::optional<OwnedSortProblem> one_sided_problem(const Graph& graph);

/// Calls `visit` with the fixed layer, and with the opposite one if there is one.
template <class Visit>
void for_each_side(SortProblem problem, const Visit& visit) {
  visit(problem.fixed());
  if (const auto opposite = problem.opposite()) visit(*opposite);
}

/// The crossings between the segments of two free vertices.
struct PairCost {
  std::int64_t kept = 0;     ///< with `left` before `right`
  std::int64_t swapped = 0;  ///< the other way round
};

/// O(the two degrees).
PairCost pair_cost(SortProblem problem, Id left, Id right);

/// All pair costs of a problem. They are stored for up to `stored_limit` free vertices, in O(n S)
/// time and 8 n^2 bytes, and worked out on each call for more.
class CrossingMatrix {
 public:
  explicit CrossingMatrix(SortProblem problem, Id stored_limit = 512);

  Id size() const { return size_; }
  /// The crossings between the segments of the two, with `left` before `right`.
  std::int64_t operator()(Id left, Id right) const {
    return costs_.empty() ? pair_cost(problem_, left, right).kept : stored(left, right);
  }
  /// How the cost changes if `left` passes over `right`.
  std::int64_t swap_change(Id left, Id right) const {
    if (!costs_.empty()) return stored(right, left) - stored(left, right);
    const PairCost cost = pair_cost(problem_, left, right);
    return cost.swapped - cost.kept;
  }

 private:
  std::int64_t stored(Id left, Id right) const {
    return costs_[std::int64_t{left} * size_ + right];
  }

  SortProblem problem_;
  Id size_;
  std::vector<std::int64_t> costs_;
};

/// For each place, how the cost changes if the vertex at `from` moves there. O(n) pair costs.
std::vector<std::int64_t> move_changes(const CrossingMatrix& costs, std::span<const Id> order,
                                       Id from);
/// Makes such a move: those in between shift by one.
void move_to(std::span<Id> order, Id from, Id to);

/// The crossings with the free vertices in this order. O(S log width).
std::int64_t order_cost(SortProblem problem, std::span<const Id> order);

/// The sum over all pairs of the cheaper way round, which no order can beat. Only pairs whose
/// segments' ranges overlap cost time.
std::int64_t pairwise_lower_bound(SortProblem problem);

}  // namespace sugi
