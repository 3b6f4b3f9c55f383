// Arcs are stacked on a skyline of their layer, the shortest first.
#include <sugi/ordering/order.hpp>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/flat_edges.hpp>
#include <sugi/support/skyline.hpp>
#include <tuple>

namespace sugi {
namespace {

constexpr double first_arc = 14;
constexpr double next_arc = 7;
constexpr double between_straights = 11;

/// Counts along all layers, laid end to end, and gives the sum strictly between two places.
class RunningSum {
 public:
  explicit RunningSum(Id size) : sums_(size, 0) {}
  void count(Id place) { ++sums_[place]; }
  void finish() {
    for (std::size_t place = 1; place < sums_.size(); ++place) sums_[place] += sums_[place - 1];
  }
  Id between(Id first, Id last) const { return sums_[last - 1] - sums_[first]; }

 private:
  std::vector<Id> sums_;
};

class FlatPlanner {
 public:
  explicit FlatPlanner(const Graph& graph) : graph_(graph), exits_(graph) {
    const auto kind = graph.read(vertices::kind);
    const auto upper = graph.read(segments::upper);
    const auto lower = graph.read(segments::lower);
    for (Id vertex = 0; vertex < size_; ++vertex)
      if (kind[vertex] == VertexKind::node || kind[vertex] == VertexKind::label)
        solids_.count(place(vertex));
    for (Id segment = 0; segment < std::ssize(upper); ++segment) {
      from_above_.count(place(lower[segment]));
      from_below_.count(place(upper[segment]));
    }
    for (RunningSum* sum : {&solids_, &from_above_, &from_below_}) sum->finish();
  }

  void choose_course(FlatEdge& flat, Side asked) const {
    const bool forward = tail_[flat.edge] == flat.left;
    const Id left_port = (forward ? tail_port_ : head_port_)[flat.edge];
    const Id right_port = (forward ? head_port_ : tail_port_)[flat.edge];
    const Id first = place(flat.left);
    const Id last = place(flat.right);
    flat.left_exit = exits_.at_port(left_port, Side::right, Side::top);
    flat.right_exit = exits_.at_port(right_port, Side::left, Side::top);
    const auto faces = [](const Exit& exit, Side side) {
      return exit.side == side || exit.side == Side::any;
    };
    if (solids_.between(first, last) == 0 && faces(flat.left_exit, Side::right) &&
        faces(flat.right_exit, Side::left))
      return;

    // An arc crosses every segment that meets the vertices under it on its side.
    std::int64_t for_bottom = from_above_.between(first, last) - from_below_.between(first, last);
    for (const Exit& exit : {flat.left_exit, flat.right_exit})
      if (exit.side == Side::top || exit.side == Side::bottom)
        if (!exit.chosen || exit.at.y != 0) for_bottom += std::lround(outward(exit.side).y) * size_;
    flat.side = asked != Side::any ? asked : for_bottom > 0 ? Side::bottom : Side::top;
    flat.left_exit = exits_.at_port(left_port, flat.side, Side::right);
    flat.right_exit = exits_.at_port(right_port, flat.side, Side::left);
  }

  /// `flats` is sorted by span, and then by left node.
  void stack_arcs(std::span<FlatEdge> flats, std::span<const Loop> loops, Side side) const {
    if (std::none_of(flats.begin(), flats.end(), [&](auto& flat) { return flat.side == side; }))
      return;
    const double sign = outward(side).y;
    Skyline things(size_);
    const auto add = [&](Id vertex, double reach) {
      things.raise(place(vertex), place(vertex), reach);
    };
    for (Id node = 0; node < graph_.node_count(); ++node) add(node, exits_.box(node).bottom);
    for (const Loop& loop : loops) add(loop.node, sign > 0 ? loop.box.bottom : -loop.box.top);
    const auto kind = graph_.read(vertices::kind);
    const auto edge = graph_.read(vertices::edge);
    for (Id vertex = graph_.node_count(); vertex < size_; ++vertex)
      if (kind[vertex] == VertexKind::label) add(vertex, label_height(edge[vertex]) / 2);
    for (const FlatEdge& flat : flats)
      if (flat.side == Side::any)
        add(flat.left, sign > 0 ? flat.level : label_height(flat.edge) - flat.level);

    // Place i of `arcs` is the gap after vertex i, so arcs that only share an end do not stack.
    Skyline arcs(size_);
    for (FlatEdge& flat : flats) {
      if (flat.side != side) continue;
      const Id first = place(flat.left);
      const Id last = place(flat.right);
      flat.cleared = things.highest(first, last);
      const double height =
          std::max(flat.cleared + first_arc, arcs.highest(first, last - 1) + next_arc);
      arcs.raise(first, last - 1, height + label_height(flat.edge));
      flat.level = sign * height;
    }
  }

  /// Spreads the straight edges between two nodes about the centre line.
  void stack_straights(std::span<FlatEdge> pair) const {
    const auto takes_room = [visible = graph_.read(edges::visible)](const FlatEdge& flat) {
      return flat.side == Side::any && visible[flat.edge];
    };
    double level = 0;
    bool any = false;
    for (FlatEdge& flat : pair) {
      if (!takes_room(flat)) continue;
      if (any) level += std::max(between_straights, label_height(flat.edge) + label_gap);
      flat.level = level;
      any = true;
    }
    for (FlatEdge& flat : pair)
      if (takes_room(flat)) flat.level -= level / 2;
  }

 private:
  Id place(Id vertex) const { return in_order_.start(layer_[vertex]) + order_[vertex]; }
  double label_height(Id edge) const {
    return label_[edge] == none ? 0 : label_height_[label_[edge]] + label_gap;
  }

  const Graph& graph_;
  Exits exits_;
  Id size_ = graph_.rows(vertices::table);
  Buckets in_order_ = vertices_in_order(graph_);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> order_ = graph_.read(vertices::order);
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> tail_port_ = graph_.read(edges::tail_port);
  std::span<const Id> head_port_ = graph_.read(edges::head_port);
  std::span<const Id> label_ = graph_.read(edges::label);
  std::span<const double> label_height_ = graph_.read(labels::height);
  RunningSum solids_{size_};
  RunningSum from_above_{size_};
  RunningSum from_below_{size_};
};

}  // namespace

std::vector<FlatEdge> plan_flat_edges(const Graph& graph, std::span<const Loop> loops) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto merged_into = graph.read(edges::merged_into);
  const auto layer = graph.read(vertices::layer);
  const auto order = graph.read(vertices::order);
  std::vector<FlatEdge> plans;
  for (Id edge = 0; edge < std::ssize(tail); ++edge) {
    if (tail[edge] == head[edge] || layer[tail[edge]] != layer[head[edge]] ||
        merged_into[edge] != none)
      continue;
    const bool forward = order[tail[edge]] < order[head[edge]];
    plans.push_back({edge, forward ? tail[edge] : head[edge], forward ? head[edge] : tail[edge]});
  }
  if (plans.empty()) return plans;

  std::vector<Side> asked(tail.size(), Side::any);
  const auto flat_edge = graph.read(flats::edge);
  const auto flat_side = graph.read(flats::side);
  for (Id row = 0; row < std::ssize(flat_edge); ++row)
    if (!is_sideways(flat_side[row])) asked[flat_edge[row]] = flat_side[row];
  const FlatPlanner planner(graph);
  for (FlatEdge& flat : plans) planner.choose_course(flat, asked[flat.edge]);

  const auto key = [&](const FlatEdge& flat) {
    return std::tuple(order[flat.right] - order[flat.left], flat.left, flat.edge);
  };
  std::sort(plans.begin(), plans.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
  for (auto first = plans.begin(); first != plans.end();) {
    const auto last = std::find_if(first, plans.end(), [&](const FlatEdge& flat) {
      return flat.left != first->left || flat.right != first->right;
    });
    planner.stack_straights({first, last});
    first = last;
  }
  for (const Side side : {Side::top, Side::bottom}) planner.stack_arcs(plans, loops, side);
  return plans;
}

}  // namespace sugi
