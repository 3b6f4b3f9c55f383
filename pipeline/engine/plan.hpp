// Follows the facts through a chain: which phases run, and whether each gets what it needs.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/chain.hpp"

namespace sugi::engine {

/// The facts that hold after `entry` has run on a graph with `facts`.
Words facts_after(Words facts, const Entry& entry);

/// Whether the entry gives nothing, or only `port-dummies`.
bool only_adds(const Entry& entry);
/// Whether all that the entry gives is `acyclic` or `layered`.
bool only_layers(const Entry& entry);

struct Demand {
  /// The layers came with the input, so phases that only make layers are left out.
  bool layers_given = false;
  /// The fact that must hold at the end, if any. Short of `routed`, later phases are left out.
  std::string goal{};
  /// Other facts that hold at the start.
  Words given{};
  /// The steps whose conditions it does not meet are left out. Without it, all count.
  std::optional<Graph> graph{};

  Words start() const;
};

/// The steps to run. Throws if one lacks a fact, with its place and what to add or move.
std::vector<const Step*> plan(const Chain& chain, const Demand& demand);

/// Phases of the catalog that lead from `facts` to all of `wanted`; those of the default preset
/// where they will do. Nothing if there is no way.
std::optional<std::vector<const Entry*>> find_way(const Catalog& catalog, const Words& facts,
                                                  const Words& wanted);

}  // namespace sugi::engine
