// A depth-first walk that needs no recursion. O(what it reaches).
#pragma once

#include <sugi/support/buckets.hpp>
#include <utility>
#include <vector>

namespace sugi {

/// Goes through `lists[node]` in order, from `root` on. `follow(node, item)` returns the node to
/// descend to, or `none`; it must keep the walk from coming back. `leave(node)` is called once a
/// node's list is done.
template <class Lists, class Follow, class Leave>
void walk_depth_first(const Lists& lists, Id root, const Follow& follow, const Leave& leave) {
  std::vector<std::pair<Id, std::size_t>> path{{root, 0}};
  while (!path.empty()) {
    const auto [node, next] = path.back();
    if (next == lists[node].size()) {
      leave(node);
      path.pop_back();
      continue;
    }
    ++path.back().second;
    if (const Id child = follow(node, lists[node][next]); child != none)
      path.emplace_back(child, 0);
  }
}

/// The connected parts of a graph, each in the preorder of a walk from its first node in `starts`.
/// `neighbours[node]` lists nodes.
template <class Lists>
std::vector<std::vector<Id>> connected_parts(const Lists& neighbours, std::span<const Id> starts) {
  std::vector<std::vector<Id>> parts;
  std::vector<bool> met(neighbours.size());
  const auto meet = [&](Id /*from*/, Id node) {
    if (met[node]) return none;
    met[node] = true;
    parts.back().push_back(node);
    return node;
  };
  for (const Id start : starts) {
    if (met[start]) continue;
    parts.emplace_back();
    walk_depth_first(neighbours, meet(none, start), meet, [](Id) {});
  }
  return parts;
}

}  // namespace sugi
