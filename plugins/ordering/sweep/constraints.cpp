// Clusters, precedences and pinned layers around a choice of order; see the header.
#include "sweep/constraints.hpp"

#include <algorithm>
#include <numeric>

#include "sweep/enforce_pairs.hpp"

namespace sugi::sweep {

/// The vertices and child clusters of one cluster in one layer, in their present order.
struct Constraints::Items {
  std::vector<Id> bounds;
  std::vector<Id> child;  ///< `none` for a vertex

  Id size() const { return static_cast<Id>(child.size()); }
  Id at(Id place) const {
    return static_cast<Id>(std::upper_bound(bounds.begin(), bounds.end(), place) - bounds.begin()) -
           1;
  }
};

Constraints::Constraints(const Graph& graph)
    : tree_(graph),
      preorder_(tree_.size(), 0),
      subtree_size_(tree_.size(), 1),
      cluster_(graph.read(vertices::cluster)),
      pinned_(graph.rows(layers::table), false),
      tied_(tree_.size(), false),
      left_(graph.read(precedences::left)),
      right_(graph.read(precedences::right)),
      with_left_(graph.rows(vertices::table), left_),
      with_right_(graph.rows(vertices::table), right_) {
  for (Id cluster = tree_.size() - 1; cluster > 0; --cluster)
    subtree_size_[tree_.parent(cluster)] += subtree_size_[cluster];
  std::vector<Id> numbered(tree_.size(), 1);
  for (Id cluster = 1; cluster < tree_.size(); ++cluster) {
    const Id parent = tree_.parent(cluster);
    preorder_[cluster] = preorder_[parent] + numbered[parent];
    numbered[parent] += subtree_size_[cluster];
  }

  const auto layer = graph.read(vertices::layer);
  const auto node_pinned = graph.read(nodes::pinned);
  for (Id node = 0; node < graph.node_count(); ++node)
    if (node_pinned[node]) pinned_[layer[node]] = true;
  tie_clusters(layer);
}

void Constraints::tie_clusters(std::span<const Id> layer) {
  for (std::size_t vertex = 0; vertex < layer.size(); ++vertex)
    if (pinned_[layer[vertex]])
      for (Id cluster = cluster_[vertex]; cluster != 0 && !tied_[cluster];
           cluster = tree_.parent(cluster))
        tied_[cluster] = true;
  for (std::size_t row = 0; row < left_.size(); ++row) {
    const Id common = tree_.common(cluster_[left_[row]], cluster_[right_[row]]);
    for (const Id end : {left_[row], right_[row]})
      if (const Id child = tree_.child_toward(common, cluster_[end]); child != none)
        tied_[child] = true;
  }
}

Constraints::Items Constraints::items_of(std::span<const Id> members, Id cluster, Id begin,
                                         Id end) const {
  Items items;
  for (Id place = begin; place < end;) {
    const Id child = tree_.child_toward(cluster, cluster_[members[place]]);
    items.bounds.push_back(place++);
    items.child.push_back(child);
    while (child != none && place < end && holds(child, cluster_[members[place]])) ++place;
  }
  items.bounds.push_back(end);
  return items;
}

Constraints::ClusterPlaces Constraints::cluster_places(std::span<const Id> members) const {
  ClusterPlaces places;
  Id previous = 0;
  for (Id place = 0; place < std::ssize(members); previous = cluster_[members[place++]])
    for (Id cluster = cluster_[members[place]]; !holds(cluster, previous);
         cluster = tree_.parent(cluster))
      places.emplace_back(cluster, place);
  std::sort(places.begin(), places.end());
  return places;
}

// The pairs have no cycle: the followed layers agree with each other and with the order of the tied
// clusters, which in turn agrees with the precedences.
std::vector<std::pair<Id, Id>> Constraints::required_pairs(
    const Arrangement& arrangement, Id layer, const Items& items,
    std::span<const ClusterPlaces> followed) const {
  std::vector<std::pair<Id, Id>> pairs;
  // Keeps the child clusters in the order of their ranks, leaving out those with none.
  const auto chain = [&](const auto& rank_of) {
    std::vector<std::pair<Id, Id>> ranked;
    for (Id item = 0; item < items.size(); ++item)
      if (items.child[item] != none)
        if (const Id rank = rank_of(item); rank != none) ranked.emplace_back(rank, item);
    std::sort(ranked.begin(), ranked.end());
    for (std::size_t i = 1; i < ranked.size(); ++i)
      pairs.emplace_back(ranked[i - 1].second, ranked[i].second);
  };
  chain([&](Id item) { return tied_[items.child[item]] ? item : none; });
  for (const ClusterPlaces& places : followed)
    chain([&](Id item) {
      const Id child = items.child[item];
      const auto found = std::lower_bound(places.begin(), places.end(), std::pair(child, 0));
      return found != places.end() && found->first == child ? found->second : none;
    });

  if (left_.empty()) return pairs;
  const auto members = arrangement[layer];
  for (Id item = 0; item < items.size(); ++item)
    for (Id place = items.bounds[item]; place < items.bounds[item + 1]; ++place)
      for (const Id precedence : with_left_[members[place]])
        if (const Id other = items.at(arrangement.place(right_[precedence]));
            other > item && other < items.size())
          pairs.emplace_back(item, other);
  return pairs;
}

void Constraints::rearrange(Arrangement& arrangement, Id layer, Follow follow,
                            const Choose& choose) const {
  const auto members = arrangement[layer];
  if (members.size() < 2 || pinned_[layer]) return;
  std::vector<ClusterPlaces> followed;
  for (const Toward way : both_ways)
    if (follow[way] && tree_.size() > 1)
      followed.push_back(cluster_places(arrangement[beside(layer, way)]));

  // A cluster's present places, and the first of its new ones.
  struct Stretch {
    Id cluster, begin, end, target;
  };
  std::vector<Stretch> open{{0, 0, static_cast<Id>(members.size()), 0}};
  std::vector<Id> result(members.size());
  std::vector<Id> order;
  while (!open.empty()) {
    auto [cluster, begin, end, target] = open.back();
    open.pop_back();
    const Items items = items_of(members, cluster, begin, end);
    order.resize(items.size());
    std::iota(order.begin(), order.end(), 0);
    if (items.size() > 1) {
      choose(items.bounds, order);
      enforce_pairs(required_pairs(arrangement, layer, items, followed), order);
    }
    for (const Id item : order) {
      if (items.child[item] == none)
        result[target] = members[items.bounds[item]];
      else
        open.push_back({items.child[item], items.bounds[item], items.bounds[item + 1], target});
      target += items.bounds[item + 1] - items.bounds[item];
    }
  }
  arrangement.set(layer, result);
}

std::vector<Id> Constraints::places_for(const Arrangement& arrangement, Id vertex) const {
  const Id layer = arrangement.graph().layer[vertex];
  const Id own = arrangement.place(vertex);
  std::vector<Id> places{own};
  if (pinned_[layer]) return places;
  const auto members = arrangement[layer];
  const auto width = static_cast<Id>(members.size());
  Id first = 0;
  Id last = width - 1;
  for (const Id precedence : with_right_[vertex])
    first = std::max(first, arrangement.place(left_[precedence]) + 1);
  for (const Id precedence : with_left_[vertex])
    last = std::min(last, arrangement.place(right_[precedence]) - 1);

  const Id home = cluster_[vertex];
  for (const Id step : {-1, 1}) {
    for (Id place = own + step;
         place >= first && place <= last && holds(home, cluster_[members[place]]); place += step) {
      const Id next = place + step;
      // Parents have lower numbers, so a higher one is a child cluster that the vertex would split.
      if (next < 0 || next == width ||
          tree_.common(cluster_[members[place]], cluster_[members[next]]) <= home)
        places.push_back(place);
    }
    if (step < 0) std::reverse(places.begin(), places.end());
  }
  return places;
}

}  // namespace sugi::sweep
