// The orders in which a pass takes the layers: the sweep of Sugiyama, Tagawa and Toda (1981), and
// Gupta's maximum-crossings layer with its two variations. Each sorts every layer at most once.
#pragma once

#include "sweep/layer_sorter.hpp"

namespace sugi::sweep {

enum class Schedule : std::uint8_t {
  sweep,
  max_crossings,
  max_crossings_outward,     ///< Gupta's variation 1
  max_crossings_neighbours,  ///< Gupta's variation 2
};

/// `automatic` sorts a layer that was chosen for its crossings against both neighbours, and any
/// other against the one that the schedule comes from.
enum class Sides : std::uint8_t { automatic, one, two };

/// `lead` is the side that a sweep comes from, and that a chosen layer is sorted against.
void make_pass(LayerSorter& sorter, Schedule schedule, Sides sides, Toward lead);

}  // namespace sugi::sweep
