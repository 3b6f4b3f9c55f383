#include "engine/chain.hpp"

#include <algorithm>
#include <map>

#include "engine/conditions.hpp"
#include "engine/log.hpp"

namespace sugi::engine {
namespace {

constexpr int max_sorter_depth = 8;

struct Override {
  std::string entry;
  Yaml setting;
  bool used = false;
};

Override parse_override(const std::string& text) {
  const std::string where = "--set " + text;
  const std::size_t equals = text.find('=');
  const std::size_t dot = text.rfind('.', equals);
  if (equals == std::string::npos || dot == std::string::npos)
    fail_at(where, "write ENTRY.OPTION=VALUE, with the entry as library/entry");
  return {text.substr(0, dot),
          {.kind = Yaml::Kind::scalar,
           .where = where,
           .key = text.substr(dot + 1, equals - dot - 1),
           .text = text.substr(equals + 1)}};
}

// Options are spelt with hyphens, and were once spelt with underscores. Either finds either.
const sugi_option& option_for(const Entry& entry, const Yaml& setting) {
  const auto hyphenated = [](std::string name) {
    std::ranges::replace(name, '_', '-');
    return name;
  };
  Words names;
  for (const sugi_option& option : entry.options)
    if (names.emplace_back(option.name) == setting.key) return option;
  for (const sugi_option& option : entry.options)
    if (hyphenated(option.name) == hyphenated(setting.key)) return option;

  std::string hint = suggest(setting.key, names);
  if (names.empty()) hint = "; it takes none";
  if (!names.empty() && !hint.ends_with('?')) hint = "; it takes " + enumerate(names, "and");
  if (setting.key == "when") hint = "; write when beside the entry's name, not among its options";
  fail_at(setting.where, entry.name + " has no option " + quote(setting.key) + hint);
}

Value parse_value(const sugi_option& option, const Entry& entry, const Yaml& setting) {
  const std::string subject = "option " + std::string(option.name) + " of " + entry.name;
  const std::string what = setting.where + ": " + subject;
  Value value{.option = &option, .text = setting.expect(Yaml::Kind::scalar, subject).text};
  if (option.type == SUGI_OPTION_TEXT) return value;
  if (option.type == SUGI_OPTION_CHOICE) {
    const Words choices = split(option.choices);
    if (!has(choices, value.text))
      throw std::runtime_error(what + " must be " + enumerate(choices, "or") + ", not " +
                               quote(value.text));
    value.number = std::ranges::find(choices, value.text) - choices.begin();
  } else if (option.type == SUGI_OPTION_FLAG) {
    value.number = parse_flag(value.text, what) ? 1 : 0;
    value.text = value.number != 0 ? "true" : "false";
  } else {
    value.number = option.type == SUGI_OPTION_REAL
                       ? parse_real(value.text, option.minimum, option.maximum, what)
                       : parse_integer(value.text, option.minimum, option.maximum, what);
    value.text = number_text(value.number);
  }
  return value;
}

Value default_value(const sugi_option& option) {
  Value value{.option = &option, .number = option.default_number, .text = default_text(option)};
  if (option.type == SUGI_OPTION_CHOICE) {
    const Words choices = split(option.choices);
    value.number = std::ranges::find(choices, value.text) - choices.begin();
  }
  return value;
}

class Resolver {
 public:
  Resolver(const Catalog& catalog, const Words& overrides, bool trusted)
      : catalog_(catalog), trusted_(trusted) {
    for (const std::string& text : overrides) overrides_.push_back(parse_override(text));
  }

  // Depth 0 is a phase, any other a sorter.
  Step step(const WrittenStep& use, int depth) {
    Step step{.where = use.where, .when = use.when.value_or(Words{})};
    step.entry = &catalog_.find(use.entry, use.where);
    const Entry& entry = *step.entry;
    if (depth > max_sorter_depth) fail_at(use.where, entry.name + " nests sorters without end");
    if (entry.is_sorter() != (depth > 0))
      fail_at(use.where, entry.name + (depth > 0 ? " is a phase, and this option takes a sorter"
                                                 : " is a sorter, not a phase; give it to a phase "
                                                   "as in PHASE: {sorter: " +
                                                       entry.name + "}"));
    if (!has(used_, entry.name)) used_.push_back(entry.name);

    const std::map<const sugi_option*, const Yaml*> settings = settings_for(entry, use);
    for (const sugi_option& option : entry.options) {
      const auto given = settings.find(&option);
      const Value& chosen = step.values.emplace_back(
          value(option, step, given != settings.end() ? given->second : nullptr, depth));
      // To set the option `aspect` is to ask for an aspect, whatever the graph says.
      if (has(step.when, option.name) && chosen.text != default_text(option)) step.when.clear();
    }
    return step;
  }

  void require_all_used(const std::string& pipeline) const {
    for (const Override& override : overrides_)
      if (!override.used)
        fail_at(override.setting.where, "pipeline " + pipeline + " does not use " + override.entry +
                                            suggest(override.entry, used_));
  }

 private:
  // Later settings win.
  std::map<const sugi_option*, const Yaml*> settings_for(const Entry& entry,
                                                         const WrittenStep& use) {
    std::map<const sugi_option*, const Yaml*> settings;
    for (const Yaml& setting : use.settings) settings[&option_for(entry, setting)] = &setting;
    for (Override& override : overrides_) {
      if (override.entry != entry.name) continue;
      override.used = true;
      const sugi_option& option = option_for(entry, override.setting);
      if (!trusted_ && !entry.built_in && option.type == SUGI_OPTION_TEXT)
        fail_at(override.setting.where,
                "only a pipeline file may set a text option of a third party's entry");
      settings[&option] = &override.setting;
    }
    return settings;
  }

  Value value(const sugi_option& option, const Step& owner, const Yaml* given, int depth) {
    if (option.type != SUGI_OPTION_SORTER)
      return given != nullptr ? parse_value(option, *owner.entry, *given) : default_value(option);
    Value value{.option = &option};
    value.sorter.push_back(step(given != nullptr ? parse_step(*given, false)
                                                 : WrittenStep{option.default_text, owner.where},
                                depth + 1));
    value.text = value.sorter.front().entry->name;
    return value;
  }

  const Catalog& catalog_;
  bool trusted_;
  std::vector<Override> overrides_;
  Words used_;
};

// A nested cluster is laid out as a graph of its own, which may meet other conditions.
bool may_run(const WrittenStep& step, const Graph& graph) {
  const auto lifts = [&](const Yaml& setting) { return has(*step.when, setting.key); };
  return !step.when || meets(graph, *step.when) || std::ranges::any_of(step.settings, lifts) ||
         std::ranges::count(graph.read(clusters::nested), true) > 0;
}

Words unserved(const Graph& graph, const Chain& chain) {
  Words requests = requests_of(graph);
  for (const Step& step : chain.steps)
    if (meets(graph, step.when))
      std::erase_if(requests, [&](const std::string& request) {
        return has(step.entry->serves, request) || has(step.when, request);
      });
  return requests;
}

bool names(const Pipeline& pipeline, const std::string& entry) {
  for (const Edits& edits : pipeline.edits)
    if (std::ranges::count(edits.replace, entry, [](auto& edit) { return edit.target.entry; }) > 0)
      return true;
  return std::ranges::count(pipeline.phases, entry, &WrittenStep::entry) > 0;
}

// A pipeline that names an implied step knows of it, and may leave it out on purpose.
void add_implied_steps(const Graph& graph, Chain& chain, Resolver& resolver) {
  const auto routes = [](const Step& step) { return has(step.entry->gives, "routed"); };
  if (std::ranges::none_of(chain.steps, routes)) return;
  for (const std::string& request : unserved(graph, chain))
    for (const WrittenStep& step : implied_steps())
      if (step.when && has(*step.when, request) && !names(*chain.pipeline, step.entry))
        chain.steps.push_back(resolver.step(step, 0));
}

}  // namespace

Chain resolve(const Pipeline& pipeline, const Words& overrides, bool trusted) {
  return resolve_for(std::nullopt, pipeline, {.overrides = overrides, .trusted = trusted});
}

Chain resolve_for(const std::optional<Graph>& graph, const Pipeline& pipeline,
                  const Choices& choices) {
  Resolver resolver(pipeline.catalog, choices.overrides, choices.trusted);
  Chain chain{.pipeline = &pipeline};
  const WrittenSteps stated = pipeline.steps();
  WrittenSteps steps =
      Edits::using_entries(choices.input_uses).applied_to(stated, pipeline.catalog);
  // An override is not at fault if the input has put another entry in the place of its own.
  if (!choices.input_uses.empty() && !choices.overrides.empty())
    for (const WrittenStep& step : stated) resolver.step(step, 0);
  steps = Edits::using_entries(choices.uses).applied_to(steps, pipeline.catalog);
  // An override is checked against every step, so that it is right or wrong for all graphs alike.
  for (const WrittenStep& step : steps)
    if (!graph || !choices.overrides.empty() || may_run(step, *graph))
      chain.steps.push_back(resolver.step(step, 0));
  if (graph) add_implied_steps(*graph, chain, resolver);
  resolver.require_all_used(pipeline.name);
  return chain;
}

void warn_of_unserved(const Graph& graph, const Chain& chain) {
  for (const std::string& request : unserved(graph, chain)) {
    Words servers;
    for (const Entry* entry : chain.pipeline->catalog.all())
      if (has(entry->serves, request)) servers.push_back(entry->name);
    warn("the graph asks for " + request + ", which no step of pipeline " + chain.pipeline->name +
         " serves" + (servers.empty() ? "" : "; " + enumerate(servers, "or") + " does"));
  }
}

bool all_built_in(const Step& step) {
  return step.entry->built_in && std::ranges::all_of(step.values, [](const Value& value) {
           return std::ranges::all_of(value.sorter, all_built_in);
         });
}

std::string default_text(const sugi_option& option) {
  switch (option.type) {
    case SUGI_OPTION_FLAG: return option.default_number != 0 ? "true" : "false";
    case SUGI_OPTION_INTEGER:
    case SUGI_OPTION_REAL: return number_text(option.default_number);
    default: return option.default_text;
  }
}

}  // namespace sugi::engine
