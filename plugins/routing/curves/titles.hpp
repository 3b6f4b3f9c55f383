// Keeps edges off cluster titles.
#pragma once

#include "curves/strands.hpp"

namespace sugi::routing {

/// Moves each title that has no `clusters::title_align` along its strip, to the nearest place where
/// it is least in the way of these polylines.
void slide_titles(Graph& graph, std::span<const std::vector<Point>> lines);

/// Slides the titles out of the way of the strands. Those that still come down through a title get
/// gates that lead them round it, and are marked as `changed`.
void avoid_titles(Graph& graph, std::span<Strand> strands, std::vector<bool>& changed);

}  // namespace sugi::routing
