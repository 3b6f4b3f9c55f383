// A segment lies below those that overlap it in x, run the same way and do not cross it. Its height
// is that of the longest such chain.
#include "curves/gap_tracks.hpp"

#include <sugi/support/skyline.hpp>
#include <tuple>

namespace sugi::routing {
namespace {

constexpr double track_gap = 3;
/// What tracks leave free above and below the layers.
constexpr double least_rim = 5;
/// Run over rise, from which gaps in x no longer keep segments `track_gap` apart.
constexpr double shallow = 5;
/// Beside a narrow gap, such as that of a label layer, segments find height within the layers.
constexpr double least_rise = 26;
/// A segment with a shorter run cannot reach its neighbours.
constexpr double shortest_run = 10;
/// The share of a gap that tracks may take; the rest gives segments their slope.
constexpr double track_share = 0.55;
/// No gap grows by more than this many layer gaps.
constexpr double most_growth = 4;

struct Run {
  double from;
  double to;
  Id segment;
  /// The runs that end after this one starts, up to this one, by the order of their ends.
  Id first = 0;
  Id last = 0;
};

}  // namespace

GapTracks::GapTracks(const Scene& scene, const Context& context)
    : scene_(scene),
      upper_offset_(scene.graph.read(segments::upper_offset)),
      lower_offset_(scene.graph.read(segments::lower_offset)),
      wanted_(scene.in_order.size(), 0.0) {
  update(context);
}

void GapTracks::update(const Context& context) {
  const Scene& scene = scene_;
  tracks_.clear();
  const auto edge = scene.graph.read(segments::edge);
  const auto visible = scene.graph.read(edges::visible);
  std::vector<Id> slanted;
  std::vector<Id> shallow_count(wanted_.size(), 0);
  for (Id segment = 0; segment < std::ssize(edge); ++segment) {
    const double run = std::abs(scene.x[scene.lower[segment]] + lower_offset_[segment] -
                                scene.x[scene.upper[segment]] - upper_offset_[segment]);
    if (run < shortest_run || !visible[edge[segment]]) continue;
    slanted.push_back(segment);
    const Id layer = scene.layer[scene.upper[segment]];
    if (run > shallow_run(layer)) ++shallow_count[layer];
  }
  Buckets in_gap(scene.in_order.size(), static_cast<Id>(slanted.size()), [&](Id index) {
    const Id layer = scene.layer[scene.upper[slanted[index]]];
    return shallow_count[layer] > 1 ? layer : none;
  });
  if (in_gap.items().empty()) return;
  tracks_.resize(edge.size());
  context.parallel_for(in_gap.size(), [&](Id layer) {
    if (in_gap[layer].empty()) return;
    for (Id& item : in_gap[layer]) item = slanted[item];
    for (const int direction : {-1, 1}) stack(layer, in_gap[layer], direction);
  });
}

double GapTracks::room(Id layer) const {
  return std::max(1.0, scene_.framed[layer + 1].top - scene_.framed[layer].bottom - 2 * least_rim);
}

double GapTracks::headroom(Id layer) const {
  return least_rim - 0.5 + (1 - track_share) * room(layer) / 2;
}

double GapTracks::shallow_run(Id layer) const {
  return shallow * std::max(room(layer), least_rise);
}

void GapTracks::stack(Id layer, std::span<const Id> segments, int direction) {
  std::vector<Run> runs;
  for (const Id segment : segments) {
    const Run run{direction * (scene_.x[scene_.upper[segment]] + upper_offset_[segment]),
                  direction * (scene_.x[scene_.lower[segment]] + lower_offset_[segment]), segment};
    if (run.from < run.to) runs.push_back(run);
  }
  // Parallel segments stand in the order of their rows from left to right.
  const auto sort_by = [&](double Run::* major, double Run::* minor) {
    std::sort(runs.begin(), runs.end(), [&](const Run& a, const Run& b) {
      return std::tuple(a.*major, a.*minor, direction * a.segment) <
             std::tuple(b.*major, b.*minor, direction * b.segment);
    });
  };
  sort_by(&Run::to, &Run::from);
  for (Id at = 0; at < std::ssize(runs); ++at) {
    const auto overlapped = std::partition_point(
        runs.begin(), runs.begin() + at, [&](const Run& run) { return run.to <= runs[at].from; });
    runs[at].first = static_cast<Id>(overlapped - runs.begin());
    runs[at].last = at;
  }
  sort_by(&Run::from, &Run::to);

  const double reach = shallow_run(layer);
  const auto thickness = [&](const Run& run) {
    return track_gap * std::max(0.0, 1 - reach / (run.to - run.from));
  };
  Skyline from_top(static_cast<Id>(runs.size()));
  for (auto run = runs.rbegin(); run != runs.rend(); ++run) {
    const double above = from_top.highest(run->last, run->last);
    from_top.raise(run->first, run->last, above + thickness(*run));
    tracks_[run->segment].above = static_cast<float>(above);
  }
  Skyline from_bottom(static_cast<Id>(runs.size()));
  for (const Run& run : runs) {
    const double below = from_bottom.highest(run.first, run.last);
    from_bottom.raise(run.last, run.last, below + thickness(run));
    Track& track = tracks_[run.segment];
    track.below = static_cast<float>(below);
    track.direction = static_cast<std::int8_t>(direction);
    wanted_[layer] = std::max(wanted_[layer], track.above + below);
  }
}

double GapTracks::lift(Id segment, bool at_top, double side) const {
  if (tracks_.empty()) return 0;
  const Track& track = tracks_[segment];
  const double height = at_top ? track.above : track.below;
  if (height == 0 || track.direction != (at_top ? side : -side)) return 0;
  const double available = track_share * room(scene_.layer[scene_.upper[segment]]);
  return height * std::min(1.0, available / (track.above + track.below));
}

void GapTracks::widen_gaps(Graph& graph, Scene& scene, double share) const {
  if (tracks_.empty() || graph.setting(settings::equal_layers)) return;
  const double most = most_growth * graph.setting(settings::layer_gap);
  std::vector<double> shift(wanted_.size(), 0.0);
  for (Id layer = 0; layer + 1 < std::ssize(shift); ++layer)
    shift[layer + 1] =
        shift[layer] + std::clamp(wanted_[layer] / track_share - room(layer), 0.0, most);
  const double allowed = share * (scene.framed.back().bottom - scene.framed.front().top);
  if (shift.back() == 0 || allowed == 0) return;
  const double factor = std::min(1.0, allowed / shift.back());
  for (double& distance : shift) distance = std::round(distance * factor);
  scene.move_layers(graph, shift);
}

}  // namespace sugi::routing
