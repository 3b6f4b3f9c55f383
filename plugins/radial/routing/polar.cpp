// Hermite interpolation: each piece has the curve's points and tangents at its ends. Its error
// falls with the fourth power of its length, which gives the number of pieces.
#include "polar.hpp"

#include <numbers>

namespace sugi::radial {
namespace {

// In points. Edges that run side by side must not come to cross.
constexpr double tolerance = 0.02;
constexpr double max_sweep = std::numbers::pi / 3;
constexpr int max_pieces = 1000;

struct Tangent {
  Point at;
  Point velocity;
};

Point point_at(const PolarCurve& c, double t) { return on_page(bezier(c[0], c[1], c[2], c[3], t)); }

Tangent tangent_at(const PolarCurve& c, double t) {
  const Polar at = bezier(c[0], c[1], c[2], c[3], t);
  const Polar speed =
      between(between(c[1] - c[0], c[2] - c[1], t), between(c[2] - c[1], c[3] - c[2], t), t) * 3;
  const Point outward = on_page({at.x, 1});
  return {outward * at.y, outward * speed.y + Point{-outward.y, outward.x} * (speed.x * at.y)};
}

/// Returns the greatest error at the middle of a piece.
double add_pieces(Route& route, const PolarCurve& curve, int pieces) {
  const double step = 1.0 / pieces;
  double error = 0;
  Tangent from = tangent_at(curve, 0);
  for (int piece = 1; piece <= pieces; ++piece) {
    const Tangent to = tangent_at(curve, piece * step);
    const Point leaving = from.at + from.velocity * (step / 3);
    const Point arriving = to.at - to.velocity * (step / 3);
    route.insert(route.end(), {leaving, arriving, to.at});
    error = std::max(error, length(bezier(from.at, leaving, arriving, to.at, 0.5) -
                                   point_at(curve, (piece - 0.5) * step)));
    from = to;
  }
  return error;
}

}  // namespace

void add_polar_curve(Route& route, const PolarCurve& curve) {
  if (route.empty()) route.push_back(on_page(curve[0]));
  const auto start = route.size();
  const auto bounded = [](double pieces) {
    return static_cast<int>(std::min<double>(pieces, max_pieces));
  };
  for (int pieces = bounded(1 + std::abs(curve[3].x - curve[0].x) / max_sweep);;) {
    const double error = add_pieces(route, curve, pieces);
    if (!(error > tolerance) || pieces == max_pieces) return;
    pieces = bounded(1 + pieces * std::sqrt(std::sqrt(error / tolerance)));
    route.resize(start);
  }
}

}  // namespace sugi::radial
