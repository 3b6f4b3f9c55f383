// The item with the most crossings among those that have not had their turn, while the counts
// change. O(log n) for each change.
#pragma once

#include <set>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi::sweep {

class Ranking {
 public:
  explicit Ranking(std::vector<std::int64_t> counts) : counts_(std::move(counts)) {
    for (Id item = 0; item < std::ssize(counts_); ++item) waiting_.insert(key(item));
  }

  std::int64_t count(Id item) const { return counts_[item]; }

  void set(Id item, std::int64_t count) {
    if (count == counts_[item]) return;
    auto entry = waiting_.extract(key(item));
    counts_[item] = count;
    if (entry.empty()) return;
    entry.value() = key(item);
    waiting_.insert(std::move(entry));
  }

  /// Ends the item's turn. False if it has had it already.
  bool retire(Id item) { return waiting_.erase(key(item)) > 0; }

  /// Retires and returns the waiting item with the highest count, or `none`.
  Id take() { return waiting_.empty() ? none : waiting_.extract(waiting_.begin()).value().second; }

 private:
  std::pair<std::int64_t, Id> key(Id item) const { return {-counts_[item], item}; }

  std::vector<std::int64_t> counts_;
  std::set<std::pair<std::int64_t, Id>> waiting_;
};

}  // namespace sugi::sweep
