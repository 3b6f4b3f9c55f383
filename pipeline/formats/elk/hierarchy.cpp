// Decides which compound nodes share their parent's layout. Ordering then sees both sides of the
// border at once, which saves most crossings there. O(shapes + edges x depth).
#include "formats/elk/hierarchy.hpp"

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <sugi/model/rank_kinds.hpp>
#include <sugi/support/digraph.hpp>
#include <utility>
#include <vector>

namespace sugi::formats::elk {
namespace {

/// The side of a compound by which its own flow enters or leaves it.
Side flow_side(const Shape& shape, bool entering) {
  return Turn{shape.style.direction, page}.side(entering ? Side::top : Side::bottom);
}

class Joins {
 public:
  explicit Joins(const Diagram& diagram) : diagram_(diagram), shapes_(diagram.shapes) {
    for (const Section& section : diagram.sections) follow(section);
    // Only INCLUDE_CHILDREN asks for edges to go on through ports.
    for (const Port& port : diagram.ports)
      if (port.used_inside && port.used_outside && shapes_[port.shape].style.include_children)
        joins_[port.shape] = true;
    for (Id index = 1; index < std::ssize(shapes_); ++index) check_shape(index);
    const std::vector<Id> cycle =
        strong_components(Digraph(static_cast<Id>(shapes_.size()), between_siblings_));
    for (std::size_t row = 0; row < diagram.sections.size(); ++row)
      check_section(diagram.sections[row], between_siblings_[row], cycle);
    joins_[0] = false;
  }

  std::vector<bool> take() { return std::move(joins_); }

 private:
  bool uses(std::string_view entry) const {
    return std::ranges::any_of(diagram_.strategy.uses,
                               [&](const std::string& use) { return use.starts_with(entry); });
  }

  /// A compound that no edge enters or leaves gains nothing, and is more compact on its own.
  void follow(const Section& section) {
    const Id common = diagram_.common(section.source.shape, section.target.shape);
    const auto climb = [&](Id shape) {
      while (shape != common && shapes_[shape].parent != common)
        joins_[shape = shapes_[shape].parent] = true;
      return shape;
    };
    between_siblings_.push_back({climb(section.source.shape), climb(section.target.shape), 1, 1});
    if (Arc& arc = between_siblings_.back(); arc.tail == common || arc.head == common)
      arc.tail = arc.head = common;
  }

  void check_shape(Id index) {
    const Shape& shape = shapes_[index];
    const Style& around = shapes_[shape.parent].style;
    if (!shape.compound || shape.style.direction != around.direction ||
        shape.style.edges != around.edges || (shape.rank != RankKind::free && ranks_yield_))
      joins_[index] = false;
    if (const int end = end_asked_by(shape.rank); end != 0)
      claimed_[shape.parent] |= end < 0 ? 1U : 2U;
    std::map<Side, int> on_side;
    for (const Id row : shape.ports) {
      const Port& port = diagram_.ports[row];
      const bool faces_flow =
          port.side == flow_side(shape, true) || port.side == flow_side(shape, false);
      if (!shape.style.include_children || !faces_flow || ranks_yield_ ||
          port.freedom == PortFreedom::fixed_position ||
          (port.freedom == PortFreedom::fixed_order && ++on_side[port.side] > 1))
        joins_[index] = false;
    }
  }

  /// Whether the edge meets this end in the direction of the flow, if that is a compound's port.
  bool agrees(const Endpoint& end, const Endpoint& other, bool is_source) const {
    const Shape& shape = shapes_[end.shape];
    return !shape.compound || end.port == none ||
           diagram_.ports[end.port].side ==
               flow_side(shape, is_source == diagram_.from_inside(end, other));
  }

  /// A terminal must be the first or last of its compound, so none of its edges may be reversed.
  void check_section(const Section& section, const Arc& siblings, const std::vector<Id>& cycle) {
    const bool across = siblings.tail != siblings.head;
    // Only a node can have its edges reversed for the sake of its rank.
    if (across && end_asked_by(shapes_[siblings.tail].rank) > 0) joins_[siblings.tail] = false;
    if (across && end_asked_by(shapes_[siblings.head].rank) < 0) joins_[siblings.head] = false;
    if (across && input_order_ && siblings.tail > siblings.head)
      for (const Id sibling : {siblings.tail, siblings.head})
        if (shapes_[sibling].rank != RankKind::free) joins_[sibling] = false;
    const bool may_reverse = section.source.shape == section.target.shape ||
                             (across && (cycle[siblings.tail] == cycle[siblings.head] ||
                                         (input_order_ && siblings.tail > siblings.head) ||
                                         end_asked_by(shapes_[siblings.tail].rank) >
                                             end_asked_by(shapes_[siblings.head].rank)));
    for (const bool is_source : {true, false}) {
      const Endpoint& end = is_source ? section.source : section.target;
      const Endpoint& other = is_source ? section.target : section.source;
      const bool inside = diagram_.from_inside(end, other);
      if (end.port == none && !inside) continue;
      const bool layer_taken = (claimed_[end.shape] & (is_source == inside ? 1U : 2U)) != 0;
      if (may_reverse || layer_taken || ranks_yield_ || !agrees(end, other, is_source) ||
          (diagram_.from_inside(other, end) && !agrees(other, end, !is_source)))
        joins_[end.shape] = false;
    }
  }

  const Diagram& diagram_;
  const std::vector<Shape>& shapes_;
  bool input_order_ = uses("cycles/input-order");
  /// A bound on the width, and partitions, override the ranks that nodes have within clusters.
  bool ranks_yield_ =
      uses("layering/coffman-graham") ||
      std::ranges::any_of(shapes_, [](const Shape& shape) { return shape.partition != none; });
  std::vector<bool> joins_ = std::vector<bool>(shapes_.size());
  /// By shape: 1 if a child asks for its first layer, plus 2 if one asks for its last.
  std::vector<unsigned> claimed_ = std::vector<unsigned>(shapes_.size());
  /// By section: the two siblings that hold its ends, or a loop if one end holds the other.
  std::vector<Arc> between_siblings_;
};

}  // namespace

std::vector<bool> joins_parent(const Diagram& diagram) { return Joins(diagram).take(); }

void add_inner_ports(Diagram& diagram, const std::vector<bool>& joined) {
  std::map<std::pair<Id, bool>, Id> merged;
  const auto give_port = [&](Endpoint& end, const Endpoint& other, bool is_source) {
    if (!joined[end.shape] || end.port != none || !diagram.from_inside(end, other)) return;
    Shape& shape = diagram.shapes[end.shape];
    end.port = static_cast<Id>(diagram.ports.size());
    if (shape.style.merge_edges)
      end.port = merged.try_emplace({end.shape, is_source}, end.port).first->second;
    if (end.port < std::ssize(diagram.ports)) return;
    diagram.ports.push_back({nullptr, end.shape, flow_side(shape, is_source)});
    shape.ports.push_back(end.port);
  };
  for (Section& section : diagram.sections) {
    give_port(section.source, section.target, true);
    give_port(section.target, section.source, false);
  }
}

// An edge to a compound should lead to a node that nothing else in there leads to, since that lies
// at its start; and likewise for an edge from it.
std::vector<StandIns> stand_ins(const Diagram& diagram) {
  const std::vector<Shape>& shapes = diagram.shapes;
  // By shape: the depth of the innermost compound in which an edge leaves, or enters, its stand-in.
  std::vector<Id> left(shapes.size(), none);
  std::vector<Id> entered(shapes.size(), none);
  for (const Section& section : diagram.sections) {
    if (section.source.shape == section.target.shape) continue;
    const Id depth = shapes[diagram.common(section.source.shape, section.target.shape)].depth;
    left[section.source.shape] = std::max(left[section.source.shape], depth);
    entered[section.target.shape] = std::max(entered[section.target.shape], depth);
  }
  std::vector<StandIns> result(shapes.size());
  const auto offer = [&](Id index, Id StandIns::* role, std::vector<Id>& depth) {
    const Id node = result[index].*role;
    depth[node] = std::max(depth[node], depth[index]);
    Id& best = result[shapes[index].parent].*role;
    // Children come last to first, and on a tie the target is the first and the source the last.
    if (best == none || depth[node] < depth[best] + (role == &StandIns::target ? 1 : 0))
      best = node;
  };
  for (Id index = static_cast<Id>(shapes.size()) - 1; index > 0; --index) {
    if (!shapes[index].compound) result[index] = {index, index};
    offer(index, &StandIns::source, left);
    offer(index, &StandIns::target, entered);
  }
  return result;
}

}  // namespace sugi::formats::elk
