// Loops without ports nest on the label side, each round the label of the one before. Loops with
// ports take the shorter way round all that is there, the narrowest first.
#include <algorithm>
#include <array>
#include <iterator>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/cluster_ends.hpp>
#include <sugi/routing/exits.hpp>
#include <sugi/routing/loops.hpp>
#include <sugi/routing/sides.hpp>
#include <sugi/support/buckets.hpp>
#include <utility>

namespace sugi {
namespace {

constexpr double next_reach = 11;
/// Half the distance between the two ends of the innermost loop.
constexpr double half_opening = 8;
/// Between a label and the loop round it, which has round corners.
constexpr double label_clearance = 9;
/// The ends of a loop lie this far outside those of the one within, and of that one's label.
constexpr double next_opening = 4;
constexpr double beyond_label = 5;
/// Ends beyond this share of the node's height could miss a round outline, so they start from the
/// centre.
constexpr double widest_opening = 0.8;
/// A port at a corner lies this near the outline and this high, in shares of the node's half size.
constexpr double corner_radius = 0.95;
constexpr double corner_height = 0.65;

Side clockwise(Side side) {
  if (is_sideways(side)) return side == Side::right ? Side::bottom : Side::top;
  return side == Side::top ? Side::right : Side::left;
}

class LoopPlanner {
 public:
  explicit LoopPlanner(const Graph& graph) : graph_(graph), exits_(graph) {}

  void plan(Id node, std::span<const Id> loop_edges, std::vector<Loop>& loops) {
    node_ = exits_.box(node);
    used_ = node_;
    outline_ = graph_.read(nodes::outline)[node];
    opening_ = 0;
    for (const Id edge : loop_edges)
      if (!has_port(edge)) loops.push_back(plain(edge, node));
    std::vector<Id> ported;
    std::copy_if(loop_edges.begin(), loop_edges.end(), std::back_inserter(ported),
                 [&](Id edge) { return has_port(edge); });
    std::stable_sort(ported.begin(), ported.end(),
                     [&](Id a, Id b) { return width_of(a) < width_of(b); });
    // A loop from one side to another could run through a label that is there already.
    nests_labels_ = graph_.setting(settings::edge_style) != EdgeStyle::orthogonal &&
                    std::all_of(ported.begin(), ported.end(), [&](Id edge) {
                      const auto [from, to] = exits_of(edge);
                      return from.side == to.side;
                    });
    on_side_.fill(Box{});
    const std::size_t first_with_port = loops.size();
    std::vector<Side> sides;
    for (const Id edge : ported) {
      loops.push_back({edge, node});
      const Side side = sides.emplace_back(go_round(loops.back()));
      if (!nests_labels_ || label_[edge] == none) continue;
      add_label(loops.back(), side);
      on_side_[static_cast<int>(side)].add(loops.back().box);
    }
    for (std::size_t i = 0; i < sides.size() && !nests_labels_; ++i)
      add_label(loops[first_with_port + i], sides[i]);
  }

 private:
  bool has_port(Id edge) const {
    const auto counts = [&](Id port) {
      if (port == none) return false;
      const Exit exit = exits_.at_port(port, home_, home_);
      return exit.side != Side::any || exit.at != Point{} ||
             graph_.read(ports::freedom)[port] == PortFreedom::fixed_position;
    };
    return counts(tail_port_[edge]) || counts(head_port_[edge]);
  }

  /// As compass points are, on a box or an ellipse.
  bool is_corner(const Exit& exit) const {
    return !exit.chosen &&
           length({exit.at.x / node_.right, exit.at.y / node_.bottom}) > corner_radius &&
           std::abs(exit.at.y) > corner_height * node_.bottom &&
           (outline_ != Outline::box || std::abs(exit.at.y) > node_.bottom - 1);
  }

  void add_corners(Loop& loop) {
    for (const Point corner : loop.corners) loop.box.add(corner);
    used_.add(loop.box);
  }

  Loop plain(Id edge, Id node) {
    const bool first = opening_ == 0;
    opening_ =
        first ? half_opening : std::max(opening_ + next_opening, label_height_ / 2 + beyond_label);
    const double far = onto(used_.grown(first ? first_loop_reach : next_reach), home_, {}).x;
    Loop loop{edge, node, {{0, -opening_}, {far, -opening_}, {far, opening_}, {0, opening_}}};
    if (opening_ > widest_opening * node_.bottom) {
      loop.corners.insert(loop.corners.begin(), Point{});
      loop.corners.emplace_back();
    }
    add_corners(loop);
    add_label(loop, home_);
    label_height_ = label_[edge] == none ? 0 : height_[label_[edge]];
    return loop;
  }

  /// On one side of the node, if the ports have one in common.
  std::pair<Exit, Exit> exits_of(Id edge) const {
    const auto by_way_of = [&](Side side, Side tail_fallback, Side head_fallback) {
      Exit from = exits_.at_port(tail_port_[edge], side, tail_fallback);
      Exit to = exits_.at_port(head_port_[edge], side, head_fallback);
      // Two corners of one side are joined along it.
      if (is_sideways(from.side) && is_sideways(to.side) && from.side != to.side &&
          from.at.y * to.at.y > 0 && is_corner(from) && is_corner(to))
        from.side = to.side = from.at.y < 0 ? Side::top : Side::bottom;
      if (from.side == Side::any) from.side = to.side == Side::any ? side : to.side;
      if (to.side == Side::any) to.side = from.side;
      return std::pair(from, to);
    };
    for (const Side side : {home_, Side::bottom, Side::top, clockwise(clockwise(home_))})
      if (const auto exits = by_way_of(side, side, side); exits.first.side == exits.second.side)
        return exits;
    return by_way_of(home_, Side::bottom, Side::top);
  }

  double width_of(Id edge) const {
    const auto [from, to] = exits_of(edge);
    return length(to.at - from.at);
  }

  /// Returns the side on which the label belongs.
  Side go_round(Loop& loop) {
    const auto [from, to] = exits_of(loop.edge);
    Box ring = node_.grown(first_loop_reach);
    ring.add(used_.grown(next_reach));
    const Point start = onto(ring, from.side, from.at);
    const Point end = onto(ring, to.side, to.at);
    Side main = is_sideways(to.side) ? to.side : from.side;
    const Box& inner = on_side_[static_cast<int>(main)];
    if (from.side == to.side && (length(end - start) < half_opening || !inner.empty())) {
      // The loop flares out, to be seen at all or to clear the labels inside it.
      Point across = outward(clockwise(main));
      if (dot(end - start, across) < 0) across = across * -1;
      const auto flare = [&](Point port, Point way) {
        const double clear = inner.empty()
                                 ? 0
                                 : dot(inner.centre() - port, way) + label_clearance +
                                       (is_sideways(main) ? inner.height() : inner.width()) / 2;
        return way * std::max(length(end - start) < half_opening ? half_opening + 3 : 0, clear);
      };
      const Point back = flare(from.at, across * -1);
      const Point ahead = flare(to.at, across);
      const Point out = onto(node_.grown(label_gap), main, from.at);
      const Point in = onto(node_.grown(label_gap), main, to.at);
      loop.corners = {from.at, out, out + back, start + back, end + ahead, in + ahead, in, to.at};
    } else {
      loop.corners = {from.at, start};
      if (from.side != to.side && is_sideways(from.side) == is_sideways(to.side)) {
        main = side_between(from, to);
        loop.corners.insert(loop.corners.end(), {onto(ring, main, start), onto(ring, main, end)});
      } else if (from.side != to.side) {
        loop.corners.push_back(onto(ring, to.side, start));
      }
      loop.corners.insert(loop.corners.end(), {end, to.at});
    }
    add_corners(loop);
    return main;
  }

  /// The nearer way from a side to the opposite one.
  Side side_between(const Exit& from, const Exit& to) const {
    const Point lean = from.at + to.at;
    if (is_sideways(from.side)) return lean.y > 0 ? Side::bottom : Side::top;
    if (std::abs(lean.x) < 1) return home_;
    return lean.x > 0 ? Side::right : Side::left;
  }

  void add_label(Loop& loop, Side side) {
    const Id label = label_[loop.edge];
    if (label == none) return;
    const double depth = is_sideways(side) ? width_[label] : height_[label];
    loop.label = onto(used_.grown(label_gap + depth / 2), side, loop.box.centre());
    // Other edges meet the node near the middle of its top and bottom.
    if (!is_sideways(side) && !nests_labels_)
      loop.label.x -= outward(home_).x * (width_[label] / 2 + label_gap);
    loop.box.add(Box::around(loop.label, width_[label], height_[label]));
    used_.add(onto(loop.box, side, {}));
    if (is_sideways(side)) used_.add(loop.box);
  }

  const Graph& graph_;
  Exits exits_;
  Side home_ = label_side(graph_) > 0 ? Side::right : Side::left;
  std::span<const Id> tail_port_ = graph_.read(edges::tail_port);
  std::span<const Id> head_port_ = graph_.read(edges::head_port);
  std::span<const Id> label_ = graph_.read(edges::label);
  std::span<const double> width_ = graph_.read(labels::width);
  std::span<const double> height_ = graph_.read(labels::height);
  Box node_;
  Outline outline_ = Outline::box;
  Box used_;
  /// Each label stands right beyond its own loop, and the next loop goes round it.
  bool nests_labels_ = false;
  /// Per side, the loops there whose labels are nested.
  std::array<Box, 5> on_side_;
  double opening_ = 0;
  double label_height_ = 0;
};

}  // namespace

std::vector<Loop> plan_loops(const Graph& graph) {
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const std::vector<Id> beside = clusters_beside_edges(graph);
  const Buckets at_node(graph.node_count(), graph.edge_count(), [&](Id edge) {
    return tail[edge] == head[edge] && beside[edge] == none ? tail[edge] : none;
  });
  std::vector<Loop> loops;
  LoopPlanner planner(graph);
  for (Id node = 0; node < at_node.size(); ++node)
    if (!at_node[node].empty()) planner.plan(node, at_node[node], loops);
  return loops;
}

}  // namespace sugi
