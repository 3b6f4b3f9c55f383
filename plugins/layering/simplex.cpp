// The network simplex method of Gansner, Koutsofios, North and Vo (1993). Each arc of a tight
// spanning tree holds the subtree below it. If the subtree's other arcs pull it away from that arc,
// it moves until one of them is tight, and that one takes over. Three changes make this fast:
//
// - The subtree with the most pull squared per node goes first. This is the steepest-edge rule of
//   Forrest and Goldfarb (1992), and it prefers the pivots that are cheap.
// - Most pivots move nothing, so the scan of a subtree stops at the first tight arc. Sizes of
//   subtrees tell what lies inside, so there is no numbering of the tree to repair.
// - An arc that starts tight bears its own weight until a pivot needs it, as in Hochbaum's
//   pseudoflow method (2008). Where no arc has slack, as in a grid, nothing pulls at all.
//
// A pivot costs at most the arcs of its subtree and the cycle that it closes.
#include "simplex.hpp"

#include <algorithm>
#include <limits>
#include <queue>
#include <utility>

namespace sugi::layering {
namespace {

// In visits of arcs and nodes. A random DAG of 100,000 nodes needs about this much, real ones less.
constexpr double base_work = 2e7;
constexpr double work_per_arc = 300;
constexpr std::int64_t pivots_per_poll = 64;

class Simplex {
 public:
  Simplex(const Digraph& graph, Layers start)
      : arcs_(graph.arcs()), incident_(graph), nodes_(graph.size()), borne_(arcs_.size()) {
    TightTree tree(graph, incident_, std::move(start));
    layer_ = std::move(tree.layer);
    std::vector<std::int64_t> pull(graph.size());
    for (Id arc = 0; arc < std::ssize(arcs_); ++arc) {
      if (slack(arcs_[arc], layer_) == 0) {
        borne_[arc] = arcs_[arc].weight;
      } else {
        pull[arcs_[arc].tail] += arcs_[arc].weight;
        pull[arcs_[arc].head] -= arcs_[arc].weight;
      }
    }
    for (auto id = tree.order.rbegin(); id != tree.order.rend(); ++id) {
      const Id arc = tree.parent_arc[*id];
      if (arc == none) continue;
      const bool below = arcs_[arc].head == *id;
      const Id parent = below ? arcs_[arc].tail : arcs_[arc].head;
      link(*id, parent, below);
      nodes_[*id].pull = pull[*id] + release(arc, below);
      nodes_[parent].size += nodes_[*id].size;
      pull[parent] += pull[*id];
      offer(*id);
    }
  }

  Layers solve(double budget, const Context& context) && {
    std::int64_t pivots = 0;
    Id top = steepest();
    for (; top != none && static_cast<double>(work_) < budget; top = steepest()) {
      if (pivots++ % pivots_per_poll == 0 && context.expired()) break;
      exchange(top, entering_arc(top));
    }
    context.report("pivots", static_cast<double>(pivots));
    context.report("optimal", top == none ? 1 : 0);
    return std::move(layer_);
  }

 private:
  struct Node {
    Id parent = none;
    Id first_child = none;
    Id next = none;
    Id previous = none;
    Id size = 1;
    /// `stamp_` if known to be in the present pivot's subtree, and `-stamp_` if known not to be.
    Id mark = 0;
    /// The key under which the node is in `queue_`, or 0.
    float queued = 0;
    /// Whether the node is the head of the arc to its parent.
    bool below = false;
    /// What the subtree would gain by moving down a layer.
    std::int64_t pull = 0;
  };

  /// An arc between `inner`, in a subtree, and a node outside it.
  struct Exit {
    Id inner = none;
    Incidence via{};
  };

  void link(Id id, Id parent, bool below) {
    Node& node = nodes_[id];
    node.parent = parent;
    node.below = below;
    node.previous = none;
    node.next = std::exchange(nodes_[parent].first_child, id);
    if (node.next != none) nodes_[node.next].previous = id;
  }

  void unlink(Id id) {
    const Node& node = nodes_[id];
    (node.previous == none ? nodes_[node.parent].first_child : nodes_[node.previous].next) =
        node.next;
    if (node.next != none) nodes_[node.next].previous = node.previous;
  }

  /// As an arc joins the tree, the weight that it bore pulls on the subtree that it holds.
  std::int64_t release(Id arc, bool below) {
    const std::int64_t weight = std::exchange(borne_[arc], 0);
    return below ? -weight : weight;
  }

  static float steepness(const Node& node) {
    const auto away = static_cast<float>(node.below ? node.pull : -node.pull);
    return away > 0 ? away * away / static_cast<float>(node.size) : 0;
  }

  /// A key that has fallen stays in the queue, and is corrected when it comes up.
  void offer(Id id) {
    Node& node = nodes_[id];
    if (const float key = steepness(node); key > node.queued) queue_.emplace(node.queued = key, id);
  }

  Id steepest() {
    while (!queue_.empty()) {
      const auto [key, id] = queue_.top();
      queue_.pop();
      if (key != nodes_[id].queued) continue;
      nodes_[id].queued = 0;
      if (key == steepness(nodes_[id])) return id;
      offer(id);
    }
    return none;
  }

  bool in_subtree(Id id, Id top) {
    Id known = id;
    while (std::abs(nodes_[known].mark) != stamp_ && nodes_[known].size < nodes_[top].size)
      known = nodes_[known].parent;
    const bool inside = nodes_[known].mark == stamp_;
    for (; id != known; id = nodes_[id].parent, ++work_)
      nodes_[id].mark = inside ? stamp_ : -stamp_;
    return inside;
  }

  /// An arc that can hold the subtree where it is, or else the one that stops it after a move.
  Exit entering_arc(Id top) {
    const bool sinking = nodes_[top].below;
    nodes_[top].mark = ++stamp_;
    subtree_.assign(1, top);
    for (std::size_t at = 0; at < subtree_.size(); ++at) {
      const Id id = subtree_[at];
      for (Id child = nodes_[id].first_child; child != none; child = nodes_[child].next) {
        nodes_[child].mark = stamp_;
        subtree_.push_back(child);
      }
      work_ += std::ssize(incident_[id]);
      for (const Incidence& via : incident_[id]) {
        if (nodes_[via.other].mark == stamp_) continue;
        const bool holds =
            via.outgoing == sinking ? slack(arcs_[via.arc], layer_) == 0 : borne_[via.arc] > 0;
        if (holds && !in_subtree(via.other, top)) return {id, via};
      }
    }
    return move_subtree(sinking);
  }

  /// Weights are not negative, so what pulls the subtree also stops it.
  Exit move_subtree(bool sinking) {
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    Exit nearest;
    for (const Id id : subtree_)
      for (const Incidence& via : incident_[id]) {
        if (via.outgoing != sinking || nodes_[via.other].mark == stamp_) continue;
        if (const std::int64_t room = slack(arcs_[via.arc], layer_); room < least) {
          least = room;
          nearest = {id, via};
        }
      }
    for (const Id id : subtree_) layer_[id] += sinking ? least : -least;
    return nearest;
  }

  /// Hangs the subtree of `top` from `exit` instead.
  void exchange(Id top, const Exit& exit) {
    const Id size = nodes_[top].size;
    const std::int64_t pull = nodes_[top].pull;
    // Of two different nodes, the one with the smaller subtree is not the other's ancestor.
    for (Id loser = nodes_[top].parent, gainer = exit.via.other; loser != gainer; ++work_) {
      const int sign = nodes_[loser].size < nodes_[gainer].size ? -1 : 1;
      Id& id = sign < 0 ? loser : gainer;
      nodes_[id].size += sign * size;
      nodes_[id].pull += sign * pull;
      offer(id);
      id = nodes_[id].parent;
    }

    // The path from the exit up to `top` turns over. Each node loses its former child on it.
    Node child{.size = 0, .below = exit.via.outgoing};
    child.pull = -release(exit.via.arc, !child.below);
    for (Id id = exit.inner, parent = exit.via.other; parent != top; ++work_) {
      const Node before = nodes_[id];
      unlink(id);
      link(id, parent, !child.below);
      nodes_[id].size = size - child.size;
      nodes_[id].pull = pull - child.pull;
      offer(id);
      child = before;
      parent = std::exchange(id, before.parent);
    }
  }

  std::span<const Arc> arcs_;
  Incidences incident_;
  Layers layer_;
  std::vector<Node> nodes_;
  /// The weight of a tight arc that has not been in the tree yet, which no `pull` counts.
  std::vector<std::int64_t> borne_;
  std::priority_queue<std::pair<float, Id>> queue_;
  std::vector<Id> subtree_;
  Id stamp_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

Layers shortest_layers(const Digraph& graph, Layers start, double effort, const Context& context) {
  const auto arcs = static_cast<double>(graph.arcs().size());
  return Simplex(graph, std::move(start))
      .solve(effort * (base_work + work_per_arc * arcs), context);
}

}  // namespace sugi::layering
