// Crossings are inversions between the places of the segments' ends (Barth, Juenger and Mutzel,
// 2004). At one vertex, the places are those of its ports.
#include "classic/count.hpp"

#include <algorithm>

namespace sugi::classic {
namespace {

// Up to this many pairs of segments, comparing them all is faster than sorting.
constexpr std::size_t most_pairs = 128;

}  // namespace

std::int64_t Counter::inversions() {
  if (lines_.size() < 2) return 0;
  std::ranges::sort(lines_, {}, [](const Line& line) { return std::pair(line.from, line.to); });
  if (lines_.front().from == lines_.back().from) return 0;
  const auto [lowest, highest] = std::ranges::minmax(lines_, {}, &Line::to);
  sums_.reset(highest.to - lowest.to + 1);
  std::int64_t crossings = 0;
  for (const Line& line : lines_) {
    crossings += line.weight * sums_.before(highest.to - line.to);
    sums_.add(highest.to - line.to, line.weight);
  }
  return crossings;
}

std::int64_t Counter::at_ports(Way end) {
  const auto vertex_of = [&](Id segment) { return levels_.segments[segment].shown[end]; };
  std::ranges::sort(segments_, {}, vertex_of);
  std::int64_t crossings = 0;
  lines_.clear();
  for (std::size_t at = 0; at < segments_.size(); ++at) {
    const Segment& segment = levels_.segments[segments_[at]];
    if (segment.shown[end] == segment.real[end])
      lines_.push_back(
          {segment.port[end].x, levels_.position_of(segments_[at], opposite(end)), segment.weight});
    if (at + 1 < segments_.size() && vertex_of(segments_[at + 1]) == segment.shown[end]) continue;
    crossings += inversions();
    lines_.clear();
  }
  return crossings;
}

std::int64_t Counter::touching(const Window& window) {
  std::int64_t crossings = 0;
  for (Id level = window.first_level - 1; level <= window.last_level(); ++level) {
    segments_.clear();
    for (const Id vertex : window.of(levels_, level))
      std::ranges::copy(levels_.vertices[vertex].segments[down], std::back_inserter(segments_));
    const Window::Range above = window.at(level);
    for (const Id vertex : window.of(levels_, level + 1))
      for (const Id segment : levels_.vertices[vertex].segments[up])
        if (const Id from = levels_.position_of(segment, up);
            from < above.begin || from >= above.end)
          segments_.push_back(segment);
    lines_.clear();
    for (const Id segment : segments_)
      lines_.push_back({static_cast<double>(levels_.position_of(segment, up)),
                        levels_.position_of(segment, down), levels_.segments[segment].weight});
    crossings += inversions();
    if (levels_.has_ports) crossings += at_ports(up) + at_ports(down);
  }
  return crossings;
}

std::pair<std::int64_t, std::int64_t> Counter::between(Id left, Id right) {
  std::int64_t now = 0;
  std::int64_t swapped = 0;
  for (const Way way : {up, down}) {
    const auto& ours = levels_.vertices[left].segments[way];
    const auto& theirs = levels_.vertices[right].segments[way];
    if (ours.size() * theirs.size() > most_pairs) {
      const auto [as_is, turned] = between_busy(ours, theirs, way);
      now += as_is;
      swapped += turned;
      continue;
    }
    for (const Id a : ours)
      for (const Id b : theirs) {
        const auto order = levels_.place_of(a, way) <=> levels_.place_of(b, way);
        if (std::is_neq(order))
          (std::is_gt(order) ? now : swapped) +=
              levels_.segments[a].weight * levels_.segments[b].weight;
      }
  }
  return {now, swapped};
}

std::pair<std::int64_t, std::int64_t> Counter::between_busy(std::span<const Id> left,
                                                            std::span<const Id> right, Way way) {
  const auto place = [&](Id segment) { return levels_.place_of(segment, way); };
  segments_.assign(left.begin(), left.end());
  segments_.insert(segments_.end(), right.begin(), right.end());
  const auto ours = std::span(segments_).first(left.size());
  const auto theirs = std::span(segments_).last(right.size());
  std::ranges::sort(ours, {}, place);
  std::ranges::sort(theirs, {}, place);
  const auto passing = [&](std::span<const Id> first, std::span<const Id> second) {
    std::int64_t crossings = 0;
    std::int64_t passed = 0;
    for (std::size_t next = 0; const Id segment : first) {
      for (; next < second.size() && place(second[next]) < place(segment); ++next)
        passed += levels_.segments[second[next]].weight;
      crossings += passed * levels_.segments[segment].weight;
    }
    return crossings;
  };
  return {passing(ours, theirs), passing(theirs, ours)};
}

}  // namespace sugi::classic
