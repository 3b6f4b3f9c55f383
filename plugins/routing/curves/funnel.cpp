// The funnel has a convex chain of gates on each side, which meet at its apex.
#include "curves/funnel.hpp"

namespace sugi::routing {
namespace {

/// A gate this near to the height of an end could only add a corner that nobody sees.
constexpr double negligible = 0.05;

}  // namespace

void Funnel::pass(const Gate& gate, std::vector<Point>& path) {
  Chain& own = gate.side > 0 ? right_ : left_;
  Chain& other = gate.side > 0 ? left_ : right_;
  // Positive if the gate lies beyond `point` on its own side, as seen from `from`.
  const auto beyond = [&](Point from, Point point) {
    return gate.side * cross(gate.at - from, point - from);
  };
  while (own.points.size() > own.first) {
    const Point from = own.points.size() - own.first > 1 ? own.points.end()[-2] : apex_;
    if (beyond(from, own.points.back()) > 1e-6) break;
    own.points.pop_back();
  }
  if (own.points.size() == own.first) {
    while (other.first < other.points.size() && beyond(apex_, other.points[other.first]) < -1e-6) {
      apex_ = other.points[other.first++];
      path.push_back(apex_);
    }
  }
  own.points.push_back(gate.at);
}

void Funnel::pull(Point from, std::span<const Gate> gates, Point to, std::vector<Point>& path) {
  apex_ = from;
  for (Chain* chain : {&left_, &right_}) {
    chain->points.clear();
    chain->first = 0;
  }
  double reached = from.y;
  for (Gate gate : gates) {
    if (gate.at.y <= from.y + negligible || gate.at.y >= to.y - negligible) continue;
    // With no two gates level, contradicting ones cannot fold the funnel.
    reached = gate.at.y = std::min(std::max(gate.at.y, reached + 1e-4), to.y - 1e-4);
    pass(gate, path);
  }
  pass({to, 1}, path);
  for (std::size_t at = right_.first; at < right_.points.size(); ++at)
    path.push_back(right_.points[at]);
}

}  // namespace sugi::routing
