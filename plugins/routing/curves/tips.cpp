// Each half of an outline is unrolled to a line, on which isotonic regression spaces the tips.
#include "curves/tips.hpp"

#include <algorithm>
#include <sugi/routing/attachments.hpp>
#include <sugi/routing/descent.hpp>
#include <sugi/routing/occupancy.hpp>
#include <tuple>

#include "curves/isotonic.hpp"

namespace sugi::routing {
namespace {

using namespace tuning;

/// Tips keep this far from the middle of a node's sides, which belongs to the other half, to loops
/// and to flat edges.
constexpr double side_margin = 3;
constexpr double loop_margin = 13;
/// This near to a corner, an arrowhead points at the corner and not along a side.
constexpr double corner_reach = 2.5;
/// Of a shape that is not known, only an ellipse of this share of its size is sure to be inside.
constexpr double sure_share = 0.4;
/// Parallel connectors closer than this read as one.
constexpr double least_parallel_gap = 5;
/// An end at a port stays where it is, and the others give way.
constexpr double port_weight = 1000;

/// The distance from the centre in units of the outline's: 1 on the outline.
double gauge(Outline outline, const Box& box, Point point) {
  const Point scaled{std::abs(point.x) / std::max(box.right, 0.01),
                     std::abs(point.y) / std::max(box.bottom, 0.01)};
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

/// Places the tips on one half of one node. Its frame is the node's, mirrored so that y points to
/// the connectors.
class TipPlacer {
 public:
  TipPlacer(const Scene& scene, std::span<Connector> connectors, std::span<Curve> curves,
            bool at_top)
      : scene_(scene), connectors_(connectors), curves_(curves), at_top_(at_top) {}

  void place(Id node, std::span<const Id> at_node) {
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
    space_out(outline);
    for (std::size_t at = 0; at < rays_.size(); ++at)
      if (end_of(rays_[at]).free) move_end(outline, rays_[at], wishes_[at].value);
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
    const std::span<const Id> row = scene_.in_order[scene_.layer[node_]];
    for (Id at = scene_.order[node_] + step, seen = 0; at >= 0 && at < std::ssize(row) && seen < 4;
         at += step, ++seen) {
      if (!scene_.is_node(row[at])) continue;
      const Box& solid = scene_.solid[row[at]];
      const double share = scene_.outline[row[at]] == Outline::box ? 1 : 0.8;
      return Box::around(local(scene_.centre(row[at]) + solid.centre()), share * solid.width(),
                         share * solid.height())
          .grown(least_clearance);
    }
    return {};
  }

  /// The nearest place that the ray meets squarely enough, short of where a neighbour hides it.
  double wished_place(const HalfOutline& outline, const Ray& ray, double low, double high) const {
    const double squarest = std::cos(0.95 * ray.lean());
    const auto squareness = [&](double place) {
      return dot(unit(ray.target - outline.point_at(place)), outline.normal_at(place));
    };
    double place = ray.natural;
    if (squareness(place) >= squarest || scene_.outline[node_] == Outline::other) return place;
    const int way =
        cross(ray.target - outline.point_at(place), outline.normal_at(place)) < 0 ? -1 : 1;
    const Box other = neighbour(way);
    const double step = way * std::max(2.0, outline.size() / 60);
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
    return gap /
           std::max(0.7, dot(unit(b.target - outline.point_at(place)), outline.normal_at(place)));
  }

  void space_out(const HalfOutline& outline) {
    const Box box = scene_.exits.box(node_);
    const Box& solid = scene_.solid[node_];
    const auto margin = [&](bool beset) {
      return std::min(beset ? loop_margin : side_margin, outline.size() / 6);
    };
    const double low = margin(solid.left < box.left);
    const double high = outline.size() - margin(solid.right > box.right);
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
    // Tips that were pushed all round a small node would leave it backward.
    const double room = (rays_.size() > 4 ? 1 : 0.6) * (high - low);
    if (packed > room)
      for (Wish& wish : wishes_) wish.gap *= room / packed;
    keep_gaps(wishes_, low, high);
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

void place_tips(const Scene& scene, std::span<Connector> connectors, std::span<Curve> curves) {
  // Most arrowheads are at the bottom, and they have the first choice.
  for (const bool at_top : {false, true}) {
    const Buckets at_node = connectors_at_nodes(scene, connectors, at_top);
    TipPlacer placer(scene, connectors, curves, at_top);
    for (Id node = 0; node < at_node.size(); ++node)
      if (!at_node[node].empty()) placer.place(node, at_node[node]);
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
  double least = 0.97;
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
