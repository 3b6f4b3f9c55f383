#include "trial/trial.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>

#include "engine/conditions.hpp"
#include "engine/contract.hpp"
#include "engine/files.hpp"
#include "engine/log.hpp"
#include "engine/runner.hpp"
#include "graphviz/bridge.hpp"
#include "trial/sample.hpp"

namespace sugi::trial {
namespace {

using engine::Entry;
using engine::Words;

constexpr int sample_count = 200;
constexpr int seconds_per_graph = 10;

// A sorter is tried inside a phase that takes one, best in one that orders from scratch.
std::pair<const Entry*, std::string> host_for(const engine::Catalog& catalog, const Entry& sorter) {
  std::pair<const Entry*, std::string> host{};
  for (const Entry* phase : catalog.all()) {
    if (phase->is_sorter() || !phase->built_in || !engine::has(phase->gives, "ordered")) continue;
    for (const sugi_option& option : phase->options)
      if (option.type == SUGI_OPTION_SORTER &&
          (host.first == nullptr || phase->needs == Words{"proper"}))
        host = {phase, phase->name + ": {" + option.name + ": " + sorter.name + "}"};
  }
  if (host.first == nullptr) engine::fail_at(sorter.name, "no built-in phase takes a sorter");
  return host;
}

// For a step whose options are single values.
std::string in_one_line(const engine::WrittenStep& step) {
  Words settings;
  for (const engine::Yaml& setting : step.settings)
    settings.push_back(setting.key + ": " + setting.text);
  if (settings.empty() && !step.when) return step.entry;
  const std::string options = step.entry + ": {" + engine::join(settings, ", ") + "}";
  return step.when ? "{" + options + ", when: " + engine::conditions_as_yaml(*step.when) + "}"
                   : options;
}

// The default preset up to the entry, as --use would place it, so that the entry meets what the
// steps for special graphs leave, such as port dummies. Empty if that is no sound chain.
Words after_usual_phases(const engine::Catalog& catalog, const Entry& phase,
                         const std::string& item) try {
  engine::Pipelines presets;
  engine::Pipeline pipeline{.catalog = catalog};
  pipeline.phases = engine::Edits::using_entries({phase.name})
                        .applied_to(presets.preset("default", "").steps(), catalog);
  const auto own = std::ranges::find(pipeline.phases, phase.name, &engine::WrittenStep::entry);
  pipeline.phases.erase(own + 1, pipeline.phases.end());
  engine::plan(engine::resolve(pipeline), {});
  Words phases;
  for (const engine::WrittenStep& step : pipeline.phases)
    phases.push_back(step.entry == phase.name ? item : in_one_line(step));
  return phases;
} catch (const std::runtime_error&) {
  return {};
}

Words phases_for(const engine::Catalog& catalog, const Entry& entry) {
  const auto [phase, item] =
      entry.is_sorter() ? host_for(catalog, entry) : std::pair(&entry, entry.name);
  Words phases = after_usual_phases(catalog, *phase, item);
  if (!phases.empty()) return phases;
  const auto way = engine::find_way(catalog, engine::Demand().start(), phase->needs);
  if (!way)
    engine::fail_at(entry.name,
                    "no chain of phases gives what it needs: " + engine::join(phase->needs, ", "));
  for (const Entry* earlier : *way) phases.push_back(earlier->name);
  phases.push_back(item);
  return phases;
}

// The name of a column that differs, or an empty string.
std::string difference(const GraphStore& a, const GraphStore& b) {
  std::string found;
  for (const GraphStore* store : {&a, &b})
    store->for_each_column([&](const sugi_column& column) {
      if (engine::bytes_of(a.graph(), column) != engine::bytes_of(b.graph(), column))
        found = engine::join({column.table, column.name}, ".");
    });
  return found;
}

class Trial {
 public:
  Trial(const engine::Chain& chain, std::string name, const engine::RunSettings& settings)
      : chain_(chain), name_(std::move(name)), settings_(settings) {}

  /// Empty if the entry passes.
  std::string failure_on(const Sample& sample, int seconds) const {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) engine::fail_with_errno("can't make a pipe");
    const engine::FileDescriptor reading(ends[0]);
    const pid_t child = fork();
    if (child < 0) engine::fail_with_errno("can't start a process");
    if (child == 0) {
      const rlimit no_core{0, 0};
      setrlimit(RLIMIT_CORE, &no_core);
      alarm(seconds);
      engine::write_all(ends[1], examine(sample) + ".");
      _exit(0);
    }
    close(ends[1]);
    const std::string told =
        engine::read_all(reading.get(), "a trial's result", settings_.limits.bytes);
    int status = 0;
    waitpid(child, &status, 0);
    if (!told.empty()) return told.substr(0, told.size() - 1);
    if (!WIFSIGNALED(status)) return name_ + " ended the process";
    if (WTERMSIG(status) == SIGALRM)
      return name_ + " does not finish in " + std::to_string(seconds) + " s";
    return name_ + " crashed: " + strsignal(WTERMSIG(status));
  }

 private:
  GraphStore run(GraphStore store, int threads, bool expired) const {
    engine::RunSettings settings = settings_;
    settings.check = true;
    settings.threads = threads;
    settings.deadline = expired ? engine::Clock::now() : engine::Clock::time_point::max();
    engine::Runner(chain_, settings).run(store, "");
    return store;
  }

  std::string examine(const Sample& sample) const {
    std::string condition;
    try {
      // Features that the entry does not claim are taken out, and that is no news here.
      engine::set_log_level(engine::Level::error);
      const graphviz::Session session(
          {.file_access = false, .report = [](graphviz::Severity, std::string_view) {}});
      graphviz::DotReader reader(session, sample.dot(), "sample");
      const auto drawing = reader.next();
      const GraphStore& input = drawing->measure();
      const GraphStore first = run(input, 1, false);
      condition = " (on a second run, with 4 threads)";
      if (const std::string column = difference(first, run(input, 4, false)); !column.empty())
        return name_ + " is not deterministic: " + column + " differs" + condition;
      condition = " (with --time-limit 0)";
      run(input, 1, true);
    } catch (const std::exception& error) {
      return error.what() + condition;
    }
    return "";
  }

  const engine::Chain& chain_;
  std::string name_;
  engine::RunSettings settings_;
};

}  // namespace

Verdict test_entry(const engine::Catalog& catalog, const std::string& name, const Words& overrides,
                   const engine::RunSettings& settings) {
  Verdict verdict{.phases = phases_for(catalog, catalog.find(name, "--test-plugin"))};
  const engine::Pipeline pipeline{
      .name = "--test-plugin",
      .phases = engine::parse_steps(
          engine::parse_yaml("[" + engine::join(verdict.phases, ", ") + "]", "--test-plugin")),
      .catalog = catalog};
  const engine::Chain chain = engine::resolve(pipeline, overrides);
  const Trial trial(chain, name, settings);
  graphviz::warm_up();

  while (verdict.graphs < sample_count && verdict.failure.empty()) {
    const Sample sample = make_sample(settings.seed, verdict.graphs++);
    verdict.failure = trial.failure_on(sample, seconds_per_graph);
    if (verdict.failure.empty()) continue;
    // Waiting out every hang in full would make shrinking take minutes.
    const bool hangs = verdict.failure.find(" does not finish in ") != std::string::npos;
    verdict.dot = shrink(sample, [&](const Sample& smaller) {
                    const std::string failure =
                        trial.failure_on(smaller, hangs ? 1 : seconds_per_graph);
                    if (!failure.empty()) verdict.failure = failure;
                    return !failure.empty();
                  }).dot();
  }
  return verdict;
}

}  // namespace sugi::trial
