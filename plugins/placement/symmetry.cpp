#include "symmetry.hpp"

#include <cmath>
#include <sugi/ordering/crossings.hpp>

#include "tuning.hpp"

namespace sugi::placement {

namespace {

bool is_tangled(const Graph& graph) {
  return graph.rows(vertices::table) > few_items ||
         static_cast<double>(count_crossings(graph).plain) > tangled_crossings * graph.edge_count();
}

}  // namespace

Symmetry::Symmetry(const Graph& graph, const PlacementFrame& frame, std::span<const Bond> bonds)
    : graph_(graph),
      bonds_(bonds),
      is_tangled_(is_tangled(graph)),
      fans_(find_fans(graph, frame, bonds)),
      role_(bonds.size(), Role::free) {
  if (is_tangled_) std::erase_if(fans_, [](const Fan& fan) { return !fan.is_pure; });
  for (const Fan& fan : fans_)
    if (fan.children.size() > 1)
      role_[fan.children.front().bond] = role_[fan.children.back().bond] = Role::spread;
}

void Symmetry::add_springs(const Blocks& blocks, Linkage& linkage) const {
  const auto add = [&](const Bond& bond, Id from, Id to, double length, std::int64_t stiffness) {
    linkage.links.push_back({blocks.point[from], blocks.point[to], on_grid(length),
                             (stiffness + bond.depth * weight::cluster_width) * bond.pull});
  };
  const auto first = graph_.read(edges::first_segment);
  const auto count = graph_.read(edges::segment_count);
  const auto lower = graph_.read(segments::lower);
  const auto upper_offset = graph_.read(segments::upper_offset);
  for (const Fan& fan : fans_) {
    std::int64_t stiffness = weight::fan;
    if (fan.children.size() == 1 && is_tangled_) stiffness = weight::tangled_chain;
    if (fan.children.size() > 1 && !fan.is_pure) stiffness = weight::mixed_fan;
    for (const Fan::Child& child : fan.children)
      add(bonds_[child.bond], fan.parent, child.node, child.step + child.slant, stiffness);
    // In a chain, the dummy that carries a label stays in line too.
    const Bond& bond = bonds_[fan.children.front().bond];
    if (fan.children.size() == 1 && bond.is_single && count[bond.edge] == 2)
      add(bond, bond.upper, lower[first[bond.edge]], upper_offset[first[bond.edge]], stiffness);
  }
  for (Id index = 0; index < std::ssize(bonds_); ++index)
    if (const Bond& bond = bonds_[index]; role_[index] == Role::straightened)
      add(bond, bond.upper, bond.lower, bond.step, weight::near_miss);
}

bool Symmetry::revise(std::span<const double> x) {
  bool changed = false;
  for (Fan& fan : fans_) {
    const auto slant = [&](const Fan::Child& child) {
      return x[child.node] - x[fan.parent] - child.step;
    };
    if (fan.children.size() < 2 ||
        std::abs(slant(fan.children.front()) + slant(fan.children.back())) <= 2 * invisible_offset)
      continue;
    for (Fan::Child& child : fan.children) child.slant = slant(child);
    fan.centre();
    changed = true;
  }
  for (Id index = 0; index < std::ssize(bonds_); ++index) {
    const Bond& bond = bonds_[index];
    const double off = std::abs(x[bond.lower] - x[bond.upper] - bond.step);
    if (role_[index] != Role::free || off <= invisible_offset || off > near_miss_offset) continue;
    role_[index] = Role::straightened;
    changed = true;
  }
  return changed;
}

}  // namespace sugi::placement
