#include "search/star.hpp"

namespace sugi::search {
namespace {

bool has_ports(const Part& part, Id vertex, Way way) {
  const auto halves = part.halves_of(vertex, way);
  return part.vertices[vertex].ported && !halves.empty() &&
         part.halves[halves.back().twin].port > 0;
}

// Splits the segment of `half` with a dummy in `layer`, and returns the dummy.
Id insert_dummy(Part& part, Id half, Way way, Id layer) {
  if (part.spare.empty()) {
    const auto first = static_cast<Id>(part.halves.size());
    part.spare.push_back(static_cast<Id>(part.vertices.size()));
    part.vertices.push_back({.first = {first, first + 1, first + 2}, .role = Role::dummy});
    part.position.push_back(0);
    part.halves.resize(first + 2);
    part.edge_of_half.resize(first + 2);
  }
  const Id dummy = part.spare.back();
  part.spare.pop_back();
  part.vertices[dummy].layer = layer;
  const Id outward = part.vertices[dummy].first[way];
  const Id inward = part.vertices[dummy].first[opposite(way)];
  HalfSegment& near = part.halves[half];
  HalfSegment& far = part.halves[near.twin];
  part.halves[outward] = near;
  part.halves[inward] = far;
  part.edge_of_half[outward] = part.edge_of_half[inward] = part.edge_of_half[half];
  near = {dummy, near.weight, inward, 0};
  far = {dummy, far.weight, outward, 0};
  return dummy;
}

// Removes the dummy that `half` leads to.
void remove_dummy(Part& part, Id half, Way way) {
  const Id dummy = part.halves[half].to;
  const HalfSegment outward = part.halves[part.vertices[dummy].first[way]];
  part.halves[outward.twin] = part.halves[part.halves[half].twin];
  part.halves[half] = outward;
  part.spare.push_back(dummy);
}

}  // namespace

void Star::gather(const Part& part, Id vertex, const MoveSettings& settings, bool through_nodes) {
  centre = vertex;
  arms.clear();
  vertices.clear();
  for (const Way way : {up, down}) {
    // Routes found one by one would not see that they cross each other between ports.
    const bool stiff = has_ports(part, centre, way);
    for (Id half = part.vertices[centre].first[way]; half < part.vertices[centre].first[way + 1];
         ++half) {
      Arm arm{half, way, static_cast<Id>(vertices.size()), 0, none, none, false, 0, none};
      for (const HalfSegment* along = &part.halves[half];;
           along = &part.halves[part.vertices[along->to].first[way]]) {
        const Vertex& next = part.vertices[along->to];
        arm.end_vertex = along->to;
        arm.end_layer = next.layer;
        if (next.role == Role::node && arm.node_layer == none) arm.node_layer = next.layer;
        arm.tied = stiff || next.layer < settings.first_layer || next.layer > settings.last_layer ||
                   next.held || next.degree(opposite(way)) > 1 || next.degree(way) > 1 ||
                   (next.role == Role::node && !through_nodes);
        if (arm.tied) {
          arm.end = port_slot(part.position[along->to], along->port);
          break;
        }
        vertices.push_back(along->to);
        ++arm.count;
        if (next.degree(way) == 0) break;
      }
      if (stiff) arm.node_layer = none;
      arms.push_back(arm);
    }
  }
}

void Star::lift(Part& part) {
  weights_.clear();
  const auto lift_segment = [&](Id half) {
    weights_.emplace_back(half, part.halves[half].weight);
    part.halves[half].weight = part.halves[part.halves[half].twin].weight = 0;
  };
  for (Arm& arm : arms) {
    arm.weight = part.halves[arm.half].weight;
    lift_segment(arm.half);
    for (Id distance = 1; distance < arm.count + (arm.tied ? 1 : 0); ++distance) {
      lift_segment(part.vertices[vertex_at(arm, distance)].first[arm.way]);
    }
  }
}

void Star::lower(Part& part) const {
  for (const auto& [half, weight] : weights_)
    part.halves[half].weight = part.halves[part.halves[half].twin].weight = weight;
}

void Star::refit(Part& part, Id layer) {
  const Id old_layer = part.vertices[centre].layer;
  refitted_.clear();
  for (Arm& arm : arms) {
    const Id growth = (old_layer - layer) * step(arm.way);
    const auto first = static_cast<Id>(refitted_.size());
    refitted_.resize(first + std::max(growth, 0));
    for (Id added = 0; added < growth; ++added)
      refitted_[first + growth - 1 - added] =
          insert_dummy(part, arm.half, arm.way, old_layer - added * step(arm.way));
    for (Id distance = 1; distance <= arm.count; ++distance) {
      if (distance <= -growth)
        remove_dummy(part, arm.half, arm.way);
      else
        refitted_.push_back(vertex_at(arm, distance));
    }
    arm.first = first;
    arm.count += growth;
  }
  vertices.swap(refitted_);
  part.vertices[centre].layer = layer;
  part.relayered = true;
}

}  // namespace sugi::search
