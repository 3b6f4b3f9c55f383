// What it costs that nodes, labels and edges come too close. Each is carried by points: a body by
// one, and an edge by a run of samples. Near pairs are found in a grid, and kept in a list until
// things have moved too far for it (Verlet, 1967). An evaluation is O(points + near pairs).
#pragma once

#include <cstdint>
#include <exception>
#include <map>
#include <set>
#include <sugi/support/buckets.hpp>
#include <vector>

#include "shape.hpp"

namespace sugi::radial {

/// Something solid that stands at `offset` from a point.
struct Body {
  Id point;
  Point offset;
  Shape shape;
  /// Otherwise it is a label or a loop.
  bool is_node;
  /// The edge of a label.
  Id edge = none;
};

/// The samples of an edge, from its tail to its head. Node i is at point i.
struct Strip {
  Id edge;
  Id tail;
  Id head;
  Id first;
  Id end;
  /// Ends with the same number meet their node along one line.
  Id tail_fan = none;
  Id head_fan = none;
};

/// Two samples that must lie in one direction from a node.
struct Tie {
  Id node;
  Id first;
  Id second;
};

/// A label that must stay near a point.
struct Tether {
  Id body;
  Id point;
};

using IdPair = std::pair<Id, Id>;

struct Scene {
  std::vector<Body> bodies;
  std::vector<Strip> strips;
  std::vector<Tether> tethers;
  std::vector<Tie> ties;
  double node_gap = 0;
  /// Wider gaps between nodes that an edge joins, by the lower and the higher node.
  std::map<IdPair, double> joined_gaps;
};

/// Thrown where too many things are near each other to list their pairs.
struct TooCrowded : std::exception {};

class Contacts {
 public:
  /// Edges in `crossing`, a sorted list of lower and higher edges, may pass over each other.
  Contacts(const Scene& scene, Id point_count, std::span<const IdPair> crossing,
           double contact_stiffness);

  /// Returns the energy, and adds to its gradient.
  double evaluate(std::span<const Point> points, std::span<Point> gradient);

  /// Of the last evaluation: the bodies that overlap, and the samples of edges that touch a node.
  Id overlaps() const { return overlaps_; }
  Id touches() const { return touches_; }
  /// Whether an edge ran through the label at this point in the first evaluation.
  bool is_struck(Id point) const;
  /// The points and pairs that have been visited.
  double work() const { return work_; }

  /// The pairs of edges that cross, as for the constructor.
  std::vector<IdPair> crossing_edges(std::span<const Point> points);

 private:
  /// A point, or a body's, that must stay `gap` outside a shape at `offset` from another.
  struct BodyPair {
    Id centre;
    Id point;
    Point offset;
    Shape shape;
    double gap;
    enum class Kind : std::uint8_t { bodies, node_and_edge, text_and_edge } kind;
  };
  /// A sample, and the line from a later edge's sample to its next.
  struct EdgePair {
    Id sample;
    Id line;
    double gap;
    double stiffness;
  };
  class Grid;

  void list_pairs(std::span<const Point> points);
  void spend(double work);
  void list_bodies();
  void list_passing_edges(const Grid& grid, bool first);
  void list_edges(const Grid& grid);
  double press_bodies(std::span<const Point> points, std::span<Point> gradient);
  double press_edges(std::span<const Point> points, std::span<Point> gradient) const;
  double pull_ties(std::span<const Point> points, std::span<Point> gradient) const;
  double pull_tethers(std::span<const Point> points, std::span<Point> gradient) const;

  const Scene& scene_;
  std::span<const IdPair> crossing_;
  double stiffness_;
  /// Per point, its strip or `none`.
  std::vector<Id> strip_of_;
  /// Where the points were when the pairs were listed.
  std::vector<Point> listed_;
  std::vector<BodyPair> body_pairs_;
  std::vector<EdgePair> edge_pairs_;
  /// Pairs of a text's point and a strip that runs through it.
  std::set<IdPair> struck_;
  Id overlaps_ = 0;
  Id touches_ = 0;
  double work_ = 0;
  double listing_work_ = 0;
};

}  // namespace sugi::radial
