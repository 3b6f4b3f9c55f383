#include "graphviz/installing/clip.hpp"

#include <sugi/routing/clipping.hpp>

namespace sugi::graphviz {
namespace {

constexpr double precision = 0.02;
constexpr int samples_per_piece = 4;

Point point_at(const Point* piece, double t) {
  return sugi::bezier(piece[0], piece[1], piece[2], piece[3], t);
}

template <class Inside>
double crossing(const Point* piece, double outer, double inner, const Inside& inside) {
  const double reach = 3 * std::max({length(piece[1] - piece[0]), length(piece[2] - piece[1]),
                                     length(piece[3] - piece[2])});
  while ((inner - outer) * reach > precision && inner - outer > 1e-12) {
    const double middle = (outer + inner) / 2;
    (inside(point_at(piece, middle)) ? inner : outer) = middle;
  }
  return outer > 0 ? outer : inner / 2;
}

// Looks back from the end as far as the piece that starts at `earliest`. It samples each piece,
// because a loop may leave and return within one.
template <class Inside>
void cut_where_outside(Route& route, std::size_t earliest, const Inside& inside) {
  for (std::size_t first = route.size() - 4;; first -= 3) {
    for (int sample = samples_per_piece - 1; sample >= 0; --sample) {
      const double t = static_cast<double>(sample) / samples_per_piece;
      if (inside(point_at(&route[first], t))) continue;
      truncate_route(route, first, crossing(&route[first], t, t + 1.0 / samples_per_piece, inside));
      return;
    }
    if (first <= earliest) return;
  }
}

// The way from a point to the nearest other control point, in steps of +1 or -1.
Point tangent(const Route& route, std::ptrdiff_t at, int step) {
  for (std::ptrdiff_t other = at + step; other >= 0 && other < std::ssize(route); other += step)
    if (const Point way = route[other] - route[at]; length(way) > precision) return way;
  return {};
}

bool is_corner(const Route& route, std::size_t joint) {
  const Point back = tangent(route, static_cast<std::ptrdiff_t>(joint), -1);
  const Point ahead = tangent(route, static_cast<std::ptrdiff_t>(joint), 1);
  return dot(back, ahead) > -0.5 * length(back) * length(ahead);
}

}  // namespace

void clip_end(Route& route, const std::function<bool(Point)>& inside) {
  if (inside(route.back())) cut_where_outside(route, 0, inside);
}

void make_room_for_arrow(Route& route, double length, double share) {
  const Point tip = route.back();
  const auto distance = [tip](Point p) { return sugi::length(p - tip); };
  std::size_t first = route.size() - 4;
  double reach = 0;
  for (;; first -= 3) {
    reach = std::max({reach, distance(route[first]), distance(point_at(&route[first], 0.5))});
    if (reach * share >= length || first == 0 || (reach > 1 && is_corner(route, first))) break;
  }
  const double room = std::min(length, reach * (first == 0 ? share : 0.9));
  cut_where_outside(route, first, [&](Point p) { return distance(p) < room; });
}

}  // namespace sugi::graphviz
