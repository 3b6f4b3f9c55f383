// The energy is the length, plus reach^2 / 2 times the integral of the squared curvature.
#include "curves/elastica.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/routing/descent.hpp>

namespace sugi::routing {
namespace {

/// Points are this close at a corner, and their distance grows by this factor away from it.
constexpr double finest_step = 7;
constexpr double step_growth = 1.45;
/// They are further apart in a strip with a long reach, and nearer in a short strip.
constexpr double steps_in_reach = 8;
constexpr double least_pieces = 5;
/// A piece counts as at least this long, since its length is a divisor.
constexpr double shortest_piece = 0.01;
/// The share of its side that a straight end may take: of the only one, and of one among several.
constexpr double lone_side_share = 0.4;
constexpr double end_side_share = 0.9;
/// The share of its sides by which a corner is cut before the first step.
constexpr double blunting = 0.3;
/// In one step, the share by which a piece may shrink, and the tangent of its turn.
constexpr double most_shrinking = 0.7;
constexpr double most_turning = 1.2;
/// A spring that is this near to pushing starts as active, which mostly saves a change.
constexpr double touching = 0.2;
constexpr int most_steps = 10;
constexpr int most_spring_changes = 5;
/// A step that moves no point further than this is the last.
constexpr double settled = 1;
/// A gate further away than this cannot be reached in one step.
constexpr double out_of_reach = 40;
/// By how much a firm gate's own point may be overrun before the shape counts as a failure.
constexpr double tolerated_miss = 0.5;
/// The share of its first fall that each piece keeps, so that shallow curves do not wave.
constexpr double kept_fall = 0.4;
/// The reach at the very end of a hook, and its growth per point from there.
constexpr double hook_reach = 16;
constexpr double hook_reach_growth = 0.25;
/// The stiffness of an end's play, as a multiple of the strip's own over one reach.
constexpr double grip_stiffness = 40;

}  // namespace

void Elastica::add_side(Point to, double step) {
  const Point from = points_.back();
  const double size = length(to - from);
  // The steps grow from both ends toward the middle.
  int count = 0;
  double half = 0;
  for (double next = step; half + next / 2 < size / 2; next *= step_growth, ++count) half += next;
  const std::size_t base = points_.size() - 1;
  points_.resize(base + std::max(2 * count, 1) + 1, to);
  double reached = 0;
  for (int at = 1; at <= count; ++at, step *= step_growth) {
    reached += step / (2 * half);
    points_[base + at] = between(from, to, reached);
    points_.end()[-1 - at] = between(to, from, reached);
  }
}

void Elastica::sample(const Strip& strip) {
  const std::span<const Point> start = strip.start;
  const auto straight_end = [&](Point end, Point next, const Grip& grip) {
    const double most = (start.size() == 2 ? lone_side_share : end_side_share) * length(next - end);
    return end + unit(next - end) * std::min(grip.straight, most);
  };
  const Point from = straight_end(start.front(), start[1], strip.grips[0]);
  const Point to = straight_end(start.back(), start.end()[-2], strip.grips[1]);
  const double step = std::min(std::max(finest_step, strip.reach / steps_in_reach),
                               length(to - from) / least_pieces + 1);
  points_.assign(1, start.front());
  if (from != start.front()) points_.push_back(from);
  first_ = points_.size() - 1;
  for (const Point corner : start.subspan(1, start.size() - 2))
    if (length(corner - points_.back()) > step / 2 && length(corner - to) > step / 2)
      add_side(corner, step);
  add_side(to, step);
  last_ = points_.size() - 1;
  if (to != start.back()) points_.push_back(start.back());

  note_spacing();
  // Blunt corners give the first step normals that do not cross.
  for (std::size_t at = first_ + 1; at < last_; ++at) {
    const Piece& in = pieces_[at - 1];
    const Piece& out = pieces_[at];
    points_[at] =
        points_[at] + (out.heading - in.heading) * (blunting * std::min(in.size, out.size));
  }
}

void Elastica::note_spacing() {
  measure();
  share_.assign(points_.size(), 0.0);
  for (std::size_t at = first_; at < last_; ++at) share_[at + 1] = share_[at] + pieces_[at].size;
  for (std::size_t at = first_; at <= last_; ++at) share_[at] /= share_[last_];
}

void Elastica::measure() {
  const std::size_t count = points_.size();
  pieces_.resize(count - 1);
  normal_.assign(count, Point{});
  for (std::size_t at = 0; at + 1 < count; ++at) {
    const Point way = points_[at + 1] - points_[at];
    pieces_[at].size = std::max(length(way), shortest_piece);
    pieces_[at].heading = way * (1 / pieces_[at].size);
  }
  for (std::size_t at = first_ + 1; at < last_; ++at)
    normal_[at] = right_of(unit(pieces_[at - 1].heading + pieces_[at].heading));
  for (std::size_t at = 0; at + 1 < count; ++at) {
    Piece& piece = pieces_[at];
    const Point across = right_of(piece.heading) * (1 / piece.size);
    piece.turn_first = -dot(across, normal_[at]);
    piece.turn_last = dot(across, normal_[at + 1]);
  }
}

void Elastica::add_energy(const Strip& strip) {
  energy_.assign(points_.size(), Row{{1e-6, 0, 0}});
  double total = 0;
  for (std::size_t at = first_; at < last_; ++at) {
    const auto& [heading, size, first, last] = pieces_[at];
    total += size;
    energy_[at].force += dot(heading, normal_[at]);
    energy_[at + 1].force -= dot(heading, normal_[at + 1]);
    energy_[at].band[0] += size * first * first;
    energy_[at].band[1] += size * first * last;
    energy_[at + 1].band[0] += size * last * last;
  }
  for (std::size_t at = 1; at + 1 < points_.size(); ++at) {
    const Piece& in = pieces_[at - 1];
    const Piece& out = pieces_[at];
    double reach = strip.reach;
    for (const int end : {0, 1})
      if (const double share = end == 0 ? share_[at] : 1 - share_[at]; strip.grips[end].hooks)
        reach = std::min(reach, hook_reach + hook_reach_growth * share * total);
    const double weight =
        2 * reach * reach /
        ((at == first_ ? 0 : in.size) + (at == last_ ? 0 : out.size) + shortest_piece);
    const double turn = turn_between(in.heading, out.heading);
    const std::array<double, 3> slope{-in.turn_first, out.turn_first - in.turn_last, out.turn_last};
    for (std::size_t row = 0; row < 3; ++row) {
      energy_[at - 1 + row].force -= weight * turn * slope[row];
      for (std::size_t column = row; column < 3; ++column)
        energy_[at - 1 + row].band[column - row] += weight * slope[row] * slope[column];
    }
  }
}

double Elastica::add_gate_spring(const Gate& gate, std::size_t at) {
  const auto along = [&] { return dot(gate.at - points_[at], pieces_[at].heading); };
  while (at + 1 < pieces_.size() && along() > pieces_[at].size) ++at;
  while (at > 0 && dot(gate.at - points_[at], pieces_[at - 1].heading) < 0 && along() < 0) --at;
  const Piece& piece = pieces_[at];
  const double share = along() / piece.size;
  if ((at == 0 && share < 0) || (at + 1 == pieces_.size() && share > 1)) return 0;
  const Point toward = right_of(piece.heading) * gate.side;
  const double miss = dot(toward, points_[at] - gate.at);
  // A step may well overrun a soft gate, as the next one mends that.
  const double reach = gate.stiffness < tuning::medium ? out_of_reach / 4 : out_of_reach;
  if (miss + gate.clearance < -reach || at < first_ || at >= last_) return 0;
  const double last = std::clamp(share, 0.0, 1.0);
  springs_.push_back({at, (1 - last) * dot(toward, normal_[at]),
                      last * dot(toward, normal_[at + 1]), miss + gate.clearance, gate.stiffness});
  return gate.stiffness >= tuning::firm && gate.clearance > 0 ? miss : 0;
}

double Elastica::add_gate_springs(const Strip& strip) {
  springs_.clear();
  double worst = 0;
  Descent descent(points_);
  for (const Gate& gate : strip.gates)
    worst = std::max(worst, add_gate_spring(gate, descent.piece_at(gate.at.y)));
  for (const Gate& post : strip.posts) {
    const auto nearest =
        std::min_element(points_.begin(), points_.end() - 1, [&](Point a, Point b) {
          return dot(a - post.at, a - post.at) < dot(b - post.at, b - post.at);
        });
    worst = std::max(worst, add_gate_spring(post, nearest - points_.begin()));
  }
  return worst;
}

void Elastica::add_limit_springs(const Strip& strip) {
  const Box& bounds = strip.bounds;
  const auto add_wall = [&](std::size_t at, double excess, double slope) {
    if (excess > -out_of_reach) springs_.push_back({at, slope, 0, excess, tuning::medium});
  };
  for (std::size_t at = first_; at < last_; ++at) {
    const Point point = points_[at];
    if (point.x < bounds.centre().x)
      add_wall(at, bounds.left - point.x, -normal_[at].x);
    else
      add_wall(at, point.x - bounds.right, normal_[at].x);
    // A hook lies beyond the height of its port.
    if ((strip.grips[0].hooks && point.y < points_.front().y + finest_step) ||
        (strip.grips[1].hooks && points_[at + 1].y > points_.back().y - finest_step)) {
      add_wall(at, bounds.top - point.y, -normal_[at].y);
      add_wall(at, point.y - bounds.bottom, normal_[at].y);
    } else if (const Piece& piece = pieces_[at]; piece.heading.y < kept_fall) {
      springs_.push_back({at, normal_[at].y, -normal_[at + 1].y,
                          (least_fall_ - piece.heading.y) * piece.size, tuning::firm / 2});
    }
  }
  for (const int end : {0, 1}) {
    const Grip& grip = strip.grips[end];
    if (grip.straight > 0 || grip.play >= std::numbers::pi) continue;
    const std::size_t at = end == 0 ? 0 : pieces_.size() - 1;
    const Piece& piece = pieces_[at];
    const double lean = turn_between(grip.heading * (end == 0 ? 1 : -1), piece.heading);
    for (const double side : {-1, 1})
      springs_.push_back({at, side * piece.turn_first, side * piece.turn_last,
                          side * lean - grip.play, grip_stiffness * strip.reach});
  }
}

void Elastica::solve() {
  const std::size_t count = points_.size();
  // Two more, so that the bands need no test at the end.
  move_.assign(count + 2, 0.0);
  for (Spring& spring : springs_) spring.active = spring.excess > -touching;
  for (int change = 0; change < most_spring_changes; ++change) {
    system_ = energy_;
    system_.resize(count + 2);
    for (const auto& [at, a, b, excess, stiffness, active] : springs_) {
      if (!active) continue;
      system_[at].band[0] += stiffness * a * a;
      system_[at].band[1] += stiffness * a * b;
      system_[at + 1].band[0] += stiffness * b * b;
      system_[at].force -= stiffness * excess * a;
      system_[at + 1].force -= stiffness * excess * b;
    }
    for (std::size_t at = 0; at < count; ++at) {
      Row& row = system_[at];
      const double inverse = 1 / std::max(row.band[0], 1e-9);
      const Row scaled{{1, row.band[1] * inverse, row.band[2] * inverse}, row.force * inverse};
      system_[at + 1].band[0] -= scaled.band[1] * row.band[1];
      system_[at + 1].band[1] -= scaled.band[1] * row.band[2];
      system_[at + 2].band[0] -= scaled.band[2] * row.band[2];
      system_[at + 1].force -= scaled.band[1] * row.force;
      system_[at + 2].force -= scaled.band[2] * row.force;
      row = scaled;
    }
    for (std::size_t at = count; at-- > 0;) {
      const Row& row = system_[at];
      move_[at] = row.force - row.band[1] * move_[at + 1] - row.band[2] * move_[at + 2];
    }
    bool changed = false;
    for (Spring& spring : springs_) {
      const bool active =
          spring.excess + spring.a * move_[spring.at] + spring.b * move_[spring.at + 1] > 0;
      changed |= active != spring.active;
      spring.active = active;
    }
    if (!changed) return;
  }
}

double Elastica::advance() {
  // No piece may shrink to nothing, or turn further than the linear model holds.
  double damping = 1;
  double longest = 0;
  for (std::size_t at = first_; at < last_; ++at) {
    const Piece& piece = pieces_[at];
    const Point change = normal_[at + 1] * move_[at + 1] - normal_[at] * move_[at];
    damping = std::max({damping, -dot(change, piece.heading) / (most_shrinking * piece.size),
                        std::abs(cross(change, piece.heading)) / (most_turning * piece.size),
                        std::abs(move_[at]) / out_of_reach});
    longest = std::max(longest, std::abs(move_[at]));
  }
  for (std::size_t at = first_ + 1; at < last_; ++at)
    points_[at] = points_[at] + normal_[at] * (move_[at] / damping);
  return longest;
}

void Elastica::respace() {
  double total = 0;
  for (std::size_t at = first_; at < last_; ++at)
    total += pieces_[at].size = std::max(length(points_[at + 1] - points_[at]), shortest_piece);
  spare_ = points_;
  std::size_t piece = first_;
  double reached = 0;
  for (std::size_t at = first_ + 1; at < last_; ++at) {
    const double wanted = share_[at] * total;
    while (piece + 1 < last_ && reached + pieces_[piece].size < wanted)
      reached += pieces_[piece++].size;
    points_[at] =
        between(spare_[piece], spare_[piece + 1], (wanted - reached) / pieces_[piece].size);
  }
}

bool Elastica::relax(const Strip& strip, std::vector<Point>& line) {
  sample(strip);
  return settle(strip, line);
}

bool Elastica::resume(const Strip& strip, std::vector<Point>& line) {
  points_ = line;
  first_ = strip.grips[0].straight > 0 ? 1 : 0;
  last_ = points_.size() - (strip.grips[1].straight > 0 ? 2 : 1);
  if (last_ <= first_) return false;
  note_spacing();
  return settle(strip, line);
}

bool Elastica::settle(const Strip& strip, std::vector<Point>& line) {
  least_fall_ = kept_fall;
  for (std::size_t at = 1; at < strip.start.size(); ++at)
    least_fall_ =
        std::clamp(kept_fall * unit(strip.start[at] - strip.start[at - 1]).y, 0.0, least_fall_);
  for (int step = 1; step <= most_steps; ++step) {
    measure();
    add_energy(strip);
    add_gate_springs(strip);
    add_limit_springs(strip);
    solve();
    const double moved = advance();
    work_ += std::ssize(points_) + std::ssize(strip.gates) / 4;
    if (!std::isfinite(moved)) return false;
    if (moved < settled) break;
    // Respacing cuts corners a little, which the last steps must be able to mend.
    if (moved > finest_step / 2 && step + 2 < most_steps) respace();
  }
  measure();
  line = points_;
  return add_gate_springs(strip) <= tolerated_miss;
}

}  // namespace sugi::routing
