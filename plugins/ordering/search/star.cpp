#include "search/star.hpp"

namespace sugi::search {
namespace {

bool has_ports(const Wiring& wiring, Id vertex, Way way) {
  const auto links = wiring.links_of(vertex, way);
  return wiring.vertices[vertex].ported && !links.empty() &&
         wiring.links[links.back().twin].port > 0;
}

// Splits the wire of `link` with a dummy in `row`, and returns the dummy.
Id insert_dummy(Wiring& wiring, Id link, Way way, Id row) {
  if (wiring.spare.empty()) {
    const auto first = static_cast<Id>(wiring.links.size());
    wiring.spare.push_back(static_cast<Id>(wiring.vertices.size()));
    wiring.vertices.push_back({.first = {first, first + 1, first + 2}, .role = Role::dummy});
    wiring.position.push_back(0);
    wiring.links.resize(first + 2);
    wiring.edge_of_link.resize(first + 2);
  }
  const Id dummy = wiring.spare.back();
  wiring.spare.pop_back();
  wiring.vertices[dummy].row = row;
  const Id outward = wiring.vertices[dummy].first[way];
  const Id inward = wiring.vertices[dummy].first[opposite(way)];
  Link& near = wiring.links[link];
  Link& far = wiring.links[near.twin];
  wiring.links[outward] = near;
  wiring.links[inward] = far;
  wiring.edge_of_link[outward] = wiring.edge_of_link[inward] = wiring.edge_of_link[link];
  near = {dummy, near.weight, inward, 0};
  far = {dummy, far.weight, outward, 0};
  return dummy;
}

// Removes the dummy that `link` leads to.
void remove_dummy(Wiring& wiring, Id link, Way way) {
  const Id dummy = wiring.links[link].to;
  const Link outward = wiring.links[wiring.vertices[dummy].first[way]];
  wiring.links[outward.twin] = wiring.links[wiring.links[link].twin];
  wiring.links[link] = outward;
  wiring.spare.push_back(dummy);
}

}  // namespace

void Star::gather(const Wiring& wiring, Id vertex, const MoveSettings& settings,
                  bool through_nodes) {
  centre = vertex;
  arms.clear();
  vertices.clear();
  for (const Way way : {up, down}) {
    // Routes found one by one would not see that they cross each other between ports.
    const bool stiff = has_ports(wiring, centre, way);
    for (Id link = wiring.vertices[centre].first[way];
         link < wiring.vertices[centre].first[way + 1]; ++link) {
      Arm arm{link, way, static_cast<Id>(vertices.size()), 0, none, none, false, 0, none};
      for (const Link* along = &wiring.links[link];;
           along = &wiring.links[wiring.vertices[along->to].first[way]]) {
        const Vertex& next = wiring.vertices[along->to];
        arm.end_vertex = along->to;
        arm.end_row = next.row;
        if (next.role == Role::node && arm.node_row == none) arm.node_row = next.row;
        arm.tied = stiff || next.row < settings.first_row || next.row > settings.last_row ||
                   next.held || next.degree(opposite(way)) > 1 || next.degree(way) > 1 ||
                   (next.role == Role::node && !through_nodes);
        if (arm.tied) {
          arm.end = port_end(wiring.position[along->to], along->port);
          break;
        }
        vertices.push_back(along->to);
        ++arm.count;
        if (next.degree(way) == 0) break;
      }
      if (stiff) arm.node_row = none;
      arms.push_back(arm);
    }
  }
}

void Star::lift(Wiring& wiring) {
  weights_.clear();
  const auto lift_wire = [&](Id link) {
    weights_.emplace_back(link, wiring.links[link].weight);
    wiring.links[link].weight = wiring.links[wiring.links[link].twin].weight = 0;
  };
  for (Arm& arm : arms) {
    arm.weight = wiring.links[arm.link].weight;
    lift_wire(arm.link);
    for (Id distance = 1; distance < arm.count + (arm.tied ? 1 : 0); ++distance) {
      lift_wire(wiring.vertices[vertex_at(arm, distance)].first[arm.way]);
    }
  }
}

void Star::lower(Wiring& wiring) const {
  for (const auto& [link, weight] : weights_)
    wiring.links[link].weight = wiring.links[wiring.links[link].twin].weight = weight;
}

void Star::refit(Wiring& wiring, Id row) {
  const Id old_row = wiring.vertices[centre].row;
  refitted_.clear();
  for (Arm& arm : arms) {
    const Id growth = (old_row - row) * step(arm.way);
    const auto first = static_cast<Id>(refitted_.size());
    refitted_.resize(first + std::max(growth, 0));
    for (Id added = 0; added < growth; ++added)
      refitted_[first + growth - 1 - added] =
          insert_dummy(wiring, arm.link, arm.way, old_row - added * step(arm.way));
    for (Id distance = 1; distance <= arm.count; ++distance) {
      if (distance <= -growth)
        remove_dummy(wiring, arm.link, arm.way);
      else
        refitted_.push_back(vertex_at(arm, distance));
    }
    arm.first = first;
    arm.count += growth;
  }
  vertices.swap(refitted_);
  wiring.vertices[centre].row = row;
  wiring.relayered = true;
}

}  // namespace sugi::search
