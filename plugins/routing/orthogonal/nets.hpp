// Gathers the links of a band into nets, each of which takes one track, and finds which nets must
// lie above which so that their stems do not overlap. O(L log L) for L links.
//
// All links of a net share one stem. Chains of shared ports are not merged further, since the
// edges at the two ends of such a chain would share a stretch without being related.
#pragma once

#include <span>
#include <vector>

#include "orthogonal/link.hpp"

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
  std::vector<Id> of_link;
  /// (upper, lower) pairs without a cycle: a net on a cycle has been given a dogleg.
  std::vector<std::pair<Id, Id>> above;
};

/// `straight` has the x of the edges that pass the band without a link.
Nets gather_nets(std::span<Link* const> links, std::span<const double> straight, bool hyperedges);

}  // namespace sugi::orthogonal
