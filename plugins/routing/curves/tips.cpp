// Each half of an outline is unrolled to a line, on which isotonic regression spaces the tips.
#include "curves/tips.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/in_layer.hpp>
#include <sugi/routing/occupancy.hpp>
#include <tuple>
#include <utility>
#include <vector>

#include "curves/isotonic.hpp"

namespace sugi::routing {
namespace {

using namespace tuning;

/// Tips keep this far from the middle of a node's sides, which belongs to the other half, to loops
/// and to flat edges.
constexpr double side_margin = 3;
constexpr double loop_margin = 13;
/// The most of a half outline that such a margin takes, and that tips leave to the arcs of flat
/// edges on one side, so as to start beneath them.
constexpr double most_margin_share = 1.0 / 6;
constexpr double most_arc_share = 1.0 / 3;
/// A few tips keep to this share of it, as they would leave a small node backward otherwise.
constexpr std::size_t few_tips = 4;
constexpr double few_tips_share = 0.6;
/// A tip slides until it leans by this share of its limit, which leaves some for being spaced out.
constexpr double wished_lean_share = 0.95;
/// It slides in steps of at least this length, and at most so many along a half outline.
constexpr double finest_slide = 2;
constexpr double most_slides = 60;
/// It minds a neighbour behind this many dummies, and a round one counts as this share of its box.
constexpr Id most_passed_dummies = 4;
constexpr double round_share = 0.8;
/// Tips that lean get more of the outline, but no more than at this cosine.
constexpr double least_squareness = 0.7;
/// A gate holds only a path that falls, by at least this sine.
constexpr double least_fall = 0.1;
/// A point is well inside a node within this share of its outline.
constexpr double within_share = 0.97;
/// This near to a corner, an arrowhead points at the corner and not along a side.
constexpr double corner_reach = 2.5;
/// Of a shape that is not known, only an ellipse of this share of its size is sure to be inside.
constexpr double sure_share = 0.4;
/// Parallel connectors closer than this read as one.
constexpr double least_parallel_gap = 5;
/// An end at a port stays where it is, and the others give way.
constexpr double port_weight = 1000;
constexpr Id nodes_per_task = 256;

/// The distance from the centre in units of the outline's: 1 on the outline.
double gauge(Outline outline, const Box& box, Point point) {
  const Point scaled{std::abs(point.x) / std::max(box.right, coincidence),
                     std::abs(point.y) / std::max(box.bottom, coincidence)};
  if (outline == Outline::diamond) return scaled.x + scaled.y;
  return outline == Outline::box ? std::max(scaled.x, scaled.y) : length(scaled);
}

/// The half of an outline that faces positive y, from its left end and relative to its centre.
class HalfOutline {
 public:
  HalfOutline(Outline outline, const Box& box)
      : smooth_(outline != Outline::box && outline != Outline::diamond) {
    const auto add = [&](double x, double y) {
      corners_[count_] = {x * box.right, y * box.bottom};
      reached_[count_] =
          count_ == 0 ? 0 : reached_[count_ - 1] + length(corners_[count_] - corners_[count_ - 1]);
      ++count_;
    };
    // The sines of 0, 15, 30 ... 90 degrees.
    constexpr std::array<double, 7> sine{0, 0.2588, 0.5, 0.7071, 0.866, 0.9659, 1};
    add(-1, 0);
    if (smooth_) {
      for (int step = 1; step <= 6; ++step) add(-sine[6 - step], sine[step]);
      for (int step = 5; step >= 1; --step) add(sine[6 - step], sine[step]);
    } else if (outline == Outline::box) {
      add(-1, 1);
      add(1, 1);
    } else {
      add(0, 1);
    }
    add(1, 0);
  }

  double size() const { return reached_[count_ - 1]; }

  /// The place of the point that lies this way from the centre.
  double place_toward(Point way) const {
    if (way.y <= 0) return way.x < 0 ? 0 : size();
    std::size_t at = 1;
    while (at + 1 < count_ && cross(corners_[at], way) < 0) ++at;
    const double before = -cross(corners_[at - 1], way);
    const double after = cross(corners_[at], way);
    return std::lerp(reached_[at - 1], reached_[at], before / std::max(before + after, 1e-12));
  }

  Point point_at(double place) const {
    const std::size_t at = side_at(place);
    return between(corners_[at], corners_[at + 1],
                   (place - reached_[at]) / (reached_[at + 1] - reached_[at]));
  }

  Point normal_at(double place) const {
    if (smooth_) {
      const Point point = point_at(place);
      return unit(
          {point.x * corners_[6].y * corners_[6].y, point.y * corners_[0].x * corners_[0].x});
    }
    const auto normal = [&](std::size_t at) {
      return right_of(unit(corners_[at] - corners_[at + 1]));
    };
    return unit(normal(side_at(place - corner_reach)) + normal(side_at(place + corner_reach)));
  }

 private:
  std::size_t side_at(double place) const {
    std::size_t at = 0;
    while (at + 2 < count_ && reached_[at + 1] < place) ++at;
    return at;
  }

  bool smooth_;
  std::array<Point, 13> corners_;
  std::array<double, 13> reached_{};
  std::size_t count_ = 0;
};

/// Where the steepest arcs of flat edges to the left and to the right head for, from the centre of
/// their node and with positive y; 0 if there are none.
using ArcAims = std::array<Point, 2>;

/// Per node; empty if there are no flat edges.
std::vector<ArcAims> aims_of_arcs(const Scene& scene, bool at_top) {
  std::vector<ArcAims> aims(scene.flat_edges.empty() ? 0 : scene.solid.size());
  const auto visible = scene.graph.read(edges::visible);
  for (const FlatEdge& flat : scene.flat_edges) {
    if (flat.side != half_of(at_top) || !visible[flat.edge]) continue;
    for (const bool rightward : {true, false}) {
      const Id node = rightward ? flat.left : flat.right;
      Point& aim = aims[node][rightward ? 1 : 0];
      if ((rightward ? flat.left_exit : flat.right_exit).side == Side::any &&
          std::abs(flat.level) > aim.y)
        aim = {arc_aim(scene, flat, node).x, std::abs(flat.level)};
    }
  }
  return aims;
}

/// Places the tips on one half of one node. Its frame is the node's, mirrored so that y points to
/// the connectors.
class TipPlacer {
 public:
  TipPlacer(const Scene& scene, std::span<Connector> connectors, std::span<Curve> curves,
            bool at_top, bool steepen)
      : scene_(scene),
        connectors_(connectors),
        curves_(curves),
        at_top_(at_top),
        steepen_(steepen) {}

  void place(Id node, std::span<const Id> at_node, const ArcAims& arcs) {
    node_ = node;
    const Box box = scene_.exits.box(node);
    if (std::min(box.right, box.bottom) < 1) return;
    const HalfOutline outline(scene_.outline[node], box);
    rays_.clear();
    for (const Id index : at_node)
      if (visible_[connectors_[index].edge]) add_ray(outline, index);
    // Parallel connectors take the order of their dummies, which is the same at both ends.
    const auto key = [&](const Ray& ray) {
      const Id next = end_vertices(scene_, connectors_[ray.connector], at_top_).second;
      return std::tuple(ray.natural, scene_.order[next], ray.connector);
    };
    std::sort(rays_.begin(), rays_.end(), [&](auto& a, auto& b) { return key(a) < key(b); });
    space_out(outline, arcs);
    for (std::size_t at = 0; at < rays_.size(); ++at)
      if (end_of(rays_[at]).free) move_end(outline, rays_[at], wishes_[at].value);
    if (!steepen_) return;
    lengthen_stubs();
    if (scene_.outline[node] != Outline::other)
      for (const double side : {-1, 1}) limit_leans(outline, side);
  }

 private:
  struct Ray {
    Id connector;
    /// The first corner of its taut path, and the place on the outline that lies toward it.
    Point target;
    double natural;
    bool has_arrow;

    double lean() const { return has_arrow ? arrow_lean : plain_lean; }
  };

  Attachment& end_of(const Ray& ray) const { return connectors_[ray.connector].end(at_top_); }
  Point mirrored(Point point) const { return {point.x, sign_of(at_top_) * point.y}; }
  Point local(Point point) const { return mirrored(point - scene_.centre(node_)); }

  void add_ray(const HalfOutline& outline, Id index) {
    const Connector& connector = connectors_[index];
    const Attachment& end = connector.end(at_top_);
    if (!end.free && (end.lead.empty() || end.lane != Side::any)) return;
    const std::vector<Point>& taut = curves_[index].taut;
    // The far end of a straight connector may have moved already.
    Point target = local(taut.size() == 2 ? connector.end(!at_top_).at
                         : at_top_        ? taut[1]
                                          : taut.end()[-2]);
    if (!end.free) target.y = scene_.exits.box(node_).bottom;
    const double arrow = (connector.is_tail(at_top_) ? tail_arrow_ : head_arrow_)[connector.edge];
    rays_.push_back({index, target, outline.place_toward(target), arrow > 0});
  }

  /// The box of the nearest node on one side, if few dummies stand in between.
  Box neighbour(int step) const {
    const std::span<const Id> vertices = scene_.in_order[scene_.layer[node_]];
    for (Id at = scene_.order[node_] + step, seen = 0;
         at >= 0 && at < std::ssize(vertices) && seen < most_passed_dummies; at += step, ++seen) {
      if (!scene_.is_node(vertices[at])) continue;
      const Box& solid = scene_.solid[vertices[at]];
      const double share = scene_.outline[vertices[at]] == Outline::box ? 1 : round_share;
      return Box::around(local(scene_.centre(vertices[at]) + solid.centre()), share * solid.width(),
                         share * solid.height())
          .grown(least_clearance);
    }
    return {};
  }

  /// The nearest place that the ray meets squarely enough, short of where a neighbour hides it.
  double wished_place(const HalfOutline& outline, const Ray& ray, double low, double high) const {
    const double squarest = std::cos(wished_lean_share * ray.lean());
    const auto squareness = [&](double place) {
      return dot(unit(ray.target - outline.point_at(place)), outline.normal_at(place));
    };
    double place = ray.natural;
    if (squareness(place) >= squarest || scene_.outline[node_] == Outline::other) return place;
    const int way =
        cross(ray.target - outline.point_at(place), outline.normal_at(place)) < 0 ? -1 : 1;
    const Box other = neighbour(way);
    const double step = way * std::max(finest_slide, outline.size() / most_slides);
    for (double next = place + step; way < 0 ? next > low : next < high; next += step) {
      const Share hidden = share_within(outline.point_at(next), ray.target, other);
      if (!other.empty() && hidden.from < hidden.to) break;
      place = next;
      if (squareness(place) >= squarest) break;
    }
    return place;
  }

  double gap_between(const HalfOutline& outline, const Ray& a, const Ray& b, double place) const {
    if (!end_of(a).free && !end_of(b).free) return 0;
    const bool parallel =
        connectors_[a.connector].end(!at_top_).node == connectors_[b.connector].end(!at_top_).node;
    const double gap = parallel ? parallel_gap : a.has_arrow || b.has_arrow ? arrow_gap : plain_gap;
    // Ends that lean need more of the outline.
    return gap / std::max(least_squareness,
                          dot(unit(b.target - outline.point_at(place)), outline.normal_at(place)));
  }

  void space_out(const HalfOutline& outline, const ArcAims& arcs) {
    const Box box = scene_.exits.box(node_);
    const Box& solid = scene_.solid[node_];
    const auto margin = [&](bool beset) {
      return std::min(beset ? loop_margin : side_margin, most_margin_share * outline.size());
    };
    double low = margin(solid.left < box.left);
    double high = outline.size() - margin(solid.right > box.right);
    const double ceded = most_arc_share * outline.size();
    if (arcs[0].y > 0)
      low = std::max(low, std::min(outline.place_toward(arcs[0]) + arrow_gap, ceded));
    if (arcs[1].y > 0)
      high = std::min(high,
                      std::max(outline.place_toward(arcs[1]) - arrow_gap, outline.size() - ceded));
    wishes_.clear();
    double packed = 0;
    for (std::size_t at = 0; at < rays_.size(); ++at) {
      const Ray& ray = rays_[at];
      const bool free = end_of(ray).free;
      const double place = free ? wished_place(outline, ray, low, high) : ray.natural;
      const double gap = at == 0 ? 0 : gap_between(outline, rays_[at - 1], ray, place);
      wishes_.push_back({place, gap, free ? 1 : port_weight});
      packed += gap;
    }
    const double room = (rays_.size() > few_tips ? 1 : few_tips_share) * (high - low);
    if (packed > room)
      for (Wish& wish : wishes_) wish.gap *= room / packed;
    keep_gaps(wishes_, low, high);
  }

  /// Makes a path go at least this far from the node before it turns toward `side`.
  void hold_off(Id index, Point point, double side) {
    add_gate(curves_[index].gates, {scene_.centre(node_) + mirrored(point), side, soft});
    curves_[index].stale = true;
  }

  /// The y beyond which a gate would get in the way of the next layer.
  double floor() const {
    return local({0, (at_top_ ? scene_.floor : scene_.ceiling)[scene_.layer[node_]]}).y;
  }

  /// The point past which a path that turns toward `side` must go for its arrowhead not to glance.
  std::optional<Point> steep_point(const Ray& ray, Point tip, Point normal, double side) const {
    if (!ray.has_arrow ||
        dot(unit(ray.target - tip), normal) >= std::cos(arrow_lean + calming_arrow_lean / 2))
      return {};
    const Point heading = normal * std::cos(lean_share * arrow_lean) +
                          right_of(normal) * (side * std::sin(lean_share * arrow_lean));
    // The path still has to run down all the way.
    const double rise = std::min(ray.target.y - 2 * coincidence, floor()) - tip.y;
    if (heading.y < least_fall || rise < heading.y * lean_reach / 4) return {};
    return tip + heading * std::min(lean_reach, rise / heading.y);
  }

  /// From the outermost path on one side inward, as each pushes the next ahead of it.
  void limit_leans(const HalfOutline& outline, double side) {
    std::optional<Point> outer;
    for (std::size_t step = 0; step < rays_.size(); ++step) {
      const std::size_t at = side > 0 ? rays_.size() - 1 - step : step;
      const Ray& ray = rays_[at];
      const Point tip = outline.point_at(wishes_[at].value);
      if (!end_of(ray).free || side * (ray.target.x - tip.x) <= 0) continue;
      const auto is_ahead = [&](Point point) {
        return side * cross(ray.target - tip, point - tip) > 0;
      };
      std::optional<Point> point =
          steep_point(ray, tip, outline.normal_at(wishes_[at].value), side);
      if (point && !is_ahead(*point)) point.reset();
      if (outer) outer->x -= side * plain_gap;
      if (!point && outer && is_ahead(*outer)) point = outer;
      if (point) hold_off(ray.connector, *point, side);
      outer = point;
    }
  }

  /// By the same length for all ports, so that their paths keep their order.
  void lengthen_stubs() {
    double rise = longer_stub;
    std::vector<std::pair<Id, double>> turning;
    for (const Ray& ray : rays_) {
      const Attachment& end = end_of(ray);
      const Curve& curve = curves_[ray.connector];
      if (end.free) continue;
      if (curve.rigid[at_top_ ? 0 : 1] || end.lead.size() != 1 || end.at.x != end.lead[0].x) return;
      const Point way = mirrored((at_top_ ? curve.taut[2] : curve.taut.end()[-3]) - end.at);
      if (std::abs(way.x) < coincidence) continue;
      rise = std::min({rise, way.y / 4, floor() - local(end.at).y});
      turning.emplace_back(ray.connector, std::copysign(1.0, way.x));
    }
    if (rise < 1) return;
    for (const auto& [index, side] : turning)
      hold_off(index, local(connectors_[index].end(at_top_).at) + Point{0, rise}, side);
  }

  void move_end(const HalfOutline& outline, const Ray& ray, double place) {
    Point at = outline.point_at(place);
    const Point way = unit(ray.target - at);
    Curve& curve = curves_[ray.connector];
    if (scene_.outline[node_] == Outline::other) {
      at = at - way * dot(at, way);
      at = at *
           (sure_share / std::max(sure_share, gauge(Outline::other, scene_.exits.box(node_), at)));
    } else {
      curve.tip(at_top_) = {true, mirrored(outline.normal_at(place)), ray.lean()};
    }
    end_of(ray).at = scene_.centre(node_) + mirrored(at);
    curve.stale = true;
  }

  const Scene& scene_;
  std::span<Connector> connectors_;
  std::span<Curve> curves_;
  bool at_top_;
  bool steepen_;
  std::span<const bool> visible_ = scene_.graph.read(edges::visible);
  std::span<const double> tail_arrow_ = scene_.graph.read(edges::tail_arrow);
  std::span<const double> head_arrow_ = scene_.graph.read(edges::head_arrow);
  Id node_ = none;
  std::vector<Ray> rays_;
  std::vector<Wish> wishes_;
};

void bow(const Connector& one, std::span<Curve> curves, std::span<const Id> group) {
  const double y = (one.top.at.y + one.bottom.at.y) / 2;
  std::vector<std::tuple<double, Id>> passing;
  double stretch = 1;
  for (const Id index : group) {
    Descent descent(curves[index].taut);
    passing.emplace_back(descent.x_at(y), index);
    stretch = std::clamp(std::hypot(1.0, descent.x_at(y + 1) - descent.x_at(y)), stretch, 3.0);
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
    Curve& curve = curves[std::get<1>(passing[at])];
    add_pin(curve.gates, {wishes[at].value, y});
    curve.stale = true;
  }
}

}  // namespace

void place_tips(const Scene& scene, std::span<Connector> connectors, std::span<Curve> curves,
                bool steepen, const Context& context) {
  // Most arrowheads are at the bottom, and they have the first choice.
  for (const bool at_top : {false, true}) {
    const Buckets at_node = connectors_at_nodes(scene, connectors, at_top);
    const std::vector<ArcAims> arcs = aims_of_arcs(scene, at_top);
    context.parallel_for((at_node.size() + nodes_per_task - 1) / nodes_per_task, [&](Id task) {
      TipPlacer placer(scene, connectors, curves, at_top, steepen);
      for (Id node = task * nodes_per_task;
           node < std::min(at_node.size(), (task + 1) * nodes_per_task); ++node)
        if (!at_node[node].empty())
          placer.place(node, at_node[node], arcs.empty() ? ArcAims{} : arcs[node]);
    });
  }
}

void bow_parallels(const Scene& scene, std::span<const Connector> connectors,
                   std::span<Curve> curves) {
  const auto visible = scene.graph.read(edges::visible);
  const Buckets at_node = connectors_at_nodes(scene, connectors, true);
  const auto far_end = [&](Id index) {
    const Connector& connector = connectors[index];
    return std::tuple(connector.bottom.node, connector.bottom.offset, connector.top.offset);
  };
  // Gates keep connectors apart wherever they bend, so only straight ones can coincide.
  const auto is_unhindered = [&](Id index) {
    const Connector& connector = connectors[index];
    return connector.bottom.node != none &&
           curves[index].taut.size() <=
               connector.top.lead.size() + connector.bottom.lead.size() + 2;
  };
  std::vector<Id> list;
  for (Id node = 0; node < at_node.size(); ++node) {
    list.clear();
    for (const Id index : at_node[node])
      if (visible[connectors[index].edge] && is_unhindered(index)) list.push_back(index);
    std::sort(list.begin(), list.end(),
              [&](Id a, Id b) { return std::pair(far_end(a), a) < std::pair(far_end(b), b); });
    for (auto first = list.begin(), last = first; first != list.end(); first = last) {
      last = std::find_if(first, list.end(),
                          [&](Id index) { return far_end(index) != far_end(*first); });
      if (last - first > 1) bow(connectors[*first], curves, {first, last});
    }
  }
}

Point point_within(const Scene& scene, Id node, Point tip, Point heading) {
  const Box box = scene.exits.box(node);
  const Point centre = scene.centre(node);
  const double step = std::min(box.right, box.bottom) / 4;
  Point best = centre;
  double least = within_share;
  for (int steps = 1; steps <= 4; ++steps) {
    const Point point = tip + heading * (step * steps);
    const double depth = gauge(scene.outline[node], box, point - centre);
    if (depth >= least) continue;
    least = depth;
    best = point;
  }
  return best;
}

}  // namespace sugi::routing
