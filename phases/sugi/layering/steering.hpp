// Whether someone has adjusted a graph until it was drawn as they meant. O(V + E).
#pragma once

#include <algorithm>
#include <sugi/model/graph.hpp>

namespace sugi {

/// True if the graph has a rank set, an invisible edge, a `weight`, a `group` or an `ordering`.
inline bool steers_layout(const Graph& graph) {
  const auto used = [&]<class T>(const Column<T>& column) {
    return graph.written(column) && std::ranges::any_of(graph.read(column), [&](T value) {
             return value != static_cast<T>(column.raw.fill);
           });
  };
  return used(nodes::rank_set) || used(edges::visible) || used(edges::weight) ||
         used(nodes::group) || used(nodes::edge_order);
}

}  // namespace sugi
