// Starts from the longest-path layering and grows each tree as Prim's algorithm does: across the
// arc of least slack, which a shift of the whole tree makes tight. Ties go by age, which keeps the
// tree shallow. O(E log E).
#include "tight_tree.hpp"

#include <queue>
#include <sugi/support/buckets.hpp>

namespace sugi::layering {
namespace {

class Grower {
 public:
  Grower(const Digraph& graph, const Incidences& incident, TightTree& tree)
      : arcs_(graph.arcs()), incident_(incident), tree_(tree), joined_(graph.size()) {}

  void grow_from(Id root) {
    if (joined_[root]) return;
    shift_ = 0;
    std::size_t next = tree_.order.size();
    join(root, none);
    do {
      while (next < tree_.order.size()) scan(tree_.order[next++]);
    } while (join_nearest());
  }

 private:
  /// The slack of an arc that leaves the tree, as if the tree had not shifted, and the arc.
  using Candidate = std::pair<std::int64_t, Id>;
  using Frontier = std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>>;

  void join(Id node, Id arc) {
    joined_[node] = true;
    tree_.layer[node] -= shift_;
    tree_.parent_arc[node] = arc;
    tree_.order.push_back(node);
  }

  void scan(Id node) {
    for (const Incidence& at : incident_[node]) {
      if (joined_[at.other]) continue;
      const std::int64_t unshifted = slack(arcs_[at.arc], tree_.layer);
      if (unshifted == (at.outgoing ? shift_ : -shift_))
        join(at.other, at.arc);
      else
        (at.outgoing ? below_ : above_).emplace(unshifted, at.arc);
    }
  }

  bool join_nearest() {
    while (!below_.empty() && joined_[arcs_[below_.top().second].head]) below_.pop();
    while (!above_.empty() && joined_[arcs_[above_.top().second].tail]) above_.pop();
    if (below_.empty() && above_.empty()) return false;
    const bool down = above_.empty() || (!below_.empty() &&
                                         below_.top().first - shift_ < above_.top().first + shift_);
    const auto [unshifted, arc] = (down ? below_ : above_).top();
    shift_ = down ? unshifted : -unshifted;
    join(down ? arcs_[arc].head : arcs_[arc].tail, arc);
    return true;
  }

  std::span<const Arc> arcs_;
  const Incidences& incident_;
  TightTree& tree_;
  std::vector<bool> joined_;
  /// How far the tree has moved down against the other nodes. Its layers leave this out.
  std::int64_t shift_ = 0;
  Frontier below_;
  Frontier above_;
};

}  // namespace

Incidences::Incidences(const Digraph& graph) {
  const auto arcs = graph.arcs();
  const auto node_at = [&](Id end) {
    return end % 2 == 0 ? arcs[end / 2].tail : arcs[end / 2].head;
  };
  const Buckets ends(graph.size(), 2 * static_cast<Id>(arcs.size()), node_at);
  for (Id node = 0; node <= graph.size(); ++node) first_.push_back(ends.start(node));
  all_.reserve(ends.items().size());
  for (const Id end : ends.items()) all_.push_back({end / 2, node_at(end ^ 1), end % 2 == 0});
}

TightTree::TightTree(const Digraph& graph, const Incidences& incident, Layers floor)
    : layer(longest_paths(graph, std::move(floor))), parent_arc(graph.size(), none) {
  Grower grower(graph, incident, *this);
  // A root is never part of a subtree that a pivot scans, so the busiest node makes the best one.
  Id busiest = 0;
  for (Id node = 0; node < graph.size(); ++node)
    if (incident[node].size() > incident[busiest].size()) busiest = node;
  if (graph.size() > 0) grower.grow_from(busiest);
  for (Id node = 0; node < graph.size(); ++node) grower.grow_from(node);
}

}  // namespace sugi::layering
