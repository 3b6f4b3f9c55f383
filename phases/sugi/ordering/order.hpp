// Reading and writing the order of a proper graph.
#pragma once

#include <sugi/model/graph.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {

/// The vertices of each layer, from left to right by `vertices::order`. O(V).
Buckets vertices_in_order(const Graph& graph);

/// Sets `vertices::order` from such lists.
void write_order(Graph& graph, const Buckets& layers);

/// Sets `vertices::order` to rise with each vertex's key, as far as clusters, precedences and
/// pinned layers allow, so the result always passes `check_ordered`. A cluster's key is the mean of
/// its vertices'. O(V log V).
void order_by_keys(Graph& graph, std::span<const double> keys);

/// Appends those of the wished (left, right) pairs to `precedences` that can hold beside the rows
/// already there and with clusters kept whole. Earlier wishes win. Call `order_by_keys` afterwards.
void add_precedences(Graph& graph, std::span<const std::pair<Id, Id>> wishes);

/// The order of 0 .. keys.size() - 1 that always takes the least key among those whose (before,
/// after) arcs allow it. Throws if the arcs form a cycle.
std::vector<Id> sort_under_arcs(std::span<const double> keys,
                                std::span<const std::pair<Id, Id>> arcs);

}  // namespace sugi
