// Union-find with path halving. The smallest member names a set.
#pragma once

#include <algorithm>
#include <numeric>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi {

class DisjointSets {
 public:
  explicit DisjointSets(Id count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  Id find(Id item) {
    while (parent_[item] != item) item = parent_[item] = parent_[parent_[item]];
    return item;
  }

  /// False if they were in one set already.
  bool unite(Id a, Id b) {
    a = find(a);
    b = find(b);
    parent_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<Id> parent_;
};

}  // namespace sugi
