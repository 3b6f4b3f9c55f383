// Radial placement: the smallest evenly growing rings that hold their vertices, angles that keep
// edges short, and then more room between the rings where edges still sweep far. O(V + S) a sweep.
#include <algorithm>
#include <numeric>
#include <sugi/plugin.hpp>
#include <sugi/support/geometry.hpp>

#include "relax.hpp"
#include "rooms.hpp"

namespace sugi::radial {
namespace {

// The share of a ring that its vertices may take. The rest lets them line up with other rings.
constexpr double fullness = 0.85;
// Vertices spread round the circle, but to no more than this many times their room.
constexpr double spread_fullness = 0.98;
constexpr double max_spread = 3;
// A gap grows by this share of the arc that its segments sweep, up to `max_widening` usual gaps.
constexpr double steepness = 0.2;
constexpr double max_widening = 2.5;
// Keeps vertices apart, and rings, whatever the settings.
constexpr double least_gap = 2;
// Discs stand out from their nodes nearly everywhere, so this share of the layer gap parts them.
constexpr double gap_share = 0.6;
// In visits of vertices and segments.
constexpr double sweep_work = 4e6;
constexpr double least_sweeps = 12;
constexpr double max_sweeps = 200;

class Rings {
 public:
  explicit Rings(const Graph& graph)
      : embedding_(graph),
        rooms_(graph),
        node_count_(graph.node_count()),
        node_gap_(std::max(least_gap, graph.setting(settings::node_gap))),
        layer_gap_(std::max(least_gap, graph.setting(settings::layer_gap))),
        centred_(embedding_.ring(0).size() == 1) {
    set_steps(graph);
    set_radii();
  }

  void place(Graph& graph, bool spread, const Context& context) {
    Separations separation(embedding_.vertex_count());
    for (Id ring = centred_ ? 1 : 0; ring < embedding_.ring_count(); ++ring)
      for (const Id vertex : embedding_.ring(ring))
        separation[vertex] = least_angle(vertex, radius_[ring]);
    const double size = embedding_.vertex_count() + embedding_.segment_count();
    const double sweeps = graph.setting(settings::placement_effort) *
                          std::clamp(sweep_work / size, least_sweeps, max_sweeps);
    auto angle = relax_angles(embedding_, spread ? spread_out(separation) : separation,
                              pulls(graph), sweeps, context);
    turn_upright(graph, angle);
    widen_gaps(angle);
    if (graph.setting(settings::equal_layers)) equalise_gaps();

    std::copy(angle.begin(), angle.end(), graph.write(vertices::angle).begin());
    std::copy(radius_.begin(), radius_.end(), graph.write(layers::radius).begin());
    const auto x = graph.write(nodes::x);
    const auto y = graph.write(nodes::y);
    for (Id node = 0; node < node_count_; ++node) {
      x[node] = radius_[embedding_.ring_of(node)] * std::cos(angle[node]);
      y[node] = radius_[embedding_.ring_of(node)] * std::sin(angle[node]);
    }
  }

 private:
  double least_angle(Id vertex, double radius) const {
    const auto ring = embedding_.ring(embedding_.ring_of(vertex));
    const Id next = ring[(embedding_.position(vertex) + 1) % ring.size()];
    const double gap = std::min(vertex, next) < node_count_ ? node_gap_ : node_gap_ / 2;
    return rooms_.angle_after(vertex, radius) + gap / radius + rooms_.angle_before(next, radius);
  }

  double taken_angle(Id ring, double radius) const {
    double sum = 0;
    for (const Id vertex : embedding_.ring(ring)) sum += least_angle(vertex, radius);
    return sum;
  }

  /// The least distance of each ring from the one inside it.
  void set_steps(const Graph& graph) {
    const auto from = graph.read(flats::from);
    const auto edge = graph.read(flats::edge);
    const auto label = graph.read(edges::label);
    const LabelDiscs label_disc(graph);
    // Edges within a ring, and their labels, run outside it, except in the innermost.
    std::vector<double> outside(embedding_.ring_count());
    for (std::size_t flat = 0; flat < from.size(); ++flat) {
      double& room = outside[embedding_.ring_of(from[flat])];
      room = std::max(room, layer_gap_ + 2 * label_disc[label[edge[flat]]]);
    }
    outside[0] = 0;
    step_.push_back(centred_ ? 0 : rooms_.band[0] + node_gap_ / 2);
    for (Id ring = 1; ring < embedding_.ring_count(); ++ring) {
      step_.push_back(rooms_.band[ring - 1] + outside[ring - 1] + gap_share * layer_gap_ +
                      rooms_.band[ring]);
    }
  }

  /// A ring that must be large draws those inside it outward, so that no one gap takes it all.
  void set_radii() {
    double radius = 0;
    for (Id ring = 0; ring < std::ssize(step_); ++ring) {
      radius += step_[ring];
      // The angles fall at least as fast as the radius grows, once no disc covers the centre.
      if (radius > 0) radius *= std::max(1.0, taken_angle(ring, radius) / (fullness * full_turn));
      radius_.push_back(radius);
    }
    std::vector<double> tight(step_.size());
    std::partial_sum(step_.begin(), step_.end(), tight.begin());
    for (Id ring = static_cast<Id>(step_.size()) - 2; ring >= 0; --ring)
      radius_[ring] = std::max(radius_[ring], radius_[ring + 1] * tight[ring] / tight[ring + 1]);
  }

  /// A small sweep lengthens a segment by its square, times both radii, over twice their
  /// difference.
  std::vector<double> pulls(const Graph& graph) const {
    const auto weight = graph.read(edges::weight);
    const auto edge = graph.read(segments::edge);
    std::vector<double> pull(edge.size());
    for (Id segment = 0; segment < std::ssize(edge); ++segment) {
      const Id ring = embedding_.ring_of(embedding_.far_end(segment, Toward::inner));
      pull[segment] = weight[edge[segment]] * radius_[ring] * radius_[ring + 1] /
                      (radius_[ring + 1] - radius_[ring]);
    }
    return pull;
  }

  /// Short edges alone would gather a sparse graph in one sector. So the longest ring is made to go
  /// round, and the others to take their share of the circle by their length.
  Separations spread_out(Separations separation) const {
    std::vector<double> taken(radius_.size());
    double longest = 0;
    for (Id vertex = 0; vertex < std::ssize(separation); ++vertex) {
      const Id ring = embedding_.ring_of(vertex);
      longest = std::max(longest, (taken[ring] += separation[vertex]) * radius_[ring]);
    }
    for (Id vertex = 0; longest > 0 && vertex < std::ssize(separation); ++vertex)
      separation[vertex] *=
          std::clamp(spread_fullness * full_turn * radius_[embedding_.ring_of(vertex)] / longest,
                     1.0, max_spread);
    return separation;
  }

  /// Turns the whole drawing so that the nodes of sparse rings lie where they are thinnest across
  /// their ring, which for text is above and below the centre. Rings can then be closer.
  void turn_upright(const Graph& graph, std::span<double> angle) const {
    const auto width = graph.read(nodes::width);
    const auto height = graph.read(nodes::height);
    Point axis;
    Point mean;
    for (Id node = 0; node < node_count_; ++node) {
      const Id ring = embedding_.ring_of(node);
      const double weight = radius_[ring] / static_cast<double>(embedding_.ring(ring).size());
      axis = axis + Point{std::cos(2 * angle[node]), std::sin(2 * angle[node])} *
                        (weight * (height[node] - width[node]));
      mean = mean + Point{std::cos(angle[node]), std::sin(angle[node])} * weight;
    }
    double turn = -std::atan2(axis.y, axis.x) / 2;
    // Of the two such turns, the one that follows the graph's direction.
    if (mean.x * std::sin(turn) + mean.y * std::cos(turn) < 0) turn += full_turn / 2;
    for (double& each : angle) each += turn;
  }

  /// Larger rings only add room, so the angles stay valid.
  void widen_gaps(std::span<const double> angle) {
    double added = 0;
    for (Id ring = centred_ ? 2 : 1; ring < std::ssize(radius_); ++ring) {
      double widest = 0;
      for (const Id vertex : embedding_.ring(ring))
        for (const Id segment : embedding_.segments(vertex, Toward::inner))
          widest = std::max(widest, std::abs(sweep_of(embedding_, angle, segment)));
      const double gap =
          radius_[ring] + added - radius_[ring - 1] - rooms_.band[ring] - rooms_.band[ring - 1];
      added += std::max(
          0.0, std::min(steepness * widest * radius_[ring], max_widening * layer_gap_) - gap);
      radius_[ring] += added;
    }
  }

  void equalise_gaps() {
    double step = 0;
    for (std::size_t ring = 1; ring < radius_.size(); ++ring)
      step = std::max(step, radius_[ring] - radius_[ring - 1]);
    for (std::size_t ring = 1; ring < radius_.size(); ++ring)
      radius_[ring] = radius_[ring - 1] + step;
  }

  RadialEmbedding embedding_;
  Rooms rooms_;
  Id node_count_;
  double node_gap_;
  double layer_gap_;
  bool centred_;
  std::vector<double> step_;
  std::vector<double> radius_;
};

struct Place {
  static constexpr FlagOption spread{"spread", true,
                                     "Spread a sparse graph round the whole circle"};
  static constexpr Descriptor descriptor{
      .name = "place",
      .help = "Gives rings their radii and vertices their angles",
      .needs = "radial-ordered",
      .gives = "radial-placed"};
  static constexpr auto options = list_options(spread);

  static void run(Graph& graph, const Context& context) {
    if (graph.node_count() > 0) Rings(graph).place(graph, context.get(spread), context);
  }
};

const ExportPhase<Place> exported;

}  // namespace
}  // namespace sugi::radial
