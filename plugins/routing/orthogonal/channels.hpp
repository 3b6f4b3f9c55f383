// Gives every band its place between the layers, and moves layers and cluster borders apart where
// its tracks need more room. O(V + E).
#pragma once

#include <optional>

#include "orthogonal/jog.hpp"
#include "orthogonal/stems.hpp"

namespace sugi::orthogonal {

/// Turns the levels of a band's jogs into y.
struct BandPlace {
  double origin = 0;
  double scale = 1;

  double y(double level) const { return origin + scale * level; }
};

/// `heights` has the height of each band that has a track. Updates all y columns.
std::vector<BandPlace> make_room(Graph& graph, const Stems& stems,
                                 std::span<const std::optional<double>> heights, double track_gap);

}  // namespace sugi::orthogonal
