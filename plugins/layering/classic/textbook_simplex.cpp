// The network simplex as Gansner, Koutsofios, North and Vo (1993) describe it: a spanning tree of
// tight arcs, in which an arc with a negative cut value gives way to the tightest arc that crosses
// its cut the other way. Cut values are found anew for each pivot.
#include "classic/textbook_simplex.hpp"

#include <algorithm>
#include <numeric>
#include <sugi/support/walk.hpp>
#include <utility>
#include <vector>

namespace sugi::layering {
namespace {

// Ends a cycle of pivots that move nothing. Real graphs need fewer pivots than they have arcs.
constexpr Id pivots_per_arc = 20;
// The search for the most negative cut value stops after this many, like dot's `searchsize`.
constexpr int search_size = 30;

class Textbook {
 public:
  Textbook(Id size, std::span<const Arc> arcs)
      : arcs_(arcs),
        layer_(longest_paths(Digraph(size, arcs))),
        outgoing_first_(size),
        incoming_first_(size),
        in_tree_(arcs.size()) {
    for (Id arc = 0; arc < std::ssize(arcs); ++arc) {
      outgoing_first_[arcs[arc].tail].push_back(arc);
      incoming_first_[arcs[arc].head].push_back(arc);
    }
    for (Id arc = 0; arc < std::ssize(arcs); ++arc) {
      outgoing_first_[arcs[arc].head].push_back(arc);
      incoming_first_[arcs[arc].tail].push_back(arc);
    }
  }

  Layers solve() && {
    join_pieces(tight_pieces());
    for (Id pivot = 0; pivot < pivots_per_arc * std::ssize(arcs_); ++pivot) {
      find_cut_values();
      const Id slot = leaving_slot();
      if (slot == none) break;
      exchange(slot);
    }
    return std::move(layer_);
  }

 private:
  /// A tree of tight arcs.
  struct Piece {
    Id root;
    Id size;
  };

  /// The nodes that the tree joins to a root, and the tightest arc that leads out of them.
  struct Reach {
    std::vector<Id> nodes;
    Id tightest = none;
  };

  Id size() const { return static_cast<Id>(layer_.size()); }
  Id other(Id arc, Id node) const { return arcs_[arc].tail + arcs_[arc].head - node; }

  void add_to_tree(Id arc) {
    in_tree_[arc] = true;
    tree_.push_back(arc);
  }

  /// Walks the tree from `root`. `step(node, arc)` sees every arc that is not in the tree.
  template <class Step, class Leave>
  void walk_tree(const std::vector<std::vector<Id>>& lists, Id root, const Step& step,
                 const Leave& leave) {
    parent_arc_.assign(size(), none);
    const auto follow = [&](Id node, Id arc) {
      if (!in_tree_[arc]) step(node, arc);
      if (!in_tree_[arc] || arc == parent_arc_[node]) return none;
      parent_arc_[other(arc, node)] = arc;
      return other(arc, node);
    };
    walk_depth_first(lists, root, follow, leave);
  }

  template <class Admits>
  Reach reach(const std::vector<std::vector<Id>>& lists, Id root, const Admits& admits) {
    Reach found;
    std::vector<std::pair<Id, Id>> exits;
    walk_tree(
        lists, root, [&](Id node, Id arc) { exits.emplace_back(node, arc); },
        [&](Id node) { found.nodes.push_back(node); });
    for (const auto& [node, arc] : exits) {
      const Id far = other(arc, node);
      if (far == root || parent_arc_[far] != none || !admits(node, arcs_[arc])) continue;
      if (found.tightest == none ||
          slack(arcs_[arc], layer_) < slack(arcs_[found.tightest], layer_))
        found.tightest = arc;
    }
    return found;
  }

  /// Moves the nodes until their arc is tight.
  void tighten(const Reach& moved) {
    const Arc& arc = arcs_[moved.tightest];
    const bool sinks = std::ranges::find(moved.nodes, arc.tail) != moved.nodes.end();
    const std::int64_t shift = slack(arc, layer_) * (sinks ? 1 : -1);
    for (const Id node : moved.nodes) layer_[node] += shift;
  }

  std::vector<Piece> tight_pieces() {
    std::vector<Piece> pieces;
    piece_of_.assign(size(), none);
    const auto follow = [&](Id node, Id arc) {
      const Id far = other(arc, node);
      if (piece_of_[far] != none || slack(arcs_[arc], layer_) != 0) return none;
      piece_of_[far] = piece_of_[node];
      add_to_tree(arc);
      return far;
    };
    for (Id root = 0; root < size(); ++root) {
      if (piece_of_[root] != none) continue;
      piece_of_[root] = static_cast<Id>(pieces.size());
      pieces.push_back({root, 0});
      walk_depth_first(incoming_first_, root, follow, [&](Id) { ++pieces.back().size; });
    }
    return pieces;
  }

  /// The smallest piece moves to its nearest neighbour and becomes part of it, until one is left.
  /// Among equals, the smallest is the one that a binary heap offers first.
  void join_pieces(std::vector<Piece> pieces) {
    std::vector<Id> heap(pieces.size());
    std::iota(heap.begin(), heap.end(), 0);
    const auto sink = [&](std::size_t at) {
      for (std::size_t child = 2 * at + 1; child < heap.size(); at = child, child = 2 * at + 1) {
        if (child + 1 < heap.size() && pieces[heap[child + 1]].size < pieces[heap[child]].size)
          ++child;
        if (pieces[heap[child]].size >= pieces[heap[at]].size) break;
        std::swap(heap[at], heap[child]);
      }
    };
    for (auto at = heap.size(); at-- > 0;) sink(at);
    while (heap.size() > 1) {
      const Id smallest = std::exchange(heap.front(), heap.back());
      heap.pop_back();
      sink(0);
      const Reach moved =
          reach(outgoing_first_, pieces[smallest].root, [](Id, const Arc&) { return true; });
      tighten(moved);
      add_to_tree(moved.tightest);
      const Arc& arc = arcs_[moved.tightest];
      const Id host = piece_of_[arc.tail] + piece_of_[arc.head] - smallest;
      for (const Id node : moved.nodes) piece_of_[node] = host;
      pieces[host].size += pieces[smallest].size;
      sink(std::ranges::find(heap, host) - heap.begin());
    }
  }

  /// A tree arc's cut value is the weight that crosses its cut in its direction, less that which
  /// crosses against it: the net outflow of the nodes on its tail's side.
  void find_cut_values() {
    std::vector<std::int64_t> outflow(size());
    for (const Arc& arc : arcs_) {
      outflow[arc.tail] += arc.weight;
      outflow[arc.head] -= arc.weight;
    }
    cut_value_.assign(arcs_.size(), 0);
    walk_tree(
        outgoing_first_, 0, [](Id, Id) {},
        [&](Id node) {
          const Id arc = parent_arc_[node];
          if (arc == none) return;
          cut_value_[arc] = arcs_[arc].tail == node ? outflow[node] : -outflow[node];
          outflow[other(arc, node)] += outflow[node];
        });
  }

  /// The place in `tree_` of the arc to replace; `none` at the optimum.
  Id leaving_slot() {
    const auto count = static_cast<Id>(tree_.size());
    Id best = none;
    int seen = 0;
    for (Id step = 0; step < count; ++step) {
      const Id slot = (search_from_ + step) % count;
      if (cut_value_[tree_[slot]] >= 0) continue;
      if (best == none || cut_value_[tree_[slot]] < cut_value_[tree_[best]]) best = slot;
      if (++seen < search_size) continue;
      search_from_ = slot;
      break;
    }
    return best;
  }

  void exchange(Id slot) {
    const Arc& leaving = arcs_[tree_[slot]];
    const bool below = parent_arc_[leaving.head] == tree_[slot];
    in_tree_[tree_[slot]] = false;
    const Reach subtree =
        reach(below ? outgoing_first_ : incoming_first_, below ? leaving.head : leaving.tail,
              [&](Id node, const Arc& arc) { return (arc.tail == node) == below; });
    tighten(subtree);
    tree_[slot] = subtree.tightest;
    in_tree_[subtree.tightest] = true;
  }

  std::span<const Arc> arcs_;
  Layers layer_;
  /// The arcs at each node.
  std::vector<std::vector<Id>> outgoing_first_;
  std::vector<std::vector<Id>> incoming_first_;
  std::vector<bool> in_tree_;
  std::vector<Id> tree_;
  std::vector<Id> piece_of_;
  /// As of the latest walk.
  std::vector<Id> parent_arc_;
  std::vector<std::int64_t> cut_value_;
  Id search_from_ = 0;
};

}  // namespace

Layers textbook_layers(Id size, std::span<const Arc> arcs) { return Textbook(size, arcs).solve(); }

}  // namespace sugi::layering
