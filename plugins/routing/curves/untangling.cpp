// Shape 2i is the route of connector i, and shape 2i + 1 is its alternative.
#include "curves/untangling.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <sugi/routing/occupancy.hpp>
#include <utility>
#include <vector>

#include "curves/gate.hpp"
#include "curves/shaping.hpp"

namespace sugi::routing {
namespace {

using Line = std::vector<Point>;
using Crossing = std::pair<Id, Id>;

/// Finer than the gaps in the tightest bundles.
constexpr double flatness = 0.15;
/// A bend with a smaller radius than this reads as a corner.
constexpr double tight_radius = 15;
/// In crossings. No route changes for nothing.
constexpr double least_price = 0.3;
/// One crossing more matters less on an edge that has many anyway. This many double its price.
constexpr double doubling_crossings = 15;
/// Longer runs have looser boxes, and shorter ones take longer to sort.
constexpr std::size_t sides_in_run = 6;
/// This near to their common node, two edges are hidden by their arrowheads.
constexpr double hidden_reach = 10;
constexpr double line_width = 1;
/// A line that is no deeper than this in a cluster only touches its border.
constexpr double border_slack = 3;

/// A few sides of a shape.
struct Run {
  Box box;
  Id shape;
  /// Its connector has two shapes.
  bool open;
  std::span<const Point> points;
  /// From its first point to its last, and its `extent_across` that.
  Point chord;
  std::pair<double, double> across;
};

std::pair<double, double> extent_across(Point chord, std::span<const Point> points) {
  double low = cross(chord, points[0]);
  double high = low;
  for (const Point point : points.subspan(1)) {
    low = std::min(low, cross(chord, point));
    high = std::max(high, cross(chord, point));
  }
  return {low, high};
}

Run run_of(Id shape, bool open, std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  const Point chord = points.back() - points.front();
  return {box, shape, open, points, chord, extent_across(chord, points)};
}

bool meet(const Box& a, const Box& b) {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

/// Out of a common port two edges run on one line, where rounding decides who is on which side.
bool is_on_common_lead(const Attachment& one, const Attachment& other, Point at) {
  if (one.lead.empty() || other.lead.empty() || one.lead[0] != other.lead[0]) return false;
  const Point heading = unit((one.lead.size() > 1 ? one.lead[1] : one.at) - one.lead[0]);
  return std::abs(cross(at - one.lead[0], heading)) < line_width &&
         length(at - one.lead[0]) < one.straight + hidden_reach;
}

bool is_hidden(const Scene& scene, const Connector& one, const Connector& other, Point at) {
  if (is_on_common_lead(one.top, other.top, at) || is_on_common_lead(one.top, other.bottom, at) ||
      is_on_common_lead(one.bottom, other.top, at) ||
      is_on_common_lead(one.bottom, other.bottom, at))
    return true;
  for (const Id node : {one.top.node, one.bottom.node}) {
    if (node == none || (node != other.top.node && node != other.bottom.node)) continue;
    const Point local = at - scene.centre(node);
    if (meet(scene.exits.box(node).grown(hidden_reach), Box::around(local, 0, 0))) return true;
  }
  return false;
}

void add_crossings(const Scene& scene, std::span<const Connector> connectors, const Run& one,
                   const Run& other, std::vector<Crossing>& crossings) {
  // In a slanting bundle, all boxes meet.
  const auto [low, high] = extent_across(one.chord, other.points);
  if (high < one.across.first || low > one.across.second) return;
  for (std::size_t i = 1; i < one.points.size(); ++i) {
    const Point a = one.points[i - 1];
    const Point b = one.points[i];
    if (!meet({std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.x, b.x), std::max(a.y, b.y)},
              other.box))
      continue;
    double side = cross(b - a, other.points[0] - a);
    for (std::size_t j = 1; j < other.points.size(); ++j) {
      const Point c = other.points[j - 1];
      const Point d = other.points[j];
      const double before = std::exchange(side, cross(b - a, d - a));
      if ((before > 0) != (side > 0) && (cross(d - c, a - c) > 0) != (cross(d - c, b - c) > 0) &&
          !is_hidden(scene, connectors[one.shape / 2], connectors[other.shape / 2],
                     between(c, d, before / (before - side))))
        crossings.emplace_back(one.shape, other.shape);
    }
  }
}

/// The two shapes at each crossing, but for those of two connectors that have only one shape.
std::vector<Crossing> find_crossings(const Scene& scene, std::span<const Connector> connectors,
                                     std::span<const Line> shapes, const Context& context) {
  // Each strip reaches from the middle of a layer to that of the next.
  std::vector<double> limits;
  limits.reserve(scene.band.size());
  for (const auto& band : scene.band) limits.push_back((band.top + band.bottom) / 2);
  std::sort(limits.begin(), limits.end());
  const auto strip_at = [&](double y) {
    return std::upper_bound(limits.begin(), limits.end(), y) - limits.begin();
  };
  std::vector<std::vector<Run>> strips(limits.size() + 1);
  for (Id shape = 0; shape < std::ssize(shapes); ++shape) {
    const std::span<const Point> line = shapes[shape];
    for (std::size_t at = 0; at + 1 < line.size(); at += sides_in_run) {
      const Run run = run_of(shape, !shapes[shape | 1].empty(),
                             line.subspan(at, std::min(sides_in_run + 1, line.size() - at)));
      for (auto strip = strip_at(run.box.top), last = strip_at(run.box.bottom); strip <= last;
           ++strip)
        strips[strip].push_back(run);
    }
  }
  std::vector<std::vector<Crossing>> found(strips.size());
  context.parallel_for(static_cast<Id>(strips.size()), [&](Id strip) {
    std::vector<Run>& runs = strips[strip];
    std::sort(runs.begin(), runs.end(),
              [](const Run& a, const Run& b) { return a.box.left < b.box.left; });
    for (auto one = runs.begin(); one != runs.end(); ++one)
      for (auto other = one + 1; other != runs.end() && other->box.left <= one->box.right; ++other)
        // Two runs are compared in the first strip that has both.
        if ((one->open || other->open) && meet(one->box, other->box) &&
            one->shape / 2 != other->shape / 2 &&
            (strip == 0 || std::max(one->box.top, other->box.top) >= limits[strip - 1]))
          add_crossings(scene, connectors, *one, *other, found[strip]);
  });
  std::vector<Crossing> crossings;
  for (const auto& some : found) crossings.insert(crossings.end(), some.begin(), some.end());
  return crossings;
}

/// Chooses the connectors that take their alternatives, so that crossings plus prices are few.
class Choice {
 public:
  /// A price is 0 for a connector that has only one shape.
  Choice(std::span<const Crossing> crossings, std::vector<double> prices)
      : prices_(std::move(prices)), rivals_(prices_.size()), changed_(prices_.size(), 0) {
    std::vector<std::vector<Crossing>> of_connector(prices_.size());
    for (const auto& [one, other] : crossings) {
      of_connector[one / 2].emplace_back(other, one);
      of_connector[other / 2].emplace_back(one, other);
    }
    for (std::size_t index = 0; index < prices_.size(); ++index) {
      if (prices_[index] == 0) continue;
      std::sort(of_connector[index].begin(), of_connector[index].end());
      std::vector<Rival>& rivals = rivals_[index];
      for (const auto& [other, own] : of_connector[index]) {
        if (rivals.empty() || rivals.back().index != other / 2) rivals.push_back({other / 2});
        ++rivals.back().crossings[own % 2][other % 2];
      }
      int lasting = 0;
      for (const auto& [other, counts] : rivals)
        lasting += std::min(counts[0][0], counts[1][prices_[other] > 0 ? 1 : 0]);
      prices_[index] *= 1 + lasting / doubling_crossings;
    }
    // No curve of a bundle gains by changing alone, so all are tried together.
    change_tangled();
    improve();
    release_groups();
    improve();
  }

  bool is_changed(Id index) const { return changed_[index] != 0; }

 private:
  struct Rival {
    Id index;
    /// By the connector's own shape, and the rival's.
    std::array<std::array<int, 2>, 2> crossings{};
  };

  /// Until no two cross more often than they would if both changed.
  void change_tangled() {
    std::vector<Id> open(prices_.size());
    std::iota(open.begin(), open.end(), 0);
    while (!open.empty()) {
      const Id index = open.back();
      open.pop_back();
      for (const auto& [other, crossings] : rivals_[index]) {
        if (crossings[changed_[index]][changed_[other]] <= crossings[1][prices_[other] > 0 ? 1 : 0])
          continue;
        for (const Id member : {index, other})
          if (prices_[member] > 0 && std::exchange(changed_[member], 1) == 0)
            open.push_back(member);
      }
    }
  }

  /// Gives a connector its other shape, and returns by how much the cost rises.
  double flip(Id index) {
    double rise = prices_[index];
    for (const auto& [other, crossings] : rivals_[index])
      rise += crossings[1][changed_[other]] - crossings[0][changed_[other]];
    changed_[index] ^= 1;
    return is_changed(index) ? rise : -rise;
  }

  void improve() {
    for (bool gained = true; std::exchange(gained, false);) {
      for (Id index = 0; index < std::ssize(prices_); ++index) {
        if (flip(index) < -1e-6)
          gained = true;
        else
          changed_[index] ^= 1;
      }
    }
  }

  /// Changes each group of rivals back, unless it saves its price.
  void release_groups() {
    std::vector<bool> seen(prices_.size(), false);
    for (Id first = 0; first < std::ssize(prices_); ++first) {
      if (!is_changed(first) || seen[first]) continue;
      std::vector<Id> group{first};
      seen[first] = true;
      double rise = 0;
      for (std::size_t at = 0; at < group.size(); ++at) {
        rise += flip(group[at]);
        for (const auto& [other, crossings] : rivals_[group[at]]) {
          if (!is_changed(other) || seen[other] ||
              crossings[0][0] + crossings[1][1] == crossings[0][1] + crossings[1][0])
            continue;
          seen[other] = true;
          group.push_back(other);
        }
      }
      if (rise > 0)
        for (const Id index : group) changed_[index] = 1;
    }
  }

  std::vector<double> prices_;
  std::vector<std::vector<Rival>> rivals_;
  std::vector<std::uint8_t> changed_;
};

/// The angle by which a line turns in tight bends. Wider ones count for less.
double sharpness(std::span<const Point> line) {
  double sum = 0;
  for (std::size_t at = 1; at + 1 < line.size(); ++at) {
    const Point in = line[at] - line[at - 1];
    const Point out = line[at + 1] - line[at];
    const double turn = std::abs(turn_between(unit(in), unit(out)));
    sum +=
        turn * std::min(1.0, tight_radius * turn /
                                 std::max(std::min(length(in), length(out)), tuning::coincidence));
  }
  return sum;
}

int clusters_entered(const Scene& scene, std::span<const Point> line) {
  Box all;
  for (const Point point : line) all.add(point);
  int count = 0;
  for (const Box& box : scene.cluster_box) {
    if (box.empty() || !meet(box, all)) continue;
    const auto enters = [&](Point from, Point to) {
      const Share share = share_within(from, to, box.grown(-border_slack));
      return share.from < share.to;
    };
    count += std::adjacent_find(line.begin(), line.end(), enters) != line.end() ? 1 : 0;
  }
  return count;
}

}  // namespace

std::vector<Id> choose_alternatives(const Scene& scene, std::span<const Connector> connectors,
                                    std::span<const Route> routes,
                                    std::span<const Route> alternatives, const Context& context) {
  const auto visible = scene.graph.read(edges::visible);
  std::vector<Line> shapes(2 * routes.size());
  std::vector<double> prices(routes.size(), 0.0);
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (!visible[connectors[index].edge]) continue;
    const Line& line = shapes[2 * index] = flatten(routes[index], flatness);
    if (alternatives[index].empty()) continue;
    Line other = flatten(alternatives[index], flatness);
    if (clusters_entered(scene, other) > clusters_entered(scene, line)) continue;
    prices[index] =
        least_price + tuning::sharpness_price * std::max(0.0, sharpness(other) - sharpness(line)) +
        tuning::inflection_price * std::max(0, count_inflections(other) - count_inflections(line));
    shapes[2 * index + 1] = std::move(other);
  }
  const Choice choice(find_crossings(scene, connectors, shapes, context), std::move(prices));
  std::vector<Id> chosen;
  for (Id index = 0; index < std::ssize(routes); ++index)
    if (choice.is_changed(index)) chosen.push_back(index);
  return chosen;
}

}  // namespace sugi::routing
