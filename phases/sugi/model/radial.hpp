// The columns of radial drawings, in which the layers are rings round the origin and layer 0 is the
// innermost. Two facts take the place of `ordered` and `placed`:
//
// radial-ordered: `vertices::order` runs round each ring from a ray that starts at the centre, and
// `segments::winding` tells how the segments pass that ray. A phase that gives this fact breaks
// `ordered`, so no horizontal placement can follow it.
//
// radial-placed: rings have radii and vertices have angles, and `nodes::x` and `nodes::y` agree.
#pragma once

#include <numbers>
#include <sugi/model/columns.hpp>

namespace sugi {

inline constexpr double full_turn = 2 * std::numbers::pi;
/// No segment winds more often, in either direction.
inline constexpr std::int32_t max_winding = 100;

namespace segments {
/// radial-ordered: how often the segment passes the ray on its way out, toward rising order; below
/// 0 for the other way round. This is the edge offset of Bachmaier and Forster (2006).
inline constexpr Column<std::int32_t> winding{table, "winding"};
}  // namespace segments

namespace vertices {
/// radial-placed: in radians, from the x axis toward the y axis. It rises with the order, by at
/// most a turn in a ring. A segment sweeps angle[lower] - angle[upper] + winding * full_turn.
inline constexpr Column<double> angle{table, "angle"};
}  // namespace vertices

namespace layers {
/// radial-placed: rises with the layer. A ring of radius 0 is one vertex in the centre.
inline constexpr Column<double> radius{table, "radius"};
}  // namespace layers

}  // namespace sugi
