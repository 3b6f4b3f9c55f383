// Which gaps a vertex may stand in. Each function sets the cost of the others to `barred`.
#pragma once

#include "search/gaps.hpp"

namespace sugi::search {

void bar_for_vertex(const Part& part, Id vertex, Band band, GapCost* cost);
/// For a dummy of the edge that no precedence holds.
void bar_for_edge(const Part& part, Id edge, Band band, GapCost* cost);

}  // namespace sugi::search
