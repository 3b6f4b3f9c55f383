// Points on a line, joined by struts that keep them apart and springs that pull them together: the
// linear program behind node placement, and the dual of a minimum-cost flow.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi {

/// The struts must form no cycle. Arithmetic is exact if all lengths went through `on_grid`.
struct Linkage {
  /// Costs weight * |x[to] - x[from] - length|. A strut also forbids a distance below its length.
  struct Link {
    Id from = none;
    Id to = none;
    double length = 0;
    std::int64_t weight = 0;
    bool strut = false;

    double slack(std::span<const double> x) const { return x[to] - x[from] - length; }
  };

  Id size = 0;
  std::vector<Link> links;

  double cost(std::span<const double> x) const;
};

/// Rounds to a binary fraction, so that sums are exact and points that line up are equal.
double on_grid(double length);

/// Move points no further than they must for every strut to be met: to the right, to the left, or
/// to the mean of those two. O(points + links).
void push_right(const Linkage& linkage, std::span<double> x);
void push_left(const Linkage& linkage, std::span<double> x);
void spread(const Linkage& linkage, std::span<double> x);

struct Settled {
  bool optimal = false;
  Id rounds = 0;
  /// For each point, a point that names its body: those that cannot part without adding cost.
  std::vector<Id> body;
};

/// Lowers the cost of `x`, which meets every strut before and after, in rounds of
/// O(links log points) each. Ends at the optimum, or when `go_on(rounds, work)` says no; work is
/// the number of points and links looked at so far.
Settled settle(const Linkage& linkage, std::span<double> x,
               const std::function<bool(Id, std::int64_t)>& go_on);

/// The shifts that a body can make without breaking a strut or adding cost.
struct Play {
  double least = 0;  ///< <= 0, may be infinite
  double most = 0;   ///< >= 0, may be infinite
  /// The shift that minimises the weighted squares of its springs' stretch; 0 without springs.
  double even = 0;

  /// Halfway between the limits; 0 if one is infinite.
  double middle() const;
};

/// Shifts each body by as much of `wish(body, play)` as its play allows, in sweeps from alternate
/// sides, until nothing moves. `body` gives each point a point that names its body.
/// O(sweeps * links + points log points).
void slide(const Linkage& linkage, std::span<double> x, std::span<const Id> body, int sweeps,
           const std::function<double(Id, const Play&)>& wish);

}  // namespace sugi
