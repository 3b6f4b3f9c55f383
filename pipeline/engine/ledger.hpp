// Keeps account of what is true of one graph while a chain runs on it. `plan` follows what phases
// declare; this adds what only shows in the graph, and takes away what has gone stale.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <sugi/model/graph.hpp>
#include <vector>

#include "engine/chain.hpp"

namespace sugi::engine {

class Ledger {
 public:
  Ledger(Graph graph, Words facts) : graph_(graph), facts_(std::move(facts)) {}

  /// Throws if the step needs a fact that was lost with the dummies that it rested on.
  void before(const Step& step);
  /// Returns the facts that hold now.
  const Words& after(const Step& step);

  const Words& facts() const { return facts_; }

 private:
  void clear_stale_notes(const Entry& entry);
  void follow_dummies(const Entry& entry);

  Graph graph_;
  Words facts_;
  /// The facts of plugins' own that were given on the present dummies.
  Words on_dummies_;
  /// Those that were lost, and the phase that made the dummies anew.
  std::map<std::string, std::string> lost_;
  bool segments_marked_ = false;
  std::vector<std::uint64_t> writes_before_;
};

}  // namespace sugi::engine
