// Decides whether a strand may take another path: it must touch no obstacle, and do no harm to the
// other strands. A trial costs as much as the stretch that it changes.
#pragma once

#include "curves/corridor.hpp"
#include "curves/traffic.hpp"

namespace sugi::routing {

class Referee {
 public:
  /// `step` is the distance between the levels at which paths are compared.
  Referee(const Scene& scene, const Corridors& corridors, std::span<Strand> strands, double step)
      : corridors_(corridors), strands_(strands), traffic_(scene, strands, step) {}

  /// The strand that the next trials are for.
  void select(Id index);

  /// If it is safe, swaps the strand's path for `trial`, which differs from it only between the
  /// trial's corners `first` and `last`.
  bool accept(Path& trial, std::size_t first, std::size_t last);

  /// For the gate that the last trial missed most: how far right it had to move, and at which y.
  Point miss() const { return miss_; }
  /// Whether another strand has been in the way of the selected one.
  bool held_back() const { return held_back_; }
  std::int64_t changes() const { return changes_; }
  std::int64_t work() const { return traffic_.work() + work_; }

 private:
  const Corridors& corridors_;
  std::span<Strand> strands_;
  Traffic traffic_;
  Id index_ = none;
  Strand* strand_ = nullptr;
  std::vector<Gate> gates_;
  Trace trace_;
  Point miss_;
  bool held_back_ = false;
  std::int64_t changes_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace sugi::routing
