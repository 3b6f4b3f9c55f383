#include "engine/describe.hpp"

#include <array>

#include "engine/conditions.hpp"
#include "engine/files.hpp"
#include "engine/json.hpp"

namespace sugi::engine {
namespace {

std::string type_name(const sugi_option& option) {
  constexpr std::array names{"flag", "integer", "number", "text", "choice", "sorter"};
  return names.at(option.type - SUGI_OPTION_FLAG);
}

bool has_range(const sugi_option& option) {
  return option.type == SUGI_OPTION_INTEGER || option.type == SUGI_OPTION_REAL;
}

std::string allowed_values(const sugi_option& option) {
  if (option.type == SUGI_OPTION_FLAG) return "true or false";
  if (option.type == SUGI_OPTION_CHOICE) return enumerate(split(option.choices), "or");
  if (!has_range(option)) return type_name(option);
  return type_name(option) + " from " + number_text(option.minimum) + " to " +
         number_text(option.maximum);
}

std::array<std::pair<const char*, const Words*>, 5> contract_parts(const Entry& entry) {
  return {{{"needs", &entry.needs},
           {"gives", &entry.gives},
           {"breaks", &entry.breaks},
           {"honours", &entry.honours},
           {"serves", &entry.serves}}};
}

std::string contract(const Entry& entry) {
  Words parts{entry.is_sorter() ? "Sorter" : "Phase"};
  for (const auto& [verb, words] : contract_parts(entry))
    if (!words->empty()) parts.push_back(verb + (" " + join(*words, ", ")));
  return join(parts, "; ") + ".";
}

std::string as_yaml(const std::string& text) {
  return is_plain_name(text) && lower_case(text) != "null" && text != "-" ? text : quote(text);
}

std::string step_as_yaml(const Step& step) {
  Words settings;
  for (const Value& value : step.values) {
    std::string text = value.option->type == SUGI_OPTION_TEXT ? as_yaml(value.text) : value.text;
    if (!value.sorter.empty() && !value.sorter.front().values.empty())
      text = "{" + step_as_yaml(value.sorter.front()) + "}";
    settings.push_back(value.option->name + (": " + text));
  }
  return step.entry->name + (settings.empty() ? "" : ": {" + join(settings, ", ") + "}");
}

std::string table_cell(std::string_view text) {
  std::string cell;
  for (const char letter : text) cell.append(letter == '|' || letter == '<' ? "\\" : "") += letter;
  return cell;
}

std::string option_as_json(const sugi_option& option) {
  JsonObject json;
  json.text("name", option.name).text("type", type_name(option));
  if (has_range(option) || option.type == SUGI_OPTION_FLAG)
    json.json("default", default_text(option));
  else
    json.text("default", option.default_text);
  if (has_range(option)) json.number("minimum", option.minimum).number("maximum", option.maximum);
  if (option.type == SUGI_OPTION_CHOICE) json.json("choices", json_strings(split(option.choices)));
  return json.text("help", option.help).str();
}

}  // namespace

std::string entries_as_text(const std::vector<const Entry*>& entries) {
  std::string text;
  for (const Entry* entry : entries) {
    text += entry->name + "\n    " + entry->help + "\n    " + contract(*entry) + "\n";
    for (const sugi_option& option : entry->options)
      text +=
          "    " + std::string(option.name) + ": " + allowed_values(option) + "; default " +
          (*option.default_text == 0 && option.type == SUGI_OPTION_TEXT ? "none"
                                                                        : default_text(option)) +
          "\n        " + option.help + "\n";
  }
  return text;
}

std::string entries_as_markdown(const std::vector<const Entry*>& entries) {
  std::string text =
      "# Entries\n\nEvery phase and sorter, with its contract and options. "
      "[Pipelines](pipelines.md) says how to chain them.\n"
      "This page is the output of `sugi --list-phases=markdown`.\n";
  std::string library;
  for (const Entry* entry : entries) {
    if (!entry->name.starts_with(library + "/")) {
      library = entry->name.substr(0, entry->name.find('/'));
      text += "\n## " + library + "\n";
    }
    text += "\n### " + entry->name + "\n\n" + entry->help +
            (entry->help.ends_with('.') ? "" : ".") + "\n\n" + contract(*entry) + "\n";
    if (!entry->options.empty())
      text += "\n| option | values | default | meaning |\n| --- | --- | --- | --- |\n";
    for (const sugi_option& option : entry->options)
      text += "| `" + std::string(option.name) + "` | " + allowed_values(option) + " | " +
              table_cell(default_text(option)) + " | " + table_cell(option.help) + " |\n";
  }
  return text;
}

std::string entries_as_json(const std::vector<const Entry*>& entries) {
  Words described;
  for (const Entry* entry : entries) {
    JsonObject json;
    json.text("name", entry->name).text("kind", entry->is_sorter() ? "sorter" : "phase");
    json.text("help", entry->help);
    for (const auto& [verb, words] : contract_parts(*entry)) json.json(verb, json_strings(*words));
    Words options;
    for (const sugi_option& option : entry->options) options.push_back(option_as_json(option));
    described.push_back(json.json("options", json_array(options)).str());
  }
  return json_array(described) + "\n";
}

std::string chain_as_yaml(const Chain& chain) {
  std::string text = "version: 1\n";
  Words folders;
  for (const std::string& folder : chain.pipeline->plugin_dirs)
    folders.push_back(quote(real_path(folder)));
  if (!folders.empty()) text += "plugin-dirs: [" + join(folders, ", ") + "]\n";
  text += "phases:\n";
  for (const Step& step : chain.steps) {
    text += "  - " + step_as_yaml(step);
    if (!step.when.empty())
      text +=
          (step.values.empty() ? ":\n    when: " : "\n    when: ") + conditions_as_yaml(step.when);
    text += "\n";
  }
  return text;
}

Words plain_phases(const Chain& chain) {
  Words names;
  for (const Step& step : chain.steps)
    if (step.when.empty()) names.push_back(step.entry->name);
  return names;
}

}  // namespace sugi::engine
