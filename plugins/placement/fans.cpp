#include "fans.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <sugi/support/buckets.hpp>
#include <utility>

#include "tuning.hpp"

namespace sugi::placement {
namespace {

/// The leftmost and rightmost vertex of a subtree in each of its layers, the furthest layer first.
/// Each stands `shift` + its own x from the subtree's root. A layer may have `none`.
struct Contour {
  struct Mark {
    Id vertex;
    double x;
  };
  struct Level {
    Mark left;
    Mark right;
  };

  void add(Id vertex, double x) { levels.push_back({{vertex, x - shift}, {vertex, x - shift}}); }
  Level& at(std::size_t depth) { return levels[levels.size() - 1 - depth]; }

  std::vector<Level> levels;
  double shift = 0;
};

/// Finds the fans that open one way.
class FanFinder {
 public:
  FanFinder(const Graph& graph, const Pulls& pulls, bool downward)
      : bonds_(pulls.bonds),
        passing_(pulls.passing),
        downward_(downward),
        node_count_(graph.node_count()),
        layer_(graph.read(vertices::layer)),
        order_(graph.read(vertices::order)),
        first_segment_(graph.read(edges::first_segment)),
        segment_count_(graph.read(edges::segment_count)),
        toward_child_(graph.read(downward ? segments::lower : segments::upper)),
        child_offset_(graph.read(downward ? segments::lower_offset : segments::upper_offset)) {}

  /// Children come before their parents.
  std::vector<Fan> find() const {
    const Id count = static_cast<Id>(bonds_.size());
    const Buckets to_children(node_count_, count, [&](Id bond) { return parent(bond); });
    const Buckets to_parents(node_count_, count, [&](Id bond) { return child(bond); });
    std::vector<Id> main_bond(node_count_);
    for (Id node = 0; node < node_count_; ++node) main_bond[node] = strongest(to_parents[node]);
    std::vector<Fan> fans;
    const auto has_one_parent = [&](const Fan::Child& it) {
      return to_parents[it.node].size() == 1;
    };
    for (Id node = 0; node < node_count_; ++node) {
      std::vector<Fan::Child> children = own_children(to_children[node], main_bond);
      if (children.empty()) continue;
      const bool is_pure = children.size() == to_children[node].size() &&
                           std::ranges::all_of(children, has_one_parent);
      fans.push_back({node, is_pure, std::move(children)});
    }
    std::ranges::stable_sort(fans, {}, [&](const Fan& fan) {
      return downward_ ? -layer_[fan.parent] : layer_[fan.parent];
    });
    return fans;
  }

  /// Sets the slants. `packed` is where each vertex would be if its layer were pushed together.
  void shape(std::span<Fan> fans, std::span<const double> packed) const {
    std::vector<Contour> below(node_count_);
    std::vector<Contour> subtrees;
    for (Fan& fan : fans) {
      subtrees.clear();
      for (const Fan::Child& it : fan.children)
        subtrees.push_back(with_bond(std::move(below[it.node]), it, fan.children.size()));
      if (subtrees.size() > 1) {
        // The mean of both packings spreads small subtrees evenly between large ones.
        for (const bool from_left : {true, false}) pack(fan, subtrees, packed, from_left);
        fan.centre();
      }
      below[fan.parent] = merged(fan, subtrees);
    }
  }

 private:
  Id parent(Id bond) const { return downward_ ? bonds_[bond].upper : bonds_[bond].lower; }
  Id child(Id bond) const { return downward_ ? bonds_[bond].lower : bonds_[bond].upper; }

  /// Counted from the parent.
  Id segment(Id bond, Id index) const {
    const Id edge = bonds_[bond].edge;
    return first_segment_[edge] + (downward_ ? index : segment_count_[edge] - 1 - index);
  }

  /// The bond that decides where a child stands: its only one, or a short one that no other equals.
  Id strongest(std::span<const Id> list) const {
    if (list.size() < 2) return list.empty() ? none : list.front();
    const auto strength = [&](Id bond) {
      return std::pair(bonds_[bond].precedence(), bonds_[bond].is_short);
    };
    const Id best = std::ranges::max(list, {}, strength);
    return bonds_[best].is_short && std::ranges::count(list, strength(best), strength) == 1 ? best
                                                                                            : none;
  }

  /// Only the foremost bonds count. If the parent shares a child in the next layer, it has no fan.
  std::vector<Fan::Child> own_children(std::span<const Id> list,
                                       std::span<const Id> main_bond) const {
    std::pair<std::int64_t, Id> foremost{};
    for (const Id bond : list) foremost = std::max(foremost, bonds_[bond].precedence());
    std::vector<Fan::Child> children;
    for (const Id bond : list) {
      if (bonds_[bond].precedence() < foremost) continue;
      if (main_bond[child(bond)] == bond)
        children.push_back({child(bond), bond, downward_ ? bonds_[bond].step : -bonds_[bond].step});
      else if (bonds_[bond].is_short)
        return {};
    }
    std::ranges::sort(children, {}, [&](const Fan::Child& it) {
      return std::pair(order_[toward_child_[segment(it.bond, 0)]], order_[it.node]);
    });
    return children;
  }

  /// Adds the child, and the dummies on its way to the parent as if they stood in line with it.
  Contour with_bond(Contour contour, const Fan::Child& it, std::size_t siblings) const {
    contour.add(it.node, 0);
    const Id last = segment_count_[bonds_[it.bond].edge] - 1;
    // Authors stagger a wide fan to save width, and its edges slant between the nearer children.
    const bool slants = siblings >= staggered_fan && last == 1 && !bonds_[it.bond].is_short;
    for (Id index = last - 1; index >= 0; --index) {
      const Id dummy = toward_child_[segment(it.bond, index)];
      contour.add(slants ? none : dummy, child_offset_[segment(it.bond, last)] - passing_[dummy]);
    }
    return contour;
  }

  /// Pushes the subtrees against each other from one side, and adds half of each slant.
  static void pack(Fan& fan, std::span<Contour> subtrees, std::span<const double> packed,
                   bool from_left) {
    // No two subtrees meet below the second deepest, which keeps the total linear.
    std::size_t deepest = 0;
    std::size_t shared = 0;
    for (const Contour& subtree : subtrees) {
      shared = std::max(shared, std::min(deepest, subtree.levels.size()));
      deepest = std::max(deepest, subtree.levels.size());
    }
    const double sign = from_left ? 1 : -1;
    std::vector<Contour::Mark> front(shared, {none, 0});
    double slant = 0;
    for (std::size_t step = 0; step < subtrees.size(); ++step) {
      const std::size_t index = from_left ? step : subtrees.size() - 1 - step;
      Contour& subtree = subtrees[index];
      const double base = fan.children[index].step + subtree.shift;
      const std::size_t depths = std::min(shared, subtree.levels.size());
      for (std::size_t depth = 0; depth < depths; ++depth) {
        const Contour::Mark& near = from_left ? subtree.at(depth).left : subtree.at(depth).right;
        if (front[depth].vertex == none || near.vertex == none) continue;
        const double distance = packed[near.vertex] - packed[front[depth].vertex];
        const double touching = front[depth].x + distance - (base + near.x);
        if (sign * distance > 0 && sign * touching > sign * slant) slant = touching;
      }
      for (std::size_t depth = 0; depth < depths; ++depth) {
        if (subtree.at(depth).left.vertex == none) continue;
        front[depth] = from_left ? subtree.at(depth).right : subtree.at(depth).left;
        front[depth].x += base + slant;
      }
      fan.children[index].slant += slant / 2;
    }
  }

  Contour merged(const Fan& fan, std::span<Contour> subtrees) const {
    for (std::size_t index = 0; index < subtrees.size(); ++index)
      subtrees[index].shift += fan.children[index].step + fan.children[index].slant;
    Contour whole = std::exchange(
        *std::ranges::max_element(subtrees, {}, [](const Contour& it) { return it.levels.size(); }),
        {});
    for (Contour& subtree : subtrees)
      for (std::size_t depth = 0; depth < subtree.levels.size(); ++depth) {
        const auto [left, right] = subtree.at(depth);
        Contour::Level& level = whole.at(depth);
        const double shift = subtree.shift - whole.shift;
        if (left.vertex == none) continue;
        const bool is_first = level.left.vertex == none;
        if (is_first || order_[left.vertex] < order_[level.left.vertex])
          level.left = {left.vertex, left.x + shift};
        if (is_first || order_[right.vertex] > order_[level.right.vertex])
          level.right = {right.vertex, right.x + shift};
      }
    return whole;
  }

  std::span<const Bond> bonds_;
  std::span<const double> passing_;
  bool downward_;
  Id node_count_;
  std::span<const Id> layer_;
  std::span<const Id> order_;
  std::span<const Id> first_segment_;
  std::span<const Id> segment_count_;
  std::span<const Id> toward_child_;
  std::span<const double> child_offset_;
};

std::vector<double> packed_layers(const PlacementFrame& frame) {
  std::vector<double> x(frame.item_count(), 0);
  for (Id layer = 0; layer < frame.layer_count(); ++layer) {
    const auto items = frame.layer(layer);
    for (std::size_t at = 1; at < items.size(); ++at)
      x[items[at]] = x[items[at - 1]] + frame.distance(items[at - 1], items[at]);
  }
  return x;
}

}  // namespace

void Fan::centre() {
  const double middle = (children.front().slant + children.back().slant) / 2;
  for (Child& child : children) child.slant -= middle;
  if (children.size() < 3) return;
  const auto pivot = std::min_element(
      children.begin() + 1, children.end() - 1,
      [](const Child& a, const Child& b) { return std::abs(a.slant) < std::abs(b.slant); });
  const double off = pivot->slant;
  const bool is_median = pivot - children.begin() == children.end() - 1 - pivot;
  const double leeway = is_median ? median_leeway * (pivot[1].slant - pivot[-1].slant) : 0;
  if (std::abs(off) > std::max(near_miss_offset, leeway)) return;
  for (auto child = children.begin(); child != children.end(); ++child)
    child->slant += (off > 0 ? child > pivot : child < pivot) ? off : -off;
}

std::vector<Fan> find_fans(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls) {
  const std::vector<double> packed = packed_layers(frame);
  std::vector<Fan> fans;
  for (const bool downward : {true, false}) {
    const FanFinder finder(graph, pulls, downward);
    std::vector<Fan> found = finder.find();
    finder.shape(found, packed);
    std::ranges::move(found, std::back_inserter(fans));
  }
  // A bond that one fan spreads cannot serve another.
  std::vector<const Fan*> spread_by(pulls.bonds.size(), nullptr);
  for (const Fan& fan : fans)
    for (const Fan::Child& child : fan.children)
      if (fan.children.size() > 1 && spread_by[child.bond] == nullptr) spread_by[child.bond] = &fan;
  for (Fan& fan : fans)
    if (std::ranges::any_of(fan.children, [&](const Fan::Child& child) {
          return spread_by[child.bond] != nullptr && spread_by[child.bond] != &fan;
        }))
      fan.children.clear();
  std::erase_if(fans, [](const Fan& fan) { return fan.children.empty(); });
  return fans;
}

}  // namespace sugi::placement
