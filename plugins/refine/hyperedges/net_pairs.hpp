// Estimates what switching two neighbours does to the crossings of orthogonal hyperedges, which
// Schelten (2015, section 7.1) leaves open. As in the router, a net is the segments of one gap that
// share a stem. Two nets that stand apart, in the same order in both layers, do not cross. Any
// others cross at least once, and once for each stem of one that passes the other's track between
// that net's own stems, with the better of the two on top.
#pragma once

#include <array>
#include <sugi/ordering/counting/layer_order.hpp>

namespace sugi::hyperedges {

class NetPairs {
 public:
  NetPairs(const Graph& graph, const LayerOrder& order);

  /// Among the nets at two vertices, of which `left` stands just before `right`. Adds the number of
  /// stems that it has read to `work`.
  PairCrossings count(Id left, Id right, std::int64_t& work) const;

 private:
  struct Stem {
    Id vertex;
    /// Of its offset among those on that side of the vertex.
    Id rank;
    Id net;

    friend auto operator<=>(const Stem&, const Stem&) = default;
  };
  /// The nets' stems in the layer above them, or in the one below.
  struct Shore {
    std::vector<Stem> stems;
    Buckets of_net;
    /// Without repeats.
    std::vector<std::pair<Id, Id>> vertex_and_net;
    Buckets at_vertex;
  };
  /// How two nets lie to each other in one layer.
  struct Relation {
    bool first_before = true;
    bool second_before = true;
    Id first_within = 0;
    Id second_within = 0;
  };

  Relation relate(const Shore& shore, Id first, Id second, Id left, Id right) const;
  static std::int64_t crossings(const Relation& above, const Relation& below);

  const LayerOrder* order_;
  std::array<Shore, 2> shores_;
};

}  // namespace sugi::hyperedges
