#include "engine/recipe.hpp"

#include <algorithm>
#include <iterator>
#include <sugi/facts/facts.hpp>

#include "engine/conditions.hpp"
#include "engine/plan.hpp"

namespace sugi::engine {
namespace {

// `options` is the item of a map whose key names the entry.
WrittenStep with_options(const Yaml& options) {
  if (options.kind != Yaml::Kind::nothing)
    options.expect(Yaml::Kind::map, "the options of " + options.key);
  return {options.key, options.where, options.items};
}

std::vector<Edits::Placed> parse_placed(const Yaml* map) {
  std::vector<Edits::Placed> edits;
  if (map == nullptr) return edits;
  for (const Yaml& item : map->expect(Yaml::Kind::map, map->key).items)
    edits.push_back({{item.key, item.where}, parse_steps(item)});
  return edits;
}

void require_step(const WrittenSteps& steps, const WrittenStep& target) {
  Words names;
  for (const WrittenStep& step : steps)
    if (!has(names, step.entry)) names.push_back(step.entry);
  if (!has(names, target.entry))
    fail_at(target.where, "the pipeline that this extends has no step " + target.entry +
                              suggest(target.entry, names));
}

const WrittenSteps* placed_at(const std::vector<Edits::Placed>& edits, const std::string& entry) {
  for (const Edits::Placed& edit : edits)
    if (edit.target.entry == entry) return &edit.steps;
  return nullptr;
}

// The standard facts that an entry makes from scratch: those beyond all that it needs. One that
// makes none refines what it is given.
Words made_by(const Entry& entry) {
  Words made;
  if (only_adds(entry)) return made;
  for (const Fact& fact : standard_facts()) {
    if (has(entry.needs, fact.name))
      made.clear();
    else if (has(entry.gives, fact.name))
      made.emplace_back(fact.name);
  }
  return made;
}

// Puts entries into a chain where their contracts say that they belong.
class Substitution {
 public:
  Substitution(const WrittenSteps& steps, const Catalog& catalog) : catalog_(catalog) {
    // A step with a condition serves a special need, so it neither yields its place nor is loaded.
    for (const WrittenStep& step : steps)
      slots_.push_back({step, step.when ? Words{} : made_by(catalog.find(step.entry, step.where))});
  }

  void use(WrittenStep step) {
    const Entry& entry = catalog_.find(step.entry, step.where);
    if (entry.is_sorter())
      fail_at(step.where, entry.name + " is a sorter, not a phase; give it to a phase as in " +
                              "--set PHASE.sorter=" + entry.name);
    const Words made = made_by(entry);
    const auto same = std::ranges::find_if(
        slots_, [&](const Slot& slot) { return !slot.used && slot.step.entry == entry.name; });
    if (same != slots_.end()) {
      step.settings.insert(step.settings.begin(), same->step.settings.begin(),
                           same->step.settings.end());
      if (made.empty() || same->step.when) {
        *same = {step, made, true};
        return;
      }
    }
    const Words& sought = made.empty() ? entry.needs : made;
    auto place = after_last(sought);
    if (place == slots_.begin() && !entry.needs.empty())
      fail_at(step.where, "no step of the pipeline gives " + enumerate(sought, "or") + "; place " +
                              entry.name + " with before or after in a pipeline file");
    while (place != slots_.end() && place->used && place->made.empty()) ++place;
    slots_.insert(place, {step, made, true});
    std::erase_if(slots_, [&](const Slot& slot) { return !slot.used && makes_any(slot, made); });
  }

  WrittenSteps steps() const {
    WrittenSteps steps;
    for (const Slot& slot : slots_) steps.push_back(slot.step);
    return steps;
  }

 private:
  struct Slot {
    WrittenStep step;
    Words made;
    bool used = false;  // entries that are used together do not replace each other
  };

  static bool makes_any(const Slot& slot, const Words& facts) {
    return std::ranges::any_of(slot.made, [&](const std::string& it) { return has(facts, it); });
  }

  std::vector<Slot>::iterator after_last(const Words& facts) {
    return std::find_if(slots_.rbegin(), slots_.rend(),
                        [&](const Slot& slot) { return makes_any(slot, facts); })
        .base();
  }

  const Catalog& catalog_;
  std::vector<Slot> slots_;
};

}  // namespace

WrittenStep parse_step(const Yaml& step, bool is_phase) {
  if (step.kind == Yaml::Kind::scalar) return {step.text, step.where};
  const Yaml* when = is_phase && step.kind == Yaml::Kind::map ? step.find("when") : nullptr;
  const Yaml* options = nullptr;
  for (const Yaml& item : step.items) {
    if (&item == when || step.kind != Yaml::Kind::map) continue;
    if (options != nullptr)
      fail_at(item.where, item.key + " stands beside " + options->key +
                              "; indent an option further, or start a phase with a dash");
    options = &item;
  }
  if (options == nullptr)
    fail_at(step.where, "expected library/entry, or library/entry: {option: value}");
  WrittenStep written = with_options(*options);
  if (when != nullptr) written.when = parse_conditions(*when);
  return written;
}

WrittenSteps parse_steps(const Yaml& steps) {
  if (steps.kind != Yaml::Kind::list) return {parse_step(steps, true)};
  WrittenSteps written;
  for (const Yaml& step : steps.items) written.push_back(parse_step(step, true));
  return written;
}

Edits Edits::using_entries(const Words& uses) {
  Edits edits;
  for (const std::string& use : uses) {
    const std::string where = "--use " + use;
    WrittenStep& step = edits.use.emplace_back(WrittenStep{use, where});
    if (use.find(':') == std::string::npos) continue;
    step = parse_step(parse_yaml(use, "--use"), true);
    step.where = where;
  }
  return edits;
}

Edits Edits::parse(const Yaml& file) {
  Edits edits{parse_placed(file.find("replace")), parse_placed(file.find("before")),
              parse_placed(file.find("after"))};
  if (const Yaml* remove = file.find("remove")) {
    for (const Yaml& name : remove->scalars()) {
      if (placed_at(edits.replace, name.text) != nullptr)
        fail_at(name.where, name.text + " is already replaced or removed");
      edits.replace.push_back({{name.text, name.where}, {}});
    }
  }
  if (const Yaml* use = file.find("use")) edits.use = parse_steps(*use);
  if (const Yaml* set = file.find("set"))
    for (const Yaml& options : set->expect(Yaml::Kind::map, "set").items)
      edits.set.push_back(with_options(options));
  return edits;
}

WrittenSteps Edits::applied_to(const WrittenSteps& base, const Catalog& catalog) const {
  for (const auto* edits : {&replace, &before, &after})
    for (const Placed& edit : *edits) require_step(base, edit.target);

  WrittenSteps steps;
  const auto add = [&](const WrittenSteps* more) {
    if (more != nullptr) steps.insert(steps.end(), more->begin(), more->end());
  };
  for (auto step = base.begin(); step != base.end(); ++step) {
    const auto same = [&](const WrittenStep& other) { return other.entry == step->entry; };
    if (std::none_of(base.begin(), step, same)) add(placed_at(before, step->entry));
    if (const WrittenSteps* substitutes = placed_at(replace, step->entry)) {
      for (const WrittenStep& substitute : *substitutes)
        steps.emplace_back(substitute).when = substitute.when ? substitute.when : step->when;
    } else {
      steps.push_back(*step);
    }
    if (std::none_of(std::next(step), base.end(), same)) add(placed_at(after, step->entry));
  }

  if (!use.empty()) {
    Substitution substitution(steps, catalog);
    for (const WrittenStep& step : use) substitution.use(step);
    steps = substitution.steps();
  }
  for (const WrittenStep& change : set) {
    require_step(steps, change);
    for (WrittenStep& step : steps)
      if (step.entry == change.entry)
        step.settings.insert(step.settings.end(), change.settings.begin(), change.settings.end());
  }
  return steps;
}

}  // namespace sugi::engine
