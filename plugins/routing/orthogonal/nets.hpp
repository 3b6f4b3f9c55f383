// Gathers the jogs of a band into nets, each of which takes one track, and finds which nets must
// lie above which so that their stems do not overlap. O(L log L) for L jogs.
//
// All jogs of a net share one stem, or else every stem that leads into the net has an edge to every
// stem that leads out. Other chains of shared ports are not merged, since the drawing would then
// show connections that the graph lacks.
#pragma once

#include <span>
#include <vector>

#include "orthogonal/jog.hpp"

namespace sugi::orthogonal {

struct Net {
  /// Where its stems run up and down, each sorted. A band of U-turns has its layer on top.
  std::vector<double> up;
  std::vector<double> down;
  double left = 0;
  double right = 0;
  /// Kept free below the track, for a label.
  double depth = 0;
  /// For a net with a dogleg: the x of the step, and the net that goes on from there.
  double dogleg = unset;
  Id lower_half = none;
};

struct Nets {
  std::vector<Net> all;
  std::vector<Id> of_jog;
  /// (upper, lower) pairs without a cycle: a net on a cycle has been given a dogleg.
  std::vector<std::pair<Id, Id>> above;
};

/// `straight` has the x of the edges that pass the band without a jog.
Nets gather_nets(std::span<Jog* const> jogs, std::span<const double> straight, bool hyperedges);

}  // namespace sugi::orthogonal
