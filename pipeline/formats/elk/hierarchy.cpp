// Decides which compound nodes share their parent's layout. Ordering then sees both sides of the
// border at once, which saves most crossings there. O(shapes + edges x depth).
#include <algorithm>
#include <vector>

#include "formats/elk/diagram.hpp"

namespace sugi::formats::elk {

std::vector<bool> joins_parent(const Diagram& diagram) {
  const std::vector<Shape>& shapes = diagram.shapes;
  // A compound that no edge enters or leaves gains nothing, and is more compact on its own.
  std::vector<bool> joins(shapes.size());
  for (const Section& section : diagram.sections) {
    const Id common = diagram.common(section.source.shape, section.target.shape);
    for (const Id end : {section.source.shape, section.target.shape})
      if (end != common)
        for (Id shape = shapes[end].parent; shape != common; shape = shapes[shape].parent)
          joins[shape] = true;
  }
  // Only a nested cluster has a border that a loop, or an edge from within, can end on.
  for (const Section& section : diagram.sections)
    if (const Id common = diagram.common(section.source.shape, section.target.shape);
        common == section.source.shape || common == section.target.shape)
      joins[common] = false;
  for (std::size_t index = 1; index < shapes.size(); ++index) {
    const Shape& shape = shapes[index];
    const Style& around = shapes[shape.parent].style;
    joins[index] = joins[index] && shape.ports.empty() && shape.rank == RankKind::free &&
                   shape.style.direction == around.direction && shape.style.edges == around.edges;
  }
  return joins;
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
