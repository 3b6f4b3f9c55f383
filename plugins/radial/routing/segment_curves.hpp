// The curve of each segment: a plain spiral from either end, and a cubic between the two.
#pragma once

#include "polar.hpp"
#include "slopes.hpp"

namespace sugi::radial {

class SegmentCurves {
 public:
  explicit SegmentCurves(const Drawing& drawing);

  bool is_ray(Id segment) const;
  /// Continues a route outward.
  void add(Route& route, Id segment) const;

 private:
  /// The angles from a vertex to the nearest node or label on either side.
  struct Corridor {
    double before;
    double after;
  };
  struct Shape {
    Polar start;
    PolarCurve bend;
    Polar end;
  };

  void find_corridors(Id ring);
  Shape shape(Id segment, double plain_share) const;
  bool keeps_clear(Id ring, double plain_share) const;

  const Drawing& drawing_;
  const RadialEmbedding& embedding_;
  Slopes slopes_;
  std::vector<Corridor> corridors_;
  /// Per ring, the share of the bands in which the segments outside it are plain spirals.
  std::vector<double> plain_share_;
};

}  // namespace sugi::radial
