// The figures of one graph's layout, for --stats.
#pragma once

#include <optional>
#include <sugi/ordering/crossings.hpp>

#include "engine/run_settings.hpp"
#include "engine/words.hpp"

namespace sugi::job {

/// Nothing unless the graph has an order.
std::optional<Crossings> crossings_of(const Graph& graph, const engine::Words& facts);

class Stats {
 public:
  /// After each run of the chain. A graph with nested clusters takes several, which are summed.
  void add_run(const Graph& graph, const engine::Words& facts);

  struct Context {
    std::string input;
    std::string pipeline;
    std::vector<engine::PhaseReport> phases;
    bool placed = false;
    bool time_limit_reached = false;
  };

  /// One line, without its end.
  std::string json(const Graph& graph, const Context& context) const;

 private:
  std::int64_t layers_ = 0;
  std::int64_t dummies_ = 0;
  std::optional<Crossings> crossings_;
  std::optional<std::int64_t> lower_bound_;
};

}  // namespace sugi::job
