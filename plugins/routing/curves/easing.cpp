// Local search on the corners of each path: drop one, fuse two, or round one more widely.
#include "curves/easing.hpp"

#include <optional>
#include <utility>

#include "curves/referee.hpp"

namespace sugi::routing {
namespace {

constexpr int most_rounds = 6;
constexpr double finest_step = 8;
constexpr double coarsest_step = 24;
constexpr double most_samples = 150'000;
constexpr double most_work = 2'500'000;
/// With more bent paths than this, the work would not last for a round of straightening alone.
constexpr std::size_t many_paths = 1000;
/// The longest side of a parabola, and the furthest that a corner moves out to make room for one.
constexpr double longest_leg = 400;
constexpr double longest_push = 100;
/// How far a corner stands out that bends a straight edge, or replaces two others.
constexpr double curve_height = 30;
constexpr double fused_height = 60;

Point unit(Point way) { return way * (1 / std::max(length(way), 1e-9)); }

/// A point as far out along `normal` as the parabola of a corner gets.
Point apex_of(const Path& path, std::size_t at, Point normal) {
  const double in = dot(path[at].at - path[at - 1].at, normal) * path[at].before;
  const double out = dot(path[at].at - path[at + 1].at, normal) * path[at].after;
  return path[at].at - normal * (in > 0 && out > 0 ? in * out / (in + out) : 0);
}

class Easer {
 public:
  Easer(Referee& referee, Strand& strand, double tolerance)
      : referee_(referee), strand_(strand), tolerance_(tolerance) {}

  void straighten() {
    if (last_free() > first_free() && replace(first_free(), last_free(), std::nullopt)) return;
    for (std::size_t at = first_free(); at <= last_free();)
      if (!replace(at, at, std::nullopt)) ++at;
  }

  void widen() {
    for (std::size_t at = first_free(); at < last_free();)
      if (!fuse(at)) ++at;
    for (std::size_t at = strand_.first_falling() + 1; at < strand_.last_falling(); ++at)
      widen_corner(at);
  }

  void curve() {
    if (path().size() > 2) return;
    const Point from = path()[first_free() - 1].at;
    const Point to = path()[first_free()].at;
    const Point normal = Point{to.y - from.y, from.x - to.x} * (strand_.upward ? -1 : 1);
    for (const double bulge : {0.2, 0.1, -0.2, -0.1, 0.05}) {
      const double push = std::clamp(bulge * length(normal), -curve_height, curve_height);
      trial_ = path();
      trial_.insert(trial_.begin() + static_cast<std::ptrdiff_t>(first_free()),
                    {between(from, to, 0.5) + normal * (push / std::max(length(normal), 1.0))});
      set_legs(first_free(), 1);
      if (referee_.accept(trial_, first_free() - 1, first_free() + 1)) return;
    }
  }

 private:
  Path& path() const { return strand_.path; }
  /// The corners that may move, which are those between the ends' `at`.
  std::size_t first_free() const { return strand_.top.lead.size() + 1; }
  std::size_t last_free() const { return path().size() - strand_.bottom.lead.size() - 2; }

  bool is_free(std::size_t at) const { return at >= first_free() && at <= last_free(); }

  /// Gives a corner of the trial this share of the longest legs that it can have.
  void set_legs(std::size_t at, double share) {
    const auto leg = [&](std::size_t other, double others_share) {
      const bool at_end = other == 0 || other + 1 == trial_.size();
      const double side = std::max(length(trial_[other].at - trial_[at].at), 0.01);
      // The far half of a side is free too if the corner there has no use for it.
      const bool spare =
          other <= strand_.first_falling() ||
          other + std::max<std::size_t>(strand_.bottom.lead.size(), 1) >= trial_.size();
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

  /// Tries a fully rounded corner, or none, in place of those from `first` to `last`.
  bool replace(std::size_t first, std::size_t last, std::optional<Point> corner) {
    trial_.assign(path().begin(), path().begin() + static_cast<std::ptrdiff_t>(first));
    if (corner) trial_.push_back({*corner});
    const std::size_t next = trial_.size();
    trial_.insert(trial_.end(), path().begin() + static_cast<std::ptrdiff_t>(last + 1),
                  path().end());
    const std::size_t before = first - 1;
    if (before > strand_.first_falling()) round_tightly(trial_, before, tolerance_);
    if (last + 1 < strand_.last_falling()) round_tightly(trial_, next, tolerance_);
    if (corner) set_legs(first, 1);
    return referee_.accept(trial_, before > 0 ? before - 1 : 0, next + 1);
  }

  /// Two corners that turn the same way become one, where their outer sides meet.
  bool fuse(std::size_t at) {
    const Point in = path()[at].at - path()[at - 1].at;
    const Point middle = path()[at + 1].at - path()[at].at;
    const Point out = path()[at + 2].at - path()[at + 1].at;
    if (cross(in, middle) * cross(middle, out) <= 0 || cross(in, out) * cross(in, middle) <= 0)
      return false;
    const Point meeting = path()[at].at + in * (cross(middle, out) / cross(in, out));
    if (std::abs(cross(meeting - path()[at].at, middle)) > fused_height * length(middle))
      return false;
    return replace(at, at + 1, meeting);
  }

  /// Moves a corner of the trial out along `normal` until its parabola just reaches `apex`.
  void push_out(std::size_t at, Point normal, Point apex) {
    Corner& corner = trial_[at];
    for (int round = 0; round < 4; ++round) {
      corner.at = corner.at + normal * (1.4 * dot(apex - apex_of(trial_, at, normal), normal));
    }
  }

  /// Looks for a place for a widened corner of the trial, starting with the one that keeps the
  /// apex.
  bool fit_corner(std::size_t at, Point normal) {
    push_out(at, normal, apex_of(path(), at, normal) - normal * 2);
    std::size_t first = at;
    std::size_t last = at;
    double pushed = 0;
    for (int attempt = 0; attempt < 4; ++attempt) {
      if (length(trial_[at].at - path()[at].at) > longest_push) return false;
      if (referee_.accept(trial_, first - std::min<std::size_t>(first, 2), last + 2)) return true;
      if (referee_.miss().x == 0) {
        // With no gate missed, the path on the inside is too near.
        if (attempt > 0) return false;
        trial_[at].at = trial_[at].at + normal * 6;
        continue;
      }
      // Moving a corner also moves its neighbours' parabolas, which must then give way.
      std::size_t nearest = at;
      for (const std::size_t other : {at - 1, at + 1})
        if (is_free(other) && std::abs(trial_[other].at.y - referee_.miss().y) <
                                  std::abs(trial_[nearest].at.y - referee_.miss().y))
          nearest = other;
      if (nearest == at && std::exchange(pushed, referee_.miss().x) * referee_.miss().x < 0)
        return false;
      trial_[nearest].at.x += 1.5 * referee_.miss().x + std::copysign(0.4, referee_.miss().x);
      first = std::min(first, nearest);
      last = std::max(last, nearest);
    }
    return false;
  }

  void widen_corner(std::size_t at) {
    const Corner now = path()[at];
    const Point normal = unit(unit(now.at - path()[at - 1].at) + unit(now.at - path()[at + 1].at));
    for (const double share : {1.0, 0.5, 0.25, 0.12}) {
      trial_ = path();
      set_legs(at, share);
      if (trial_[at].before < 1.2 * now.before && trial_[at].after < 1.2 * now.after) return;
      if (referee_.accept(trial_, at - 1, at + 1) || (is_free(at) && fit_corner(at, normal)))
        return;
    }
  }

  Referee& referee_;
  Strand& strand_;
  double tolerance_;
  Path trial_;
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
                const Easing& easing, const Context& context) {
  const auto [tolerance, effort, widen] = easing;
  const auto visible = scene.graph.read(edges::visible);
  std::vector<Id> bent;
  for (Id index = 0; index < std::ssize(strands); ++index)
    if (strands[index].path.size() > 2 && visible[strands[index].edge]) bent.push_back(index);
  if (bent.empty() || effort == 0) return;
  const double step = step_for(strands, effort);
  if (step > coarsest_step) return;

  Referee referee(scene, corridors, strands, step);
  // Longer paths tend to lie outside shorter ones, which cannot bulge before they have.
  std::stable_sort(bent.begin(), bent.end(),
                   [&](Id a, Id b) { return strands[a].count > strands[b].count; });
  // A path that a neighbour has held back may be free once that has moved.
  for (int round = bent.size() > many_paths ? 1 : 0; round < most_rounds; ++round) {
    const std::int64_t changes = referee.changes();
    std::vector<Id> unfinished;
    for (const Id index : bent) {
      if (static_cast<double>(referee.work()) > most_work * effort || context.expired()) return;
      referee.select(index);
      Easer easer(referee, strands[index], tolerance);
      if (round < 2) easer.straighten();
      if (round > 0 && widen) easer.widen();
      if (strands[index].path.size() > 2 && (round == 0 || referee.held_back()))
        unfinished.push_back(index);
    }
    if (round > 0 && referee.changes() == changes) return;
    bent.swap(unfinished);
    if (round > 0) std::reverse(bent.begin(), bent.end());
  }
}

void curve_paths(const Scene& scene, const Corridors& corridors, std::span<Strand> strands) {
  if (strands.empty()) return;
  Referee referee(scene, corridors, strands, step_for(strands, 10));
  for (Id index = 0; index < std::ssize(strands); ++index) {
    referee.select(index);
    Easer(referee, strands[index], 0).curve();
  }
}

}  // namespace sugi::routing
