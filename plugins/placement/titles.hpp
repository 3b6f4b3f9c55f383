// Where the titles of clusters stand.
#pragma once

#include "rows.hpp"

namespace sugi::placement {

/// Places each title in its strip of a graph that is otherwise placed. One without an alignment
/// takes the free place nearest the middle. Where edges leave it no such place, the result has a
/// strut between two items that would make one. O(n log n) for n crossings of edges and borders.
std::vector<Link> place_titles(Graph& graph, const Rows& rows);

}  // namespace sugi::placement
