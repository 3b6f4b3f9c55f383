// Lists of ids, one per key, in two flat arrays: adjacency lists, the vertices of each layer...
#pragma once

#include <span>
#include <sugi/model/column.hpp>
#include <vector>

namespace sugi {

class Buckets {
 public:
  Buckets() = default;

  /// Puts each item in 0 .. item_count - 1 into the list key_of(item), in rising order, and leaves
  /// out those whose key is `none`. O(keys + items).
  template <class KeyOf>
  Buckets(Id key_count, Id item_count, const KeyOf& key_of) : first_(key_count + 2, 0) {
    for (Id item = 0; item < item_count; ++item)
      if (const Id key = key_of(item); key != none) ++first_[key + 2];
    for (Id key = 0; key < key_count; ++key) first_[key + 2] += first_[key + 1];
    items_.resize(first_.back());
    for (Id item = 0; item < item_count; ++item)
      if (const Id key = key_of(item); key != none) items_[first_[key + 1]++] = item;
    first_.pop_back();
  }

  Buckets(Id key_count, std::span<const Id> keys)
      : Buckets(key_count, static_cast<Id>(keys.size()), [keys](Id item) { return keys[item]; }) {}

  Id size() const { return static_cast<Id>(first_.size()) - 1; }
  std::span<const Id> operator[](Id key) const {
    return {items_.data() + first_[key], items_.data() + first_[key + 1]};
  }
  std::span<Id> operator[](Id key) {
    return {items_.data() + first_[key], items_.data() + first_[key + 1]};
  }
  /// All lists end to end, and where that of `key` starts.
  std::span<const Id> items() const { return items_; }
  Id start(Id key) const { return first_[key]; }

 private:
  std::vector<Id> first_{0};
  std::vector<Id> items_;
};

}  // namespace sugi
