// Moves within one layer that keep track of each edge's load, the number of segments that cross it.
// The highest load is the bottleneck (Stallmann, 2012). Passing a neighbour costs the two degrees.
#pragma once

#include <sugi/ordering/one_sided.hpp>
#include <sugi/support/buckets.hpp>

namespace sugi {

class LoadedLayer {
 public:
  /// The links of each side run from a fixed position to a free vertex and come by rising position.
  /// Their ids index `loads`, which holds the present loads and is kept up to date. Links of weight
  /// 0 are left out. The free vertices start in the order 0, 1, 2...
  LoadedLayer(Id free_count, std::span<const Link> fixed, std::span<const Link> opposite,
              std::span<std::int64_t> loads);

  std::span<const Id> order() const { return order_; }
  /// The highest load on an edge of the vertex at this place.
  std::int64_t worst(Id place) const;
  void move(Id from, Id to);

  /// Moves the vertex at `from` to that of the rising `places` where the edges of it and of the
  /// vertex that it has just passed have the lowest bottleneck, and returns that place.
  Id sift(Id from, std::span<const Id> places);

 private:
  struct Side {
    std::vector<Link> links;
    Buckets of_vertex;
  };

  void pass(Id vertex, Id other, int direction);

  std::vector<Side> sides_;
  std::span<std::int64_t> loads_;
  std::vector<Id> order_;
};

}  // namespace sugi
