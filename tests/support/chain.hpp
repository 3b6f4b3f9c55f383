// Runs chains of the real plugins, with every checker on.
#pragma once

#include <map>
#include <string>
#include <sugi/model/store.hpp>
#include <vector>

namespace sugi::testing {

struct ChainOptions {
  std::uint64_t seed = 1;
  int threads = 1;
  /// In seconds; 0 has expired from the start, and a negative one never does.
  double time_limit = -1;
  bool check = true;
  /// Facts that the test has made true itself, separated by spaces.
  std::string given{};
};

struct ChainResult {
  /// What phases and their sorters reported, by the figure's name; the last value stands.
  std::map<std::string, double> figures;
  /// Whole lines, such as "Warning: ...\n".
  std::vector<std::string> warnings;
};

/// `phases` is the inside of a YAML list, such as "cycles/greedy, layering/x: {a: 1}". Throws if
/// the chain is wrong, a phase fails or a fact does not hold.
ChainResult run_chain(GraphStore& store, const std::string& phases,
                      const ChainOptions& options = {});

/// The same for a preset of configs/, by its name.
ChainResult run_preset(GraphStore& store, const std::string& preset,
                       const ChainOptions& options = {});

}  // namespace sugi::testing
