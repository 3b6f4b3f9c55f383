// The linear relaxation of a linear ordering problem, with 3-cycle inequalities added as they are
// violated (Groetschel, Juenger and Reinelt, 1984).
//
// It is solved by the proximal point method, with coordinate ascent on the duals. That converges
// only in the limit, but any non-negative duals give a valid bound, and since costs are whole a
// bound within 1 of an order proves it. A step costs O(variables + inequalities).
#pragma once

#include <array>

#include "optimal/parts.hpp"

namespace sugi::sorters {

class Relaxation {
 public:
  /// Costs count from that of the order 0, 1, 2... Pairs that every best order has the same way
  /// round get no variable. Not to be used if the budget runs out in here.
  Relaxation(const Penalties& penalties, Budget& budget);

  /// Does some steps toward the optimum.
  void iterate();
  /// Drops idle inequalities and adds violated ones. Returns the worst violation.
  double separate();

  /// No order that respects the fixed variables costs less.
  double bound();
  /// The cost of the present point, which may violate inequalities.
  double value() const;
  /// The groups by how much comes before them at the present point.
  std::vector<Id> rounded_order() const;

  /// The variable to branch on, or `none` if the point is whole.
  Id most_fractional() const;
  bool is_nearer_one(Id variable) const { return variables_[variable].value() > 0.5; }
  void set_range(Id variable, double low, double high) {
    variables_[variable].low = low;
    variables_[variable].high = high;
  }

 private:
  /// Is 1 if a pair i < j has j first.
  struct Variable {
    double value() const { return std::min(std::max(target, low), high); }

    double target = 0;  ///< where it would go without its range
    double low = 0;
    double high = 1;
    double centre = 0;  ///< the last proximal point
  };

  /// For i < j < k, sign * (x_ij + x_jk - x_ik) is at most 1 if the sign is 1, else at most 0.
  struct Inequality {
    std::array<Id, 3> variables;
    float sign;
    double dual = 0;  ///< times `step_`
  };

  Id variable(Id i, Id j) const { return index_[std::int64_t{i} * size_ + j]; }
  double excess(const Inequality& inequality) const;
  void ascend();
  void recentre();

  Id size_;
  Budget& budget_;
  /// For both (i, j) and (j, i). Variables 0 and 1 are the constants 0 and 1.
  std::vector<Id> index_;
  std::vector<Variable> variables_;
  std::vector<double> costs_;
  std::vector<std::pair<Id, Id>> pairs_;  ///< those that have a variable or are fixed at 1
  double fixed_cost_ = 0;
  double step_ = 1;
  std::vector<Inequality> inequalities_;
};

}  // namespace sugi::sorters
