// The order of a clustered layer is a tree: each cluster orders its *items*, which are its own
// vertices and its child clusters. A precedence between vertices is one between two items of their
// innermost common cluster (Forster, 2004).
#include <algorithm>
#include <numeric>
#include <queue>
#include <sugi/ordering/order.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <utility>

namespace sugi {
namespace {

using Arc = std::pair<Id, Id>;

// Item v is vertex v, and item vertex_count + c is cluster c.
struct Items {
  explicit Items(const Graph& graph) : tree(graph), cluster_of(graph.read(vertices::cluster)) {}

  Id vertex_count() const { return static_cast<Id>(cluster_of.size()); }
  Id size() const { return vertex_count() + tree.size(); }
  Id parent(Id item) const {
    return item < vertex_count() ? cluster_of[item] : tree.parent(item - vertex_count());
  }

  Arc lift(Id left, Id right) const {
    const Id common = tree.common(cluster_of[left], cluster_of[right]);
    const auto item = [&](Id vertex) {
      const Id child = tree.child_toward(common, cluster_of[vertex]);
      return child == none ? vertex : vertex_count() + child;
    };
    return {item(left), item(right)};
  }

  std::vector<Arc> lift_precedences(const Graph& graph) const {
    const auto left = graph.read(precedences::left);
    const auto right = graph.read(precedences::right);
    std::vector<Arc> arcs;
    arcs.reserve(left.size());
    for (std::size_t row = 0; row < left.size(); ++row) arcs.push_back(lift(left[row], right[row]));
    return arcs;
  }

  ClusterTree tree;
  std::span<const Id> cluster_of;
};

// Orders layers from the top down. Clusters keep the order that they had in the layer above, and
// those that precedences touch follow one order chosen in advance, so no later layer is left stuck.
class ConstrainedSorter {
 public:
  ConstrainedSorter(const Graph& graph, std::span<const double> keys)
      : items_(graph),
        keys_(keys),
        arcs_(items_.lift_precedences(graph)),
        local_(items_.size(), none),
        global_rank_(items_.tree.size(), none),
        rank_above_(items_.tree.size(), none) {
    const auto layer = graph.read(vertices::layer);
    const auto left = graph.read(precedences::left);
    arcs_of_layer_ = Buckets(graph.rows(layers::table), static_cast<Id>(left.size()),
                             [&](Id row) { return layer[left[row]]; });
    if (items_.tree.size() > 1 && !arcs_.empty()) rank_constrained_clusters();
  }

  void sort(Id layer, std::span<Id> members) {
    gather(members);
    std::vector<Arc> arcs;
    for (const Id arc : arcs_of_layer_[layer])
      arcs.emplace_back(local_[arcs_[arc].first], local_[arcs_[arc].second]);
    chain_siblings(global_rank_, arcs);
    chain_siblings(rank_above_, arcs);
    std::vector<Id> sorted = sort_under_arcs(key_, arcs);

    // Parents have lower numbers, so each cluster has its start before its items need it.
    std::stable_sort(sorted.begin(), sorted.end(), [&](Id a, Id b) {
      return items_.parent(present_[a]) < items_.parent(present_[b]);
    });
    std::vector<Id> next_free(present_.size(), 0);
    Id root_free = 0;
    for (const Id index : sorted) {
      const Id item = present_[index];
      const Id parent = items_.parent(item);
      Id& free = parent == 0 ? root_free : next_free[local_[items_.vertex_count() + parent]];
      if (item < items_.vertex_count())
        members[free] = item;
      else
        rank_above_[item - items_.vertex_count()] = next_free[index] = free;
      free += size_[index];
    }
    for (const Id item : present_) local_[item] = none;
  }

 private:
  void rank_constrained_clusters() {
    std::vector<double> keys(keys_.begin(), keys_.end());
    keys.resize(items_.size(), 0);
    std::vector<Id> members(items_.size(), 0);
    for (Id vertex = 0; vertex < items_.vertex_count(); ++vertex)
      for (Id cluster = items_.cluster_of[vertex]; cluster > 0;
           cluster = items_.tree.parent(cluster)) {
        const Id item = items_.vertex_count() + cluster;
        keys[item] += (keys_[vertex] - keys[item]) / ++members[item];
      }
    std::vector<bool> touched(items_.size(), false);
    for (const auto& [left, right] : arcs_) touched[left] = touched[right] = true;
    Id rank = 0;
    for (const Id item : sort_under_arcs(keys, arcs_))
      if (item >= items_.vertex_count() && touched[item])
        global_rank_[item - items_.vertex_count()] = rank++;
  }

  // Lists the items of a layer with their sizes and mean keys.
  void gather(std::span<const Id> members) {
    present_.clear();
    key_.clear();
    size_.clear();
    const auto add_to = [&](Id item, double key) {
      if (local_[item] == none) {
        local_[item] = static_cast<Id>(present_.size());
        present_.push_back(item);
        key_.push_back(0);
        size_.push_back(0);
      }
      key_[local_[item]] += (key - key_[local_[item]]) / ++size_[local_[item]];
    };
    for (const Id vertex : members) {
      add_to(vertex, keys_[vertex]);
      for (Id cluster = items_.cluster_of[vertex]; cluster > 0;
           cluster = items_.tree.parent(cluster))
        add_to(items_.vertex_count() + cluster, keys_[vertex]);
    }
  }

  void chain_siblings(const std::vector<Id>& rank, std::vector<Arc>& arcs) const {
    std::vector<Id> ranked;
    for (const Id item : present_)
      if (const Id cluster = item - items_.vertex_count(); cluster > 0 && rank[cluster] != none)
        ranked.push_back(cluster);
    const ClusterTree& tree = items_.tree;
    std::sort(ranked.begin(), ranked.end(), [&](Id a, Id b) {
      return std::pair(tree.parent(a), rank[a]) < std::pair(tree.parent(b), rank[b]);
    });
    for (std::size_t at = 1; at < ranked.size(); ++at)
      if (tree.parent(ranked[at - 1]) == tree.parent(ranked[at]))
        arcs.emplace_back(local_[items_.vertex_count() + ranked[at - 1]],
                          local_[items_.vertex_count() + ranked[at]]);
  }

  Items items_;
  std::span<const double> keys_;
  std::vector<Arc> arcs_;
  Buckets arcs_of_layer_;
  std::vector<Id> local_;  // an item's index in the three lists below
  std::vector<Id> present_;
  std::vector<double> key_;
  std::vector<Id> size_;
  std::vector<Id> global_rank_;
  std::vector<Id> rank_above_;
};

// A growing acyclic graph on the items.
class ItemDag {
 public:
  explicit ItemDag(Id items) : first_(items, none), seen_(items, none), entered_(items, false) {}

  void add(Arc arc) {
    next_.push_back(first_[arc.first]);
    target_.push_back(arc.second);
    first_[arc.first] = static_cast<Id>(target_.size()) - 1;
    entered_[arc.second] = true;
  }

  bool reaches(Id from, Id to) {
    if (from != to && !entered_[to]) return false;
    ++search_;
    stack_.assign(1, from);
    while (!stack_.empty()) {
      const Id item = stack_.back();
      stack_.pop_back();
      if (item == to) return true;
      for (Id arc = first_[item]; arc != none; arc = next_[arc])
        if (std::exchange(seen_[target_[arc]], search_) != search_) stack_.push_back(target_[arc]);
    }
    return false;
  }

 private:
  std::vector<Id> first_, next_, target_, seen_, stack_;
  std::vector<bool> entered_;
  Id search_ = 0;
};

}  // namespace

std::vector<Id> sort_under_arcs(std::span<const double> keys, std::span<const Arc> arcs) {
  const auto count = static_cast<Id>(keys.size());
  std::vector<Id> sorted;
  if (arcs.empty()) {
    sorted.resize(count);
    std::iota(sorted.begin(), sorted.end(), 0);
    std::stable_sort(sorted.begin(), sorted.end(), [&](Id a, Id b) { return keys[a] < keys[b]; });
    return sorted;
  }
  const Buckets leaving(count, static_cast<Id>(arcs.size()),
                        [&](Id arc) { return arcs[arc].first; });
  std::vector<Id> waiting(count, 0);
  for (const Arc& arc : arcs) ++waiting[arc.second];
  using Keyed = std::pair<double, Id>;
  std::priority_queue<Keyed, std::vector<Keyed>, std::greater<>> ready;
  for (Id item = 0; item < count; ++item)
    if (waiting[item] == 0) ready.emplace(keys[item], item);
  while (!ready.empty()) {
    sorted.push_back(ready.top().second);
    ready.pop();
    for (const Id arc : leaving[sorted.back()])
      if (const Id next = arcs[arc].second; --waiting[next] == 0) ready.emplace(keys[next], next);
  }
  if (std::ssize(sorted) != count)
    throw std::runtime_error("the precedences contradict each other");
  return sorted;
}

Buckets vertices_in_order(const Graph& graph) {
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  Buckets lists(graph.rows(layers::table), layer);
  for (Id vertex = 0; vertex < std::ssize(layer); ++vertex)
    lists[layer[vertex]][order[vertex]] = vertex;
  return lists;
}

void write_order(Graph& graph, const Buckets& layers) {
  const auto order = graph.write(vertices::order);
  for (Id layer = 0; layer < layers.size(); ++layer) {
    Id position = 0;
    for (const Id vertex : layers[layer]) order[vertex] = position++;
  }
}

void order_by_keys(Graph& graph, std::span<const double> keys) {
  std::vector<double> with_pins;
  if (graph.written(nodes::pinned)) {
    const auto pinned = graph.read(nodes::pinned);
    const auto given = graph.read(nodes::given_order);
    with_pins.assign(keys.begin(), keys.end());
    for (Id node = 0; node < std::ssize(pinned); ++node)
      if (pinned[node]) with_pins[node] = given[node];
    keys = with_pins;
  }
  Buckets lists(graph.rows(layers::table), graph.read(vertices::layer));
  if (graph.rows(clusters::table) > 1 || graph.rows(precedences::table) > 0) {
    ConstrainedSorter sorter(graph, keys);
    for (Id layer = 0; layer < lists.size(); ++layer) sorter.sort(layer, lists[layer]);
  } else {
    for (Id layer = 0; layer < lists.size(); ++layer)
      std::stable_sort(lists[layer].begin(), lists[layer].end(),
                       [&](Id a, Id b) { return keys[a] < keys[b]; });
  }
  write_order(graph, lists);
}

void add_precedences(Graph& graph, std::span<const std::pair<Id, Id>> wishes) {
  if (wishes.empty()) return;
  const Items items(graph);
  const auto layer = graph.read(vertices::layer);
  const auto pinned = graph.read(nodes::pinned);
  ItemDag dag(items.size());
  for (const Arc& arc : items.lift_precedences(graph)) dag.add(arc);
  std::vector<Arc> granted;
  for (const auto& [left, right] : wishes) {
    if (layer[left] != layer[right] || (left < std::ssize(pinned) && pinned[left])) continue;
    const Arc arc = items.lift(left, right);
    if (dag.reaches(arc.second, arc.first)) continue;
    dag.add(arc);
    granted.emplace_back(left, right);
  }
  Id row = graph.rows(precedences::table);
  graph.resize(precedences::table, row + std::ssize(granted));
  const auto lefts = graph.write(precedences::left);
  const auto rights = graph.write(precedences::right);
  for (const auto& [left, right] : granted) {
    lefts[row] = left;
    rights[row++] = right;
  }
}

}  // namespace sugi
