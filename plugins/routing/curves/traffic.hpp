// All paths, sampled at evenly spaced levels. It tells whether a path can take another course
// without crossing more paths or coming too near to one, at a cost that grows with the levels that
// change and the paths that are passed.
#pragma once

#include "curves/strands.hpp"

namespace sugi::routing {

class Traffic {
 public:
  /// Leaves out the strands of invisible edges.
  Traffic(const Scene& scene, std::span<const Strand> strands, double step);

  /// Moves a strand onto `course` between two heights, if that does no harm.
  bool try_move(Id strand, Trace& course, double from_y, double to_y);

  /// The samples looked at so far.
  std::int64_t work() const { return work_; }

 private:
  struct Sampled {
    Id first = 0;
    Id last = -1;
    /// Of level 0 in `xs_`.
    std::int64_t start = 0;
  };
  struct Passing {
    float x;
    Id strand;
  };

  Id level_from(double y) const { return static_cast<Id>(std::ceil((y - top_) / step_)); }
  float& x_of(Id strand, Id level) { return xs_[sampled_[strand].start + level]; }
  bool harms(Id strand, Id other, Id first, Id last);
  void move(Id strand, Id level, float x);

  double top_;
  double step_;
  std::vector<Sampled> sampled_;
  std::vector<float> xs_;
  /// From left to right.
  std::vector<std::vector<Passing>> levels_;
  /// The course on trial: its x and the distance that it should keep, from its first level on.
  std::vector<float> trial_;
  std::vector<float> distance_;
  std::vector<std::int64_t> last_trial_;
  std::int64_t work_ = 0;
};

}  // namespace sugi::routing
