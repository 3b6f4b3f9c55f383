// Draws one connector at a time: first taut, then straight if it can be, and else as an elastica.
#pragma once

#include "curves/corridor.hpp"
#include "curves/curve.hpp"
#include "curves/funnel.hpp"

namespace sugi::routing {

/// Keeps its memory from one connector to the next, so each thread needs its own.
class Shaper {
 public:
  /// Without `corridors`, paths mind only their own gates.
  Shaper(const Scene& scene, const Corridors* corridors) : scene_(scene), corridors_(corridors) {}

  void pull_taut(const Connector& connector, Curve& curve);

  /// Sets `Curve::smooth`. `drawing` is the box of all nodes and clusters. If `hasty`, it takes a
  /// third of the time.
  void smooth(const Connector& connector, Curve& curve, EdgeStyle style, const Box& drawing,
              bool hasty);

  /// Sets `Curve::smooth` to a curve that leaves the taut path only near its corners, or clears it.
  void smooth_tensely(const Connector& connector, Curve& curve, const Box& drawing);

  std::int64_t work() const { return elastica_.work(); }

 private:
  void pull_through_gates(const Connector& connector, Curve& curve);
  bool may_be_straight(const Connector& connector, const Curve& curve) const;
  Box bounds_of(const Connector& connector, const Curve& curve, const Box& drawing) const;
  /// Adds the soft gates, which say how far from things the curve would like to be.
  void add_comfort_gates(const Connector& connector, const Curve& curve);
  void add_posts(const Attachment& end, bool at_top);
  void add_bow(const Connector& connector, const Curve& curve);

  const Scene& scene_;
  const Corridors* corridors_;
  Funnel funnel_;
  Elastica elastica_;
  std::vector<Gate> gates_;
  std::vector<Gate> posts_;
  std::vector<Gate> spacious_;
  std::vector<Point> calmer_;
};

/// Sets `Curve::taut` to a path through the first and the last dummy, which is enough to aim the
/// ends.
void sketch(const Scene& scene, const Connector& connector, Curve& curve);

/// From the top down. A taut path has its corners rounded by `tolerance` sideways at most.
Route route_of(const Scene& scene, const Connector& connector, const Curve& curve,
               double tolerance);

}  // namespace sugi::routing
