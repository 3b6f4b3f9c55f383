// All of a placement but the choice of x: the layers' heights, the clusters' borders and titles,
// and room for labels, loops, flat edges and ports. A whole placement is
//
//   sugi::place(graph, [&](const sugi::PlacementFrame& frame, std::span<double> x) {
//     ... set x[vertex] to where you would like each vertex ...
//   });
#pragma once

#include <functional>
#include <span>
#include <sugi/placement/frame.hpp>

namespace sugi {

/// The room between edges that pass a layer, as a share of the node gap. dot leaves a whole one.
inline constexpr double usual_edge_gap = 0.85;

/// Sets `x`, which has a value per item of the frame.
using ChooseX = std::function<void(const PlacementFrame& frame, std::span<double> x)>;

/// Sets every column of the fact `placed`. `choose` runs once, starts from x = 0, and need only set
/// the vertices. They are then moved apart as far as they must be.
void place(Graph& graph, const ChooseX& choose, double edge_gap = usual_edge_gap);

/// The same for a placement that sets the borders too, and meets `frame.struts()` itself. Where
/// titles then need room, the frame pads their clusters and calls `choose` again, up to twice, with
/// the earlier `x` as a start.
void place_items(Graph& graph, const ChooseX& choose, double edge_gap = usual_edge_gap);

}  // namespace sugi
