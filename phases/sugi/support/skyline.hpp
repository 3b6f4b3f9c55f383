// Heights along a row of places, all 0 at first. A segment tree raises a range, or finds its
// highest place, in O(log size). Ranges include both ends.
#pragma once

#include <algorithm>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi {

class Skyline {
 public:
  explicit Skyline(Id size) : size_(size), highest_(2 * size, 0.0), whole_(2 * size, 0.0) {}

  void raise(Id first, Id last, double height) {
    for_each_part(first, last, [&](Id part) {
      whole_[part] = std::max(whole_[part], height);
      highest_[part] = std::max(highest_[part], height);
    });
    for (const Id end : {first, last})
      for (Id part = end + size_; part > 0; part /= 2)
        highest_[part] = std::max(highest_[part], height);
  }

  double highest(Id first, Id last) const {
    double height = 0;
    for_each_part(first, last, [&](Id part) { height = std::max(height, highest_[part]); });
    for (const Id end : {first, last})
      for (Id part = end + size_; part > 0; part /= 2) height = std::max(height, whole_[part]);
    return height;
  }

 private:
  template <class Visit>
  void for_each_part(Id first, Id last, const Visit& visit) const {
    for (Id low = first + size_, high = last + size_ + 1; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) visit(low++);
      if (high % 2 == 1) visit(--high);
    }
  }

  Id size_;
  std::vector<double> highest_;
  std::vector<double> whole_;
};

}  // namespace sugi
