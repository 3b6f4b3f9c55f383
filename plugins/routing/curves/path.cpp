// The funnel algorithm of Lee and Preparata (1984), in O(gates), and parabolas as Bezier pieces.
#include "curves/path.hpp"

namespace sugi::routing {
namespace {

/// Sides shorter than this are not worth a piece of their own.
constexpr double negligible = 0.05;

Point entry_of(const Path& path, std::size_t index) {
  return index == 0 ? path[0].at : between(path[index].at, path[index - 1].at, path[index].before);
}

Point exit_of(const Path& path, std::size_t index) {
  if (index + 1 == path.size()) return path[index].at;
  return between(path[index].at, path[index + 1].at, path[index].after);
}

/// A corner shares a side with the next one, but has a side at the path's end to itself.
void set_shares(Path& path, std::size_t index, double before, double after) {
  path[index].before = std::min(before, index == 1 ? 1 : std::min(0.5, 1 - path[index - 1].after));
  path[index].after =
      std::min(after, index + 2 == path.size() ? 1 : std::min(0.5, 1 - path[index + 1].before));
}

}  // namespace

void Funnel::pass(const Gate& gate, Path& path) {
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
      path.push_back({apex_});
    }
  }
  own.points.push_back(gate.at);
}

void Funnel::pull(Point from, std::span<const Gate> gates, Point to, Path& path) {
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
    path.push_back({right_.points[at]});
}

void round_tightly(Path& path, std::size_t index, double tolerance) {
  if (tolerance == 0) return;
  const Point in = path[index].at - path[index - 1].at;
  const Point out = path[index + 1].at - path[index].at;
  if (in.y < negligible || out.y < negligible) return round_by(path, index, 12);
  const double turn = std::abs(out.x / out.y - in.x / in.y);
  const double reach = std::max(vertical_clearance, 4 * tolerance / std::max(turn, 1e-3));
  set_shares(path, index, reach / in.y, reach / out.y);
}

void round_by(Path& path, std::size_t index, double radius) {
  const auto share = [&](std::size_t other) {
    return radius / std::max(length(path[other].at - path[index].at), negligible);
  };
  set_shares(path, index, share(index - 1), share(index + 1));
}

Route to_route(const Path& path) {
  Route route;
  route.reserve(6 * path.size() - 8);
  route.push_back(path.front().at);
  for (std::size_t index = 1; index + 1 < path.size(); ++index) {
    const Point entry = entry_of(path, index);
    const Point exit = exit_of(path, index);
    if (length(entry - route.back()) > negligible) add_line(route, entry);
    if (length(exit - entry) > negligible)
      route.insert(route.end(), {between(entry, path[index].at, 2.0 / 3),
                                 between(exit, path[index].at, 2.0 / 3), exit});
  }
  if (route.size() == 1 || length(path.back().at - route.back()) > negligible)
    add_line(route, path.back().at);
  route.back() = path.back().at;
  return route;
}

void Trace::follow(const Path& path, std::size_t first, std::size_t last) {
  pieces_.clear();
  current_ = 0;
  for (std::size_t index = first; index <= last; ++index) {
    const Point entry = entry_of(path, index);
    if (index > first) {
      const Point from = pieces_.back().to;
      pieces_.push_back({from, between(from, entry, 0.5), entry});
    }
    pieces_.push_back({entry, path[index].at, exit_of(path, index)});
  }
}

double Trace::x_at(double y) {
  while (current_ > 0 && y < pieces_[current_].from.y) --current_;
  while (current_ + 1 < pieces_.size() && y > pieces_[current_].to.y) ++current_;
  const auto& [from, control, to] = pieces_[current_];
  if (y >= to.y) return to.x;
  if (y <= from.y) return from.x;
  const double slope = control.y - from.y;
  const double bend = to.y - 2 * control.y + from.y;
  const double drop = y - from.y;
  const double t = drop / (slope + std::sqrt(std::max(0.0, slope * slope + bend * drop)));
  return from.x + t * (2 * (control.x - from.x) + t * (to.x - 2 * control.x + from.x));
}

}  // namespace sugi::routing
