// Two paths cross where the sign of their distance changes from one level to the next.
#include "curves/traffic.hpp"

namespace sugi::routing {
namespace {

/// Paths may come this near to each other, or lose a little of a distance that is already less.
constexpr float near = 7;
constexpr float kept_share = 0.8F;
constexpr float same = 0.01F;

template <class Row>
auto first_from(Row& row, float x) {
  return std::partition_point(row.begin(), row.end(),
                              [x](const auto& passing) { return passing.x < x; });
}

/// A box within the node's outline.
Box core_of(const Scene& scene, Id node) {
  const Box box = scene.exits.box(node);
  const double share = scene.outline[node] == Outline::box       ? 1
                       : scene.outline[node] == Outline::ellipse ? 0.7
                                                                 : 0.5;
  return Box::around(scene.centre(node), share * box.width(), share * box.height());
}

/// Counts changes of sign.
class Flips {
 public:
  void add(float value) {
    if (std::abs(value) < same) return;
    count_ += last_ * value < 0 ? 1 : 0;
    last_ = value;
  }
  int count() const { return count_; }

 private:
  float last_ = 0;
  int count_ = 0;
};

}  // namespace

Traffic::Traffic(const Scene& scene, std::span<const Strand> strands, double step)
    : top_(scene.layer_y.front()),
      step_(step),
      sampled_(strands.size()),
      last_trial_(strands.size(), -1) {
  const auto visible = scene.graph.read(edges::visible);
  Trace trace;
  for (Id index = 0; index < std::ssize(strands); ++index) {
    const Strand& strand = strands[index];
    if (!visible[strand.edge]) continue;
    Id first = std::max(0, level_from(strand.path[strand.first_falling()].at.y));
    Id last = level_from(strand.path[strand.last_falling()].at.y) - 1;
    strand.trace(trace);
    // A crossing inside a node is not seen, so it must not excuse one outside.
    const auto hidden = [&](Id level, Id node) {
      const double y = top_ + level * step_;
      return node != none && core_of(scene, node).holds(Point{trace.x_at(y), y});
    };
    while (first <= last && hidden(last, strand.bottom.node)) --last;
    while (first <= last && hidden(first, strand.top.node)) ++first;
    sampled_[index] = {first, last, std::ssize(xs_) - first};
    if (last >= std::ssize(levels_)) levels_.resize(last + 1);
    for (Id level = first; level <= last; ++level) {
      xs_.push_back(static_cast<float>(trace.x_at(top_ + level * step_)));
      levels_[level].push_back({xs_.back(), index});
    }
  }
  for (auto& row : levels_)
    std::sort(row.begin(), row.end(),
              [](Passing a, Passing b) { return a.x != b.x ? a.x < b.x : a.strand < b.strand; });
}

bool Traffic::harms(Id strand, Id other, Id first, Id last) {
  Flips before;
  Flips after;
  // A level at which the paths get too near is excused if they go on to cross there.
  bool crowded = false;
  bool excused = false;
  bool harmful = false;
  const Id end = std::min(last, sampled_[other].last);
  for (Id level = std::max(first, sampled_[other].first); level <= end; ++level) {
    const float was = x_of(strand, level) - x_of(other, level);
    const float is = trial_[level - first] - x_of(other, level);
    const int crossed = after.count();
    before.add(was);
    after.add(is);
    excused |= after.count() > crossed;
    if (std::abs(is) < distance_[level - first]) {
      crowded |= std::abs(is) < kept_share * std::abs(was);
    } else {
      harmful |= crowded && !excused;
      crowded = false;
      excused = false;
    }
    ++work_;
  }
  return harmful || (crowded && !excused) || after.count() > before.count();
}

void Traffic::move(Id strand, Id level, float x) {
  std::vector<Passing>& row = levels_[level];
  auto at = first_from(row, x_of(strand, level));
  while (at->strand != strand) ++at;
  for (; at + 1 != row.end() && at[1].x < x; ++at) *at = at[1];
  for (; at != row.begin() && at[-1].x > x; --at) *at = at[-1];
  *at = {x, strand};
  x_of(strand, level) = x;
}

bool Traffic::try_move(Id strand, Trace& course, double from_y, double to_y) {
  // One more level at each end, where nothing changes, so that no crossing slips out of view.
  const Id first = std::max(sampled_[strand].first, level_from(from_y) - 1);
  const Id last = std::min(sampled_[strand].last, level_from(to_y));
  trial_.clear();
  distance_.clear();
  for (Id level = first; level <= last; ++level) {
    const double y = top_ + level * step_;
    trial_.push_back(y < from_y || y > to_y ? x_of(strand, level)
                                            : static_cast<float>(course.x_at(y)));
  }
  for (std::size_t at = 0; at < trial_.size(); ++at) {
    const float run = trial_[std::min(at + 1, trial_.size() - 1)] - trial_[at > 0 ? at - 1 : 0];
    const float slope = run / static_cast<float>(2 * step_);
    distance_.push_back(near * std::sqrt(1 + slope * slope));
  }
  const std::int64_t trial = work_ += 1 + 4 * std::ssize(trial_);
  last_trial_[strand] = trial;
  for (Id level = first; level <= last; ++level) {
    const float was = x_of(strand, level);
    const float is = trial_[level - first];
    if (std::abs(is - was) < same) continue;
    const float low = is < was ? is - distance_[level - first] : was - same;
    const float high = is < was ? was + same : is + distance_[level - first];
    const auto& row = levels_[level];
    for (auto at = first_from(row, low); at != row.end() && at->x <= high; ++at) {
      ++work_;
      if (last_trial_[at->strand] == trial) continue;
      last_trial_[at->strand] = trial;
      if (harms(strand, at->strand, first, last)) return false;
    }
  }
  for (Id level = first; level <= last; ++level)
    if (trial_[level - first] != x_of(strand, level)) move(strand, level, trial_[level - first]);
  return true;
}

}  // namespace sugi::routing
