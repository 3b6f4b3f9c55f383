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

}  // namespace

Pipeline parse_pipeline(std::string bytes, const std::string& path, Words plugin_dirs) {
  const std::string text = text::decode(std::move(bytes), path).text;
  const Yaml root = parse_yaml(text, path);
  root.expect(Yaml::Kind::map, "a pipeline, with its version and phases,");
  // The version first: a later one may have other keys.
  if (const Yaml* version = root.find("version"))
    if (parse_number(version->expect(Yaml::Kind::scalar, "version").text) != 1)
      fail_at(version->where,
              "version " + version->text + " is unknown; this sugi reads version 1");
  root.allow_keys({"version", "plugin_dirs", "phases"});

  Words own_dirs;
  if (const Yaml* folders = root.find("plugin_dirs")) {
    for (const Yaml& folder : folders->scalars()) {
      own_dirs.push_back(path_from(folder_of(path), folder.text));
      require_folder(own_dirs.back(), folder.where);
      plugin_dirs.push_back(own_dirs.back());
    }
  }
  const Yaml* phases = root.find("phases");
  if (phases == nullptr) fail_at(root.where, "there is no list of phases; add phases:");
  if (phases->expect(Yaml::Kind::list, "phases").items.empty())
    fail_at(phases->where, "the list of phases is empty");
  return {path, opening_comment(text), own_dirs, *phases, Catalog(std::move(plugin_dirs))};
}

Pipelines::Pipelines(Words plugin_dirs, Words preset_dirs)
    : plugin_dirs_(std::move(plugin_dirs)), preset_dirs_(std::move(preset_dirs)) {
  for (const std::string& folder : plugin_dirs_) require_folder(folder, "--plugin-dir");
  for (const std::string& folder : preset_dirs_) require_folder(folder, "--pipeline-dir");
  preset_dirs_.push_back(locations().presets);
}

std::string Pipelines::preset_path(const std::string& name) const {
  if (frozen_ || !is_plain_name(name)) return "";
  for (const std::string& folder : preset_dirs_)
    if (std::string path = path_from(folder, name + ".yaml"); is_file(path)) return path;
  return "";
}

const Pipeline& Pipelines::preset(const std::string& name, const std::string& where) {
  if (const auto found = presets_.find(name); found != presets_.end()) return found->second;
  const std::string path = preset_path(name);
  if (path.empty()) {
    const Words names = preset_names();
    fail_at(where, "there is no preset " + quote(name) +
                       (names.empty() ? " in " + locations().presets : suggest(name, names)));
  }
  Pipeline pipeline = parse_pipeline(read_file(path), path, plugin_dirs_);
  pipeline.name = name;
  return presets_[name] = std::move(pipeline);
}

const Pipeline& Pipelines::preset_or_file(const std::string& name, const std::string& where) {
  if (const auto found = files_.find(name); found != files_.end()) return found->second;
  if (is_plain_name(name) && (!preset_path(name).empty() || access(name.c_str(), F_OK) != 0))
    return preset(name, where);
  Pipeline pipeline = parse_pipeline(read_file(name), name, plugin_dirs_);
  return files_[name] = std::move(pipeline);
}

Words Pipelines::preset_names() const {
  Words names;
  for (const auto& named : presets_) names.push_back(named.first);
  if (frozen_) return names;
  for (const std::string& folder : preset_dirs_)
    for (const std::string& name : stems_in(folder, ".yaml"))
      if (is_plain_name(name) && !has(names, name)) names.push_back(name);
  std::ranges::sort(names);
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
  frozen_ = true;
  return problems;
}

}  // namespace sugi::engine
