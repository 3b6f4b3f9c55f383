// What the router changes once it has seen where the strands run when they are taut. Those that
// take `changed` mark there the strands that must be pulled again.
#pragma once

#include "curves/strands.hpp"

namespace sugi::routing {

/// Slides label dummies along their layers to where their strands would run without them, as far as
/// there is room. The paths must have been pulled with no regard for labels.
void slide_label_dummies(Scene& scene, std::span<const Strand> strands);

/// Sets the position of each label that has a dummy, close to its finished path.
void set_dummy_labels(Graph& graph, const Scene& scene, std::span<const Strand> strands);

/// Aims the free ends at a node apart, so that arrowheads and parallel edges do not coincide.
void spread_ends(const Scene& scene, std::span<Strand> strands, std::vector<bool>& changed);

/// Bows the parallel strands apart that still lie on each other.
void bow_parallels(const Scene& scene, std::span<Strand> strands, std::vector<bool>& changed);

}  // namespace sugi::routing
