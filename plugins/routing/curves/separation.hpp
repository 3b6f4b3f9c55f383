// Keeps smooth curves in the order of their taut paths. Each curve is bent on its own, so one may
// swing into the next. All are compared at a few levels in each layer and gap, and a pair that has
// come too near gets gates that part it. O(S log S) to set up, and O(S) for each look.
#pragma once

#include <cstdint>
#include <vector>

#include "curves/curve.hpp"

namespace sugi::routing {

class Separation {
 public:
  /// Takes the order from the taut paths of the visible connectors.
  Separation(const Scene& scene, std::span<const Connector> connectors, std::span<Curve> curves,
             const tuning::Spacing& spacing);

  /// Notes the line that a curve has now. Different curves may be noted on different threads.
  void note(Id curve);

  /// Gives fenders to the curves that crowd or cross where their taut paths do not, and marks them
  /// as stale.
  void part();

 private:
  /// Where a curve passes a level.
  struct Sample {
    float taut;
    float now;
    /// The distance in x that makes one point across the curve.
    float stretch;
    /// The next curve to the right, by their taut paths.
    Id next = none;
  };
  struct Levels {
    Id first = 0;
    Id last = -1;
    /// Of level 0 in `samples_`.
    std::int64_t start = 0;
  };

  void add_levels(double from, double to, int most);
  Sample& sample(Id curve, Id level) { return samples_[levels_[curve].start + level]; }
  /// By how much two curves are nearer than this gap, or this share of their taut distance.
  double lack(Id left, Id right, Id level, double gap, double share);
  /// Deals with the run of levels round this one at which the two are too near. Returns its last.
  Id part_run(Id left, Id right, Id level);

  std::span<const Connector> connectors_;
  std::span<Curve> curves_;
  tuning::Spacing spacing_;
  std::vector<double> y_;
  std::vector<Levels> levels_;
  std::vector<Sample> samples_;
  /// Per curve: it has moved since the last look.
  std::vector<std::uint8_t> moved_;
};

}  // namespace sugi::routing
