#include "search/blocks/block_bounds.hpp"

#include <algorithm>
#include <unordered_map>

namespace sugi::search {

BlockBounds::BlockBounds(const Part& part, const BlockOrder& order) : part_(part), order_(order) {
  if (!any()) return;
  name_of_vertex_.resize(part.vertices.size());
  in_layer_.resize(part.layers.size());
  std::unordered_map<Id, Id> index_of_row;
  // Names rise with the first layer, and within it from left to right.
  for (Id name = 0; name < order.size(); ++name) {
    const Id block = order.named(name);
    name_of_vertex_[order.top_vertex(block)] = name;
    const Vertex& vertex = part.vertices[order.top_vertex(block)];
    if (vertex.role == Role::right_border)
      clusters_[index_of_row.at(vertex.origin)].border_names[1] = name;
    if (vertex.role != Role::left_border) continue;
    const Id index = index_of_row[vertex.origin] = static_cast<Id>(clusters_.size());
    clusters_.push_back({vertex.origin, vertex.layer, {name, none}});
    for (Id layer = vertex.layer; layer <= order[block].end[down]; ++layer)
      in_layer_[layer].push_back(index);
  }
}

void BlockBounds::list_barred(Id block, std::vector<SlotRange>& barred) const {
  barred.clear();
  for_each_partner(block, [&](Id partner) {
    barred.push_back(partner < block ? SlotRange{none, partner}
                                     : SlotRange{partner, order_.size()});
  });
  const Vertex& vertex = part_.vertices[order_.top_vertex(block)];
  if (!part_.clustered || vertex.role == Role::arch) return;
  const EdgeRule rule = vertex.role == Role::dummy && !vertex.held
                            ? part_.rules->edges[part_.edge_of_half[vertex.first[up]]]
                            : EdgeRule{vertex.cluster, {vertex.cluster, vertex.cluster}};
  const ClusterTree& tree = part_.rules->tree;
  const auto add = [&](const Cluster& cluster) {
    const auto [left, right] =
        std::minmax({order_.named(cluster.border_names[0]), order_.named(cluster.border_names[1])});
    if (cluster.row == rule.home)
      barred.insert(barred.end(), {{none, left}, {right, order_.size()}});
    else if (!tree.holds(cluster.row, rule.ends[0]) && !tree.holds(cluster.row, rule.ends[1]))
      barred.push_back({left, right});
  };
  const auto [top, bottom] = order_[block].end;
  for (const Id index : in_layer_[top]) add(clusters_[index]);
  for (auto later = std::ranges::upper_bound(clusters_, top, {}, &Cluster::first_layer);
       later != clusters_.end() && later->first_layer <= bottom; ++later)
    add(*later);
}

Id BlockBounds::nearest_allowed(Id block, std::vector<SlotRange>& scratch) const {
  list_barred(block, scratch);
  std::ranges::sort(scratch, {}, &SlotRange::left);
  // Ranges that overlap are one.
  for (auto range = scratch.begin(); range != scratch.end();) {
    SlotRange whole = *range;
    for (; range != scratch.end() && range->left <= whole.right; ++range)
      whole.right = std::max(whole.right, range->right);
    if (block <= whole.left || block > whole.right) continue;
    const bool leftward = whole.right == order_.size() ||
                          (whole.left != none && block - whole.left < whole.right - block);
    return leftward ? whole.left : whole.right + 1;
  }
  return block;
}

}  // namespace sugi::search
