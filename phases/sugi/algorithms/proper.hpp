// Builds the proper graph of a layered one.
#pragma once

#include <sugi/model/graph.hpp>

namespace sugi {

/// Fills the tables `layers`, `vertices`, `segments`, `flats` and `precedences` anew, and leaves a
/// valid order that follows the input's. O(V log V + total span).
void make_proper(Graph& graph);

}  // namespace sugi
