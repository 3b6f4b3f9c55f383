#include "orthogonal/corners.hpp"

#include "orthogonal/tuning.hpp"

namespace sugi::orthogonal {
namespace {

/// A polyline that grows by horizontal and vertical moves, and keeps only its corners.
class Pen {
 public:
  explicit Pen(Point start) : corners_{start} {}

  Pen& to_x(double x) { return move({x, corners_.back().y}); }
  Pen& to_y(double y) { return move({corners_.back().x, y}); }

  std::vector<Point> take(bool reversed) {
    if (reversed) std::ranges::reverse(corners_);
    return std::move(corners_);
  }

 private:
  Pen& move(Point to) {
    const Point last = corners_.back();
    if (to == last) return *this;
    if (corners_.size() > 1 && (corners_.end()[-2].x == last.x) == (last.x == to.x))
      corners_.pop_back();
    if (to != corners_.back()) corners_.push_back(to);
    return *this;
  }

  std::vector<Point> corners_;
};

class Tracer {
 public:
  Tracer(Graph& graph, const Stems& stems) : graph_(graph), stems_(stems) {}

  std::vector<Point> planned(const Plan& plan, std::span<const Jog> jogs,
                             std::span<const BandPlace> places) {
    Pen pen(reach(plan.start));
    if (is_sideways(stems_.ends[plan.start].side())) pen.to_x(stems_.beside_node(plan.start));
    for (const Jog& jog : jogs) {
      pen.to_y(places[jog.band].y(jog.level));
      if (!std::isnan(jog.dogleg)) pen.to_x(jog.dogleg).to_y(places[jog.band].y(jog.second_level));
      pen.to_x(jog.to);
    }
    const Point finish = reach(plan.finish);
    pen.to_y(finish.y);
    if (is_sideways(stems_.ends[plan.finish].side())) pen.to_x(finish.x);
    return pen.take(is_head(plan.start));
  }

  std::vector<Point> looped(const Loop& loop) {
    const Exits exits(graph_);
    tail_exact_[loop.edge] =
        exits.at_port(tail_port_[loop.edge], Side::top, Side::top).side != Side::any;
    head_exact_[loop.edge] =
        exits.at_port(head_port_[loop.edge], Side::top, Side::top).side != Side::any;
    Pen pen(centre(loop.node) + loop.corners.front());
    for (const Point corner : loop.corners)
      pen.to_x(x_[loop.node] + corner.x).to_y(y_[loop.node] + corner.y);
    return pen.take(false);
  }

  /// Between neighbours: level if the ports allow it, else with a step in the first gap.
  std::vector<Point> straight(FlatEdge flat) {
    const bool forward = tail_[flat.edge] == flat.left;
    // An end at a fixed point with no side, such as a cell's centre, runs straight on to it.
    const auto reach_inside = [&](Exit& exit, bool at_tail, Side facing) {
      const Id port = (at_tail ? tail_port_ : head_port_)[flat.edge];
      if (exit.side == Side::any && port != none &&
          graph_.read(ports::freedom)[port] == PortFreedom::fixed_position)
        exit.side = facing;
    };
    reach_inside(flat.left_exit, forward, Side::right);
    reach_inside(flat.right_exit, !forward, Side::left);
    const bool left_port = flat.left_exit.side != Side::any;
    const bool right_port = flat.right_exit.side != Side::any;
    tail_exact_[flat.edge] = forward ? left_port : right_port;
    head_exact_[flat.edge] = forward ? right_port : left_port;
    double level = y_[flat.left] + flat.level;
    if (right_port) level = y_[flat.right] + flat.right_exit.at.y;
    if (left_port) level = y_[flat.left] + flat.left_exit.at.y;
    const auto meet = [&](Id node, const Exit& exit) {
      if (exit.side != Side::any) return centre(node) + exit.at;
      const bool within = std::abs(level - y_[node]) <= level_share * height_[node] / 2;
      return Point{x_[node], within ? level : y_[node]};
    };
    const Point finish = meet(flat.right, flat.right_exit);
    Pen pen(meet(flat.left, flat.left_exit));
    pen.to_y(level);
    if (left_port && right_port) {
      // Steps that go the same way stand in the order in which they do not cross.
      const double low = x_[flat.left] + stems_.extents.right[flat.left];
      const Id next = stems_.layers[layer_[flat.left]][order_[flat.left] + 1];
      const double high = stems_.x[next] - stems_.extents.left[next];
      const double lean = (flat.left_exit.at.y + flat.right_exit.at.y) /
                          (height_[flat.left] + height_[flat.right] + 1);
      pen.to_x((low + high) / 2 + (finish.y > level ? -lean : lean) * (high - low) * step_spread);
      pen.to_y(finish.y);
    }
    return pen.to_x(finish.x).to_y(finish.y).take(!forward);
  }

  /// An edge that is not drawn takes no track.
  std::vector<Point> unseen(Id edge) const {
    const Point from = centre(tail_[edge]);
    const Point to = centre(head_[edge]);
    return Pen(from).to_y((from.y + to.y) / 2).to_x(to.x).to_y(to.y).take(false);
  }

 private:
  Point centre(Id node) const { return {x_[node], y_[node]}; }

  Point reach(Id end) {
    const Terminal& terminal = stems_.terminals.all[stems_.terminals.of_end[end]];
    (is_head(end) ? head_exact_ : tail_exact_)[edge_of(end)] = terminal.at_port;
    return centre(terminal.node) + terminal.at;
  }

  Graph& graph_;
  const Stems& stems_;
  std::span<bool> tail_exact_ = graph_.write(edges::tail_exact);
  std::span<bool> head_exact_ = graph_.write(edges::head_exact);
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> head_ = graph_.read(edges::head);
  std::span<const Id> tail_port_ = graph_.read(edges::tail_port);
  std::span<const Id> head_port_ = graph_.read(edges::head_port);
  std::span<const Id> layer_ = graph_.read(vertices::layer);
  std::span<const Id> order_ = graph_.read(vertices::order);
  std::span<const double> x_ = graph_.read(nodes::x);
  std::span<const double> y_ = graph_.read(nodes::y);
  std::span<const double> height_ = graph_.read(nodes::height);
};

}  // namespace

std::vector<std::vector<Point>> trace_corners(Graph& graph, const Stems& stems, const Plans& plans,
                                              std::span<const BandPlace> places) {
  std::ranges::fill(graph.write(edges::tail_exact), false);
  std::ranges::fill(graph.write(edges::head_exact), false);
  Tracer tracer(graph, stems);
  std::vector<std::vector<Point>> corners(plans.of_edge.size());
  for (const Loop& loop : stems.loops) corners[loop.edge] = tracer.looped(loop);
  for (const FlatEdge& flat : stems.flat_edges)
    if (flat.side == Side::any) corners[flat.edge] = tracer.straight(flat);
  const auto merged_into = graph.read(edges::merged_into);
  for (Id edge = 0; edge < std::ssize(corners); ++edge) {
    if (const Plan& plan = plans.of_edge[edge]; plan.start != none)
      corners[edge] = tracer.planned(
          plan, std::span(plans.jogs).subspan(plan.first_jog, plan.jog_count), places);
    else if (corners[edge].empty() && merged_into[edge] == none)
      corners[edge] = tracer.unseen(edge);
  }
  return corners;
}

}  // namespace sugi::orthogonal
