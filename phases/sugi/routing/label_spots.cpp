// Spots lie on both sides of an edge, at growing distances along it, and round a node.
#include <algorithm>
#include <array>
#include <numbers>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/label_spots.hpp>
#include <sugi/routing/routes.hpp>
#include <utility>

namespace sugi::routing {
namespace {

constexpr double cost_of_other_side = 3;
/// Per point that a label in the middle slides along its edge, and that any stands off from it.
constexpr double cost_of_sliding = 0.2;
constexpr double cost_of_standing_off = 8;
/// Nearer to an end, a label would seem to name that end.
constexpr double end_share = 0.2;
/// A row that is further than this share of the edge from its middle is not worth staying in.
constexpr double middle_share = 0.2;
/// Arrowheads are this much wider than the line on each side, and at most so long.
constexpr double arrow_flare = 2;
constexpr double arrow_reach = 20;
/// How far a label may stand off from its edge, the last for other labels than the edge's own, and
/// how far it may slide along. Steps grow, as a far spot need not be exact.
constexpr std::array<double, 3> stand_offs{0, 4, 16};
constexpr std::array<double, 11> slides{4, 8, 14, 22, 32, 45, 60, 80, 110, 150, 200};
/// An end label slides by this share of its edge at most, and by this much beyond a few of its own
/// heights, in so many steps.
constexpr double end_label_share = 0.7;
constexpr double end_label_reach = 40;
constexpr int end_label_steps = 16;
/// An edge that falls by less than this sine has its label above it.
constexpr double level_sine = 0.1;
/// From a slanting edge to the corner of its label, where there is no ink.
constexpr double corner_gap = 1.5;
/// From a node to its label in the second ring of spots.
constexpr double far_gap = 5 * label_gap;
// What dot assumes where only one of the two is given.
constexpr double default_angle = -25;
constexpr double default_distance = 10;

}  // namespace

std::vector<Point> LabelSpots::line_of(Id edge) const {
  if (point_count_[edge] < 4)
    return {node_box(tail_[edge]).centre(), node_box(head_[edge]).centre()};
  Route route(point_count_[edge]);
  for (Id row = first_point_[edge]; Point & point : route) {
    point = {point_x_[row], point_y_[row]};
    ++row;
  }
  return flatten(route, 0.5);
}

std::vector<Point> LabelSpots::visible_line(Id label) const {
  const Id edge = owner_[label];
  std::vector<Point> line = line_of(edge);
  trim_start(line, node_box(tail_[edge]), outline_[tail_[edge]]);
  std::reverse(line.begin(), line.end());
  trim_start(line, node_box(head_[edge]), outline_[head_[edge]]);
  if (kind_[label] != LabelKind::head) std::reverse(line.begin(), line.end());
  return line;
}

Point LabelSpots::given_spot(Id label) const {
  const Course course(visible_line(label));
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

void LabelSpots::add_beside(Id label, const Course& course, double distance, double cost,
                            std::vector<Spot>& spots) const {
  if (is_on_edge(label)) return spots.push_back({course.at(distance), cost});
  const Point along = course.heading(distance);
  Point normal{along.y, -along.x};
  if (std::abs(normal.x) > level_sine ? normal.x * side_ < 0 : normal.y > 0) normal = normal * -1;
  const double gap = label_gap + (is_end(label) && distance < arrow_reach ? arrow_flare : 0);
  const double reach =
      gap + (std::abs(normal.x) * width_[label] + std::abs(normal.y) * height_[label]) / 2;
  // The box faces the line with its nearest corner, unless the line runs along a side.
  const Point corner{std::clamp(normal.x * 4, -1.0, 1.0) * width_[label] / 2,
                     std::clamp(normal.y * 4, -1.0, 1.0) * height_[label] / 2};
  const Point off = corner + normal * (reach - dot(corner, normal));
  for (const double further : stand_offs) {
    if (further == stand_offs.back() && kind_[label] == LabelKind::edge) break;
    const Point shift = off + normal * further;
    const double total = cost + cost_of_standing_off * further;
    spots.push_back({course.at(distance) + shift, total});
    spots.push_back({course.at(distance) - shift, total + cost_of_other_side});
  }
}

double LabelSpots::add_level(Id label, std::vector<Point> line, double y,
                             std::vector<Spot>& spots) const {
  const bool upward = y_[tail_[owner_[label]]] > y_[head_[owner_[label]]];
  if (upward) std::reverse(line.begin(), line.end());
  Descent descent(line);
  const Point passing{descent.x_at(y), y};
  const std::size_t piece = descent.piece_at(y);
  double before = length(passing - line[piece]);
  double total = 0;
  for (std::size_t at = 0; at + 1 < line.size(); ++at) {
    total += length(line[at + 1] - line[at]);
    if (at + 1 == piece) before += total;
  }
  const double half = height_[label] / 2;
  if (is_on_edge(label)) {
    spots.push_back({passing, 0});
  } else if (y - half > descent.top() && y + half < descent.bottom()) {
    const auto [low, high] = descent.span(y - half, y + half);
    const auto [far_low, far_high] = descent.span(y - half - corner_gap, y + half + corner_gap);
    const double left = std::min(low - label_gap, far_low - corner_gap) - width_[label] / 2;
    const double right = std::max(high + label_gap, far_high + corner_gap) + width_[label] / 2;
    spots.push_back({{side_ > 0 ? right : left, y}, 0});
    spots.push_back({{side_ > 0 ? left : right, y}, cost_of_other_side});
  }
  return upward ? total - before : before;
}

std::vector<Spot> LabelSpots::along_edge(Id label, double wished_y, bool only_in_row) const {
  std::vector<Spot> spots;
  std::vector<Point> line = visible_line(label);
  double wished = std::isnan(wished_y) ? unset : add_level(label, line, wished_y, spots);
  const Course course(std::move(line));
  const double total = course.total();
  if (is_end(label)) {
    const double span = std::min(total * end_label_share, end_label_reach + 3 * height_[label]);
    for (int step = 0; step <= end_label_steps; ++step)
      add_beside(label, course, span * step / end_label_steps, span * step / end_label_steps,
                 spots);
    return spots;
  }
  if (std::isnan(wished) ||
      std::abs(wished - total / 2) > std::max(middle_share * total, arrow_reach)) {
    wished = total / 2;
    for (Spot& spot : spots) spot.cost += 2 * cost_of_leaving_row;
  }
  // With no row to stay in, the middle is the best place.
  const double base = spots.empty() || spots.front().cost > 0 ? 0 : cost_of_leaving_row;
  if (only_in_row) return base > 0 ? spots : std::vector<Spot>();
  const double margin = std::min(end_share * total, arrow_reach);
  add_beside(label, course, wished, base, spots);
  for (const double step : slides)
    for (const double distance : {wished - step, wished + step})
      if (distance >= margin && distance <= total - margin)
        add_beside(label, course, distance, base + cost_of_sliding * step, spots);
  return spots;
}

std::vector<Spot> LabelSpots::round_node(Id label) const {
  const Box node = node_box(owner_[label]);
  std::vector<Spot> spots;
  for (const double gap : {label_gap, far_gap}) {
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
      spots.push_back({node.centre() + Point{side_ * way.x * reach.x, way.y * reach.y},
                       2.0 * static_cast<double>(spots.size())});
  }
  return spots;
}

std::vector<Spot> LabelSpots::in_row(Id label, double wished_y) const {
  if (kind_[label] != LabelKind::edge || std::isnan(wished_y)) return {};
  return along_edge(label, wished_y, true);
}

std::vector<Spot> LabelSpots::of(Id label, double wished_y) const {
  if (is_given(label)) return {{given_spot(label), 0}};
  std::vector<Spot> spots =
      kind_[label] == LabelKind::node ? round_node(label) : along_edge(label, wished_y, false);
  std::stable_sort(spots.begin(), spots.end(),
                   [](const Spot& a, const Spot& b) { return a.cost < b.cost; });
  return spots;
}

}  // namespace sugi::routing
