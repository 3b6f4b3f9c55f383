// Finds the layers that give the least weighted length of arcs.
#pragma once

#include <sugi/plugin/context.hpp>

#include "tight_tree.hpp"

namespace sugi::layering {

/// For an acyclic graph; `start` may leave out the last nodes, or all. The search ends early at the
/// time limit, or after `effort` times an amount of work that is linear in the graph; the layers
/// are valid all the same. Each connected part has an arbitrary origin.
Layers shortest_layers(const Digraph& graph, Layers start, double effort, const Context& context);

}  // namespace sugi::layering
