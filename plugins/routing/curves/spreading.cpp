// Keeps apart the strands that would coincide at a node or all along. O(E log E).
#include <tuple>

#include "curves/adjustments.hpp"
#include "curves/isotonic.hpp"

namespace sugi::routing {
namespace {

// Between neighbouring ends, just outside their node.
constexpr double arrow_gap = 9;
constexpr double plain_gap = 3;
constexpr double parallel_gap = 12;
/// Parallel strands closer than this read as one.
constexpr double least_parallel_gap = 5;

/// The distance from a node's centre to its outline along a unit vector.
double radius_of(const Scene& scene, Id node, Point way) {
  const Box box = scene.exits.box(node);
  const Point unit{std::abs(way.x) / std::max(box.right, 0.01),
                   std::abs(way.y) / std::max(box.bottom, 0.01)};
  if (scene.outline[node] == Outline::diamond) return 1 / (unit.x + unit.y);
  return 1 / (scene.outline[node] == Outline::box ? std::max(unit.x, unit.y) : length(unit));
}

struct Ray {
  Id strand;
  /// The unit vector from the node's centre to the strand's first corner.
  Point way;
  /// Rises from left to right.
  double angle;
  bool has_arrow;
};

/// Moves each ray sideways, as little as the gaps allow, without its start leaving the node.
void spread_rays(const Scene& scene, std::span<Strand> strands, std::span<const Ray> rays,
                 bool at_top, std::vector<bool>& changed) {
  const Id node = strands[rays.front().strand].end(at_top).node;
  std::vector<Wish> shifts(rays.size(), Wish{0});
  for (std::size_t at = 1; at < rays.size(); ++at) {
    const Ray& a = rays[at - 1];
    const Ray& b = rays[at];
    const bool parallel =
        strands[a.strand].end(!at_top).node == strands[b.strand].end(!at_top).node;
    const double wanted = parallel                     ? parallel_gap
                          : a.has_arrow || b.has_arrow ? arrow_gap
                                                       : plain_gap;
    const double radius = std::min(radius_of(scene, node, a.way), radius_of(scene, node, b.way));
    shifts[at].gap = wanted - (radius + 4) * (b.angle - a.angle);
  }
  keep_gaps(shifts);
  // Of a shape that is not known, only the middle is sure to be inside.
  const double usable = scene.outline[node] == Outline::other ? 0.35 : 0.75;
  const auto normal = [&](std::size_t at) {
    return Point{rays[at].way.y, -rays[at].way.x} * (at_top ? 1 : -1);
  };
  // Rays that push each other shrink together, so that they stay distinct.
  for (std::size_t first = 0, last = 0; first < rays.size(); first = last) {
    double excess = 1;
    do {
      excess = std::max(
          excess, std::abs(shifts[last].value) / (usable * radius_of(scene, node, normal(last))));
      ++last;
    } while (last < rays.size() &&
             shifts[last].value - shifts[last - 1].value < shifts[last].gap + 1e-6);
    for (std::size_t at = first; at < last; ++at) {
      if (std::abs(shifts[at].value) < 0.1) continue;
      strands[rays[at].strand].end(at_top).at =
          scene.centre(node) + normal(at) * (shifts[at].value / excess);
      changed[rays[at].strand] = true;
    }
  }
}

/// Gates keep strands apart wherever they bend, so only straight ones can coincide.
bool is_unhindered(const Strand& strand) {
  return strand.bottom.node != none &&
         strand.path.size() <= strand.top.lead.size() + strand.bottom.lead.size() + 2 +
                                   std::min<std::size_t>(strand.gates.size(), 2);
}

void bow(const Scene& scene, std::span<Strand> strands, std::span<const Id> group,
         std::vector<bool>& changed) {
  const Strand& one = strands[group.front()];
  const Id layer = scene.layer[scene.upper[one.first + one.count / 2]];
  const double y = (scene.floor[layer] + scene.ceiling[layer + 1]) / 2;
  std::vector<std::pair<double, Id>> passing;
  double stretch = 1;
  Trace trace;
  for (const Id index : group) {
    const Strand& strand = strands[index];
    strand.trace(trace);
    passing.emplace_back(trace.x_at(y), index);
    stretch = std::clamp(std::hypot(1.0, trace.x_at(y + 1) - trace.x_at(y)), stretch, 3.0);
  }
  std::sort(passing.begin(), passing.end());
  std::vector<Wish> wishes;
  bool too_close = false;
  for (const auto& [x, index] : passing) {
    too_close |= !wishes.empty() && x - wishes.back().value < least_parallel_gap * stretch;
    wishes.push_back({x, parallel_gap * stretch});
  }
  if (!too_close) return;
  keep_gaps(wishes);
  for (std::size_t at = 0; at < passing.size(); ++at) {
    strands[passing[at].second].pin({wishes[at].value, y});
    changed[passing[at].second] = true;
  }
}

}  // namespace

void spread_ends(const Scene& scene, std::span<Strand> strands, std::vector<bool>& changed) {
  const auto visible = scene.graph.read(edges::visible);
  const auto tail_arrow = scene.graph.read(edges::tail_arrow);
  const auto head_arrow = scene.graph.read(edges::head_arrow);
  std::vector<Ray> rays;
  for (const bool at_top : {true, false}) {
    const Buckets at_node = strands_at_nodes(scene, strands, at_top);
    for (Id node = 0; node < at_node.size(); ++node) {
      if (at_node[node].size() < 2) continue;
      rays.clear();
      for (const Id index : at_node[node]) {
        const Strand& strand = strands[index];
        if (!strand.end(at_top).free || !visible[strand.edge]) continue;
        const Point way = (at_top ? strand.path[1] : strand.path.end()[-2]).at - scene.centre(node);
        const double arrow = (strand.is_tail(at_top) ? tail_arrow : head_arrow)[strand.edge];
        if (length(way) > 0)
          rays.push_back(
              {index, way * (1 / length(way)), std::atan2(way.x, std::abs(way.y)), arrow > 0});
      }
      // Parallel strands take the order of their dummies, which is the same at both ends.
      const auto key = [&](const Ray& ray) {
        const Strand& strand = strands[ray.strand];
        return std::tuple(
            ray.angle, scene.order[at_top ? scene.lower[strand.first] : scene.upper[strand.last()]],
            ray.strand);
      };
      std::sort(rays.begin(), rays.end(),
                [&](const Ray& a, const Ray& b) { return key(a) < key(b); });
      if (rays.size() > 1) spread_rays(scene, strands, rays, at_top, changed);
    }
  }
}

void bow_parallels(const Scene& scene, std::span<Strand> strands, std::vector<bool>& changed) {
  const auto visible = scene.graph.read(edges::visible);
  const Buckets at_node = strands_at_nodes(scene, strands, true);
  const auto far_end = [&](Id index) {
    const End& top = strands[index].top;
    const End& bottom = strands[index].bottom;
    return std::tuple(bottom.node, bottom.offset, top.offset);
  };
  std::vector<Id> list;
  for (Id node = 0; node < at_node.size(); ++node) {
    list.clear();
    for (const Id index : at_node[node])
      if (visible[strands[index].edge] && is_unhindered(strands[index])) list.push_back(index);
    std::sort(list.begin(), list.end(),
              [&](Id a, Id b) { return std::pair(far_end(a), a) < std::pair(far_end(b), b); });
    for (auto first = list.begin(); first != list.end();) {
      const auto last = std::find_if(first, list.end(),
                                     [&](Id index) { return far_end(index) != far_end(*first); });
      if (last - first > 1) bow(scene, strands, {first, last}, changed);
      first = last;
    }
  }
}

}  // namespace sugi::routing
