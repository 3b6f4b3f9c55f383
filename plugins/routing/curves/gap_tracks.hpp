// Shallow edges that run side by side through a gap between layers would lie almost on one line, as
// their gates differ only in x. So they also get different heights, like tracks in a channel: each
// turns into the gap a little lower than the ones above it. O(S log S).
#pragma once

#include <sugi/plugin/context.hpp>
#include <sugi/routing/scene.hpp>

namespace sugi::routing {

class GapTracks {
 public:
  GapTracks(const Scene& scene, const Context& context);

  /// For when dummies have moved.
  void update(const Context& context);

  /// How far into the gap a segment's gates move: those of the layer above it if `at_top`, else of
  /// the one below, and for obstacles on this side of it.
  double lift(Id segment, bool at_top, double side) const;

  /// What the fullest tracks leave free at the top and at the bottom of the gap below a layer.
  double headroom(Id layer) const;

  /// Moves layers apart where shallow edges crowd, by at most `share` of the drawing's height.
  void widen_gaps(Graph& graph, Scene& scene, double share) const;

 private:
  struct Track {
    /// The height that the segments above and below it would like to take up.
    float above = 0;
    float below = 0;
    /// 1 if it runs down to the right, -1 if to the left.
    std::int8_t direction = 0;
  };

  /// The height that segments have for crossing the gap below a layer.
  double room(Id layer) const;
  /// The run from which a segment in that gap counts as shallow.
  double shallow_run(Id layer) const;
  void stack(Id layer, std::span<const Id> segments, int direction);

  const Scene& scene_;
  std::span<const double> upper_offset_;
  std::span<const double> lower_offset_;
  /// Empty if no gap has two shallow segments.
  std::vector<Track> tracks_;
  /// Per gap, the height that its tallest stack would like.
  std::vector<double> wanted_;
};

}  // namespace sugi::routing
