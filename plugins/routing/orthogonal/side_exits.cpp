// An edge without a port that would step sideways just outside its node saves a bend if it leaves
// by the node's side instead. That needs its next stem to stand in the free gap beside the node.
// Only the outermost ends move, and they keep their order, so no crossing is added. Where either
// end of an edge could move, the one in the larger fan does, so that equal branches look equal.
#include <sugi/placement/extents.hpp>
#include <sugi/support/cluster_tree.hpp>

#include "orthogonal/stems.hpp"
#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

class SideExits {
 public:
  SideExits(const Graph& graph, Stems& stems)
      : graph_(graph), stems_(stems), only_end_(stems.terminals.all.size(), none) {
    for (Id end = 0; end < std::ssize(stems.ends); ++end)
      if (const Id index = stems.terminals.of_end[end];
          index != none && stems.terminals.all[index].ends == 1 && stems.ends[end].port == none &&
          stems.ends[end].segment != none)
        only_end_[index] = end;
    for (const Terminal& terminal : stems.terminals.all)
      if (!is_sideways(terminal.side)) ++fan_[2 * terminal.node + (terminal.side == Side::top)];
    for (const Loop& loop : stems.loops) {
      if (loop.box.left < -width_[loop.node] / 2) take(loop.node, Side::left);
      if (loop.box.right > width_[loop.node] / 2) take(loop.node, Side::right);
    }
    for (const FlatEdge& flat : stems.flat_edges)
      if (flat.side == Side::any) {
        take(flat.left, Side::right);
        take(flat.right, Side::left);
      }
    for (const EdgeEnd& end : stems.ends)
      if (end.node != none && end.detours())
        for (const Side side : {Side::left, Side::right}) take(end.node, side);
    take_for_border_edges(tail_cluster_, graph.read(edges::head));
    take_for_border_edges(head_cluster_, graph.read(edges::tail));
  }

  /// `first` and `last` bound the node's terminals.
  void turn_ends(Id first, Id last, Side side, bool larger_fans_only) {
    const Id node = stems_.terminals.all[first].node;
    if (taken_[slot(node, side)]) return;
    const double usable = height_[node] * (outline_[node] == Outline::box ? 1 : round_side_share);
    const bool pointed = outline_[node] == Outline::diamond || outline_[node] == Outline::other;
    const auto room =
        static_cast<std::size_t>(pointed ? 1 : std::max(1.0, usable / between_ends - 1));
    // Going down the side: the upward ends from the inside out, then the downward from outside in.
    std::vector<Id> upward = candidates(first, last, Side::top, side, larger_fans_only);
    std::vector<Id> downward = candidates(first, last, Side::bottom, side, larger_fans_only);
    while (upward.size() + downward.size() > room)
      (upward.size() >= downward.size() ? upward : downward).pop_back();
    std::vector<Id> turned(upward.rbegin(), upward.rend());
    turned.insert(turned.end(), downward.begin(), downward.end());
    const double step = usable / (static_cast<double>(turned.size()) + 1);
    for (double y = -usable / 2; const Id end : turned) turn(end, side, y += step);
    if (!turned.empty()) take(node, side);
  }

 private:
  static Id slot(Id node, Side side) { return 2 * node + (side == Side::right ? 1 : 0); }
  void take(Id node, Side side) { taken_[slot(node, side)] = true; }

  /// An edge between a node and a cluster that holds it will run along the layer.
  void take_for_border_edges(std::span<const Id> cluster, std::span<const Id> other_end) {
    const Side side = label_side(graph_) > 0 ? Side::right : Side::left;
    for (Id edge = 0; edge < std::ssize(cluster); ++edge)
      if (cluster[edge] > 0 && tree_.holds(cluster[edge], cluster_[other_end[edge]]))
        take(other_end[edge], side);
  }

  /// Whether the edge's other end is in the next layer, and in a larger fan.
  bool yields(Id end) const {
    const auto fan = [&](const EdgeEnd& it) {
      return fan_[2 * it.node + (it.toward == Side::top)];
    };
    const EdgeEnd& other = stems_.ends[is_head(end) ? end - 1 : end + 1];
    return other.segment == stems_.ends[end].segment && fan(other) > fan(stems_.ends[end]);
  }

  double next_stem(Id end) const {
    const Id other = is_head(end) ? end - 1 : end + 1;
    if (stems_.ends[other].segment != stems_.ends[end].segment)
      return stems_.x[stems_.ends[end].next];
    return stems_.ends[other].detours() ? stems_.beside_node(other) : stems_.at_terminal(other);
  }

  /// How far from the node's centre a stem may stand.
  double limit(Id node, Side side) const {
    const auto members = stems_.layers[layer_[node]];
    const bool right = side == Side::right;
    double x = right ? HUGE_VAL : -HUGE_VAL;
    const auto stop_at = [&](double at) { x = right ? std::min(x, at) : std::max(x, at); };
    if (cluster_[node] > 0) stop_at((right ? cluster_right_ : cluster_left_)[cluster_[node]]);
    if (const Id next = order_[node] + (right ? 1 : -1); next >= 0 && next < std::ssize(members)) {
      const Id other = members[next];
      stop_at(stems_.x[other] +
              (right ? -stems_.extents.left[other] : stems_.extents.right[other]));
      const Id common = tree_.common(cluster_[node], cluster_[other]);
      if (const Id beside = tree_.child_toward(common, cluster_[other]); beside != none)
        stop_at((right ? cluster_left_ : cluster_right_)[beside]);
    }
    return std::abs(x - stems_.x[node]) - beside_side_exit;
  }

  /// The ends on `from` that can turn, from the outermost in.
  std::vector<Id> candidates(Id first, Id last, Side from, Side side, bool larger_fans_only) const {
    const Id node = stems_.terminals.all[first].node;
    const double sign = outward(side).x;
    const double kept = (sign > 0 ? stems_.extents.right : stems_.extents.left)[node];
    double furthest = limit(node, side);
    std::vector<Id> ends;
    for (Id step = 0; step < last - first; ++step) {
      const Id index = sign > 0 ? last - 1 - step : first + step;
      if (stems_.terminals.all[index].side != from) continue;
      const Id end = only_end_[index];
      if (end == none || (is_head(end) ? head_cluster_ : tail_cluster_)[edge_of(end)] != none)
        break;
      if (larger_fans_only && yields(end)) break;
      const double distance = sign * (next_stem(end) - stems_.x[node]);
      const double arrow = (is_head(end) ? head_arrow_ : tail_arrow_)[edge_of(end)];
      if (distance > furthest ||
          distance < std::max(kept, width_[node] / 2 + arrow + shortest_stub))
        break;
      ends.push_back(end);
      furthest = distance - between_ends / 2;
    }
    return ends;
  }

  void turn(Id end, Side side, double y) {
    const Id index = stems_.terminals.of_end[end];
    Terminal& terminal = stems_.terminals.all[index];
    stems_.lane[index] = next_stem(end);
    stems_.ends[end].exit = {terminal.at = {0, y}, terminal.side = side};
    double& extent =
        (side == Side::left ? stems_.extents.left : stems_.extents.right)[terminal.node];
    extent = std::max(extent, std::abs(stems_.lane[index] - stems_.x[terminal.node]));
  }

  const Graph& graph_;
  Stems& stems_;
  /// By terminal: its end, if it has just one and that may move.
  std::vector<Id> only_end_;
  ClusterTree tree_{graph_};
  /// By `slot`: loops, flat edges or ports use that side.
  std::vector<bool> taken_ = std::vector<bool>(2 * graph_.node_count());
  /// Per node, the terminals on its bottom and on its top.
  std::vector<Id> fan_ = std::vector<Id>(2 * graph_.node_count());
  std::span<const double> width_ = graph_.read(nodes::width);
  std::span<const double> height_ = graph_.read(nodes::height);
  std::span<const Outline> outline_ = graph_.read(nodes::outline);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> order_ = graph_.read(vertices::order);
  std::span<const Id> cluster_ = graph_.read(vertices::cluster);
  std::span<const double> cluster_left_ = graph_.read(clusters::left);
  std::span<const double> cluster_right_ = graph_.read(clusters::right);
  std::span<const Id> tail_cluster_ = graph_.read(edges::tail_cluster);
  std::span<const Id> head_cluster_ = graph_.read(edges::head_cluster);
  std::span<const double> tail_arrow_ = graph_.read(edges::tail_arrow);
  std::span<const double> head_arrow_ = graph_.read(edges::head_arrow);
};

}  // namespace

void leave_by_sides(const Graph& graph, Stems& stems) {
  SideExits exits(graph, stems);
  const std::vector<Terminal>& all = stems.terminals.all;
  for (const bool larger_fans_only : {true, false})
    for (Id first = 0, last = 0; first < std::ssize(all); first = last) {
      while (last < std::ssize(all) && all[last].node == all[first].node) ++last;
      for (const Side side : {Side::left, Side::right})
        exits.turn_ends(first, last, side, larger_fans_only);
    }
}

}  // namespace sugi::orthogonal
