// The springs that buy an intended look for a little length: they hold fans in their shape, and
// straighten edges that are only just out of line.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "fans.hpp"

namespace sugi::placement {

class Symmetry {
 public:
  Symmetry(const Graph& graph, const PlacementFrame& frame, const Pulls& pulls);

  void add_springs(const Blocks& blocks, Linkage& linkage) const;

  /// Looks at a solution, per item. A fan that other things have forced open takes its new width,
  /// with the parent in the middle, and each near miss gets a spring. False if nothing changed.
  bool revise(std::span<const double> x);

 private:
  enum class Role : std::uint8_t { free, spread, straightened };

  std::int64_t stiffness(const Fan& fan, const Fan::Child& child) const;

  const Graph& graph_;
  std::span<const Bond> bonds_;
  std::span<const double> passing_;
  std::span<const Id> cluster_ = graph_.read(nodes::cluster);
  /// Many edges cross, so nobody will see a symmetry that costs a detour.
  bool is_tangled_;
  std::vector<Fan> fans_;
  /// Per bond.
  std::vector<Role> role_;
};

}  // namespace sugi::placement
