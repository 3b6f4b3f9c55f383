// The `ratio` attribute, with dot's arithmetic. Distances grow and sizes stay, so a layout without
// overlaps keeps none. O(size of the drawing).
#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <sugi/model/page_columns.hpp>
#include <sugi/model/radial.hpp>
#include <sugi/plugin.hpp>
#include <sugi/support/bounds.hpp>
#include <vector>

#include "ratio_ends.hpp"

namespace sugi::placement {
namespace {

// The size of the fewest whole pages that show the drawing at half its size or more.
Point whole_pages(Point drawing, Point page) {
  const double zoom = std::max(0.5, std::min(page.x / drawing.x, page.y / drawing.y));
  return {std::ceil(zoom * drawing.x / page.x) * page.x,
          std::ceil(zoom * drawing.y / page.y) * page.y};
}

Point factors_to_fill(Point drawing, Point size) {
  const Point factors{size.x / drawing.x, size.y / drawing.y};
  return factors * (1 / std::min({factors.x, factors.y, 1.0}));
}

// Each is at least 1. They apply to the page's x and y.
Point stretch_factors(Graph& graph, Point drawing) {
  const RatioRule rule = graph.setting(settings::ratio_rule);
  const Point page{graph.setting(settings::page_width), graph.setting(settings::page_height)};
  if (rule == RatioRule::shape) {
    const double taller = page.y / page.x * drawing.x / drawing.y;
    return taller > 1 ? Point{1, taller} : Point{1 / taller, 1};
  }
  if (rule == RatioRule::fill) return factors_to_fill(drawing, page);
  if (rule == RatioRule::expand)
    return Point{1, 1} * std::max(1.0, std::min(page.x / drawing.x, page.y / drawing.y));
  if (page.x >= drawing.x && page.y >= drawing.y) return {1, 1};
  const Point paper = whole_pages(drawing, page);
  graph.write(settings::paper_width)[0] = paper.x;
  graph.write(settings::paper_height)[0] = paper.y;
  return factors_to_fill(drawing, paper);
}

// The columns of one axis of the layout frame.
struct Axis {
  const Column<double>&node, &point, &label, &junction, &low, &high;
  Side low_side;
  Side high_side;
};

// What a label must keep its distance from.
std::vector<double> label_anchors(const Graph& graph, const Axis& axis) {
  const auto kind = graph.read(labels::kind);
  const auto owner = graph.read(labels::owner);
  const auto place = graph.read(axis.label);
  const auto node = graph.read(axis.node);
  const auto point = graph.read(axis.point);
  const auto tail = graph.read(edges::tail);
  const auto head = graph.read(edges::head);
  const auto low = graph.read(axis.low);
  const auto high = graph.read(axis.high);
  const auto title_side = graph.read(clusters::title_side);
  const auto title_align = graph.read(clusters::title_align);
  const auto first_point = graph.read(edges::first_point);
  const auto point_count = graph.read(edges::point_count);
  const auto x = graph.read(points::x);
  const auto y = graph.read(points::y);
  const auto label_x = graph.read(labels::x);
  const auto label_y = graph.read(labels::y);
  std::vector<double> anchors(place.begin(), place.end());
  for (std::size_t row = 0; row < anchors.size(); ++row) {
    const Id of = owner[row];
    if (kind[row] == LabelKind::node) {
      anchors[row] = node[of];
    } else if (kind[row] == LabelKind::tail || kind[row] == LabelKind::head) {
      anchors[row] = node[kind[row] == LabelKind::tail ? tail[of] : head[of]];
    } else if (kind[row] == LabelKind::cluster) {
      const bool across = title_side[of] == axis.low_side || title_side[of] == axis.high_side;
      if (across ? title_side[of] == axis.low_side : title_align[of] < 0) anchors[row] = low[of];
      if (across ? title_side[of] == axis.high_side : title_align[of] > 0) anchors[row] = high[of];
    } else {
      double nearest = std::numeric_limits<double>::infinity();
      for (Id at = first_point[of]; at < first_point[of] + point_count[of]; ++at) {
        const double distance = std::hypot(x[at] - label_x[row], y[at] - label_y[row]);
        if (distance < nearest) anchors[row] = point[at];
        nearest = std::min(nearest, distance);
      }
    }
  }
  return anchors;
}

// An end on a node moves with the node. So do the points in line with it, which keeps an
// orthogonal route orthogonal.
void pin_end(std::span<double> route, bool last, double node, double factor) {
  const std::ptrdiff_t step = last ? -1 : 1;
  const std::ptrdiff_t end = last ? std::ssize(route) - 1 : 0;
  const double stretched = route[end];
  const double pinned = node * factor + (stretched / factor - node);
  route[end + step] += pinned - stretched;
  route[end] = pinned;
  for (auto at = end + 2 * step; at > 1 && at < std::ssize(route) - 2; at += step) {
    if (std::abs(route[at] - stretched) > 1e-6) break;
    route[at] = pinned;
  }
}

void stretch(Graph& graph, const Axis& axis, double factor) {
  const std::vector<double> anchors = label_anchors(graph, axis);
  for (std::size_t row = 0; double& place : graph.write(axis.label))
    place += anchors[row++] * (factor - 1);
  for (const auto* column : {&axis.point, &axis.junction, &axis.low, &axis.high})
    for (double& place : graph.write(*column)) place *= factor;
  const auto node = graph.write(axis.node);
  const auto point = graph.write(axis.point);
  const auto first_point = graph.read(edges::first_point);
  const auto point_count = graph.read(edges::point_count);
  const std::vector<double> unpinned(point.begin(), point.end());
  for (const bool last : {false, true}) {
    const auto end_node = graph.read(last ? edges::head : edges::tail);
    const auto end_cluster = graph.read(last ? edges::head_cluster : edges::tail_cluster);
    for (Id edge = 0; edge < graph.edge_count(); ++edge)
      if (point_count[edge] >= 4 && end_cluster[edge] == none)
        pin_end(point.subspan(first_point[edge], point_count[edge]), last, node[end_node[edge]],
                factor);
  }
  for (double& place : node) place *= factor;
  // A junction in line with an end moves with it.
  const auto junction_edge = graph.read(junctions::edge);
  for (std::size_t row = 0; double& place : graph.write(axis.junction)) {
    const Id edge = junction_edge[row++];
    for (const Id end : {first_point[edge], first_point[edge] + point_count[edge] - 1})
      if (point_count[edge] > 0 && std::abs(place - unpinned[end]) < 1e-6) place = point[end];
  }
  if (axis.low_side == Side::left) keep_pinned_ends_off_nodes(graph, unpinned);
}

struct Ratio {
  static constexpr Descriptor descriptor{
      .name = "ratio",
      .help = "Spreads the finished drawing as the attribute ratio asks",
      .needs = "routed",
      .gives = "routed",
      .breaks = "placed",
      .honours = all_features,
      .serves = "ratio"};

  static void run(Graph& graph, const Context& /*context*/) {
    // Rings would not stay round.
    if (graph.setting(settings::ratio_rule) == RatioRule::free || graph.node_count() < 2 ||
        graph.written(layers::radius))
      return;
    const Box bounds = drawing_bounds(graph);
    if (bounds.width() <= 0 || bounds.height() <= 0) return;
    const bool sideways = graph.setting(settings::direction) >= Direction::right;
    const auto turned = [&](Point size) { return sideways ? Point{size.y, size.x} : size; };
    const Point factors = turned(stretch_factors(graph, turned({bounds.width(), bounds.height()})));
    if (factors.x > 1)
      stretch(graph,
              {nodes::x, points::x, labels::x, junctions::x, clusters::left, clusters::right,
               Side::left, Side::right},
              factors.x);
    if (factors.y > 1)
      stretch(graph,
              {nodes::y, points::y, labels::y, junctions::y, clusters::top, clusters::bottom,
               Side::top, Side::bottom},
              factors.y);
  }
};

const ExportPhase<Ratio> exported;

}  // namespace
}  // namespace sugi::placement
