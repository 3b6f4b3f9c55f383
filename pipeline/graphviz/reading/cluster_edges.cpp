// The `clusteredges` attribute: an edge may name a cluster. Such an edge is rewritten as dot's
// users do by hand, to a node of the cluster with `lhead` or `ltail`. O(size of the clusters + E).
#include <unordered_map>
#include <utility>
#include <vector>

#include "graphviz/measuring/measure.hpp"
#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {
namespace {

struct Target {
  Agraph_t* cluster = nullptr;
  Agnode_t* entry = nullptr;
  Agnode_t* exit = nullptr;
};

using Targets = std::unordered_map<Agnode_t*, Target>;

// Edges arrive at the first node that nothing in the cluster precedes, and leave from the last
// that nothing follows, so that the other end stands clear of the whole cluster.
void choose_ends(Agraph_t* root, const Targets& stand_ins, Target& target) {
  const auto inside = [&](Agnode_t* node) { return agsubnode(target.cluster, node, 0) != nullptr; };
  std::vector<Agnode_t*> members = nodes_of(target.cluster);
  std::erase_if(members, [&](Agnode_t* node) { return stand_ins.contains(node); });
  for (Agnode_t* node : members) {
    bool preceded = false;
    bool followed = false;
    for (Agedge_t* edge = agfstedge(root, node); edge != nullptr;
         edge = agnxtedge(root, edge, node))
      if (edge->node != node && inside(edge->node))
        (aghead(edge) == node ? preceded : followed) = true;
    if (!preceded && target.entry == nullptr) target.entry = node;
    if (!followed) target.exit = node;
  }
  if (target.entry == nullptr && !members.empty()) target.entry = members.front();
  if (target.exit == nullptr && !members.empty()) target.exit = members.back();
}

Targets find_targets(Agraph_t* root) {
  Targets targets;
  for (Agraph_t* graph : graphs_of(root))
    if (graph != root && is_a_cluster(graph) != 0)
      if (Agnode_t* stand_in = agnode(root, agnameof(graph), 0); stand_in != nullptr)
        targets.try_emplace(stand_in, Target{graph});
  for (auto& entry : targets) choose_ends(root, targets, entry.second);
  // A cluster without nodes is not drawn, so its name stays a node.
  std::erase_if(targets, [](const auto& entry) { return entry.second.entry == nullptr; });
  return targets;
}

bool holds(Agraph_t* outer, Agraph_t* inner) {
  while (inner != nullptr && inner != outer) inner = agparent(inner);
  return inner != nullptr;
}

// An edge between a cluster and itself, or one inside it, says nothing about layers. So it becomes
// a loop in the inner one.
std::pair<Agnode_t*, Agnode_t*> new_ends(const Target& from, const Target& to) {
  if (holds(to.cluster, from.cluster)) return {from.exit, from.exit};
  if (holds(from.cluster, to.cluster)) return {to.entry, to.entry};
  return {from.exit, to.entry};
}

}  // namespace

void attach_cluster_edges(Agraph_t* root) {
  if (!flag_of(root, "clusteredges")) return;
  const Targets targets = find_targets(root);
  const auto target_of = [&](Agnode_t* node) {
    const auto found = targets.find(node);
    return found != targets.end() ? found->second : Target{nullptr, node, node};
  };
  set_attribute(root, "compound", "true");
  // A strict graph may already join the two nodes that stand for the clusters. It is then strict no
  // more, or whoever reads the output would make one edge of the two.
  unsigned strict = root->desc.strict;
  root->desc.strict = 0;
  for (Agedge_t* edge : edges_of(root)) {
    const Target from = target_of(agtail(edge));
    const Target to = target_of(aghead(edge));
    if (from.cluster == nullptr && to.cluster == nullptr) continue;
    const auto [tail, head] = new_ends(from, to);
    if (agedge(root, tail, head, nullptr, 0) != nullptr) strict = 0;
    Agedge_t* moved = agedge(root, tail, head, nullptr, 1);
    agcopyattr(edge, moved);
    if (from.cluster != nullptr) set_attribute(moved, "ltail", agnameof(from.cluster));
    if (to.cluster != nullptr) set_attribute(moved, "lhead", agnameof(to.cluster));
  }
  root->desc.strict = strict;
  for (const auto& entry : targets) agdelnode(root, entry.first);
}

}  // namespace sugi::graphviz
