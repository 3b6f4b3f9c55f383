#include "engine/chain.hpp"

#include <algorithm>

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

void require_option(const Entry& entry, const Yaml& setting) {
  Words names;
  for (const sugi_option& option : entry.options) names.emplace_back(option.name);
  if (has(names, setting.key)) return;
  fail_at(setting.where, entry.name + " has no option " + quote(setting.key) +
                             (names.empty() ? "; it takes none" : suggest(setting.key, names)));
}

void refuse_free_text(const Entry& entry, const Yaml& setting) {
  for (const sugi_option& option : entry.options)
    if (!entry.built_in && option.type == SUGI_OPTION_TEXT && setting.key == option.name)
      fail_at(setting.where, "only a pipeline file may set a text option of a third party's entry");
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

  // `use` is NAME, or a map from NAME to its options. Depth 0 is a phase, any other a sorter.
  Step step(const Yaml& use, int depth) {
    const Yaml* options = options_of(use);
    Step step{.where = use.where};
    step.entry = &catalog_.find(options != nullptr ? options->key : use.text, use.where);
    const Entry& entry = *step.entry;
    if (depth > max_sorter_depth) fail_at(use.where, entry.name + " nests sorters without end");
    if (entry.is_sorter() != (depth > 0))
      fail_at(use.where, entry.name + (depth > 0 ? " is a phase, and this option takes a sorter"
                                                 : " is a sorter, not a phase; give it to a phase "
                                                   "as in PHASE: {sorter: " +
                                                       entry.name + "}"));
    if (!has(used_, entry.name)) used_.push_back(entry.name);

    const std::vector<const Yaml*> settings = settings_for(entry, options);
    for (const sugi_option& option : entry.options) {
      const Yaml* given = nullptr;
      for (const Yaml* setting : settings)
        if (setting->key == option.name) given = setting;
      step.values.push_back(value(option, step, given, depth));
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
  static const Yaml* options_of(const Yaml& use) {
    if (use.kind == Yaml::Kind::scalar) return nullptr;
    if (use.kind != Yaml::Kind::map || use.items.empty())
      fail_at(use.where, "expected library/entry, or library/entry: {option: value}");
    const Yaml& options = use.items.front();
    if (use.items.size() > 1)
      fail_at(use.items[1].where, use.items[1].key + " stands beside " + options.key +
                                      "; indent an option further, or start a phase with a dash");
    if (options.kind != Yaml::Kind::nothing)
      options.expect(Yaml::Kind::map, "the options of " + options.key);
    return &options;
  }

  // Later settings win.
  std::vector<const Yaml*> settings_for(const Entry& entry, const Yaml* options) {
    std::vector<const Yaml*> settings;
    if (options != nullptr)
      for (const Yaml& setting : options->items) settings.push_back(&setting);
    for (Override& override : overrides_) {
      if (override.entry != entry.name) continue;
      override.used = true;
      if (!trusted_) refuse_free_text(entry, override.setting);
      settings.push_back(&override.setting);
    }
    for (const Yaml* setting : settings) require_option(entry, *setting);
    return settings;
  }

  Value value(const sugi_option& option, const Step& owner, const Yaml* given, int depth) {
    if (option.type != SUGI_OPTION_SORTER)
      return given != nullptr ? parse_value(option, *owner.entry, *given) : default_value(option);
    const Yaml preset{
        .kind = Yaml::Kind::scalar, .where = owner.where, .text = option.default_text};
    Value value{.option = &option};
    value.sorter.push_back(step(given != nullptr ? *given : preset, depth + 1));
    value.text = value.sorter.front().entry->name;
    return value;
  }

  const Catalog& catalog_;
  bool trusted_;
  std::vector<Override> overrides_;
  Words used_;
};

}  // namespace

Chain resolve(const Pipeline& pipeline, const Words& overrides, bool trusted) {
  Resolver resolver(pipeline.catalog, overrides, trusted);
  Chain chain{.pipeline = &pipeline};
  for (const Yaml& use : pipeline.phases.items) chain.steps.push_back(resolver.step(use, 0));
  resolver.require_all_used(pipeline.name);
  return chain;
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
