// Each label in turn takes the cheapest of its spots. A spot costs its distance from where the
// label belongs, more for each edge near it or through it, and most for covering a node or a label.
// Labels that find no clear spot get the first choice in another pass.
#include <algorithm>
#include <limits>
#include <sugi/routing/label_placement.hpp>
#include <sugi/routing/label_spots.hpp>
#include <sugi/routing/occupancy.hpp>
#include <sugi/routing/routes.hpp>
#include <utility>
#include <vector>

namespace sugi {
namespace {

using routing::Spot;

// Costs are in points of distance. A spot is clear if its contents cost less than `cost_of_doubt`.
constexpr double cost_of_covering = 900;
constexpr double cost_of_edge = 120;
/// Another edge is about as near as the label's own, or a cluster's border runs through it.
constexpr double cost_of_doubt = 60;
constexpr double cost_of_company = 8;
/// Per point by which the label makes the drawing larger.
constexpr double cost_of_overhang = 0.1;
/// The distances from the label at which another edge causes doubt, and is company.
constexpr double doubtful = 2 * label_gap;
constexpr double near = 12;
/// Labels that are closer than this along a line of text, or across it, read as one.
constexpr double between_labels = 8;
constexpr double between_lines = 5;
constexpr int most_passes = 3;

class LabelPlacer {
 public:
  LabelPlacer(Graph& graph, std::span<const double> wished_y)
      : graph_(graph),
        bounds_(bounds()),
        fixed_(bounds_, graph.rows(points::table) / 3 + graph.node_count()) {
    for (Id node = 0; node < graph.node_count(); ++node) fixed_.add(spots_.node_box(node).grown(2));
    const auto visible = graph.read(edges::visible);
    const auto point_count = graph.read(edges::point_count);
    for (Id edge = 0; edge < std::ssize(visible); ++edge)
      if (visible[edge] && point_count[edge] > 0) add_lines(spots_.line_of(edge), edge);
    for (const Box& box : cluster_frames(graph))
      if (box.width() > 0)
        add_lines({{box.left, box.top},
                   {box.right, box.top},
                   {box.right, box.bottom},
                   {box.left, box.bottom},
                   {box.left, box.top}},
                  none);
    for (Id label = 0; label < std::ssize(kind_); ++label) {
      if (!std::isnan(x_[label])) {
        fixed_.add(room_at(label, {x_[label], y_[label]}));
        continue;
      }
      Choice& choice = choices_.emplace_back();
      choice.label = label;
      choice.wished_y = wished_y.empty() ? unset : wished_y[label];
      choice.spots = spots_.in_row(label, choice.wished_y);
    }
    std::stable_sort(choices_.begin(), choices_.end(),
                     [&](auto& a, auto& b) { return turn_of(a.label) < turn_of(b.label); });
  }

  std::vector<Misfit> place_all() {
    std::vector<Misfit> misfits;
    double least = std::numeric_limits<double>::infinity();
    for (int pass = 0; pass < most_passes; ++pass) {
      Occupancy placed(bounds_, choices_.size());
      double total = 0;
      for (Choice& choice : choices_) total += choose(choice, placed);
      if (pass == 0 || total < least) {
        least = total;
        misfits.clear();
        for (const Choice& choice : choices_) {
          x_[choice.label] = choice.centre.x;
          y_[choice.label] = choice.centre.y;
          if (!choice.clear || !choice.content) misfits.push_back({choice.label, choice.clear});
        }
      }
      const auto ousted =
          std::stable_partition(choices_.begin(), choices_.end(), [&](auto& choice) {
            return spots_.is_given(choice.label) || (!choice.clear && choice.ousted);
          });
      if (ousted == choices_.begin()) break;
    }
    return misfits;
  }

 private:
  struct Choice {
    Id label = none;
    double wished_y = unset;
    /// Only those in its row, until it is `complete`.
    std::vector<Spot> spots;
    bool complete = false;
    /// What the first few spots hold of the things that do not move.
    std::vector<double> contents;
    Point centre;
    bool clear = false;
    bool content = false;
    /// Another label has taken a spot that would have been clear.
    bool ousted = false;
  };

  /// Labels with the least choice go first.
  int turn_of(Id label) const {
    if (spots_.is_given(label)) return 0;
    if (kind_[label] == LabelKind::head || kind_[label] == LabelKind::tail) return 1;
    return kind_[label] == LabelKind::edge ? 2 : kind_[label] == LabelKind::edge_extra ? 3 : 4;
  }

  Box bounds() const {
    Box all;
    for (Id node = 0; node < graph_.node_count(); ++node) all.add(spots_.node_box(node));
    const auto x = graph_.read(points::x);
    const auto y = graph_.read(points::y);
    for (Id row = 0; row < std::ssize(x); ++row) all.add(Point{x[row], y[row]});
    return all;
  }

  void add_lines(const std::vector<Point>& line, Id owner) {
    for (std::size_t at = 1; at < line.size(); ++at) fixed_.add({line[at - 1], line[at], owner});
  }

  /// What other labels must keep out of. A title's size includes its padding.
  Box room_at(Id label, Point centre) const {
    const Box box = spots_.box_at(label, centre);
    if (kind_[label] == LabelKind::cluster) return box;
    const Point air =
        text_along_x_ ? Point{between_labels, between_lines} : Point{between_lines, between_labels};
    return {box.left - air.x, box.top - air.y, box.right + air.x, box.bottom + air.y};
  }

  static double cost_of_covered(const Occupancy& taken, const Box& box) {
    const double covered = taken.covered(box);
    return covered > 0 ? cost_of_covering * (1 + covered / (box.width() * box.height())) : 0;
  }

  double cost_of_contents(Id label, const Box& box) {
    if (const double cost = cost_of_covered(fixed_, box); cost > 0) return cost;
    const Id own = kind_[label] == LabelKind::node ? none : owner_[label];
    double worst = 0;
    double struck = 0;
    Id last_struck = none;
    for (const auto& [a, b, owner] : fixed_.lines_within(box.grown(near))) {
      const auto enters = [&, from = a, to = b](double margin) {
        const Share share = share_within(from, to, box.grown(margin));
        return share.from <= share.to;
      };
      if (owner == none) {
        if (enters(1)) worst = cost_of_doubt;
      } else if (owner == own && spots_.is_on_edge(label)) {
        continue;
      } else if (enters(0.5)) {
        if (owner != last_struck) struck += cost_of_edge;
        last_struck = owner;
      } else if (owner != own) {
        worst = std::max(worst, own != none && enters(doubtful) ? cost_of_doubt : cost_of_company);
      }
    }
    return worst + std::min(struck, cost_of_covering / 2);
  }

  double choose(Choice& choice, Occupancy& placed) {
    double least = std::numeric_limits<double>::infinity();
    const auto has_spot = [&](std::size_t at) {
      if (at == choice.spots.size() && least > routing::cost_of_leaving_row &&
          !std::exchange(choice.complete, true))
        choice.spots = spots_.of(choice.label, choice.wished_y);
      return at < choice.spots.size();
    };
    if (has_spot(0)) choice.centre = choice.spots.front().centre;
    choice.ousted = false;
    for (std::size_t at = 0; has_spot(at) && choice.spots[at].cost < least; ++at) {
      const Box box = spots_.box_at(choice.label, choice.spots[at].centre);
      if (at == choice.contents.size())
        choice.contents.push_back(cost_of_contents(choice.label, box));
      const double covering = cost_of_covered(placed, box);
      const bool free = choice.contents[at] < cost_of_doubt;
      choice.ousted |= free && covering > 0;
      const double overhang = std::max({0.0, bounds_.left - box.left, box.right - bounds_.right});
      const double cost =
          choice.spots[at].cost + choice.contents[at] + covering + cost_of_overhang * overhang;
      if (cost >= least) continue;
      least = cost;
      choice.centre = choice.spots[at].centre;
      choice.content = choice.spots[at].cost + choice.contents[at] < cost_of_company;
      choice.clear = free && covering == 0;
    }
    placed.add(room_at(choice.label, choice.centre));
    return least;
  }

  Graph& graph_;
  routing::LabelSpots spots_{graph_};
  bool text_along_x_ = label_side(graph_) > 0;
  std::span<const LabelKind> kind_ = graph_.read(labels::kind);
  std::span<const Id> owner_ = graph_.read(labels::owner);
  std::span<double> x_ = graph_.write(labels::x);
  std::span<double> y_ = graph_.write(labels::y);
  Box bounds_;
  Occupancy fixed_;
  std::vector<Choice> choices_;
};

}  // namespace

std::vector<Misfit> place_labels_near(Graph& graph, std::span<const double> wished_y) {
  const auto x = graph.read(labels::x);
  if (std::none_of(x.begin(), x.end(), [](double value) { return std::isnan(value); })) return {};
  return LabelPlacer(graph, wished_y).place_all();
}

void place_labels(Graph& graph) { place_labels_near(graph, {}); }

void unplace_labels(Graph& graph) {
  const auto kind = graph.read(labels::kind);
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  for (Id label = 0; label < std::ssize(kind); ++label)
    if (kind[label] != LabelKind::cluster) x[label] = y[label] = unset;
}

}  // namespace sugi
