#include "support/chain.hpp"

#include "engine/log.hpp"
#include "engine/runner.hpp"

namespace sugi::testing {
namespace {

class WarningCatcher {
 public:
  explicit WarningCatcher(std::vector<std::string>& lines) {
    engine::divert_log([&lines](std::string_view line) { lines.emplace_back(line); });
  }
  WarningCatcher(const WarningCatcher&) = delete;
  WarningCatcher& operator=(const WarningCatcher&) = delete;
  ~WarningCatcher() { engine::divert_log(nullptr); }
};

ChainResult run(GraphStore& store, const engine::Pipeline& pipeline, const ChainOptions& options) {
  engine::RunSettings settings{.seed = options.seed, .threads = options.threads};
  settings.check = options.check;
  if (options.time_limit >= 0) settings.deadline = engine::after(options.time_limit);
  const engine::Chain chain = engine::resolve(pipeline);
  engine::Runner runner(chain, settings);

  ChainResult result;
  const WarningCatcher catcher(result.warnings);
  runner.run(store, "", engine::split(options.given));
  for (const engine::PhaseReport& report : runner.reports()) {
    for (const auto& [sorter, figures] : report.sorters)
      for (const auto& [name, value] : figures) result.figures[name] = value;
    for (const auto& [name, value] : report.figures) result.figures[name] = value;
  }
  return result;
}

}  // namespace

ChainResult run_chain(GraphStore& store, const std::string& phases, const ChainOptions& options) {
  return run(store, engine::parse_pipeline("phases: [" + phases + "]", "chain"), options);
}

ChainResult run_preset(GraphStore& store, const std::string& preset, const ChainOptions& options) {
  static engine::Pipelines presets;
  return run(store, presets.preset(preset, ""), options);
}

}  // namespace sugi::testing
