// --test-plugin: runs an entry over generated graphs, and holds it to its contract and to giving
// the same result every time. Each graph runs in a process of its own, so a crash is a finding.
#pragma once

#include "engine/catalog.hpp"
#include "engine/run_settings.hpp"

namespace sugi::trial {

struct Verdict {
  int graphs = 0;
  engine::Words phases;  ///< the chain that was run, as YAML items
  std::string failure;   ///< empty if all is well
  std::string dot;       ///< the smallest graph found that fails
};

Verdict test_entry(const engine::Catalog& catalog, const std::string& name,
                   const engine::Words& overrides, const engine::RunSettings& settings);

}  // namespace sugi::trial
