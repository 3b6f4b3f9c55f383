#include "engine/plan.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <span>
#include <sugi/facts/facts.hpp>

#include "engine/conditions.hpp"

namespace sugi::engine {
namespace {

using Steps = std::span<const Step* const>;

bool has_all(const Words& facts, const Words& wanted) {
  return std::ranges::all_of(wanted, [&](const std::string& fact) { return has(facts, fact); });
}

std::string meaning(const std::string& name) {
  const Fact* fact = find_fact(name);
  return fact != nullptr ? std::string(fact->meaning) : "the fact " + quote(name);
}

Words default_phases() try {
  Words names;
  Pipelines presets;
  for (const WrittenStep& step : presets.preset("default", "").steps()) names.push_back(step.entry);
  return names;
} catch (const std::runtime_error&) {
  return {};  // advice must not hide the error that it is for
}

// The last of `before` that left `fact` broken, if it ever held.
const Step* breaker(Words facts, Steps before, const std::string& fact) {
  const Step* found = nullptr;
  for (const Step* step : before) {
    const bool held = has(facts, fact);
    facts = facts_after(std::move(facts), *step->entry);
    if (held && !has(facts, fact)) found = step;
  }
  return found;
}

// Why `fact` is missing before steps[at], or at the end, and what to do about it.
std::string advice(const Chain& chain, const Demand& demand, Steps steps, std::size_t at,
                   const Words& facts, const std::string& fact) {
  std::string text;
  if (const Step* step = breaker(demand.start(), steps.first(at), fact))
    text = ", which " + step->entry->name + " has undone";
  for (const Step* later : steps.subspan(std::min(at + 1, steps.size())))
    if (has(later->entry->gives, fact) && !has(later->entry->needs, fact))
      return text + "; move " + later->entry->name + " before it";
  const bool at_end = at == steps.size();
  const auto way =
      find_way(chain.pipeline->catalog, facts, at_end ? Words{fact} : steps[at]->entry->needs);
  if (!way) return text + "; no phase that can follow here gives that";
  Words names;
  for (const Entry* entry : *way) names.push_back(entry->name);
  return text + "; add " + enumerate(names, "and") + (at_end ? " at the end" : " before it");
}

// A radial embedding has an order of each ring, which is all that an output of the order asks for.
bool reaches(const Words& facts, const std::string& goal) {
  return has(facts, goal) || (goal == "ordered" && has(facts, "radial-ordered"));
}

// Keeps the last step that gives `goal`, and those right after it that only add to it.
void cut_after_goal(std::vector<const Step*>& steps, const std::string& goal) {
  std::size_t end = steps.size();
  while (end > 0 && !reaches(steps[end - 1]->entry->gives, goal)) --end;
  if (end == 0) return;
  while (end < steps.size() && only_adds(*steps[end]->entry)) ++end;
  steps.resize(end);
}

}  // namespace

Words facts_after(Words facts, const Entry& entry) {
  Words changed = entry.gives;
  changed.insert(changed.end(), entry.breaks.begin(), entry.breaks.end());
  for (const Fact& fact : standard_facts())
    for (const std::string& base : split(fact.rests_on))
      if (has(changed, base) && !has(entry.honours, fact.name)) changed.emplace_back(fact.name);
  std::erase_if(facts, [&](const std::string& fact) { return has(changed, fact); });
  facts.insert(facts.end(), entry.gives.begin(), entry.gives.end());
  std::ranges::sort(facts);
  return facts;
}

bool only_adds(const Entry& entry) { return has_all({"port-dummies"}, entry.gives); }

bool only_layers(const Entry& entry) {
  return !entry.gives.empty() && has_all({"acyclic", "layered"}, entry.gives);
}

Words Demand::start() const {
  Words facts = given;
  facts.emplace_back("valid");
  if (layers_given) facts.insert(facts.end(), {"acyclic", "layered"});
  return facts;
}

std::vector<const Step*> plan(const Chain& chain, const Demand& demand) {
  std::vector<const Step*> steps;
  for (const Step& step : chain.steps)
    if (!(demand.layers_given && only_layers(*step.entry)) &&
        (!demand.graph || meets(*demand.graph, step.when)))
      steps.push_back(&step);
  if (demand.goal != "routed") cut_after_goal(steps, demand.goal);

  Words facts = demand.start();
  for (std::size_t at = 0; at < steps.size(); ++at) {
    const Entry& entry = *steps[at]->entry;
    for (const std::string& fact : entry.needs)
      if (!has(facts, fact))
        fail_at(steps[at]->where, entry.name + " needs " + meaning(fact) +
                                      advice(chain, demand, steps, at, facts, fact));
    facts = facts_after(std::move(facts), entry);
  }
  if (!demand.goal.empty() && !reaches(facts, demand.goal))
    fail_at(chain.steps.empty() ? chain.pipeline->name : chain.steps.back().where,
            "the output needs " + meaning(demand.goal) +
                advice(chain, demand, steps, steps.size(), facts, demand.goal));
  return steps;
}

// Dijkstra's method over sets of facts, of which few can be reached. The shortest way may be an odd
// one, so a phase that the default preset lacks costs more than any number that it has.
std::optional<std::vector<const Entry*>> find_way(const Catalog& catalog, const Words& facts,
                                                  const Words& wanted) {
  constexpr std::size_t most_states = 2'000;
  const std::vector<const Entry*> entries = catalog.all();
  const Words usual = default_phases();
  std::multimap<std::size_t, std::pair<Words, std::vector<const Entry*>>> open{{0, {facts, {}}}};
  std::set<Words> settled;
  while (!open.empty() && settled.size() < most_states) {
    const auto cheapest = open.extract(open.begin());
    const auto& [held, way] = cheapest.mapped();
    if (has_all(held, wanted)) return way;
    if (!settled.insert(held).second) continue;
    for (const Entry* entry : entries) {
      if (entry->is_sorter() || !has_all(held, entry->needs)) continue;
      const std::size_t cost = cheapest.key() + (has(usual, entry->name) ? 1 : most_states);
      open.emplace(cost, std::pair(facts_after(held, *entry), way))->second.second.push_back(entry);
    }
  }
  return std::nullopt;
}

}  // namespace sugi::engine
