#include <algorithm>
#include <cmath>
#include <limits>
#include <sugi/placement/frame.hpp>
#include <sugi/placement/titles.hpp>
#include <sugi/support/cluster_tree.hpp>
#include <sugi/support/geometry.hpp>
#include <utility>

namespace sugi {
namespace {

/// A cluster grows by no more than this on a side to clear its title. A box that is emptier still
/// looks worse than a line through the text.
constexpr double most_growth = 180;
/// Differences below this are rounding.
constexpr double negligible = 0.01;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// The band along a cluster's side that its title can move in. For a title on the left or right, x
/// and y are swapped, so that a title always moves in x.
struct Strip {
  Box box;
  double title_length = 0;
  bool upright = false;
  /// What edges take of the band, if it went on without end.
  std::vector<Interval> taken;
};

/// The span in x of the part of the line from a to b that is level with the box.
std::optional<Interval> span_within(Point a, Point b, const Box& box) {
  if (a.y > b.y) std::swap(a, b);
  if (b.y <= box.top || a.y >= box.bottom) return std::nullopt;
  const double enters = a.y < box.top ? between(a, b, (box.top - a.y) / (b.y - a.y)).x : a.x;
  const double leaves = b.y > box.bottom ? between(a, b, (box.bottom - a.y) / (b.y - a.y)).x : b.x;
  return Interval{std::min(enters, leaves), std::max(enters, leaves)};
}

void add_passing_edges(const Graph& graph, std::span<const double> x, std::span<Strip> strips) {
  const auto upper = graph.read(segments::upper);
  const auto lower = graph.read(segments::lower);
  const auto upper_offset = graph.read(segments::upper_offset);
  const auto lower_offset = graph.read(segments::lower_offset);
  const auto edge = graph.read(segments::edge);
  const auto visible = graph.read(edges::visible);
  const auto tail_cluster = graph.read(edges::tail_cluster);
  const auto head_cluster = graph.read(edges::head_cluster);
  const auto cluster_of = graph.read(vertices::cluster);
  const auto layer = graph.read(vertices::layer);
  const auto y = graph.read(layers::y);
  const ClusterTree tree(graph);
  for (Id segment = 0; segment < std::ssize(upper); ++segment) {
    const Id a = upper[segment];
    const Id b = lower[segment];
    if (cluster_of[a] == cluster_of[b] || !visible[edge[segment]]) continue;
    const Point from{x[a] + upper_offset[segment], y[layer[a]]};
    const Point to{x[b] + lower_offset[segment], y[layer[b]]};
    const Id common = tree.common(cluster_of[a], cluster_of[b]);
    // An edge is not drawn within a cluster that it ends on.
    const auto is_drawn_in = [&](Id cluster) {
      const auto hides = [&](Id end) { return end > 0 && tree.holds(end, cluster); };
      return !hides(tail_cluster[edge[segment]]) && !hides(head_cluster[edge[segment]]);
    };
    for (const Id end : {a, b})
      for (Id cluster = cluster_of[end]; cluster != common; cluster = tree.parent(cluster)) {
        Strip& strip = strips[cluster];
        if (strip.title_length == 0 || !is_drawn_in(cluster)) continue;
        const auto span = strip.upright ? span_within({from.y, from.x}, {to.y, to.x}, strip.box)
                                        : span_within(from, to, strip.box);
        if (span) strip.taken.push_back(*span);
      }
  }
}

/// Per cluster, with the vertices at `x`.
std::vector<Strip> find_strips(const Graph& graph, std::span<const double> x) {
  const auto title = graph.read(clusters::title);
  const auto side = graph.read(clusters::title_side);
  const auto left = graph.read(clusters::left);
  const auto right = graph.read(clusters::right);
  const auto top = graph.read(clusters::top);
  const auto bottom = graph.read(clusters::bottom);
  const auto width = graph.read(labels::width);
  const auto height = graph.read(labels::height);
  std::vector<Strip> strips(title.size());
  for (Id cluster = 1; cluster < std::ssize(title); ++cluster) {
    const Id label = title[cluster];
    if (label == none) continue;
    const bool upright = side[cluster] == Side::left || side[cluster] == Side::right;
    Box box = upright ? Box{top[cluster], left[cluster], bottom[cluster], right[cluster]}
                      : Box{left[cluster], top[cluster], right[cluster], bottom[cluster]};
    const double thickness = upright ? width[label] : height[label];
    if (side[cluster] == Side::bottom || side[cluster] == Side::right)
      box.top = box.bottom - thickness;
    else
      box.bottom = box.top + thickness;
    strips[cluster] = {box, upright ? height[label] : width[label], upright, {}};
  }
  add_passing_edges(graph, x, strips);
  return strips;
}

/// Per cluster, from its leftmost node's centre to its rightmost's.
std::vector<Interval> spans_of_nodes(const Graph& graph, std::span<const double> x) {
  const auto home = graph.read(nodes::cluster);
  const auto parent = graph.read(clusters::parent);
  std::vector<Interval> spans(parent.size(), {infinity, -infinity});
  const auto add = [&](Id cluster, Interval more) {
    spans[cluster] = {std::min(spans[cluster].low, more.low),
                      std::max(spans[cluster].high, more.high)};
  };
  for (Id node = 0; node < std::ssize(home); ++node) add(home[node], {x[node], x[node]});
  for (Id cluster = std::ssize(parent) - 1; cluster > 0; --cluster)
    add(parent[cluster], spans[cluster]);
  return spans;
}

/// How far the borders at `box` must move out for the title to have a free place.
Interval growth_for_title(const Strip& strip, Interval box, double align, bool is_column) {
  if (strip.upright || strip.taken.empty() || align == 0) return {};
  const double half = strip.title_length / 2;
  const double middle = (box.low + box.high) / 2;
  Interval room{-infinity, infinity};
  double wished = middle;
  if (!std::isnan(align)) {
    // It stays in its corner, and the corner moves.
    wished = align < 0 ? box.low + half : box.high - half;
    (align < 0 ? room.high : room.low) = align < 0 ? wished + half : wished - half;
  }
  const double centre = *nearest_free_centre(wished, strip.title_length, room, strip.taken);
  Interval growth{std::max(0.0, box.low - (centre - half)),
                  std::max(0.0, centre + half - box.high)};
  const double most = std::max(growth.low, growth.high);
  if (most > most_growth) return {};
  // A column of nodes, or a chain through the middle of the cluster, stays in the middle.
  const auto in_middle = [&](const Interval& edge) {
    return std::abs(edge.low - middle) < 1 && std::abs(edge.high - middle) < 1;
  };
  return is_column || std::ranges::all_of(strip.taken, in_middle) ? Interval{most, most} : growth;
}

}  // namespace

std::optional<double> nearest_free_centre(double wished, double length, Interval room,
                                          std::vector<Interval> taken) {
  std::ranges::sort(taken, {}, &Interval::low);
  std::optional<double> best;
  double from = room.low;
  const auto try_up_to = [&](double to) {
    if (to - from + negligible < length) return;
    const double centre = std::max(from + length / 2, std::min(wished, to - length / 2));
    if (!best || std::abs(centre - wished) < std::abs(*best - wished) - negligible) best = centre;
  };
  for (const Interval& part : taken) {
    try_up_to(std::min(part.low, room.high));
    from = std::max(from, part.high);
  }
  try_up_to(room.high);
  return best;
}

bool pad_for_titles(const Graph& graph, PlacementFrame& frame, std::span<double> x) {
  const std::vector<Strip> strips = find_strips(graph, x);
  const auto align = graph.read(clusters::title_align);
  const std::vector<double> before(x.begin() + frame.left_border(0), x.end());
  const std::vector<Interval> spans = spans_of_nodes(graph, x);
  bool moved = false;
  frame.wrap_clusters(x, [&](Id cluster) {
    double& left = x[frame.left_border(cluster)];
    double& right = x[frame.right_border(cluster)];
    const auto grow = [&](Interval by) {
      frame.pad(cluster, on_grid(by.low), on_grid(by.high));
      left -= on_grid(by.low);
      right += on_grid(by.high);
    };
    const double lacking = std::max(0.0, frame.spacings()[cluster].least_width - (right - left));
    grow({lacking / 2, lacking / 2});
    grow(growth_for_title(strips[cluster], {left, right}, align[cluster],
                          spans[cluster].low == spans[cluster].high));
    moved = moved || left != before[2 * cluster] || right != before[2 * cluster + 1];
  });
  return moved;
}

void place_titles(Graph& graph) {
  std::vector<Strip> strips = find_strips(graph, graph.read(vertices::x));
  const auto title = graph.read(clusters::title);
  const auto align = graph.read(clusters::title_align);
  const auto label_x = graph.write(labels::x);
  const auto label_y = graph.write(labels::y);
  for (Id cluster = 1; cluster < std::ssize(strips); ++cluster) {
    if (title[cluster] == none) continue;
    Strip& strip = strips[cluster];
    Point centre = strip.box.centre();
    if (std::isnan(align[cluster]))
      centre.x = nearest_free_centre(centre.x, strip.title_length,
                                     {strip.box.left, strip.box.right}, std::move(strip.taken))
                     .value_or(centre.x);
    else
      centre.x += align[cluster] * (strip.box.width() - strip.title_length) / 2;
    label_x[title[cluster]] = strip.upright ? centre.y : centre.x;
    label_y[title[cluster]] = strip.upright ? centre.x : centre.y;
  }
}

}  // namespace sugi
