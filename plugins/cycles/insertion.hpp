// Local search on an order of a graph's nodes, for fewer backward arcs.
#pragma once

#include <sugi/support/digraph.hpp>

namespace sugi::cycles {

/// Lowers the weight of the arcs that run against `order`. Every node but the entries must have a
/// forward arc into it, and keeps one.
void improve_by_insertion(const Digraph& graph, std::span<const Id> entries,
                          std::vector<Id>& order);

}  // namespace sugi::cycles
