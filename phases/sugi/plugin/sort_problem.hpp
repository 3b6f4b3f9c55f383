// The C++ view of what a sorter solves: ordering one free layer beside a fixed one.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <sugi/model/column.hpp>

namespace sugi {

class FixedLayer {
 public:
  explicit FixedLayer(const sugi_fixed_layer* raw) : raw_(raw) {}

  /// Positions lie in 0 .. width() - 1.
  Id width() const { return raw_->width; }
  /// Where the segments of a free vertex end, from left to right.
  std::span<const Id> positions(Id vertex) const { return slice(raw_->position, vertex); }
  /// Their weights. A crossing costs the product of its two.
  std::span<const std::int32_t> weights(Id vertex) const { return slice(raw_->weight, vertex); }

 private:
  std::span<const std::int32_t> slice(const std::int32_t* values, Id vertex) const {
    return {values + raw_->first[vertex], values + raw_->first[vertex + 1]};
  }

  const sugi_fixed_layer* raw_;
};

class SortProblem {
 public:
  explicit SortProblem(const sugi_sort_problem* raw) : raw_(raw) {}

  /// The free vertices are 0 .. size() - 1, in their present order.
  Id size() const { return raw_->free_count; }
  std::uint64_t seed() const { return raw_->seed; }
  FixedLayer fixed() const { return FixedLayer(raw_->fixed); }
  /// The layer on the other side, in a two-sided sweep. A sorter may ignore it.
  std::optional<FixedLayer> opposite() const {
    return raw_->opposite != nullptr ? std::optional(FixedLayer(raw_->opposite)) : std::nullopt;
  }
  const sugi_sort_problem* raw() const { return raw_; }

 private:
  const sugi_sort_problem* raw_;
};

/// A sorter that the host lends to a phase. Any thread may use it.
class Sorter {
 public:
  explicit Sorter(const sugi_sorter* raw) : raw_(raw) {}

  /// Fills `order` with the free vertices from left to right.
  void sort(SortProblem problem, std::span<Id> order) const {
    if (raw_->sort(raw_, problem.raw(), order.data()) != SUGI_OK)
      throw std::runtime_error("its sorter failed");
  }

 private:
  const sugi_sorter* raw_;
};

}  // namespace sugi
