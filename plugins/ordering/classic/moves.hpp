// The two moves of a classic sweep: sorting levels by weighted median, and swapping neighbours.
#pragma once

#include <sugi/plugin/context.hpp>

#include "classic/count.hpp"

namespace sugi::classic {

class Moves {
 public:
  Moves(Levels& levels, double budget, const Context& context)
      : levels_(levels), counter_(levels), budget_(budget), context_(context) {}

  /// Sorts each level of the window, going `way`, by its neighbours in the level before.
  void sort_levels(const Window& window, Way way, bool exchange_ties);
  /// Swaps neighbours while that saves crossings; on a tie, if asked, those that cross at all.
  void swap_neighbours(const Window& window, bool exchange_ties);

  /// The crossings at the window's vertices, counted against the budget.
  std::int64_t count(const Window& window) {
    for (const Window::Range& range : window.ranges)
      work_ += count_cost * (range.end - range.begin);
    return counter_.touching(window);
  }

  /// From now on all clusters are open, and a vertex moves only among those of its own.
  void confine_to_clusters() { confined_ = true; }
  bool spent() const { return static_cast<double>(work_) > budget_ || context_.expired(); }

 private:
  /// Per vertex, in steps of a sort.
  static constexpr std::int64_t count_cost = 20;

  bool must_stay(const Vertex& left, Id right) const;
  void exchange(Id& left, Id& right);
  std::int64_t median_key(const Vertex& vertex, Way toward);
  bool follow_flat_neighbour(Vertex& vertex) const;
  bool bubble(std::span<Id> members, bool exchange_ties);
  void sort_wide(std::span<Id> members);

  Levels& levels_;
  Counter counter_;
  double budget_;
  const Context& context_;
  std::int64_t work_ = 0;
  bool confined_ = false;
  std::vector<std::int64_t> places_;
  std::vector<Id> merged_;
};

}  // namespace sugi::classic
