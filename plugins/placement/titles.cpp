#include "titles.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <sugi/support/cluster_tree.hpp>
#include <sugi/support/geometry.hpp>

namespace sugi::placement {
namespace {

/// A cluster grows by no more than this to clear its title; beyond it the gain is not worth it.
constexpr double most_growth = 100;

/// The band along a cluster's side that its title can move in. For a title on the left or right, x
/// and y are swapped, so that a title always moves in x.
struct Strip {
  Box box;
  double title_length = 0;
  bool upright = false;
  bool movable = false;
};

/// The part of a strip that an edge passes.
struct Passage {
  Id cluster;
  double low;
  double high;
  Id inner_vertex;
};

std::vector<Strip> find_strips(const Graph& graph) {
  const auto title = graph.read(clusters::title);
  const auto side = graph.read(clusters::title_side);
  const auto align = graph.read(clusters::title_align);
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
    strips[cluster] = {box, upright ? height[label] : width[label], upright,
                       std::isnan(align[cluster])};
  }
  return strips;
}

/// The span in x of the part of the line from a to b that is level with the box.
std::optional<std::pair<double, double>> span_within(Point a, Point b, const Box& box) {
  if (a.y > b.y) std::swap(a, b);
  if (b.y <= box.top || a.y >= box.bottom) return std::nullopt;
  const double enters = a.y < box.top ? between(a, b, (box.top - a.y) / (b.y - a.y)).x : a.x;
  const double leaves = b.y > box.bottom ? between(a, b, (box.bottom - a.y) / (b.y - a.y)).x : b.x;
  const auto [low, high] = std::minmax(enters, leaves);
  if (high < box.left || low > box.right) return std::nullopt;
  return std::pair{low, high};
}

/// Sorted by cluster, then from the low end.
std::vector<Passage> find_passages(const Graph& graph, std::span<const Strip> strips) {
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
  const auto x = graph.read(vertices::x);
  const auto y = graph.read(layers::y);
  const ClusterTree tree(graph);
  std::vector<Passage> passages;
  for (Id segment = 0; segment < std::ssize(upper); ++segment) {
    const Id a = upper[segment];
    const Id b = lower[segment];
    if (cluster_of[a] == cluster_of[b] || !visible[edge[segment]]) continue;
    const Point from{x[a] + upper_offset[segment], y[layer[a]]};
    const Point to{x[b] + lower_offset[segment], y[layer[b]]};
    const Id common = tree.common(cluster_of[a], cluster_of[b]);
    for (const Id end : {a, b})
      for (Id cluster = cluster_of[end]; cluster != common; cluster = tree.parent(cluster)) {
        const Strip& strip = strips[cluster];
        if (!strip.movable || tail_cluster[edge[segment]] == cluster ||
            head_cluster[edge[segment]] == cluster)
          continue;
        const auto span = strip.upright ? span_within({from.y, from.x}, {to.y, to.x}, strip.box)
                                        : span_within(from, to, strip.box);
        if (span) passages.push_back({cluster, span->first, span->second, end});
      }
  }
  std::stable_sort(passages.begin(), passages.end(), [](const Passage& p, const Passage& q) {
    return std::pair(p.cluster, p.low) < std::pair(q.cluster, q.low);
  });
  return passages;
}

/// The centre of the title nearest the strip's middle that no edge passes.
std::optional<double> free_place(const Strip& strip, std::span<const Passage> passages) {
  const double middle = strip.box.centre().x;
  const double half = strip.title_length / 2;
  std::optional<double> best;
  double from = strip.box.left;
  const auto try_up_to = [&](double to) {
    constexpr double rounding = 0.01;
    if (to - from + rounding < strip.title_length) return;
    const double place = std::max(from + half, std::min(middle, to - half));
    if (!best || std::abs(place - middle) < std::abs(*best - middle)) best = place;
  };
  for (const Passage& passage : passages) {
    try_up_to(passage.low);
    from = std::max(from, passage.high);
  }
  try_up_to(strip.box.right);
  return best;
}

/// A strut that puts the title before the first passage or after the last, whichever costs less.
std::optional<Link> room_for_title(const Strip& strip, std::span<const Passage> passages,
                                   const Rows& rows, std::span<const double> x) {
  const Passage& first = passages.front();
  const Passage& last =
      *std::max_element(passages.begin(), passages.end(),
                        [](const auto& p, const auto& q) { return p.high < q.high; });
  const double before = first.low - strip.box.left;
  const double after = strip.box.right - last.high;
  if (strip.upright || strip.title_length - std::max(before, after) > most_growth)
    return std::nullopt;
  if (before >= after)
    return Link{rows.left_border(first.cluster), first.inner_vertex,
                x[first.inner_vertex] - first.low + strip.title_length};
  return Link{last.inner_vertex, rows.right_border(last.cluster),
              last.high - x[last.inner_vertex] + strip.title_length};
}

}  // namespace

std::vector<Link> place_titles(Graph& graph, const Rows& rows) {
  const std::vector<Strip> strips = find_strips(graph);
  if (strips.size() == 1) return {};
  const std::vector<Passage> passages = find_passages(graph, strips);
  const auto title = graph.read(clusters::title);
  const auto align = graph.read(clusters::title_align);
  const auto x = graph.read(vertices::x);
  const auto label_x = graph.write(labels::x);
  const auto label_y = graph.write(labels::y);
  std::vector<Link> wanted;
  auto next = passages.begin();
  for (Id cluster = 1; cluster < std::ssize(strips); ++cluster) {
    if (title[cluster] == none) continue;
    const auto first = next;
    while (next != passages.end() && next->cluster == cluster) ++next;
    const Strip& strip = strips[cluster];
    Point centre = strip.box.centre();
    if (!strip.movable)
      centre.x += align[cluster] * (strip.box.width() - strip.title_length) / 2;
    else if (const auto place = free_place(strip, {first, next}))
      centre.x = *place;
    else if (const auto strut = room_for_title(strip, {first, next}, rows, x))
      wanted.push_back(*strut);
    label_x[title[cluster]] = strip.upright ? centre.y : centre.x;
    label_y[title[cluster]] = strip.upright ? centre.x : centre.y;
  }
  return wanted;
}

}  // namespace sugi::placement
