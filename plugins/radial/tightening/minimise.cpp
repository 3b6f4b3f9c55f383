#include "minimise.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <numeric>

namespace sugi::radial {
namespace {

/// The steps that are remembered. More cost time and gain little, as contacts come and go.
constexpr std::size_t memory = 6;
/// A step that fails is tried again this much shorter, down to `least_share` of its length.
constexpr double backtrack = 0.3;
constexpr double least_share = 1e-3;

using Vector = std::vector<double>;

double product(const Vector& a, const Vector& b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

void add_multiple(Vector& to, double factor, const Vector& what) {
  for (std::size_t i = 0; i < to.size(); ++i) to[i] += factor * what[i];
}

/// How the place and the gradient changed, and the product of the two.
struct Step {
  Vector move;
  Vector change;
  double curvature;
};

/// The gradient times the estimate of the inverse Hessian, by the two-loop recursion.
Vector ascent(const std::deque<Step>& steps, Vector gradient) {
  if (steps.empty()) return gradient;
  std::array<double, memory> share{};
  for (std::size_t k = steps.size(); k-- > 0;) {
    share[k] = product(steps[k].move, gradient) / steps[k].curvature;
    add_multiple(gradient, -share[k], steps[k].change);
  }
  const double scale = steps.back().curvature / product(steps.back().change, steps.back().change);
  for (double& value : gradient) value *= scale;
  for (std::size_t k = 0; k < steps.size(); ++k)
    add_multiple(gradient, share[k] - product(steps[k].change, gradient) / steps[k].curvature,
                 steps[k].move);
  return gradient;
}

}  // namespace

void minimise(const Objective& objective, Vector& at, double max_move,
              const std::function<bool()>& go_on) {
  Vector gradient(at.size());
  Vector next(at.size());
  Vector next_gradient(at.size());
  double value = objective(at, gradient);
  std::deque<Step> steps;
  for (;;) {
    Vector move = ascent(steps, gradient);
    for (double& part : move) part = std::clamp(-part, -max_move, max_move);
    double share = product(move, gradient) < 0 ? 1 : 0;
    double next_value = value;
    while (share > least_share) {
      if (!go_on()) return;
      next = at;
      add_multiple(next, share, move);
      next_value = objective(next, next_gradient);
      if (next_value < value) break;
      share *= backtrack;
    }
    if (!(next_value < value)) {
      if (steps.empty()) return;
      steps.clear();
      continue;
    }
    for (double& part : move) part *= share;
    Vector change = next_gradient;
    add_multiple(change, -1, gradient);
    if (const double curvature = product(move, change); curvature > 0) {
      if (steps.size() == memory) steps.pop_front();
      steps.push_back({std::move(move), std::move(change), curvature});
    }
    at.swap(next);
    gradient.swap(next_gradient);
    value = next_value;
  }
}

}  // namespace sugi::radial
