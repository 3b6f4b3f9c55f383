// Takes a one-sided problem apart without losing its optimum. Twins, whose segments end alike,
// merge into one group. Groups fall into the strong components of the penalty digraph, which has an
// arc u -> v if u is cheaper before v than after it (Sugiyama, Tagawa and Toda, 1981); each
// component is a part that can be ordered on its own.
#pragma once

#include <sugi/plugin/context.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi::sorters {

/// Work left to do, in steps of about one matrix entry.
class Budget {
 public:
  Budget(const Context& context, std::int64_t steps) : context_(context), left_(steps) {}

  std::int64_t left() const { return left_; }
  void spend(std::int64_t steps) { left_ -= steps; }
  bool exhausted() {
    constexpr std::int64_t steps_between_polls = 1 << 16;
    if (left_ > 0 && left_ <= next_poll_) {
      next_poll_ = left_ - steps_between_polls;
      if (context_.expired()) left_ = 0;
    }
    return left_ <= 0;
  }

  /// Lets `task` spend up to `steps` of this budget.
  template <class Task>
  void lend(std::int64_t steps, const Task& task) {
    steps = std::min(steps, left_);
    Budget share(context_, steps);
    task(share);
    spend(steps - share.left());
  }

 private:
  Context context_;
  std::int64_t left_;
  std::int64_t next_poll_ = left_;
};

/// A linear ordering problem on some groups, which it numbers from 0 in their given order.
struct Penalties {
  /// Entry v is what u before v costs more than v before u.
  const std::int32_t* row(Id u) const { return &values[std::int64_t{u} * size]; }

  Id size = 0;
  std::vector<std::int32_t> values;
  /// The summed weight of each group's segments.
  std::vector<double> weights;
  /// The values were too large, and have been scaled down.
  bool rounded = false;
};

class Parts {
 public:
  /// The most groups whose penalties are held at once: 64 MB.
  static constexpr Id matrix_limit = 4096;

  /// O(groups x segments) for each run of groups whose ranges overlap.
  Parts(SortProblem problem, Budget& budget);

  /// The parts of two groups or more. Each lists its groups, which the caller puts in order.
  const std::vector<std::span<Id>>& all() const { return parts_; }
  Penalties penalties(std::span<const Id> groups, Budget& budget) const;
  /// What one row of those costs.
  std::int64_t steps_per_row(std::span<const Id> groups) const;

  /// The order of the free vertices. It is the given one unless that has more crossings.
  void write(std::span<Id> order) const;

 private:
  void merge_twins();
  void split_block(std::span<Id> block, Budget& budget);

  SortProblem problem_;
  std::vector<Id> start_;  ///< for each vertex, its place in a fair order
  Buckets members_;        ///< by group
  std::vector<Id> order_;  ///< of the groups
  std::vector<std::span<Id>> parts_;
};

/// Puts `groups[order[i]]` in place i.
void permute(std::span<Id> groups, std::span<const Id> order);

}  // namespace sugi::sorters
