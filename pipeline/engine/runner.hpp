// Runs a chain on graphs, and holds each phase to its contract.
#pragma once

#include <functional>
#include <memory>
#include <string_view>
#include <sugi/model/store.hpp>

#include "engine/plan.hpp"
#include "engine/run_settings.hpp"

namespace sugi::engine {

class Runner {
 public:
  /// Sees the graph after each phase, with the facts that hold and the phase's time in seconds.
  using Observer =
      std::function<void(const Entry& entry, const GraphStore& store, const Words& facts, double)>;

  /// The chain must outlive the runner.
  Runner(const Chain& chain, const RunSettings& settings, Observer observer = {});
  ~Runner();

  /// Runs the phases up to the fact `goal`, or all if it is empty, and returns the facts that hold.
  /// `given` are facts that the caller has made true.
  Words run(GraphStore& store, const std::string& goal = "routed", const Words& given = {});

  /// Runs only the steps that serve a request, on a graph of which only `routed` is known.
  void serve(GraphStore& store, const std::string& request);

  /// Whether every step that lays nodes or edges out honours "clusters" or "ports".
  bool honours(std::string_view feature) const;

  /// In the order of the chain, for the phases that have run. Times are summed over runs.
  std::vector<PhaseReport> reports() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace sugi::engine
