// Each label in turn takes the cheapest of its spots. A spot costs its distance from where the
// label belongs, more for each edge through it, and most for covering a node or a label.
#include <numbers>
#include <sugi/placement/extents.hpp>
#include <sugi/routing/course.hpp>
#include <sugi/routing/label_placement.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>

namespace sugi {
namespace {

// Costs are in points of distance.
constexpr double cost_of_edge = 45;
constexpr double cost_of_covering = 400;
constexpr double cost_of_other_side = 2;
// What dot assumes where only one of the two is given.
constexpr double default_angle = -25;
constexpr double default_distance = 10;

struct Spot {
  Point centre;
  double cost;
};

class LabelPlacer {
 public:
  explicit LabelPlacer(Graph& graph)
      : graph_(graph), taken_(bounds(), point_x_.size() / 3 + x_.size()) {
    for (Id node = 0; node < std::ssize(x_); ++node) taken_.add(node_box(node).grown(1));
    for (Id label = 0; label < std::ssize(kind_); ++label)
      if (!std::isnan(label_x_[label]))
        taken_.add(box_at(label, {label_x_[label], label_y_[label]}));
    const auto visible = graph.read(edges::visible);
    for (Id edge = 0; edge < std::ssize(visible); ++edge) {
      if (!visible[edge] || point_count_[edge] == 0) continue;
      const std::vector<Point> line = line_of(edge);
      for (std::size_t i = 1; i < line.size(); ++i) taken_.add({line[i - 1], line[i], edge});
    }
  }

  /// Labels with the least choice go first.
  void place_all() {
    for (Id label = 0; label < std::ssize(kind_); ++label)
      if (is_end(label) && !(std::isnan(angle_[label]) && std::isnan(distance_[label])))
        place(label, {{given_spot(label), 0}});
    for (const LabelKind kind : {LabelKind::head, LabelKind::tail, LabelKind::edge,
                                 LabelKind::edge_extra, LabelKind::node})
      for (Id label = 0; label < std::ssize(kind_); ++label)
        if (kind_[label] == kind && std::isnan(label_x_[label]))
          place(label, kind == LabelKind::node ? spots_round_node(label) : spots_along_edge(label));
  }

 private:
  Box node_box(Id node) const {
    return Box::around({x_[node], y_[node]}, node_width_[node], node_height_[node]);
  }
  Box box_at(Id label, Point centre) const {
    return Box::around(centre, width_[label], height_[label]);
  }
  bool is_end(Id label) const {
    return kind_[label] == LabelKind::head || kind_[label] == LabelKind::tail;
  }

  Box bounds() const {
    Box all;
    for (Id node = 0; node < std::ssize(x_); ++node) all.add(node_box(node));
    for (Id row = 0; row < std::ssize(point_x_); ++row)
      all.add(Point{point_x_[row], point_y_[row]});
    return all;
  }

  std::vector<Point> line_of(Id edge) const {
    if (point_count_[edge] < 4)
      return {node_box(tail_[edge]).centre(), node_box(head_[edge]).centre()};
    Route route;
    for (Id row = first_point_[edge]; std::ssize(route) < point_count_[edge]; ++row)
      route.push_back({point_x_[row], point_y_[row]});
    return flatten(route, 1);
  }

  /// Starts at the end that the label belongs to.
  Course course_of(Id label) const {
    const Id edge = owner_[label];
    std::vector<Point> line = line_of(edge);
    trim_start(line, node_box(tail_[edge]), outline_[tail_[edge]]);
    std::reverse(line.begin(), line.end());
    trim_start(line, node_box(head_[edge]), outline_[head_[edge]]);
    if (kind_[label] != LabelKind::head) std::reverse(line.begin(), line.end());
    return Course(std::move(line));
  }

  Point given_spot(Id label) const {
    const Course course = course_of(label);
    const Direction direction = graph_.setting(settings::direction);
    // Two of the four directions mirror the layout frame on the page.
    const double turn = direction == Direction::down || direction == Direction::left ? -1 : 1;
    const double degrees = std::isnan(angle_[label]) ? default_angle : angle_[label];
    const double radians = turn * degrees * std::numbers::pi / 180;
    const Point along = course.heading(0);
    const Point toward = along * std::cos(radians) + Point{-along.y, along.x} * std::sin(radians);
    return course.at(0) +
           toward * (std::isnan(distance_[label]) ? default_distance : distance_[label]);
  }

  std::vector<Spot> spots_along_edge(Id label) const {
    const Course course = course_of(label);
    const double side = label_side(graph_);
    std::vector<Spot> spots;
    const auto add_beside = [&](double distance, double cost) {
      const Point along = course.heading(distance);
      Point normal{along.y, -along.x};
      if (std::abs(normal.x) > 0.1 ? normal.x * side < 0 : normal.y > 0) normal = normal * -1;
      // Arrowheads are wider than the line.
      const double gap = label_gap + (is_end(label) && distance < 20 ? 2 : 0);
      const double reach =
          gap + (std::abs(normal.x) * width_[label] + std::abs(normal.y) * height_[label]) / 2;
      // The box faces the line with its nearest corner, unless the line runs along a side.
      const Point corner{std::clamp(normal.x * 4, -1.0, 1.0) * width_[label] / 2,
                         std::clamp(normal.y * 4, -1.0, 1.0) * height_[label] / 2};
      const Point off = corner + normal * (reach - dot(corner, normal));
      for (const double further : {0, 8, 20}) {
        const Point shift = off + normal * further;
        spots.push_back({course.at(distance) + shift, cost + 5 * further});
        spots.push_back({course.at(distance) - shift, cost + 5 * further + cost_of_other_side});
      }
    };
    const double total = course.total();
    if (is_end(label)) {
      const double span = std::min(total * 0.7, 40 + 2 * height_[label]);
      for (int step = 0; step <= 16; ++step) add_beside(span * step / 16, span * step / 16);
    } else {
      for (int step = -9; step <= 9; ++step)
        add_beside(total * (10 + step) / 20, 3 * std::abs(step));
    }
    return spots;
  }

  std::vector<Spot> spots_round_node(Id label) const {
    const Box node = node_box(owner_[label]);
    const double side = label_side(graph_);
    std::vector<Spot> spots;
    for (const double gap : {label_gap, 5 * label_gap}) {
      const Point reach{(node.width() + width_[label]) / 2 + gap,
                        (node.height() + height_[label]) / 2 + gap};
      // The first two lie in the room that `vertex_extents` keeps.
      for (const Point way : {Point{-1, -0.5},
                              {-1, 0},
                              {-1, -1},
                              {1, -1},
                              {-1, 0.5},
                              {1, -0.5},
                              {1, 0},
                              {1, 0.5},
                              {0, -1},
                              {0, 1},
                              {-1, 1},
                              {1, 1}})
        spots.push_back({node.centre() + Point{side * way.x * reach.x, way.y * reach.y},
                         2.0 * static_cast<double>(spots.size())});
    }
    return spots;
  }

  double cost_of_contents(const Box& box) {
    if (const double covered = taken_.covered(box); covered > 0)
      return cost_of_covering * (1 + covered / (box.width() * box.height()));
    std::vector<Id> crossing;
    for (const Occupancy::Line& line : taken_.lines_within(box)) crossing.push_back(line.owner);
    const auto edges = std::unique(crossing.begin(), crossing.end()) - crossing.begin();
    return cost_of_edge * static_cast<double>(std::min<std::ptrdiff_t>(edges, 5));
  }

  void place(Id label, std::vector<Spot> spots) {
    std::stable_sort(spots.begin(), spots.end(),
                     [](const Spot& a, const Spot& b) { return a.cost < b.cost; });
    Spot best{spots.front().centre, std::numeric_limits<double>::infinity()};
    for (const Spot& spot : spots) {
      if (spot.cost >= best.cost) break;
      const double cost = spot.cost + cost_of_contents(box_at(label, spot.centre));
      if (cost < best.cost) best = {spot.centre, cost};
    }
    label_x_[label] = best.centre.x;
    label_y_[label] = best.centre.y;
    taken_.add(box_at(label, best.centre).grown(1));
  }

  Graph& graph_;
  std::span<const double> x_ = graph_.read(nodes::x);
  std::span<const double> y_ = graph_.read(nodes::y);
  std::span<const double> node_width_ = graph_.read(nodes::width);
  std::span<const double> node_height_ = graph_.read(nodes::height);
  std::span<const Outline> outline_ = graph_.read(nodes::outline);
  std::span<const Id> tail_ = graph_.read(edges::tail);
  std::span<const Id> head_ = graph_.read(edges::head);
  std::span<const Id> first_point_ = graph_.read(edges::first_point);
  std::span<const Id> point_count_ = graph_.read(edges::point_count);
  std::span<const double> point_x_ = graph_.read(points::x);
  std::span<const double> point_y_ = graph_.read(points::y);
  std::span<const LabelKind> kind_ = graph_.read(labels::kind);
  std::span<const Id> owner_ = graph_.read(labels::owner);
  std::span<const double> width_ = graph_.read(labels::width);
  std::span<const double> height_ = graph_.read(labels::height);
  std::span<const double> angle_ = graph_.read(labels::angle);
  std::span<const double> distance_ = graph_.read(labels::distance);
  std::span<double> label_x_ = graph_.write(labels::x);
  std::span<double> label_y_ = graph_.write(labels::y);
  Occupancy taken_;
};

}  // namespace

void place_labels(Graph& graph) {
  const auto x = graph.read(labels::x);
  if (std::any_of(x.begin(), x.end(), [](double value) { return std::isnan(value); }))
    LabelPlacer(graph).place_all();
}

void unplace_labels(Graph& graph) {
  const auto kind = graph.read(labels::kind);
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  for (Id label = 0; label < std::ssize(kind); ++label)
    if (kind[label] != LabelKind::cluster) x[label] = y[label] = unset;
}

}  // namespace sugi
