// Estimates the crossings of orthogonal hyperedges, which depend on coordinates that an ordering
// does not have yet: ApproxOpt of Spoenemann, Schulze, Rueegg and von Hanxleden (2014), which
// Schelten (2015, section 4.4) uses. Segments that share a port or a dummy are one hyperedge. Two
// hyperedges count one crossing if their leftmost ends are in opposite orders, and one for each
// layer in which their spans overlap. Without shared ports this is the exact, unweighted count.
#pragma once

#include <sugi/ordering/counting/layer_order.hpp>

namespace sugi {

class HyperedgeCounter {
 public:
  HyperedgeCounter(const Graph& graph, const LayerOrder& order);

  /// Between `layer` and the next. O(S log S).
  std::int64_t count(Id layer) const;

 private:
  const LayerOrder* order_;
  /// The segments of each hyperedge, under the first of them.
  Buckets members_;
};

}  // namespace sugi
