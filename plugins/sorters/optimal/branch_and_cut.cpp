// Depth-first branch and cut on the pairs of a part (Juenger and Mutzel, 1997).
#include <numeric>

#include "optimal/relaxation.hpp"
#include "optimal/solvers.hpp"
#include "optimal/tuning.hpp"

namespace sugi::sorters {
namespace {

/// Counts from the cost of the order 0, 1, 2...
std::int64_t relative_cost(const Penalties& penalties, std::span<const Id> order) {
  std::int64_t cost = 0;
  for (std::size_t at = 0; at < order.size(); ++at)
    for (const Id later : order.subspan(at + 1))
      if (later < order[at]) cost += penalties.row(order[at])[later];
  return cost;
}

class BranchAndCut {
 public:
  BranchAndCut(const Penalties& penalties, std::vector<Id>& order, Random& random, Budget& budget)
      : penalties_(penalties),
        best_(order),
        best_cost_(relative_cost(penalties, order)),
        relaxation_(penalties, budget),
        random_(random),
        budget_(budget) {
    for (std::size_t at = 0; at < penalties.values.size() && unit_ != 1; ++at)
      unit_ = std::gcd(unit_, penalties.values[at]);
  }

  bool prove() {
    struct Branch {
      Id variable;
      bool value;
      bool second = false;
    };
    std::vector<Branch> path;
    while (true) {
      const Id variable = settle_node();
      if (variable == none && !closed_) return false;
      if (variable != none) {
        path.push_back({variable, relaxation_.is_nearer_one(variable)});
      } else {
        for (; !path.empty() && path.back().second; path.pop_back())
          relaxation_.set_range(path.back().variable, 0, 1);
        if (path.empty()) return true;
        path.back() = {path.back().variable, !path.back().value, true};
      }
      relaxation_.set_range(path.back().variable, path.back().value, path.back().value);
    }
  }

 private:
  /// A bound above this leaves no room for a better order.
  double cutoff() const {
    return static_cast<double>(best_cost_) - tuning::safe_share_of_unit * std::max(unit_, 1);
  }

  void try_rounding() {
    std::vector<Id> order = relaxation_.rounded_order();
    search_locally(penalties_, order, 0, random_, budget_);
    budget_.spend(std::ssize(penalties_.values));
    if (const std::int64_t cost = relative_cost(penalties_, order); cost < best_cost_) {
      best_cost_ = cost;
      best_ = std::move(order);
    }
  }

  /// Returns the variable to branch on; `none` if the node is closed or the budget is spent.
  Id settle_node() {
    constexpr int rounds_per_look = 8;
    constexpr int most_rounds = 200;
    closed_ = false;
    double highest = -std::numeric_limits<double>::infinity();
    double at_last_look = highest;
    for (int round = 1; !budget_.exhausted(); ++round) {
      const double violation = relaxation_.separate();
      relaxation_.iterate();
      highest = std::max(highest, relaxation_.bound());
      closed_ = highest > cutoff();
      if (closed_) break;
      if (round % rounds_per_look != 0) continue;
      try_rounding();
      // Branch once the bound creeps, and a nearly feasible point shows that it will fall short.
      const bool creeps = highest - at_last_look < tuning::creeping_share * (cutoff() - highest);
      at_last_look = highest;
      const bool falls_short =
          creeps && violation < tuning::nearly_feasible && relaxation_.value() < cutoff();
      if (!falls_short && round < most_rounds) continue;
      if (const Id variable = relaxation_.most_fractional(); variable != none) return variable;
    }
    return none;
  }

  const Penalties& penalties_;
  std::vector<Id>& best_;
  std::int64_t best_cost_;
  Relaxation relaxation_;
  Random& random_;
  Budget& budget_;
  std::int32_t unit_ = 0;  ///< all costs are multiples of this
  bool closed_ = false;
};

}  // namespace

bool branch_and_cut(const Penalties& penalties, std::vector<Id>& order, Random& random,
                    Budget& budget) {
  return BranchAndCut(penalties, order, random, budget).prove();
}

}  // namespace sugi::sorters
