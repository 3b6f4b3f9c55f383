#include "graphviz/installing/spline.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <new>
#include <set>
#include <sugi/routing/routes.hpp>
#include <utility>
#include <vector>

#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

// With its control points this share of the way to the corner, a Bezier piece is a quarter circle.
constexpr double circle_pull = 0.5523;
// A corner at a junction stays under its dot. It is still rounded a little, because Graphviz 14
// would otherwise round it while it paints.
constexpr double junction_radius = 0.5;
// In points. Ends that differ by less across a piece are in line.
constexpr double slight = 0.01;

// Graphviz frees these.
template <class T>
T* allocate(std::size_t count) {
  void* block = std::calloc(count, sizeof(T));
  if (block == nullptr) throw std::bad_alloc();
  return static_cast<T*>(block);
}

using Places = std::set<std::pair<long, long>>;

Places::value_type place_of(Point p) { return {std::lround(p.x), std::lround(p.y)}; }

// The ends and corners of an orthogonal route; empty for any other.
std::vector<Point> corners_of(const ::bezier& spline) {
  std::vector<Point> corners{point_of(spline.list[0])};
  for (PointCount at = 1; at < spline.size; ++at) {
    const Point next = point_of(spline.list[at]);
    const Point way = next - corners.back();
    if (std::min(std::abs(way.x), std::abs(way.y)) > slight) return {};
    if (length(way) <= slight) continue;
    const Point before = corners.size() > 1 ? corners.back() - corners.end()[-2] : Point{};
    if (dot(before, way) > length(before) * length(way) / 2) corners.pop_back();
    corners.push_back(next);
  }
  return corners;
}

// An arc takes at most half of a segment that it shares with another corner.
Route rounded(const std::vector<Point>& corners, double radius, const Places& junctions) {
  Route route{corners.front()};
  for (std::size_t at = 1; at + 1 < corners.size(); ++at) {
    const Point corner = corners[at];
    const double before = length(corner - corners[at - 1]);
    const double after = length(corners[at + 1] - corner);
    const double reach =
        std::min({junctions.contains(place_of(corner)) ? junction_radius : radius,
                  before * (at == 1 ? 0.9 : 0.5), after * (at + 2 == corners.size() ? 0.9 : 0.5)});
    const Point from = between(corner, corners[at - 1], reach / before);
    const Point to = between(corner, corners[at + 1], reach / after);
    if (length(from - route.back()) > slight) add_line(route, from);
    route.insert(route.end(),
                 {between(from, corner, circle_pull), between(to, corner, circle_pull), to});
  }
  add_line(route, corners.back());
  return route;
}

Places junctions_of(const Objects& objects) {
  Places places;
  for (Agedge_t* edge : objects.edges)
    for (const pointf junction : std::span(ED_path(edge).ps, ED_path(edge).pn))
      places.insert(place_of(point_of(junction)));
  return places;
}

}  // namespace

::bezier& set_route(Agedge_t* edge, std::span<const Point> route) {
  if (ED_spl(edge) == nullptr) {
    ED_spl(edge) = allocate<splines>(1);
    ED_spl(edge)->list = allocate<::bezier>(1);
    ED_spl(edge)->size = 1;
  }
  ::bezier& spline = ED_spl(edge)->list[0];
  std::free(std::exchange(spline.list, allocate<pointf>(route.size())));
  spline.size = static_cast<PointCount>(route.size());
  std::transform(route.begin(), route.end(), spline.list, pointf_of);
  return spline;
}

void round_corners(const Objects& objects) {
  const Property given_radius(objects.root, AGEDGE, "radius");
  const Property style(objects.root, AGEDGE, "style");
  const Property pen_width(objects.root, AGEDGE, "penwidth");
  if (!given_radius.declared() && !style.declared()) return;
  const Places junctions = junctions_of(objects);
  for (Agedge_t* edge : objects.edges) {
    // The radius that dot gives the style.
    const double by_style = style.text(edge).find("rounded") != std::string_view::npos
                                ? std::max(12.0, 8 * pen_width.number(edge, 1))
                                : 0;
    const double radius = given_radius.number(edge, by_style);
    if (radius <= 0 || ED_spl(edge) == nullptr) continue;
    if (const std::vector<Point> corners = corners_of(ED_spl(edge)->list[0]); corners.size() > 2)
      set_route(edge, rounded(corners, radius, junctions));
  }
}

}  // namespace sugi::graphviz
