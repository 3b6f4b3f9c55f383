// How connectors meet their nodes. `at_top` names the end at the top of a connector, which leaves
// its node downward.
#pragma once

#include <sugi/routing/connectors.hpp>

namespace sugi::routing {

/// Leads the ends to their ports. Unless `direct`, they leave ports squarely and go round nodes.
void attach_ports(const Scene& scene, std::span<Connector> connectors, bool direct);

/// Brings together the ends that `same_head`, `same_tail` or `concentrate` unite at a node.
void unite_ends(const Scene& scene, std::span<Connector> connectors, bool direct);

/// Leads an end from an exit to where it is free to head for its other end. `lane` is from the
/// node's centre, and counts if the exit does not face the connector's way.
void lead_out(const Scene& scene, Connector& connector, bool at_top, const Exit& exit, double lane);

inline double sign_of(bool at_top) { return at_top ? 1 : -1; }
inline Side half_of(bool at_top) { return at_top ? Side::bottom : Side::top; }

/// The vertex that the connector's segments start from, and the next one along it.
inline std::pair<Id, Id> end_vertices(const Scene& scene, const Connector& connector, bool at_top) {
  if (at_top) return {scene.upper[connector.first], scene.lower[connector.first]};
  return {scene.lower[connector.last()], scene.upper[connector.last()]};
}

inline double arrow_at(const Scene& scene, const Connector& connector, bool at_top) {
  return scene.graph.read(connector.is_tail(at_top) ? edges::tail_arrow
                                                    : edges::head_arrow)[connector.edge];
}

}  // namespace sugi::routing
