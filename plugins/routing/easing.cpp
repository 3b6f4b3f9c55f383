// Local search on the corners of each path: drop one, fuse two, or round one more widely. A trial
// costs as much as the stretch that it changes.
#include "easing.hpp"

#include <optional>

#include "traffic.hpp"

namespace sugi::routing {
namespace {

constexpr double finest_step = 8;
constexpr double coarsest_step = 24;
constexpr double most_samples = 150'000;
constexpr double most_work = 6'000'000;
/// The longest side of a parabola, and the furthest that a corner moves out to make room for one.
constexpr double longest_leg = 260;
constexpr double longest_push = 30;

class Easer {
 public:
  Easer(const Scene& scene, const Corridors& corridors, std::span<Strand> strands, double step,
        double tolerance)
      : corridors_(corridors),
        strands_(strands),
        traffic_(scene, strands, step),
        tolerance_(tolerance) {}

  std::int64_t work() const { return traffic_.work() + work_; }

  void select(Id index) {
    index_ = index;
    strand_ = &strands_[index];
    corridors_.tight_gates(*strand_, gates_);
    // A gate that the path misses already only keeps it from getting worse.
    strand_->trace(trace_);
    for (Gate& gate : gates_) {
      // Where the path must stay, it may still shift by a fraction of a point in y.
      const double play = std::isinf(gate.at.x)
                              ? 4 + std::abs(trace_.x_at(gate.at.y + 0.2) - trace_.x_at(gate.at.y))
                              : 0;
      gate.at.x =
          gate.side * std::max(gate.side * gate.at.x, gate.side * trace_.x_at(gate.at.y) + play);
    }
    work_ += 4 * std::ssize(gates_);
  }

  void straighten() {
    if (last_free() > first_free() && replace(first_free(), last_free(), std::nullopt)) return;
    for (std::size_t at = first_free(); at <= last_free();)
      if (!replace(at, at, std::nullopt)) ++at;
  }

  /// Returns whether all corners are now as round as they can be.
  bool widen() {
    for (std::size_t at = first_free(); at < last_free();)
      if (!fuse(at)) ++at;
    bool done = true;
    for (std::size_t at = strand_->first_falling() + 1; at < strand_->last_falling(); ++at)
      done &= widen_corner(at);
    return done;
  }

  void curve() {
    if (last_free() >= first_free()) return;
    const Point from = path()[first_free() - 1].at;
    const Point to = path()[first_free()].at;
    const Point normal = Point{to.y - from.y, from.x - to.x} * (strand_->upward ? -1 : 1);
    for (const double bulge : {0.2, 0.1, -0.2, -0.1, 0.05}) {
      const double push = std::clamp(bulge * length(normal), -longest_push, longest_push);
      trial_ = path();
      trial_.insert(trial_.begin() + static_cast<std::ptrdiff_t>(first_free()),
                    {between(from, to, 0.5) + normal * (push / std::max(length(normal), 1.0))});
      set_legs(first_free(), 1);
      if (accept(first_free() - 1, first_free() + 1)) return;
    }
  }

 private:
  Path& path() const { return strand_->path; }
  /// The corners that may move, which are those between the ends' `at`.
  std::size_t first_free() const { return strand_->top.lead.size() + 1; }
  std::size_t last_free() const { return path().size() - strand_->bottom.lead.size() - 2; }

  /// Gives a corner of the trial this share of the longest legs that it can have.
  void set_legs(std::size_t at, double share) {
    const auto leg = [&](std::size_t other, double others_share) {
      const bool at_end = other == 0 || other + 1 == trial_.size();
      const double side = std::max(length(trial_[other].at - trial_[at].at), 0.01);
      // The far half of a side is free too if the corner there has no use for it.
      const bool spare =
          other <= strand_->first_falling() ||
          other + std::max<std::size_t>(strand_->bottom.lead.size(), 1) >= trial_.size();
      const double most = at_end ? 1 : spare ? 1 - others_share : std::min(0.5, 1 - others_share);
      return std::min(most, longest_leg / side);
    };
    const double before = leg(at - 1, trial_[at - 1].after);
    const double after = leg(at + 1, trial_[at + 1].before);
    // A smaller share shortens the longer leg first.
    const double in = length(trial_[at].at - trial_[at - 1].at);
    const double out = length(trial_[at + 1].at - trial_[at].at);
    const double longest = share * std::max(before * in, after * out);
    trial_[at].before = std::min(before, longest / std::max(in, 0.01));
    trial_[at].after = std::min(after, longest / std::max(out, 0.01));
  }

  /// Takes the trial, which differs from the path only between two of its corners, if it is safe.
  bool accept(std::size_t first, std::size_t last) {
    const std::size_t lowest = strand_->last_falling() + trial_.size() - path().size();
    first = std::max(first, strand_->first_falling());
    last = std::min(last, lowest);
    for (std::size_t at = first; at < last; ++at)
      if (trial_[at + 1].at.y < trial_[at].at.y) return false;
    trace_.follow(trial_, first, last);
    const double from_y =
        first == strand_->first_falling()
            ? trial_[first].at.y
            : between(trial_[first].at, trial_[first - 1].at, trial_[first].before).y;
    const double to_y = last == lowest
                            ? trial_[last].at.y
                            : between(trial_[last].at, trial_[last + 1].at, trial_[last].after).y;
    work_ += 20 + std::ssize(trial_);
    auto gate = std::partition_point(gates_.begin(), gates_.end(),
                                     [&](const Gate& other) { return other.at.y <= from_y; });
    for (; gate != gates_.end() && gate->at.y < to_y; ++gate, ++work_)
      if (gate->side * (trace_.x_at(gate->at.y) - gate->at.x) > 0.05) return false;
    if (!traffic_.try_move(index_, trace_, from_y, to_y)) return false;
    path().swap(trial_);
    return true;
  }

  /// Tries a fully rounded corner, or none, in place of those from `first` to `last`.
  bool replace(std::size_t first, std::size_t last, std::optional<Point> corner) {
    trial_.assign(path().begin(), path().begin() + static_cast<std::ptrdiff_t>(first));
    if (corner) trial_.push_back({*corner});
    const std::size_t next = trial_.size();
    trial_.insert(trial_.end(), path().begin() + static_cast<std::ptrdiff_t>(last + 1),
                  path().end());
    const std::size_t before = first - 1;
    if (before > strand_->first_falling()) round_tightly(trial_, before, tolerance_);
    if (last + 1 < strand_->last_falling()) round_tightly(trial_, next, tolerance_);
    if (corner) set_legs(first, 1);
    return accept(before > 0 ? before - 1 : 0, next + 1);
  }

  /// Two corners that turn the same way become one, where their outer sides meet.
  bool fuse(std::size_t at) {
    const Point in = path()[at].at - path()[at - 1].at;
    const Point middle = path()[at + 1].at - path()[at].at;
    const Point out = path()[at + 2].at - path()[at + 1].at;
    if (cross(in, middle) * cross(middle, out) <= 0 || cross(in, out) * cross(in, middle) <= 0)
      return false;
    const Point meeting = path()[at].at + in * (cross(middle, out) / cross(in, out));
    if (std::abs(cross(meeting - path()[at].at, middle)) > 2 * longest_push * length(middle))
      return false;
    return replace(at, at + 1, meeting);
  }

  bool widen_corner(std::size_t at) {
    const bool movable = at >= first_free() && at <= last_free();
    const Corner now = path()[at];
    for (const double share : {1.0, 0.55, 0.3, 0.15}) {
      trial_ = path();
      set_legs(at, share);
      const Corner wide = trial_[at];
      if (wide.before < now.before + 0.01 && wide.after < now.after + 0.01) return share == 1;
      if (accept(at - 1, at + 1)) return share == 1;
      if (!movable) continue;
      // The parabola's apex lies halfway from the corner to its chord.
      const Point entry = between(now.at, path()[at - 1].at, wide.before);
      const Point chord = between(now.at, path()[at + 1].at, wide.after) - entry;
      const Point normal = Point{chord.y, -chord.x} * (1 / std::max(length(chord), 0.01));
      const double height = dot(now.at - entry, normal);
      for (const double push : {0.35, 0.9}) {
        trial_[at].at = now.at + normal * std::clamp(push * height, -longest_push, longest_push);
        if (accept(at - std::min<std::size_t>(at, 2), at + 2)) return share == 1;
      }
    }
    return false;
  }

  const Corridors& corridors_;
  std::span<Strand> strands_;
  Traffic traffic_;
  double tolerance_;
  Id index_ = none;
  Strand* strand_ = nullptr;
  std::vector<Gate> gates_;
  Path trial_;
  Trace trace_;
  std::int64_t work_ = 0;
};

/// The distance between levels that keeps the samples within bounds.
double step_for(std::span<const Strand> strands, double effort) {
  double height = 0;
  Box all;
  for (const Strand& strand : strands) {
    height += std::abs(strand.bottom.at.y - strand.top.at.y);
    all.add(strand.top.at);
    all.add(strand.bottom.at);
  }
  return std::max(finest_step, std::max(height, all.height()) / (most_samples * effort));
}

}  // namespace

void ease_paths(const Scene& scene, const Corridors& corridors, std::span<Strand> strands,
                double tolerance, double effort, const Context& context) {
  const auto visible = scene.graph.read(edges::visible);
  std::vector<Id> bent;
  for (Id index = 0; index < std::ssize(strands); ++index)
    if (strands[index].path.size() > 2 && visible[strands[index].edge]) bent.push_back(index);
  if (bent.empty() || effort == 0) return;
  const double step = step_for(strands, effort);
  if (step > coarsest_step) return;

  Easer easer(scene, corridors, strands, step, tolerance);
  // A path that a neighbour has held back may be free once that has moved.
  for (int round = 0; round < 3; ++round) {
    std::vector<Id> unfinished;
    for (const Id index : bent) {
      if (static_cast<double>(easer.work()) > most_work * effort || context.expired()) return;
      easer.select(index);
      if (round < 2) easer.straighten();
      if (strands[index].path.size() > 2 && (round == 0 || !easer.widen()))
        unfinished.push_back(index);
    }
    bent.assign(unfinished.rbegin(), unfinished.rend());
  }
}

void curve_paths(const Scene& scene, const Corridors& corridors, std::span<Strand> strands) {
  if (strands.empty()) return;
  Easer easer(scene, corridors, strands, step_for(strands, 10), 0);
  for (Id index = 0; index < std::ssize(strands); ++index) {
    easer.select(index);
    easer.curve();
  }
}

}  // namespace sugi::routing
