#include <algorithm>
#include <limits>
#include <numeric>
#include <sugi/routing/detour.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/rounding.hpp>
#include <vector>

namespace sugi::routing {
namespace {

/// A search takes cubic time in the boxes that it knows.
constexpr std::size_t most_known = 48;
/// A line that runs along a border must not count as inside, whatever the rounding.
constexpr double tolerance = 1e-6;
/// A parabola with legs of this many margins stays outside the box whose corner it turns.
constexpr double leg_per_margin = 2;

struct Waypoint {
  Point at;
  double margin = 0;  ///< from the box whose corner it is
};
using Way = std::vector<Waypoint>;

/// How far the box could grow before it held the point.
double room_to(const Box& box, Point point) {
  return std::max(
      {box.left - point.x, point.x - box.right, box.top - point.y, point.y - box.bottom});
}

bool cuts(Point from, Point to, const Box& box) {
  const Box inside = box.grown(-tolerance);
  const Share share = share_within(from, to, inside);
  return !inside.empty() && share.from <= share.to;
}

class Search {
 public:
  Search(Point from, Point to, const Obstacles& obstacles)
      : obstacles_(obstacles), points_{{from}, {to}} {}

  /// Empty if there is none.
  Way find() {
    Way way = points_;
    while (known_.size() < most_known && learn_from(way)) way = shortest();
    return way;
  }

 private:
  /// Gets to know the boxes that the way cuts, and tells whether there are any.
  bool learn_from(const Way& way) {
    const std::size_t before = known_.size();
    for (const Box& box : obstacles_.boxes) {
      const double margin = std::min(
          {obstacles_.clearance, room_to(box, points_[0].at), room_to(box, points_[1].at)});
      if (margin < -tolerance || known_.size() == most_known) continue;
      const Box zone = box.grown(margin);
      const auto through = [&](const Waypoint& a, const Waypoint& b) {
        return cuts(a.at, b.at, zone);
      };
      if (std::ranges::adjacent_find(way, through) == way.end()) continue;
      known_.push_back(zone);
      for (const double x : {zone.left, zone.right})
        for (const double y : {zone.top, zone.bottom})
          if (obstacles_.bounds.empty() || obstacles_.bounds.holds(Point{x, y}))
            points_.push_back({{x, y}, margin});
    }
    return known_.size() > before;
  }

  Way shortest() const {
    constexpr double far = std::numeric_limits<double>::infinity();
    std::vector<double> distance(points_.size(), far);
    std::vector<Id> previous(points_.size(), none);
    std::vector<Id> open(points_.size());
    std::iota(open.begin(), open.end(), 0);
    const auto estimate = [&](Id point) {
      return distance[point] + length(points_[1].at - points_[point].at);
    };
    distance[0] = 0;
    for (Id point = 0; point != 1; point = std::ranges::min(open, {}, estimate)) {
      if (distance[point] == far) return {};
      std::erase(open, point);
      const Point from = points_[point].at;
      for (const Id next : open) {
        const Point to = points_[next].at;
        const double reached = distance[point] + length(to - from);
        const auto blocks = [&](const Box& zone) { return cuts(from, to, zone); };
        if (reached >= distance[next] || std::ranges::any_of(known_, blocks)) continue;
        distance[next] = reached;
        previous[next] = point;
      }
    }
    if (distance[1] == far) return {};
    Way way;
    for (Id point = 1; point != none; point = previous[point]) way.push_back(points_[point]);
    std::ranges::reverse(way);
    return way;
  }

  Obstacles obstacles_;
  Way points_;  ///< the two ends, and then the corners of `known_`
  std::vector<Box> known_;
};

Route rounded(const Way& way) {
  Path path;
  for (const Waypoint& point : way) path.push_back({point.at});
  for (std::size_t index = 1; index + 1 < way.size(); ++index) {
    const double leg = leg_per_margin * way[index].margin;
    round_corner(path, index, leg, leg);
  }
  return to_route(path);
}

Way roomiest_way(Point from, Point to, const Obstacles& obstacles) {
  for (const double share : {1.0, 0.25, 0.0}) {
    const Obstacles narrower{obstacles.boxes, share * obstacles.clearance, obstacles.bounds};
    if (Way way = Search(from, to, narrower).find(); !way.empty()) return way;
  }
  return {{from}, {to}};
}

}  // namespace

void add_detour(Route& route, Point to, const Obstacles& obstacles) {
  if (length(to - route.back()) < tolerance) return;
  const Route detour = rounded(roomiest_way(route.back(), to, obstacles));
  route.insert(route.end(), detour.begin() + 1, detour.end());
}

}  // namespace sugi::routing
