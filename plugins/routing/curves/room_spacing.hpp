// Spaces the dummies of a run round the label rooms among them, and tells how much that bends their
// curves. Isotonic regression moves the dummies, and trial paths say how hard each is to move. O(n)
// trial paths for n dummies.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "curves/dummy_runs.hpp"
#include "curves/isotonic.hpp"
#include "curves/trial_paths.hpp"

namespace sugi::routing {

/// What is known of the curve at a dummy.
struct Passing {
  Id connector = none;
  /// From its taut path to the curve, in x.
  double bulge = 0;
  /// On its cost. Nobody minds how an invisible edge bends.
  double weight = 1;
  /// Its label is so long that the curve has time to come upright, and needs no room for its slant.
  bool upright = false;
  /// Its path if this layer had no rooms, and the `RoomSpacer::versions_` that this holds for.
  Trial free;
  int version = -1;
  /// The gates that it was last tried with, and by how much they raised the cost of that path.
  std::vector<Point> tried;
  double rise = 0;
};

class RoomSpacer {
 public:
  RoomSpacer(const Scene& scene, std::span<const Connector> connectors,
             std::span<const Curve> curves, const Corridors& corridors);

  /// Per vertex, where its curve first passed; `unset` for one that must stay.
  std::span<const double> first_x() const { return first_x_; }
  Passing& passing(Id dummy) { return passing_[dummy]; }
  /// The x that a dummy's curve takes up within this distance from the middle of its layer.
  std::pair<double, double> span(Id dummy, double half_height);

  /// Spaces the dummies from `first` to before `last`, and returns by how much that raises the cost
  /// of their paths.
  double space(const DummyRun& run, Id first, Id last);
  /// Makes the paths keep to the last spacing from now on.
  void keep();
  /// Of the last spacing, from its first dummy on.
  double x(Id at) const { return best_[at].x; }

  std::int64_t work() const { return paths_.work(); }

 private:
  struct Member {
    Id dummy;
    /// How far its room reaches from it to the left and to the right, and up and down.
    std::array<double, 2> reach{};
    double half_height = 0;
    /// Where it would like to be, and its distance from the one before if nothing is cramped.
    double wish = 0;
    double text = 0;
    double air = 0;
    double stiffness = 0;
    double x = 0;
    /// What the nearest room on each side leaves to its taut path.
    std::array<Gate, 4> gates{};
    std::size_t gate_count = 0;
  };

  const Trial& free_path(Id dummy);
  bool gather(std::span<const Id> dummies);
  void note_gates(double side);
  double rise_of(const Member& member);
  double measure();

  const Scene& scene_;
  TrialPaths paths_;
  std::vector<double> first_x_;
  std::vector<Passing> passing_;
  /// Per connector; it rises when the connector keeps other gates.
  std::vector<int> versions_;
  Id layer_ = 0;
  std::vector<Member> members_;
  std::vector<Member> best_;
  std::vector<Wish> wishes_;
  Trial trial_;
};

}  // namespace sugi::routing
