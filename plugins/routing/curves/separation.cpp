// Two curves whose taut paths cross may move that crossing, so the levels from there to where they
// cross now are left alone, unless they lie on each other there.
#include "curves/separation.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/routing/descent.hpp>
#include <utility>

namespace sugi::routing {
namespace {

using namespace tuning;

/// Levels are this far apart, or further if a gap or a layer would have more than so many.
constexpr double level_step = 7;
constexpr int most_in_gap = 7;
constexpr int most_in_layer = 5;
/// A curve is compared with this many on its right, as the nearest may just be crossing it.
constexpr int compared = 3;
/// Curves need this many levels to part after they have crossed.
constexpr Id crossing_levels = 4;
/// Curves that are nearer than this read as one line.
constexpr double overlapping = 3;
/// The sine of a curve's fall counts as at least this, so that level ones have a finite stretch.
constexpr double least_fall = 0.02;
/// Taut paths that are nearer than this have no order to keep.
constexpr double coincident = 0.2;

}  // namespace

void Separation::add_levels(double from, double to, int most) {
  const int count = static_cast<int>(std::min<double>(std::round((to - from) / level_step), most));
  for (int step = 0; step < count; ++step)
    if (const double y = std::lerp(from, to, (step + 0.5) / count); y_.empty() || y > y_.back())
      y_.push_back(y);
}

Separation::Separation(const Scene& scene, std::span<const Connector> connectors,
                       std::span<Curve> curves, const Spacing& spacing)
    : connectors_(connectors),
      curves_(curves),
      spacing_(spacing),
      levels_(curves.size()),
      moved_(curves.size(), 0) {
  for (std::size_t layer = 0; layer < scene.band.size(); ++layer) {
    if (layer > 0) add_levels(scene.band[layer - 1].bottom, scene.band[layer].top, most_in_gap);
    add_levels(scene.band[layer].top, scene.band[layer].bottom, most_in_layer);
  }
  const auto level_from = [&](double y) {
    return static_cast<Id>(std::lower_bound(y_.begin(), y_.end(), y) - y_.begin());
  };
  const auto visible = scene.graph.read(edges::visible);
  std::vector<std::vector<std::pair<float, Id>>> passing(y_.size());
  for (Id curve = 0; curve < std::ssize(curves); ++curve) {
    if (!visible[connectors[curve].edge]) continue;
    const std::vector<Point>& taut = curves[curve].taut;
    Descent descent(taut);
    const Id first = level_from(descent.top() + 1);
    levels_[curve] = {first, level_from(descent.bottom() - 1) - 1, std::ssize(samples_) - first};
    for (Id level = first; level <= levels_[curve].last; ++level) {
      const auto x = static_cast<float>(descent.x_at(y_[level]));
      samples_.push_back({x, x, 1});
      passing[level].emplace_back(x, curve);
    }
  }
  for (Id level = 0; level < std::ssize(y_); ++level) {
    auto& passers = passing[level];
    std::sort(passers.begin(), passers.end());
    for (std::size_t at = 1; at < passers.size(); ++at)
      sample(passers[at - 1].second, level).next = passers[at].second;
  }
}

void Separation::note(Id curve) {
  const std::vector<Point>& line = curves_[curve].line();
  Descent descent(line);
  for (Id level = levels_[curve].first; level <= levels_[curve].last; ++level) {
    Sample& here = sample(curve, level);
    here.now = static_cast<float>(descent.x_at(y_[level]));
    const Point* piece = &line[descent.piece_at(y_[level])];
    here.stretch = static_cast<float>(1 / std::max(unit(piece[1] - piece[0]).y, least_fall));
  }
  moved_[curve] = 1;
}

double Separation::lack(Id left, Id right, Id level, double gap, double share) {
  const Sample& a = sample(left, level);
  const Sample& b = sample(right, level);
  const Connector& one = connectors_[left];
  const Connector& other = connectors_[right];
  if (one.top.node == other.top.node || one.bottom.node == other.bottom.node)
    gap *= spacing_.fan_share;
  return std::min(gap * std::min(a.stretch, b.stretch), share * (b.taut - a.taut)) -
         (b.now - a.now);
}

Id Separation::part_run(Id left, Id right, Id level) {
  const Id top = std::max(levels_[left].first, levels_[right].first);
  const Id bottom = std::min(levels_[left].last, levels_[right].last);
  const auto within = [&](Id at) { return at >= top && at <= bottom; };
  const auto crossed = [&](Id at) {
    return within(at) && sample(right, at).taut < sample(left, at).taut;
  };
  const auto end_of_run = [&](Id step) {
    Id at = level;
    while (within(at + step) && !crossed(at + step) &&
           lack(left, right, at + step, spacing_.parted, spacing_.parted_share) > 0)
      at += step;
    return at;
  };
  const Id first = end_of_run(-1);
  const Id last = end_of_run(1);
  // From an end of the run at a crossing: the first level at which the curves should have parted.
  const auto past_crossing = [&](Id at, Id step) {
    if (!crossed(at - step)) return at;
    const auto apart = [&](Id there) {
      return (sample(right, there).now - sample(left, there).now) / sample(left, there).stretch;
    };
    const auto in_run = [&](Id there) { return there >= first && there <= last; };
    for (Id next = at; in_run(next) && apart(next) < 0; next += step)
      if (apart(next) < -overlapping) at = next + step;
    // Curves that go on to lie on each other would hide their crossing, and part at once.
    const Id halfway = at + crossing_levels / 2 * step;
    if (in_run(halfway) && std::abs(apart(halfway)) < overlapping) return at;
    return at + crossing_levels * step;
  };
  for (Id at = past_crossing(first, 1), end = past_crossing(last, -1); at <= end; ++at) {
    const Sample& a = sample(left, at);
    const Sample& b = sample(right, at);
    const double half =
        (lack(left, right, at, spacing_.parted, spacing_.parted_share) + b.now - a.now) / 2;
    // Neither is pushed beyond both its taut path and where it is, so both have the room.
    const double middle =
        std::min(std::max<double>((a.now + b.now) / 2, std::min(a.taut, a.now) + half),
                 std::max(b.taut, b.now) - half);
    for (const auto& [curve, side] : {std::pair(left, 1.0), std::pair(right, -1.0)}) {
      const double limit = middle - side * half;
      curves_[curve].fenders.push_back({{limit, y_[at]}, side, fender});
      if (side * (sample(curve, at).now - limit) > coincident) curves_[curve].stale = true;
    }
  }
  return last;
}

void Separation::part() {
  // The curves on the right with which this one is in a run that has been dealt with, and its end.
  std::vector<std::pair<Id, Id>> runs;
  for (Id left = 0; left < std::ssize(curves_); ++left) {
    runs.clear();
    for (Id level = levels_[left].first; level <= levels_[left].last; ++level) {
      Id right = sample(left, level).next;
      for (int seen = 0; seen < compared && right != none;
           ++seen, right = sample(right, level).next) {
        if ((moved_[left] | moved_[right]) == 0 ||
            lack(left, right, level, spacing_.crowded, spacing_.crowded_share) <= 0 ||
            sample(right, level).taut - sample(left, level).taut < coincident)
          continue;
        std::erase_if(runs, [&](auto run) { return run.second < level; });
        if (std::none_of(runs.begin(), runs.end(), [&](auto run) { return run.first == right; }))
          runs.emplace_back(right, part_run(left, right, level));
      }
    }
  }
  std::fill(moved_.begin(), moved_.end(), 0);
}

}  // namespace sugi::routing
