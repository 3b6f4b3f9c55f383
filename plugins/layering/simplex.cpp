// The network simplex method of Gansner, Koutsofios, North and Vo (1993).
#include "simplex.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <tuple>

namespace sugi::layering {
namespace {

struct Node {
  Id parent = none, child = none, next = none, previous = none;
  Id size = 0;
  bool below = false;     // head of its tree arc
  std::int64_t pull = 0;  // outflow - inflow of subtree
};

class Simplex {
 public:
  explicit Simplex(const Digraph& graph)
      : graph_(graph), layer_(longest_paths(graph)), nodes_(graph.size()), mark_(graph.size(), 0) {
    grow();
  }
  void link(Id v, Id p, bool below) {
    Node& n = nodes_[v];
    n.parent = p;
    n.below = below;
    n.previous = none;
    n.next = nodes_[p].child;
    if (n.next != none) nodes_[n.next].previous = v;
    nodes_[p].child = v;
  }
  void unlink(Id v) {
    const Node& n = nodes_[v];
    (n.previous == none ? nodes_[n.parent].child : nodes_[n.previous].next) = n.next;
    if (n.next != none) nodes_[n.next].previous = n.previous;
  }
  void grow() {
    using Item = std::tuple<std::int64_t, Id, const Arc*>;
    std::vector<Id> order;
    std::vector<bool> in(graph_.size());
    Id stamp = 0;
    for (Id root = 0; root < graph_.size(); ++root) {
      if (in[root]) continue;
      std::priority_queue<Item, std::vector<Item>, std::greater<>> down, up;
      std::int64_t shift = 0;
      const auto add = [&](Id v) {
        in[v] = true;
        order.push_back(v);
        layer_[v] -= shift;
        for (const Arc& a : graph_.out_of(v))
          if (!in[a.head]) down.emplace(layer_[a.head] - layer_[v] - a.min_length, stamp++, &a);
        for (const Arc& a : graph_.into(v))
          if (!in[a.tail]) up.emplace(layer_[v] - layer_[a.tail] - a.min_length, stamp++, &a);
      };
      add(root);
      while (true) {
        while (!down.empty() && in[std::get<2>(down.top())->head]) down.pop();
        while (!up.empty() && in[std::get<2>(up.top())->tail]) up.pop();
        if (down.empty() && up.empty()) break;
        const bool below =
            up.empty() ||
            (!down.empty() && std::pair(std::get<0>(down.top()) - shift, std::get<1>(down.top())) <
                                  std::pair(std::get<0>(up.top()) + shift, std::get<1>(up.top())));
        const auto [key, s, arc] = (below ? down : up).top();
        shift = below ? key : -key;
        link(below ? arc->head : arc->tail, below ? arc->tail : arc->head, below);
        add(below ? arc->head : arc->tail);
      }
    }
    for (const Arc& a : graph_.arcs()) {
      nodes_[a.tail].pull += a.weight;
      nodes_[a.head].pull -= a.weight;
    }
    for (Id at = graph_.size(); at-- > 0;) {
      Node& n = nodes_[order[at]];
      ++n.size;
      if (n.parent == none) continue;
      nodes_[n.parent].size += n.size;
      nodes_[n.parent].pull += n.pull;
      offer(order[at]);
    }
  }
  double score(Id v) const {
    const Node& n = nodes_[v];
    return n.parent == none ? 0 : double(n.below ? n.pull : -n.pull) / n.size;
  }
  void offer(Id v) {
    if (const double s = score(v); s > 0) queue_.emplace(s, v);
  }
  void pivot(Id top) {
    ++stamp_;
    subtree_.assign(1, top);
    for (std::size_t at = 0; at < subtree_.size(); ++at) {
      mark_[subtree_[at]] = stamp_;
      for (Id c = nodes_[subtree_[at]].child; c != none; c = nodes_[c].next) subtree_.push_back(c);
    }
    const bool sinks = nodes_[top].below;
    std::int64_t least = std::numeric_limits<std::int64_t>::max();
    Id inner = none, outer = none;
    for (const Id v : subtree_) {
      for (const Arc& a : sinks ? graph_.out_of(v) : graph_.into(v)) {
        const Id w = sinks ? a.head : a.tail;
        ++work_;
        if (mark_[w] == stamp_) continue;
        const auto slack = layer_[a.head] - layer_[a.tail] - a.min_length;
        if (slack < least) {
          least = slack;
          inner = v;
          outer = w;
        }
      }
      if (least == 0) break;
    }
    work_ += std::ssize(subtree_);
    if (least > 0)
      for (const Id v : subtree_) layer_[v] += sinks ? least : -least;
    const Id size = nodes_[top].size;
    const auto pull = nodes_[top].pull;
    path_.clear();
    for (Id a = nodes_[top].parent, b = outer; a != b;) {
      // collect first, sizes untouched
      if (nodes_[a].size < nodes_[b].size) {
        path_.emplace_back(a, -1);
        a = nodes_[a].parent;
      } else {
        path_.emplace_back(b, 1);
        b = nodes_[b].parent;
      }
    }
    for (const auto& [v, sign] : path_) {
      nodes_[v].size += sign * size;
      nodes_[v].pull += sign * pull;
      offer(v);
    }
    work_ += std::ssize(path_);
    Id parent = outer;
    bool below = !sinks;
    Id lost_size = 0;
    std::int64_t lost_pull = 0;
    for (Id v = inner;;) {
      const Node old = nodes_[v];
      unlink(v);
      link(v, parent, below);
      nodes_[v].size = size - lost_size;
      nodes_[v].pull = pull - lost_pull;
      offer(v);
      if (v == top) break;
      lost_size = old.size;
      lost_pull = old.pull;
      below = !old.below;
      parent = v;
      v = old.parent;
    }
  }
  Layers solve(double budget, const Context& context) && {
    std::int64_t pivots = 0;
    while (!queue_.empty() && double(work_) < budget) {
      const auto [s, v] = queue_.top();
      queue_.pop();
      if (s != score(v)) continue;
      if (++pivots % 256 == 0 && context.expired()) break;
      pivot(v);
    }
    context.report("pivots", double(pivots));
    context.report("work", double(work_));
    return std::move(layer_);
  }

 private:
  const Digraph& graph_;
  Layers layer_;
  std::vector<Node> nodes_;
  std::vector<Id> mark_, subtree_;
  std::vector<std::pair<Id, int>> path_;
  std::priority_queue<std::pair<double, Id>> queue_;
  Id stamp_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

Layers shortest_layers(const Digraph& graph, double effort, const Context& context) {
  return Simplex(graph).solve(effort * (1e7 + 200.0 * double(graph.arcs().size())), context);
}

}  // namespace sugi::layering
