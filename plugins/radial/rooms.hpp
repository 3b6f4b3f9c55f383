// The room that vertices need on their rings, which placement keeps and routing counts on. A node
// may stand at any angle, so its room is the disc round its outline.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/model/radial.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi::radial {

/// A label has room for edges that pass it this far along its ring for each step across.
inline constexpr double label_slant = 0.75;

/// Loops and labels stand beside their vertex on its ring, on the side of rising angles.
struct Beside {
  Id edge;
  Id vertex;
  /// From the vertex to the tip of a loop, and half of the loop's width; 0 for a label alone.
  double loop_length;
  double loop_width;
  /// From the vertex to the centre of the edge's label.
  double label_distance;
};

struct Rooms {
  explicit Rooms(const Graph& graph);

  /// The angles that a vertex takes on a ring of this radius, below and above its own.
  double angle_before(Id vertex, double radius) const;
  double angle_after(Id vertex, double radius) const;

  /// Per vertex: the radius of its disc, and how far its loops and labels reach from its centre.
  std::vector<double> disc;
  std::vector<double> reach;
  /// Per ring: half the thickness of the band that all this lies in.
  std::vector<double> band;
  std::vector<Beside> beside;
};

/// The radius of the disc round a label; 0 for `none`.
class LabelDiscs {
 public:
  explicit LabelDiscs(const Graph& graph)
      : width_(graph.read(labels::width)), height_(graph.read(labels::height)) {}
  double operator[](Id label) const;

 private:
  std::span<const double> width_;
  std::span<const double> height_;
};

}  // namespace sugi::radial
