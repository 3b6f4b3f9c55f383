#include "elastic_rings.hpp"

#include <algorithm>
#include <sugi/model/radial.hpp>

#include "tuning.hpp"

namespace sugi::radial {

using namespace tuning;

ElasticRings::ElasticRings(const Graph& graph, const Figure& start, bool spread,
                           std::vector<double>& variables)
    : members_(static_cast<Id>(start.radius.size()),
               graph.read(vertices::layer).first(graph.node_count())),
      pressure_(std::min(max_pressure, pressure_per_edge * (graph.edge_count() + 1))),
      evenness_(evenness_per_edge * graph.edge_count()),
      spread_(spread) {
  add_rings(graph, start, variables);
  first_node_variable_ = static_cast<Id>(variables.size());
  variables.resize(variables.size() + start.angle.size());
  for (const Ring& ring : rings_) {
    std::ranges::stable_sort(members_[ring.layer], {}, [&](Id node) { return start.angle[node]; });
    for (const Id node : members_[ring.layer])
      variables[first_node_variable_ + node] = start.angle[node] * ring.start_radius;
  }
}

void ElasticRings::add_rings(const Graph& graph, const Figure& start,
                             std::vector<double>& variables) {
  const auto node_layer = graph.read(layers::node_layer);
  const auto width = graph.read(nodes::width);
  const auto height = graph.read(nodes::height);
  const double free = std::max(2.0, ring_gap_share * graph.setting(settings::layer_gap));
  const bool equal = graph.setting(settings::equal_layers);
  double inner_radius = 0;
  double inner_thickness = 0;
  for (Id layer = 0; layer < members_.size(); ++layer) {
    if (node_layer[layer] == none) continue;
    double thickness = 0;
    for (const Id node : members_[layer])
      thickness += std::min(width[node], height[node]) / std::ssize(members_[layer]);
    const double radius = start.radius[layer];
    const double unit =
        equal ? gap_unit : std::max(gap_unit, wide_gap_unit * (radius - inner_radius));
    // Under `ranksep=equally`, all gaps between rings are one variable.
    if (radius > 0 && !(equal && rings_.size() > 1))
      variables.push_back((radius - inner_radius) / unit);
    else if (radius > 0)
      variables.back() = std::max(variables.back(), (radius - inner_radius) / unit);
    rings_.push_back({layer, radius > 0 ? static_cast<Id>(variables.size()) - 1 : none, unit,
                      (inner_thickness + thickness) / 2 + free, std::max(radius, 1.0)});
    inner_radius = radius;
    inner_thickness = thickness;
  }
}

void ElasticRings::place(std::span<const double> variables, std::span<Polar> places) {
  double radius = 0;
  for (Ring& ring : rings_) {
    ring.gap = ring.variable == none ? 0 : variables[ring.variable] * ring.unit;
    ring.radius = radius += ring.gap;
    for (const Id node : members_[ring.layer])
      places[node] = {variables[first_node_variable_ + node] / ring.start_radius, radius};
  }
}

double ElasticRings::spread_energy(Id ring, std::span<const Polar> places,
                                   std::span<Polar> of_places) const {
  const auto members = members_[rings_[ring].layer];
  const double even = full_turn / static_cast<double>(members.size());
  const double firmness = spreading * rings_[ring].start_radius / even;
  double energy = 0;
  for (std::size_t at = 0; at < members.size(); ++at) {
    const bool last = at + 1 == members.size();
    const Id node = members[at];
    const Id next = members[last ? 0 : at + 1];
    const double lack = even - (places[next].x - places[node].x + (last ? full_turn : 0));
    if (lack <= 0) continue;
    energy += firmness * lack * lack;
    of_places[node].x += 2 * firmness * lack;
    of_places[next].x -= 2 * firmness * lack;
  }
  return energy;
}

/// The low Fourier coefficients of the nodes' angles vanish where these are even. Outer nodes count
/// for more.
double ElasticRings::balance_energy(std::span<const Polar> places,
                                    std::span<Polar> of_places) const {
  const auto for_each_node = [&](const auto& visit) {
    for (const Ring& ring : rings_)
      for (const Id node : members_[ring.layer])
        if (ring.variable != none) visit(node, ring.start_radius);
  };
  double total = 1;
  for_each_node([&](Id, double weight) { total += weight; });
  double energy = 0;
  std::vector<Point> terms(places.size());
  std::ptrdiff_t fullest = 0;
  for (const Ring& ring : rings_) fullest = std::max(fullest, std::ssize(members_[ring.layer]));
  // A graph with few branches cannot fill many sides, and would only be torn apart.
  for (int harmonic = 1; harmonic <= harmonics && 2 * harmonic < fullest; ++harmonic) {
    Point sum;
    for_each_node([&](Id node, double weight) {
      terms[node] = on_page({harmonic * places[node].x, weight});
      sum = sum + terms[node];
    });
    const double firmness = balancing / (total * harmonic);
    energy += firmness * dot(sum, sum);
    for_each_node([&](Id node, double) {
      of_places[node].x += 2 * firmness * harmonic * cross(terms[node], sum);
    });
  }
  return energy;
}

double ElasticRings::energy(std::span<const Polar> places, std::span<Polar> of_places,
                            double of_radius, std::span<double> gradient) const {
  double energy = pressure_ * rings_.back().radius;
  if (spread_) energy += balance_energy(places, of_places);
  // A gap carries every ring from its own outward.
  double load = pressure_ + of_radius;
  for (auto index = static_cast<Id>(rings_.size()) - 1; index >= 0; --index) {
    const Ring& ring = rings_[index];
    if (ring.variable == none) continue;
    if (spread_) energy += spread_energy(index, places, of_places);
    for (const Id node : members_[ring.layer]) {
      gradient[first_node_variable_ + node] += of_places[node].x / ring.start_radius;
      load += of_places[node].y;
    }
    const double lack = std::max(0.0, ring.least_gap - ring.gap);
    const double firmness = pressure_ / 2;
    energy += firmness * lack * lack;
    gradient[ring.variable] += (load - 2 * firmness * lack) * ring.unit;
    if (index < 2) continue;
    const double step = ring.gap - rings_[index - 1].gap;
    energy += evenness_ * step * step;
    gradient[ring.variable] += 2 * evenness_ * step * ring.unit;
    gradient[rings_[index - 1].variable] -= 2 * evenness_ * step * rings_[index - 1].unit;
  }
  return energy;
}

void ElasticRings::write(Figure& figure) const {
  for (std::size_t index = 0; index < rings_.size(); ++index) {
    const Ring& ring = rings_[index];
    figure.radius[ring.layer] = ring.radius;
    // A layer of labels lies midway.
    if (index > 0 && rings_[index - 1].layer + 1 < ring.layer)
      figure.radius[ring.layer - 1] = ring.radius - ring.gap / 2;
  }
}

}  // namespace sugi::radial
