#include "elastic_edge.hpp"

#include <array>
#include <sugi/routing/course.hpp>

#include "tuning.hpp"

namespace sugi::radial {
namespace {

using namespace tuning;

/// The weights of the four control points round a span, at each of its samples.
constexpr auto basis = [] {
  std::array<std::array<double, 4>, samples_per_span> weights{};
  for (int sample = 0; sample < samples_per_span; ++sample) {
    const double t = 1.0 * sample / samples_per_span;
    const double s = 1 - t;
    weights[sample] = {s * s * s / 6, (3 * t * t * t - 6 * t * t + 4) / 6,
                       (3 * s * s * s - 6 * s * s + 4) / 6, t * t * t / 6};
  }
  return weights;
}();

/// A Bezier piece follows a spiral closely over this angle.
constexpr double max_span_sweep = 0.8;
/// Each sweep of the fit takes the error to a quarter.
constexpr int fit_sweeps = 6;

Id spans_of(Deflection deflection) { return static_cast<Id>(deflection.size() / 2) + 1; }
Point sideways(Point ray) { return {-ray.y, ray.x}; }

/// Mirrored beyond the ends, so that the deflection is 0 there and does not bend.
Point control(Deflection deflection, Id knot) {
  const Id spans = spans_of(deflection);
  const Id inner = knot < 0 ? -knot : knot > spans ? 2 * spans - knot : knot;
  if (inner == 0 || inner == spans) return {};
  return Point{deflection[2 * inner - 2], deflection[2 * inner - 1]} * (inner == knot ? 1 : -1);
}

void add_to_control(std::span<double> gradient, Id knot, Point value) {
  const Id spans = spans_of(gradient);
  const Id inner = knot < 0 ? -knot : knot > spans ? 2 * spans - knot : knot;
  if (inner == 0 || inner == spans) return;
  gradient[2 * inner - 2] += inner == knot ? value.x : -value.x;
  gradient[2 * inner - 1] += inner == knot ? value.y : -value.y;
}

}  // namespace

Point Spine::at(double t) const {
  return straight ? between(on_page(from), on_page(to), t) : on_page(between(from, to, t));
}

Point Spine::velocity(double t) const {
  if (straight) return on_page(to) - on_page(from);
  const Polar place = between(from, to, t);
  const Point ray = on_page({place.x, 1});
  return ray * (to.y - from.y) + sideways(ray) * ((to.x - from.x) * place.y);
}

double Spine::spans_for(double route_length) const {
  const double fastest = std::max({length(velocity(0)), length(velocity(1)), route_length});
  return std::max({2.0, std::ceil(fastest / knot_spacing),
                   std::ceil(std::abs(to.x - from.x) / max_span_sweep)});
}

void fit_deflection(const Spine& spine, std::vector<Point> line, std::span<double> deflection) {
  const Id spans = spans_of(deflection);
  const Course course(std::move(line));
  std::vector<double> reached{0};
  for (Id knot = 1; knot <= spans; ++knot)
    reached.push_back(reached.back() + length(spine.velocity((knot - 0.5) / spans)) + 1e-9);
  std::vector<Point> wanted(spans);
  for (Id knot = 1; knot < spans; ++knot)
    wanted[knot] =
        course.at(course.total() * reached[knot] / reached.back()) - spine.at(1.0 * knot / spans);
  for (int sweep = 0; sweep < fit_sweeps; ++sweep)
    for (Id knot = 1; knot < spans; ++knot) {
      const Point sides = control(deflection, knot - 1) + control(deflection, knot + 1);
      add_to_control(deflection, knot,
                     (wanted[knot] * 6 - sides) * 0.25 - control(deflection, knot));
    }
}

void sample_edge(const Spine& spine, Deflection deflection, std::span<Point> samples,
                 std::span<Point> rays) {
  const auto last = static_cast<Id>(samples.size()) - 1;
  const Polar step = (spine.to - spine.from) * (1.0 / last);
  const Point turn = on_page({step.x, 1});
  Point ray = on_page({spine.from.x, 1});
  for (Id at = 0; at <= last; ++at) {
    rays[at] = ray;
    samples[at] = spine.straight ? spine.at(1.0 * at / last) : ray * (spine.from.y + at * step.y);
    ray = ray * turn.x + sideways(ray) * turn.y;
  }
  for (Id span = 0; !deflection.empty() && span < spans_of(deflection); ++span) {
    const std::array controls{control(deflection, span - 1), control(deflection, span),
                              control(deflection, span + 1), control(deflection, span + 2)};
    for (int sample = 0; sample < samples_per_span; ++sample) {
      Point& point = samples[span * samples_per_span + sample];
      for (int k = 0; k < 4; ++k) point = point + controls[k] * basis[sample][k];
    }
  }
}

SpineGradient pull_back(const Spine& spine, std::span<const Point> of_samples,
                        std::span<const Point> rays, std::span<double> of_deflection) {
  const auto last = static_cast<Id>(of_samples.size()) - 1;
  SpineGradient gradient;
  for (Id at = 0; at <= last; ++at) {
    const Point force = of_samples[at];
    if (force == Point{}) continue;
    const double t = 1.0 * at / last;
    const auto in_polar = [&](Point ray, double radius) {
      return Polar{dot(force, sideways(ray)) * radius, dot(force, ray)};
    };
    const Polar here = in_polar(rays[at], between(spine.from, spine.to, t).y);
    gradient.from =
        gradient.from + (spine.straight ? in_polar(rays[0], spine.from.y) : here) * (1 - t);
    gradient.to = gradient.to + (spine.straight ? in_polar(rays[last], spine.to.y) : here) * t;
    for (int k = 0; k < 4 && at < last && !of_deflection.empty(); ++k)
      add_to_control(of_deflection, at / samples_per_span + k - 1,
                     force * basis[at % samples_per_span][k]);
  }
  return gradient;
}

double spine_length(const Spine& spine, double pull, SpineGradient& gradient) {
  // As if all of it ran at its mean radius.
  const Polar way = spine.to - spine.from;
  const double radius = (spine.from.y + spine.to.y) / 2;
  const double size = std::sqrt(way.y * way.y + way.x * way.x * radius * radius + 1);
  const Polar along = Polar{way.x * radius * radius, way.y} * (pull / size);
  const Polar outward{0, way.x * way.x * radius / 2 * pull / size};
  gradient.from = gradient.from - along + outward;
  gradient.to = gradient.to + along + outward;
  return size;
}

double deflection_energy(Deflection deflection, double spacing, std::span<double> gradient) {
  const double stretching = tension / spacing;
  const double bending = stretching * (bend_length / spacing) * (bend_length / spacing);
  const double holding = stretching * (spacing / return_length) * (spacing / return_length);
  double energy = 0;
  for (Id knot = 0; !deflection.empty() && knot < spans_of(deflection); ++knot) {
    const Point here = control(deflection, knot);
    const Point slope = control(deflection, knot + 1) - here;
    const Point bend = slope - here + control(deflection, knot - 1);
    const double strain = holding * dot(here, here) + stretching * dot(slope, slope);
    const double yield = std::sqrt(1 + strain / yield_energy);
    energy += 2 * yield_energy * (yield - 1) + bending * dot(bend, bend);
    const Point pull = slope * (2 * stretching / yield);
    add_to_control(gradient, knot - 1, bend * (2 * bending));
    add_to_control(gradient, knot, here * (2 * holding / yield) - pull - bend * (4 * bending));
    add_to_control(gradient, knot + 1, pull + bend * (2 * bending));
  }
  return energy;
}

Route edge_route(const Spine& spine, Deflection deflection) {
  const Id spans = spans_of(deflection);
  Route route;
  for (Id knot = 0; knot <= spans; ++knot) {
    const Point before = control(deflection, knot - 1);
    const Point after = control(deflection, knot + 1);
    const double t = 1.0 * knot / spans;
    const Point at = spine.at(t) + (before + control(deflection, knot) * 4 + after) * (1.0 / 6);
    const Point arm = (spine.velocity(t) * (1.0 / spans) + (after - before) * 0.5) * (1.0 / 3);
    if (knot > 0) route.push_back(at - arm);
    route.push_back(at);
    if (knot < spans) route.push_back(at + arm);
  }
  return route;
}

}  // namespace sugi::radial
