// Brings the labels that have dummies and their edges together. O(V + S).
#include "curves/adjustments.hpp"
#include "curves/isotonic.hpp"

namespace sugi::routing {
namespace {

/// What a dummy keeps from its neighbours, unless placement gave it less.
constexpr double dummy_gap = 14;
/// Plain dummies only stand for room, so labels push them aside.
constexpr double dummy_weight = 0.05;
constexpr double longest_shove = 4;

/// The x of the path that is furthest toward the label side, beside a label.
double furthest_beside(const Scene& scene, Trace& trace, const Box& label, double margin) {
  double furthest = -std::numeric_limits<double>::infinity();
  for (int step = 0; step <= 4; ++step)
    furthest = std::max(
        furthest,
        scene.side * trace.x_at(label.top - margin + (label.height() + 2 * margin) * step / 4));
  return scene.side * furthest;
}

class LabelSlider {
 public:
  LabelSlider(Scene& scene, std::span<const double> wished)
      : scene_(scene), wished_(wished), extents_(vertex_extents(scene.graph)) {
    for (Id vertex = 0; vertex < std::ssize(scene.x); ++vertex) {
      all_.add(Point{left_of(vertex), 0});
      all_.add(Point{right_of(vertex), 0});
    }
  }

  /// Slides each run of dummies in one cluster that has a label.
  void slide_layer(std::span<const Id> row) {
    for (std::size_t first = 0, last = 0; first < row.size(); first = std::max(last, first + 1)) {
      bool labelled = false;
      for (last = first; last < row.size() && !std::isnan(wished_[row[last]]) &&
                         scene_.cluster[row[last]] == scene_.cluster[row[first]];
           ++last)
        labelled |= scene_.kind[row[last]] == VertexKind::label;
      if (!labelled) continue;
      const Id cluster = scene_.cluster[row[first]];
      slide(row.subspan(first, last - first), bound(cluster, first > 0 ? row[first - 1] : none, -1),
            bound(cluster, last < row.size() ? row[last] : none, 1));
    }
  }

 private:
  double left_of(Id vertex) const { return scene_.x[vertex] - extents_.left[vertex]; }
  double right_of(Id vertex) const { return scene_.x[vertex] + extents_.right[vertex]; }

  /// How far a run in `cluster` may reach toward the vertex next to it on one side.
  double bound(Id cluster, Id neighbour, double side) const {
    const Box& frame = cluster == 0 ? all_ : scene_.cluster_box[cluster].grown(-label_gap);
    double limit = side > 0 ? frame.right : -frame.left;
    if (neighbour == none) return side * limit;
    limit = std::min(limit, (side > 0 ? left_of(neighbour) : -right_of(neighbour)) - dummy_gap);
    // A parent's row is lower than its children's, so this finds all borders in between.
    for (Id own = cluster, other = scene_.cluster[neighbour]; other != own;) {
      if (own > other) {
        own = parent_[own];
        continue;
      }
      const Box& box = scene_.cluster_box[other];
      limit = std::min(limit, (side > 0 ? box.left : -box.right) - dummy_gap);
      other = parent_[other];
    }
    return side * limit;
  }

  void slide(std::span<const Id> run, double low, double high) {
    wishes_.clear();

    for (std::size_t at = 0; at < run.size(); ++at) {
      const Id vertex = run[at];
      const double free = at == 0 ? 0 : left_of(vertex) - right_of(run[at - 1]);
      const double gap =
          at == 0 ? 0 : scene_.x[vertex] - scene_.x[run[at - 1]] - std::max(0.0, free - dummy_gap);
      wishes_.push_back(
          {wished_[vertex], gap, scene_.kind[vertex] == VertexKind::label ? 1 : dummy_weight});
    }
    keep_gaps(wishes_);
    // A dummy that was pushed beyond both its place and its wish would put a kink in its strand.
    const auto range_of = [&](Id vertex) { return std::minmax(scene_.x[vertex], wished_[vertex]); };
    double bound = std::min(low + extents_.left[run.front()], scene_.x[run.front()]);
    for (std::size_t at = 0; at < run.size(); ++at) {
      bound = std::max(bound + wishes_[at].gap, range_of(run[at]).first - longest_shove);
      wishes_[at].value = std::max(wishes_[at].value, bound);
    }
    bound = std::max(high - extents_.right[run.back()], scene_.x[run.back()]);
    for (std::size_t at = run.size(); at-- > 0;) {
      bound = std::min(bound, range_of(run[at]).second + longest_shove);
      scene_.x[run[at]] = std::min(wishes_[at].value, bound);
      bound -= wishes_[at].gap;
    }
  }

  Scene& scene_;
  std::span<const double> wished_;
  Extents extents_;
  std::span<const Id> parent_ = scene_.graph.read(clusters::parent);
  Box all_;
  std::vector<Wish> wishes_;
};

}  // namespace

void slide_label_dummies(Scene& scene, std::span<const Strand> strands) {
  // Vertices that must stay have no wish.
  std::vector<double> wished(scene.x.size(), unset);
  Trace trace;
  for (const Strand& strand : strands) {
    strand.trace(trace);
    for (Id segment = strand.first; segment < strand.last(); ++segment) {
      const Id vertex = scene.lower[segment];
      wished[vertex] = scene.kind[vertex] == VertexKind::label
                           ? furthest_beside(scene, trace, scene.label_box(vertex), 2)
                           : trace.x_at(scene.centre(vertex).y);
    }
  }
  for (const Strand& strand : strands)
    wished[scene.upper[strand.first]] = wished[scene.lower[strand.last()]] = unset;
  LabelSlider slider(scene, wished);
  for (Id layer = 0; layer < scene.in_order.size(); ++layer)
    slider.slide_layer(scene.in_order[layer]);
}

void set_dummy_labels(Graph& graph, const Scene& scene, std::span<const Strand> strands) {
  const auto x = graph.write(labels::x);
  const auto y = graph.write(labels::y);
  Trace trace;
  for (const Strand& strand : strands) {
    const Id label = scene.label[strand.edge];
    if (label == none) continue;
    for (Id segment = strand.first; segment < strand.last(); ++segment) {
      const Id vertex = scene.lower[segment];
      if (scene.kind[vertex] != VertexKind::label) continue;
      const Box room = scene.label_box(vertex);
      strand.trace(trace);
      const double shift = furthest_beside(scene, trace, room, 0) - scene.x[vertex];
      x[label] = room.centre().x + scene.side * std::min(scene.side * shift, label_gap);
      y[label] = room.centre().y;
    }
  }
}

}  // namespace sugi::routing
