// A scope's problem has a node for each of its units and child clusters. A soft edge becomes two
// arcs from a node of its own, so that it can be broken, at a price (Gansner, Koutsofios, North and
// Vo, 1993, section 5). Costs the simplex on each scope, and the depth of nesting for each node.
#include "classic/rigid_clusters.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <ranges>
#include <sugi/layering/scopes.hpp>
#include <sugi/model/arrangement.hpp>
#include <sugi/model/cluster_ranks.hpp>
#include <sugi/support/buckets.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <utility>
#include <vector>

#include "classic/textbook_simplex.hpp"
#include "objective.hpp"

namespace sugi::layering {
namespace {

// What a layer costs by which a soft edge is too short, in layers by which it is too long.
constexpr std::int64_t backward_cost = 10;
// Beyond this many arcs nobody knows a graph's ties by heart, and the textbook simplex gets slow.
constexpr std::size_t most_textbook_arcs = 1500;

using Parts = std::vector<std::vector<Id>>;

/// What stands in a scope: a unit, or a child cluster.
struct Item {
  /// The node that names it.
  Id node = none;
  /// From its first layer to its last.
  std::int64_t height = 0;
};

class RigidLayering {
 public:
  RigidLayering(const Graph& graph, std::int64_t steps_per_layer, Balance balance,
                const Context& context)
      : graph_(graph),
        context_(context),
        global_(graph.setting(settings::global_ranks)),
        scopes_(graph, !global_),
        tree_(graph),
        steps_per_layer_(steps_per_layer),
        balance_(balance),
        hinted_(hinted_node_layers(graph)),
        step_(graph.node_count()),
        item_of_(graph.node_count()),
        members_(tree_.size()),
        blocks_(tree_.size()) {}

  Layers solve() && {
    const auto tail = graph_.read(edges::tail);
    const auto head = graph_.read(edges::head);
    const auto constraint = graph_.read(edges::constraint);
    const auto sorted = edges_by_ends(graph_);
    const Buckets turns(tree_.size(), graph_.edge_count(), [&](Id turn) {
      const Id edge = sorted[turn];
      return constraint[edge] ? tree_.common(scopes_.scope[tail[edge]], scopes_.scope[head[edge]])
                              : none;
    });
    const Buckets own(tree_.size(), scopes_.scope);
    const Buckets children(tree_.size(), global_ ? 0 : tree_.size(),
                           [&](Id cluster) { return tree_.parent(cluster); });
    for (Id scope = global_ ? 0 : tree_.size() - 1; scope >= 0; --scope) {
      list_items(scope, own[scope], children[scope]);
      arcs_.clear();
      arc_between_.clear();
      for (const bool reversed : {false, true})
        for (const Id turn : turns[scope]) add_edge(scope, sorted[turn], reversed);
      for (const int side : {-1, 1}) hold_outermost(scope, own[scope], side);
      const std::vector<bool> hinted = add_hints(scope);
      settle(scope, hinted, children[scope].empty() ? balance_ : Balance::off);
    }
    return std::move(step_);
  }

 private:
  void list_items(Id scope, std::span<const Id> own, std::span<const Id> children) {
    items_.clear();
    for (const Id node : own)
      if (scopes_.unit[node] == node) items_.push_back({node});
    for (const Id child : children) items_.push_back(blocks_[child]);
    std::ranges::sort(items_, {}, &Item::node);
    size_ = static_cast<Id>(items_.size());
    for (Id item = 0; item < size_; ++item) item_of_[items_[item].node] = item;
    members_[scope].assign(own.begin(), own.end());
    for (const Id node : own) item_of_[node] = item_of_[scopes_.unit[node]];
    for (const Id child : children)
      for (const Id node : std::exchange(members_[child], {})) {
        item_of_[node] = item_of_[blocks_[child].node];
        members_[scope].push_back(node);
      }
  }

  /// Parallel arcs are one.
  void add_arc(const Arc& arc) {
    const auto [known, fresh] = arc_between_.try_emplace({arc.tail, arc.head}, arcs_.size());
    if (fresh) return arcs_.push_back(arc);
    Arc& twin = arcs_[known->second];
    twin.min_length = std::max(twin.min_length, arc.min_length);
    twin.weight += arc.weight;
  }

  int side_of(Id scope, Id node) const {
    return scopes_.scope[node] == scope ? scopes_.side[node] : 0;
  }

  /// Only if it is `reversed` as asked: dot meets the reversed edges after all others.
  void add_edge(Id scope, Id edge, bool reversed) {
    Id tail = graph_.read(edges::tail)[edge];
    Id head = graph_.read(edges::head)[edge];
    if (item_of_[tail] == item_of_[head]) return;
    const bool hard = scopes_.scope[tail] == scopes_.scope[head];
    const std::int64_t length =
        graph_.read(edges::min_length)[edge] * steps_per_layer_ + step_[tail] - step_[head];
    // A rank beats an edge, and within a cluster the cycle breaker may not have known of it.
    const int rise = side_of(scope, tail) - side_of(scope, head);
    // Even a soft edge pushes its block away from the first layer.
    const bool binds = hard || std::min(side_of(scope, tail), side_of(scope, head)) < 0;
    if (reversed != (binds && (rise != 0 ? rise > 0 : graph_.read(edges::reversed)[edge]))) return;
    if (reversed) std::swap(tail, head);
    const auto in_group = [group = graph_.read(nodes::group), tail, head] {
      return group[tail] != none && group[tail] == group[head];
    };
    const std::int64_t weight =
        graph_.read(edges::weight)[edge] * (in_group() ? group_weight : 1) * edge_cost;
    if (binds) return add_arc({item_of_[tail], item_of_[head], std::abs(length), weight});
    add_soft_arc({item_of_[tail], item_of_[head], length, weight}, backward_cost * weight);
    // `keeporder` is about clusters that stand side by side, so two flat edges beat a backward one.
    if (graph_.setting(settings::keep_input_order))
      add_soft_arc({item_of_[tail], item_of_[head], step_[tail] - step_[head], 0}, 1);
  }

  /// Each layer that the arc lacks of its `min_length` costs `shortfall`.
  void add_soft_arc(const Arc& arc, std::int64_t shortfall) {
    arcs_.push_back({size_, arc.tail, std::max<std::int64_t>(-arc.min_length, 0), shortfall});
    arcs_.push_back({size_++, arc.head, std::max<std::int64_t>(arc.min_length, 0), arc.weight});
  }

  /// Adds the arcs that hold the unit on this side beyond all other items.
  void hold_outermost(Id scope, std::span<const Id> own, int side) {
    const auto kind = graph_.read(scope == 0 ? nodes::rank_kind : nodes::cluster_rank);
    Id outermost = none;
    std::int64_t gap = 0;
    for (const Id node : own) {
      if (scopes_.side[node] != side) continue;
      outermost = item_of_[node];
      if (kind[node] == RankKind::source || kind[node] == RankKind::sink) gap = 1;
    }
    if (outermost == none) return;
    std::vector<bool> held(size_);
    for (const Arc& arc : arcs_)
      if (arc.tail < std::ssize(items_) && arc.min_length >= gap)
        held[side < 0 ? arc.head : arc.tail] = true;
    for (Id item = 0; item < std::ssize(items_); ++item) {
      const bool block = scopes_.scope[items_[item].node] != scope;
      if (item == outermost || (held[item] && !block)) continue;
      add_arc(side < 0 ? Arc{outermost, item, gap, 0}
                       : Arc{item, outermost, items_[item].height + gap, 0});
    }
  }

  /// The distance from a hint is the length of two arcs from a node above both.
  std::vector<bool> add_hints(Id scope) {
    std::vector<bool> hinted(items_.size());
    Id origin = none;
    for (const Id node : members_[scope]) {
      if (hinted_[node] == no_hint) continue;
      if (origin == none) origin = size_++;
      hinted[item_of_[node]] = true;
      arcs_.push_back({size_, item_of_[node], 0, hint_cost});
      arcs_.push_back({size_++, origin, step_[node] - hinted_[node] * steps_per_layer_, hint_cost});
    }
    return hinted;
  }

  /// Solves each connected part, from step 0, and makes the scope a block.
  void settle(Id scope, const std::vector<bool>& hinted, Balance balance) {
    const auto item_count = static_cast<Id>(items_.size());
    std::vector<Id> starts(item_count);
    std::iota(starts.begin(), starts.end(), 0);
    const auto parts = parts_as_walked(size_, arcs_, starts);
    const Layers layer = solve_each(global_ ? as_one(parts) : parts, hinted, balance);
    Layers first_step(item_count);
    Item& block = blocks_[scope];
    for (const std::vector<Id>& part : parts) {
      auto own = part | std::views::filter([&](Id item) { return item < item_count; });
      const std::int64_t first =
          layer[std::ranges::min(own, {}, [&](Id item) { return layer[item]; })];
      for (const Id item : own) {
        first_step[item] = layer[item] - first;
        block.height = std::max(block.height, first_step[item] + items_[item].height);
        if (first_step[item] == 0) block.node = items_[item].node;
      }
    }
    for (const Id node : members_[scope]) step_[node] += first_step[item_of_[node]];
  }

  /// Under `newrank` the parts hang from one more node, so that they are balanced together.
  Parts as_one(const Parts& parts) {
    if (parts.empty()) return parts;
    if (parts.size() > 1) {
      for (const std::vector<Id>& part : parts) arcs_.push_back({size_, part.front(), 0, 0});
      ++size_;
    }
    std::vector<Id> all(size_);
    std::iota(all.begin(), all.end(), 0);
    return {all};
  }

  Layers solve_each(const Parts& parts, const std::vector<bool>& hinted, Balance balance) const {
    std::vector<Id> part_of(size_);
    std::vector<Id> place(size_);
    for (Id part = 0; part < std::ssize(parts); ++part)
      for (Id at = 0; const Id item : parts[part]) {
        part_of[item] = part;
        place[item] = at++;
      }
    std::vector<std::vector<Arc>> arcs_of(parts.size());
    for (const Arc& arc : arcs_)
      arcs_of[part_of[arc.tail]].push_back(
          {place[arc.tail], place[arc.head], arc.min_length, arc.weight});

    Layers layers(size_);
    for (Id part = 0; part < std::ssize(parts); ++part) {
      const std::vector<Id>& own = parts[part];
      const std::vector<Arc>& arcs = arcs_of[part];
      if (arcs.empty()) continue;
      const Digraph digraph(static_cast<Id>(own.size()), arcs);
      Layers layer =
          arcs.size() <= most_textbook_arcs
              ? textbook_layers(digraph.size(), arcs)
              : shortest_layers(digraph, {}, graph_.setting(settings::layering_effort), context_);
      std::vector<bool> fixed(own.size());
      for (const Id item : own) fixed[place[item]] = item >= std::ssize(items_) || hinted[item];
      balance_counts(digraph, balance, fixed, layer);
      for (const Id item : own) layers[item] = layer[place[item]];
    }
    return layers;
  }

  const Graph& graph_;
  const Context& context_;
  bool global_;
  Scopes scopes_;
  ClusterTree tree_;
  std::int64_t steps_per_layer_;
  Balance balance_;
  Layers hinted_;
  /// Per node: its step within the outermost block so far, and its item in the present scope.
  Layers step_;
  std::vector<Id> item_of_;
  /// Per scope: all nodes inside it, until its parent takes them, and what it is to its parent.
  std::vector<std::vector<Id>> members_;
  std::vector<Item> blocks_;
  /// The present scope's problem. Its nodes are the items, and then those of soft edges and hints.
  std::vector<Item> items_;
  Id size_ = 0;
  std::vector<Arc> arcs_;
  std::map<std::pair<Id, Id>, std::size_t> arc_between_;
};

}  // namespace

Layers rigid_steps(const Graph& graph, std::int64_t steps_per_layer, Balance balance,
                   const Context& context) {
  return RigidLayering(graph, steps_per_layer, balance, context).solve();
}

}  // namespace sugi::layering
