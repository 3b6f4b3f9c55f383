#include "engine/pipeline.hpp"

#include <unistd.h>

#include <algorithm>

#include "engine/files.hpp"
#include "engine/locations.hpp"
#include "text/decode.hpp"

namespace sugi::engine {
namespace {

std::string opening_comment(std::string_view text) {
  Words words;
  while (text.starts_with("# ")) {
    const std::size_t end = std::min(text.find('\n'), text.size() - 1);
    words.emplace_back(text.substr(2, end - 2));
    text.remove_prefix(end + 1);
  }
  return join(words, " ");
}

void require_folder(const std::string& path, const std::string& where) {
  if (!is_folder(path)) fail_at(where, "there is no folder " + path);
}

std::string find_preset(const std::string& name, const Words& folders) {
  if (!is_plain_name(name)) return "";
  for (const std::string& folder : folders)
    if (std::string path = path_from(folder, name + ".yaml"); is_file(path)) return path;
  return "";
}

Words presets_in(const Words& folders) {
  Words names;
  for (const std::string& folder : folders)
    for (const std::string& name : stems_in(folder, ".yaml"))
      if (is_plain_name(name) && !has(names, name)) names.push_back(name);
  std::ranges::sort(names);
  return names;
}

// A preset sees only the folders from its own on, and not itself. So a user's `default` can extend
// the built-in one, and changes none of the other built-in presets.
std::string path_of_base(const Yaml& extends, const std::string& path, Words folders) {
  const std::string& name = extends.expect(Yaml::Kind::scalar, "extends").text;
  auto own = std::ranges::find_if(folders, [&](const std::string& folder) {
    return real_path(folder) == real_path(folder_of(path));
  });
  if (own != folders.end()) {
    if (real_path(path_from(*own, name + ".yaml")) == real_path(path)) ++own;
    folders.erase(folders.begin(), own);
  }
  if (std::string preset = find_preset(name, folders); !preset.empty()) return preset;
  std::string file = path_from(folder_of(path), name);
  if (is_file(file)) return file;
  fail_at(extends.where, is_plain_name(name) ? "there is no preset " + quote(name) +
                                                   suggest(name, presets_in(folders))
                                             : "there is no file " + file);
}

Yaml parse_file(const std::string& text, const std::string& path) {
  Yaml root = parse_yaml(text, path);
  root.expect(Yaml::Kind::map, "a pipeline, with its version and phases,");
  // The version first: a later one may have other keys.
  if (const Yaml* version = root.find("version"))
    if (parse_number(version->expect(Yaml::Kind::scalar, "version").text) != 1)
      fail_at(version->where,
              "version " + version->text + " is unknown; this sugi reads version 1");
  for (Yaml& item : root.items)
    if (item.key == "plugin_dirs") item.key = "plugin-dirs";
  Words keys = Edits::keys();
  keys.insert(keys.begin(), {"version", "plugin-dirs", "phases", "extends"});
  root.allow_keys(keys);
  return root;
}

void add_plugin_dirs(const Yaml& file, const std::string& path, Words& folders) {
  for (const Yaml& item : file.items) {
    if (item.key != "plugin-dirs") continue;
    for (const Yaml& folder : item.scalars())
      require_folder(folders.emplace_back(path_from(folder_of(path), folder.text)), folder.where);
  }
}

WrittenSteps phases_of(const Yaml& file) {
  const Yaml* phases = file.find("phases");
  if (phases == nullptr)
    fail_at(file.where, "there is no list of phases; add phases:, or extends: default");
  if (phases->expect(Yaml::Kind::list, "phases").items.empty())
    fail_at(phases->where, "the list of phases is empty");
  return parse_steps(*phases);
}

}  // namespace

WrittenSteps Pipeline::steps() const {
  WrittenSteps steps = phases;
  for (const Edits& edit : edits) steps = edit.applied_to(steps, catalog);
  if (steps.empty()) fail_at(name, "every phase is removed");
  return steps;
}

Pipeline parse_pipeline(std::string bytes, const std::string& path, Words plugin_dirs,
                        const Words& preset_dirs) {
  Words folders = preset_dirs;
  folders.push_back(locations().presets);
  const std::string text = text::decode(std::move(bytes), path).text;
  Pipeline pipeline{.name = path, .summary = opening_comment(text)};
  Words paths{path};
  for (Yaml file = parse_file(text, path);;) {
    add_plugin_dirs(file, paths.back(), pipeline.plugin_dirs);
    pipeline.edits.insert(pipeline.edits.begin(), Edits::parse(file));
    const Yaml* extends = file.find("extends");
    if (extends == nullptr) {
      pipeline.phases = phases_of(file);
      break;
    }
    if (const Yaml* phases = file.find("phases"))
      fail_at(phases->where, "a file has either phases or extends; add steps with before or after");
    const std::string base = path_of_base(*extends, paths.back(), folders);
    const bool circle = std::ranges::any_of(
        paths, [&](const std::string& seen) { return real_path(seen) == real_path(base); });
    paths.push_back(base);
    if (circle) fail_at(extends->where, "this leads in a circle: " + join(paths, " extends "));
    file = parse_file(text::decode(read_file(base), base).text, base);
  }
  plugin_dirs.insert(plugin_dirs.end(), pipeline.plugin_dirs.begin(), pipeline.plugin_dirs.end());
  pipeline.catalog = Catalog(std::move(plugin_dirs));
  return pipeline;
}

const WrittenSteps& implied_steps() {
  static const WrittenSteps steps = [] {
    const std::string path = path_from(locations().presets, "implied/steps.yaml");
    return is_file(path) ? parse_steps(parse_yaml(read_file(path), path)) : WrittenSteps{};
  }();
  return steps;
}

Pipelines::Pipelines(Words plugin_dirs, Words preset_dirs)
    : plugin_dirs_(std::move(plugin_dirs)), preset_dirs_(std::move(preset_dirs)) {
  for (const std::string& folder : plugin_dirs_) require_folder(folder, "--plugin-dir");
  for (const std::string& folder : preset_dirs_) require_folder(folder, "--pipeline-dir");
  preset_dirs_.push_back(locations().presets);
}

std::string Pipelines::preset_path(const std::string& name) const {
  return frozen_ ? "" : find_preset(name, preset_dirs_);
}

const Pipeline& Pipelines::preset(const std::string& name, const std::string& where) {
  if (const auto found = presets_.find(name); found != presets_.end()) return found->second;
  const std::string path = preset_path(name);
  if (path.empty()) {
    const Words names = preset_names();
    fail_at(where, "there is no preset " + quote(name) +
                       (names.empty() ? " in " + locations().presets : suggest(name, names)));
  }
  Pipeline pipeline = parse_pipeline(read_file(path), path, plugin_dirs_, preset_dirs_);
  pipeline.name = name;
  return presets_[name] = std::move(pipeline);
}

const Pipeline& Pipelines::preset_or_file(const std::string& name, const std::string& where) {
  if (const auto found = files_.find(name); found != files_.end()) return found->second;
  if (is_plain_name(name) && (!preset_path(name).empty() || access(name.c_str(), F_OK) != 0))
    return preset(name, where);
  Pipeline pipeline = parse_pipeline(read_file(name), name, plugin_dirs_, preset_dirs_);
  return files_[name] = std::move(pipeline);
}

Words Pipelines::preset_names() const {
  if (!frozen_) return presets_in(preset_dirs_);
  Words names;
  for (const auto& named : presets_) names.push_back(named.first);
  return names;
}

Words Pipelines::freeze() {
  Words problems;
  for (const std::string& name : preset_names()) {
    try {
      preset(name, "");
      for (const std::string& problem : presets_.at(name).catalog.freeze())
        if (!has(problems, problem)) problems.push_back(problem);
    } catch (const std::runtime_error& error) {
      problems.emplace_back(error.what());
    }
  }
  implied_steps();
  frozen_ = true;
  return problems;
}

}  // namespace sugi::engine
