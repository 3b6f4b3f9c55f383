#include "search/regroup.hpp"

#include <algorithm>
#include <sugi/ordering/order.hpp>
#include <tuple>
#include <utility>

namespace sugi::search {

void Regrouper::sort(Part& part, Id layer, Way fixed, std::span<const float> keys) {
  gather(part, layer, keys);
  arcs_.clear();
  add_precedence_arcs(part, layer);
  add_cluster_arcs(part, fixed);
  keys_.clear();
  for (const Item& item : items_) keys_.push_back(item.key);
  // Both ends of a violated arc give way, rather than the later one alone.
  for (int pass = 0; pass < 2; ++pass)
    for (const auto& [left, right] : arcs_)
      if (keys_[left] > keys_[right]) keys_[left] = keys_[right] = (keys_[left] + keys_[right]) / 2;
  emit(part, layer, sort_under_arcs(keys_, arcs_));
}

void Regrouper::gather(const Part& part, Id layer, std::span<const float> keys) {
  items_.assign(1, {none, none, 0});
  item_at_.clear();
  Id open = 0;
  const auto count_in = [&](const Item& item) {
    items_[open].key += item.key * item.weight;
    items_[open].weight += item.weight;
  };
  for (const Id vertex : part.layers[layer]) {
    const Role role = part.vertices[vertex].role;
    item_at_.push_back(static_cast<Id>(items_.size()));
    if (role == Role::right_border) {
      Item& cluster = items_[open];
      cluster.right_border = vertex;
      // Only an empty cluster goes by its borders.
      cluster.key = cluster.weight > 0 ? cluster.key / cluster.weight
                                       : (keys[cluster.vertex] + keys[vertex]) / 2;
      cluster.weight = std::max(cluster.weight, 1);
      open = cluster.parent;
      count_in(cluster);
    } else if (role == Role::left_border) {
      items_.push_back({vertex, open, 0, 0});
      open = item_at_.back();
    } else {
      items_.push_back({vertex, open, keys[vertex]});
      count_in(items_.back());
    }
  }
}

void Regrouper::add_precedence_arcs(const Part& part, Id layer) {
  if (part.precedences.empty()) return;
  for (const Id vertex : part.layers[layer]) {
    if (!part.vertices[vertex].held) continue;
    for (const Id end : part.precedences_at[vertex]) {
      if (end % 2 != 0) continue;
      Id left = item_at_[part.position[vertex]];
      Id right = item_at_[part.position[part.precedences[end / 2].second]];
      while (items_[left].parent != items_[right].parent) {
        Id& deeper = items_[left].parent > items_[right].parent ? left : right;
        deeper = items_[deeper].parent;
      }
      arcs_.emplace_back(left, right);
    }
  }
}

// Tied clusters keep the order that they came with, since a precedence in another layer may need
// it.
void Regrouper::add_cluster_arcs(const Part& part, Way fixed) {
  if (!part.clustered) return;
  std::vector<std::tuple<bool, Id, Id, Id>> chains;  // which chain, parent, rank, item
  for (Id item = 1; item < std::ssize(items_); ++item) {
    if (items_[item].right_border == none) continue;
    const Id border = items_[item].vertex;
    if (part.rules->tied[part.vertices[border].origin])
      chains.emplace_back(false, items_[item].parent, item, item);
    for (const HalfSegment& half : part.halves_of(border, fixed))
      chains.emplace_back(true, items_[item].parent, part.position[half.to], item);
  }
  std::sort(chains.begin(), chains.end());
  for (std::size_t at = 1; at < chains.size(); ++at) {
    const auto& [chain, parent, rank, item] = chains[at];
    if (std::get<0>(chains[at - 1]) == chain && std::get<1>(chains[at - 1]) == parent)
      arcs_.emplace_back(std::get<3>(chains[at - 1]), item);
  }
}

void Regrouper::emit(Part& part, Id layer, std::span<const Id> sorted) {
  for (auto item = sorted.rbegin(); item != sorted.rend(); ++item)
    if (*item != 0)
      items_[*item].next_sibling = std::exchange(items_[items_[*item].parent].first_child, *item);
  std::vector<Id>& members = part.layers[layer];
  members.clear();
  for (Id open = 0; open != none;) {
    if (const Id item = items_[open].first_child; item != none) {
      items_[open].first_child = items_[item].next_sibling;
      members.push_back(items_[item].vertex);
      if (items_[item].right_border != none) open = item;
    } else {
      if (open != 0) members.push_back(items_[open].right_border);
      open = items_[open].parent;
    }
  }
  part.renumber(layer);
}

}  // namespace sugi::search
