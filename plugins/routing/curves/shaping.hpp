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
  Shaper(const Scene& scene, const Corridors* corridors, EdgeStyle style)
      : scene_(scene), corridors_(corridors), style_(style) {}

  /// Sets `Curve::taut` to a path that is right near its ends, which is enough to aim them.
  void sketch(const Connector& connector, Curve& curve);

  /// Sets `Curve::taut` and `Curve::inner_gates`.
  void pull_taut(const Connector& connector, Curve& curve);

  /// Sets `Curve::smooth`, or clears it if no curve fits. `drawing` is the box of all nodes and
  /// clusters.
  void smooth(const Connector& connector, Curve& curve, const Box& drawing);

  std::int64_t work() const { return elastica_.work(); }

 private:
  void pull_through_gates(const Connector& connector, Curve& curve);
  bool enters_obstacle(const Connector& connector, const Curve& curve);
  void note_inner_gates(const Connector& connector, Curve& curve) const;
  bool may_be_straight(const Connector& connector, const Curve& curve) const;
  Box bounds_of(const Connector& connector, const Curve& curve, const Box& drawing) const;
  /// Adds the soft gates, which say how far from things the curve would like to be.
  void add_comfort_gates(const Connector& connector, const Curve& curve);
  void add_posts(const Attachment& end, bool at_top);
  void add_bow(const Connector& connector, const Curve& curve);

  const Scene& scene_;
  const Corridors* corridors_;
  EdgeStyle style_;
  Funnel funnel_;
  Elastica elastica_;
  std::vector<Gate> gates_;
  std::vector<Gate> posts_;
  std::vector<Gate> spare_gates_;
  std::vector<Point> spare_line_;
};

/// How often the line turns the other way than before, by more than a slight bend.
int count_inflections(std::span<const Point> line);

}  // namespace sugi::routing
