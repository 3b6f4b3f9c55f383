// Free ends start at the centres of their nodes, since their tips would follow the path.
#include "curves/trial_paths.hpp"

#include <algorithm>
#include <cmath>

namespace sugi::routing {
namespace {

/// A detour of this length is as bad as a turn of one radian.
constexpr double length_per_radian = 100;
/// Two corners this far apart read half as one hook or jog, and half as two bends.
constexpr double hook_length = 30;

double cost_of(std::span<const Point> path) {
  double cost = 0;
  double last_turn = 0;
  Point in;
  for (std::size_t at = 1; at < path.size(); ++at) {
    const double size = std::max(length(path[at] - path[at - 1]), 1e-9);
    const Point out = (path[at] - path[at - 1]) * (1 / size);
    cost += size / length_per_radian;
    if (at > 1) {
      const double turn = std::abs(turn_between(in, out));
      cost += turn * (1 + turn + 2 * last_turn);
      last_turn += turn;
      last_turn *= hook_length / (hook_length + size);
    }
    in = out;
  }
  return cost;
}

}  // namespace

TrialPaths::TrialPaths(const Scene& scene, std::span<const Connector> connectors,
                       std::span<const Curve> curves, const Corridors& corridors)
    : paths_(connectors.size()) {
  for (std::size_t index = 0; index < connectors.size(); ++index) {
    const Connector& connector = connectors[index];
    if (connector.count < 2) continue;
    Path& path = paths_[index];
    for (const bool at_top : {true, false}) {
      const Attachment& end = connector.end(at_top);
      std::vector<Point>& points = at_top ? path.start : path.end;
      points = end.lead;
      points.push_back(end.free && end.node != none ? scene.centre(end.node) : end.at);
    }
    std::reverse(path.end.begin(), path.end.end());
    corridors.add_spacious_gates(connector, curves[index].gates, path.gates);
    // Firm ones only bow parallel connectors apart, which a label between them does as well.
    for (const Gate& gate : curves[index].gates)
      if (gate.stiffness < tuning::firm) add_gate(path.gates, gate);
  }
}

void TrialPaths::pull(Id connector, Id layer, std::span<const Gate> gates, Trial& trial) {
  const Path& path = paths_[connector];
  added_.clear();
  for (const auto& [kept_layer, gate] : path.kept)
    if (kept_layer != layer) add_gate(added_, gate);
  for (const Gate& gate : gates) add_gate(added_, gate);
  gates_.resize(path.gates.size() + added_.size());
  std::ranges::merge(path.gates, added_, gates_.begin(),
                     [](auto& a, auto& b) { return a.at.y < b.at.y; });
  work_ += std::ssize(gates_);
  trial.path = path.start;
  funnel_.pull(path.start.back(), gates_, path.end.front(), trial.path);
  trial.path.insert(trial.path.end(), path.end.begin() + 1, path.end.end());
  trial.cost = cost_of(trial.path);
}

bool TrialPaths::keep(Id connector, Id layer, std::span<const Gate> gates) {
  auto& kept = paths_[connector].kept;
  const auto erased = std::erase_if(kept, [&](const auto& entry) { return entry.first == layer; });
  for (const Gate& gate : gates) kept.emplace_back(layer, gate);
  return erased > 0 || !gates.empty();
}

}  // namespace sugi::routing
