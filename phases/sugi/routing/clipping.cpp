#include <sugi/routing/clipping.hpp>

namespace sugi {

void truncate_route(Route& route, std::size_t first, double t) {
  route.resize(first + 4);
  Point* piece = &route[first];
  for (int round = 1; round <= 3; ++round)
    for (int at = 3; at >= round; --at) piece[at] = between(piece[at - 1], piece[at], t);
}

void clip_end(Route& route, const std::function<bool(Point)>& inside) {
  if (route.size() < 4 || !inside(route.back())) return;
  constexpr int steps = 16;
  for (std::size_t last = route.size() - 1; last > 0; last -= 3) {
    const Point* const p = &route[last - 3];
    const auto inside_at = [&](double t) { return inside(bezier(p[0], p[1], p[2], p[3], t)); };
    double out = 1;
    while (out >= 0 && inside_at(out)) out -= 1.0 / steps;
    if (out < 0) continue;
    for (double step = 0.5 / steps; step > 1e-12; step /= 2)
      if (!inside_at(out + step)) out += step;
    truncate_route(route, last - 3, out);
    return;
  }
}

}  // namespace sugi
