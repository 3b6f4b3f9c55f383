#include "engine/runner.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <span>

#include "engine/call.hpp"
#include "engine/conditions.hpp"
#include "engine/contract.hpp"
#include "engine/features.hpp"
#include "engine/ledger.hpp"
#include "engine/log.hpp"

namespace sugi::engine {
namespace {

// A thread costs up to a millisecond, so it pays only for more work than a small graph mostly has.
constexpr Id few_edges = 64;
constexpr std::chrono::milliseconds work_worth_a_thread(3);

}  // namespace

struct Runner::State {
  const Chain& chain;
  RunSettings settings;
  Observer observer;
  ThreadPool pool{settings.threads > 0 ? settings.threads : available_threads()};
  std::map<const Step*, PhaseReport> reports{};
  std::set<std::string> warned{};
  std::function<void(const std::string&)> warn_once = [this](const std::string& message) {
    if (warned.insert(message).second) warn(message);
  };

  // An entry that stands twice in a chain should not repeat its random choices.
  std::uint64_t seed_for(const Step& step, std::span<const Step* const> steps) const {
    const auto repeats = std::ranges::count_if(
        steps, [&](const Step* other) { return other < &step && other->entry == step.entry; });
    return settings.seed + (static_cast<std::uint64_t>(repeats) << 54U);
  }

  void run_step(const Step& step, std::uint64_t seed, const GraphStore& store, Ledger& ledger) {
    const Entry& entry = *step.entry;
    const Graph graph = store.graph();
    if (settings.progress != nullptr) settings.progress->enter(entry.name.c_str());
    drop_unhonoured(graph, entry, warn_once);
    std::optional<Invariants> invariants;
    if (settings.check || !all_built_in(step)) invariants.emplace(graph);
    std::optional<EarlierResults> earlier;
    if (settings.check) earlier.emplace(graph, ledger.facts(), entry);

    ledger.before(step);
    PhaseReport& report = reports[&step];
    report.name = entry.name;
    const Clock::time_point start = Clock::now();
    call_phase(step, graph, {settings, seed, pool, warn_once}, report);
    const double seconds = seconds_since(start);
    report.seconds += seconds;
    log(Level::info, entry.name + ": " + std::to_string(seconds) + " s");

    const Words& facts = ledger.after(step);
    if (invariants) {
      invariants->check(graph, entry.name);
      check_facts(graph, facts, entry.name);
    }
    if (earlier) earlier->check(graph);
    if (settings.check) check_strictly(graph, entry);
    if (has(entry.gives, "layered") && !has(entry.needs, "proper"))
      check_layer_limits(graph, settings.limits);
    if (observer) observer(entry, store, facts, seconds);
  }
};

Runner::Runner(const Chain& chain, const RunSettings& settings, Observer observer)
    : state_(new State{chain, settings, std::move(observer)}) {}

Runner::~Runner() = default;

Words Runner::run(GraphStore& store, const std::string& goal, const Words& given) {
  const Graph graph = store.graph();
  const Demand demand{graph.setting(settings::layers_given), goal, given, graph};
  const std::vector<const Step*> steps = plan(state_->chain, demand);
  impose_limits(graph, state_->settings.limits);
  const bool may_be_quick = state_->settings.threads == 0 && graph.edge_count() < few_edges;
  state_->pool.work_alone_for(may_be_quick ? work_worth_a_thread : std::chrono::nanoseconds(0));
  if (demand.layers_given) check_layer_limits(graph, state_->settings.limits);
  // Before any phase, so that none builds on a feature that a later one would have to ignore.
  for (const Step* step : steps) drop_unhonoured(graph, *step->entry, state_->warn_once);

  Ledger ledger(graph, demand.start());
  if (state_->settings.check) check_facts(graph, ledger.facts(), "the reader");
  for (const Step* step : steps)
    state_->run_step(*step, state_->seed_for(*step, steps), store, ledger);
  return ledger.facts();
}

void Runner::serve(GraphStore& store, const std::string& request) {
  Ledger ledger(store.graph(), {"routed", "valid"});
  for (const Step& step : state_->chain.steps)
    if (has(step.entry->serves, request) && step.entry->needs == Words{"routed"} &&
        meets(store.graph(), step.when))
      state_->run_step(step, state_->settings.seed, store, ledger);
}

bool Runner::honours(std::string_view feature) const {
  return std::ranges::all_of(state_->chain.steps, [&](const Step& step) {
    return only_adds(*step.entry) || only_layers(*step.entry) || has(step.entry->honours, feature);
  });
}

std::vector<PhaseReport> Runner::reports() const {
  std::vector<PhaseReport> reports;
  for (const auto& [step, report] : state_->reports) reports.push_back(report);
  return reports;
}

}  // namespace sugi::engine
