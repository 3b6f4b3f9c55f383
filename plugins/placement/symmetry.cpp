#include "symmetry.hpp"

#include <algorithm>
#include <cmath>
#include <sugi/ordering/crossings.hpp>
#include <vector>

#include "tuning.hpp"

namespace sugi::placement {
namespace {

bool is_tangled(const Graph& graph) {
  return graph.rows(vertices::table) > few_items ||
         static_cast<double>(count_crossings(graph).plain) >
             few_crossings + tangled_crossings * graph.edge_count();
}

}  // namespace

Symmetry::Symmetry(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls)
    : graph_(graph),
      bonds_(pulls.bonds),
      passing_(pulls.passing),
      is_tangled_(is_tangled(graph)),
      fans_(find_fans(graph, frame, pulls)),
      role_(bonds_.size(), Role::free) {
  if (is_tangled_) std::erase_if(fans_, [](const Fan& fan) { return !fan.is_pure; });
  for (const Fan& fan : fans_)
    if (fan.children.size() > 1)
      role_[fan.children.front().bond] = role_[fan.children.back().bond] = Role::spread;
}

std::int64_t Symmetry::stiffness(const Fan& fan, const Fan::Child& child) const {
  if (fan.children.size() == 1) {
    if (is_tangled_) return weight::tie_break;
    return fan.is_pure && cluster_[fan.parent] == cluster_[child.node] ? weight::chain
                                                                       : weight::fan;
  }
  if (fan.is_pure) return weight::fan;
  return role_[child.bond] == Role::spread ? weight::mixed_fan : 0;
}

void Symmetry::add_springs(const Blocks& blocks, Linkage& linkage) const {
  const auto add = [&](const Bond& bond, Id from, Id to, double length, std::int64_t base) {
    linkage.links.push_back(
        {blocks.point[from], blocks.point[to], on_grid(length),
         (base + std::min(bond.depth, deepest_cluster) * weight::cluster_width) * bond.pull});
  };
  const auto first = graph_.read(edges::first_segment);
  const auto count = graph_.read(edges::segment_count);
  const auto lower = graph_.read(segments::lower);
  const auto upper_offset = graph_.read(segments::upper_offset);
  for (const Fan& fan : fans_) {
    for (const Fan::Child& child : fan.children)
      add(bonds_[child.bond], fan.parent, child.node, child.step + child.slant,
          stiffness(fan, child));
    // In a chain, the dummy that carries a label stays in line too.
    const Bond& bond = bonds_[fan.children.front().bond];
    if (fan.children.size() > 1 || !bond.is_single || count[bond.edge] != 2) continue;
    const Id dummy = lower[first[bond.edge]];
    add(bond, bond.upper, dummy, upper_offset[first[bond.edge]] - passing_[dummy],
        stiffness(fan, fan.children.front()));
  }
  for (Id index = 0; index < std::ssize(bonds_); ++index) {
    const Bond& bond = bonds_[index];
    if (role_[index] == Role::straightened)
      add(bond, bond.upper, bond.lower, bond.step, weight::near_miss);
    // Labels that crowd each other would else decide where their edges' nodes stand.
    if (bond.is_short && count[bond.edge] > 1 && !is_tangled_)
      linkage.links.push_back(
          {blocks.point[bond.upper], blocks.point[bond.lower], bond.step, weight::tie_break});
  }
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
