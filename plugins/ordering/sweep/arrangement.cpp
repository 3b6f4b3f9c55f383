// The order of one run; see the header.
#include "sweep/arrangement.hpp"

#include <algorithm>

namespace sugi::sweep {

Arrangement::Arrangement(const SweepGraph& graph, Buckets layers)
    : graph_(&graph), layers_(std::move(layers)), place_(graph.vertex_count()) {
  for (Id layer = 0; layer < layers_.size(); ++layer)
    for (Id at = 0; const Id vertex : layers_[layer]) place_[vertex] = at++;
}

void Arrangement::set(Id layer, std::span<const Id> order) {
  std::copy(order.begin(), order.end(), layers_[layer].begin());
  for (Id at = 0; const Id vertex : order) place_[vertex] = at++;
}

void Arrangement::move(Id vertex, Id target) {
  const auto members = layers_[graph_->layer[vertex]];
  const Id source = place_[vertex];
  move_to(members, source, target);
  for (Id at = std::min(source, target); at <= std::max(source, target); ++at)
    place_[members[at]] = at;
}

Links Arrangement::links_into(Id layer, Toward way) const {
  const Fan& fan = graph_->fan[reverse(way)];
  const auto neighbours = (*this)[beside(layer, way)];
  Links links{.to_width = static_cast<Id>((*this)[layer].size())};
  links.list.reserve(2 * neighbours.size());
  for (const Id vertex : neighbours) {
    for (const Id segment : fan.segments[vertex])
      links.list.push_back({links.from_width + fan.port[segment], place_[fan.far_end[segment]],
                            graph_->weight[segment], segment});
    links.from_width += fan.port_count[vertex];
  }
  return links;
}

Links Arrangement::links_below(Id layer) const {
  Links links = links_into(layer + 1, above);
  const Fan& fan = graph_->fan[above];
  std::vector<Id> first_port;
  first_port.reserve(links.to_width);
  links.to_width = 0;
  for (const Id vertex : (*this)[layer + 1]) {
    first_port.push_back(links.to_width);
    links.to_width += fan.port_count[vertex];
  }
  for (Link& link : links.list) link.to = first_port[link.to] + fan.port[link.id];
  return links;
}

std::int64_t Arrangement::crossings_below(Id layer) const {
  const Links links = links_below(layer);
  return total_crossings(links.list, links.to_width);
}

std::vector<std::int64_t> Arrangement::edge_loads() const {
  std::vector<std::int64_t> load(graph_->edge_count);
  for (Id layer = 0; layer + 1 < graph_->layer_count; ++layer) {
    Links links = links_below(layer);
    for (Link& link : links.list) link.weight = std::min(link.weight, 1);
    const auto crossings = crossings_per_link(links.list, links.to_width);
    for (std::size_t i = 0; i < crossings.size(); ++i)
      load[graph_->edge[links.list[i].id]] += links.list[i].weight * crossings[i];
  }
  return load;
}

void fill_problem(OwnedSortProblem& problem, Id free_count, const Links& fixed,
                  const Links& opposite) {
  const Links& first = fixed.list.empty() ? opposite : fixed;
  problem.set_fixed(free_count, first.from_width, first.list);
  if (!fixed.list.empty() && !opposite.list.empty())
    problem.set_opposite(opposite.from_width, opposite.list);
}

}  // namespace sugi::sweep
