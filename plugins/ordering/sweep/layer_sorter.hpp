// Hands a layer to a sorter: one problem for each cluster in it, in which a child cluster is one
// free vertex with the segments of all its members. O(S) without clusters, beside the sorter.
#pragma once

#include "sweep/runs.hpp"

namespace sugi::sweep {

class LayerSorter {
 public:
  LayerSorter(Run& run, const Context& context, Sorter sorter)
      : run_(run), context_(context), sorter_(sorter) {}

  const Arrangement& arrangement() const { return run_.arrangement; }

  /// Sorts against the layer toward `fixed` and, if `two_sided`, the one opposite.
  void sort(Id layer, Toward fixed, bool two_sided, Follow follow);

 private:
  Run& run_;
  Context context_;
  Sorter sorter_;
  OwnedSortProblem problem_;
};

}  // namespace sugi::sweep
