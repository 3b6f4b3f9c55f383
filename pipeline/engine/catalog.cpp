#include "engine/catalog.hpp"

#include <algorithm>
#include <cstdlib>

#include "engine/files.hpp"
#include "engine/locations.hpp"

namespace sugi::engine {

bool is_plain_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(lower_case(name), [](char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9') || letter == '-' ||
           letter == '_';
  });
}

Catalog::Catalog(Words folders) : folders_(std::move(folders)) {
  if (const char* path = std::getenv("SUGI_PLUGIN_PATH"))
    for (const std::string& folder : split(path, ':')) folders_.push_back(folder);
  for (std::string& folder : folders_) folder = real_path(folder);
  folders_.push_back(locations().plugins);
  folders_.push_back(locations().program);
}

const Library* Catalog::open(const std::string& library) const {
  if (const auto found = opened_.find(library); found != opened_.end()) return found->second;
  if (frozen_ || !is_plain_name(library)) return nullptr;
  for (const std::string& folder : folders_)
    for (const char* prefix : {"", "lib"})
      if (const std::string path = path_from(folder, prefix + library + ".so"); is_file(path))
        return opened_[library] = &load_library(library, path, loading_);
  return nullptr;
}

Words Catalog::library_names() const {
  Words names;
  for (const auto& named : opened_) names.push_back(named.first);
  if (frozen_) return names;
  for (const std::string& folder : folders_)
    for (const std::string& stem : stems_in(folder, ".so"))
      names.push_back(stem.starts_with("lib") && !has(names, stem) ? stem.substr(3) : stem);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::vector<const Entry*> Catalog::all(Words* problems) const {
  std::vector<const Entry*> entries;
  for (const std::string& name : library_names()) {
    try {
      if (const Library* library = open(name))
        for (const Entry& entry : *library) entries.push_back(&entry);
    } catch (const NotAPlugin&) {
      continue;  // a folder may hold the libraries that its plugins use
    } catch (const Fault& error) {
      if (problems != nullptr) problems->emplace_back(error.what());
    }
  }
  return entries;
}

Words Catalog::freeze() {
  loading_ = Loading::private_copy;
  Words problems;
  all(&problems);
  frozen_ = true;
  return problems;
}

const Entry& Catalog::find(const std::string& name, const std::string& where) const {
  try {
    if (const Library* library = open(name.substr(0, name.find('/'))))
      for (const Entry& entry : *library)
        if (entry.name == name) return entry;
  } catch (const Fault& error) {
    fail_at(where, error.what());
  }
  fail_to_find(name, where);
}

void Catalog::fail_to_find(const std::string& name, const std::string& where) const {
  const std::string library = name.substr(0, name.find('/'));
  Words everywhere;
  Words siblings;
  for (const Entry* entry : all()) {
    everywhere.push_back(entry->name);
    if (entry->name.starts_with(library + "/")) siblings.push_back(entry->name);
  }
  std::string hint = suggest(name, siblings);
  if (const std::string other = suggest(name, everywhere);
      !hint.ends_with('?') && other.ends_with('?'))
    hint = other;
  std::string cause = "unknown entry " + name;
  if (library == name) {
    cause += ": a name is library/entry";
  } else if (!opened_.contains(library)) {
    cause += ": there is no library " + library + ".so";
    if (hint.empty() && !frozen_)
      hint = " in " + enumerate(folders_, "or") + "; name its folder with --plugin-dir";
  }
  fail_at(where, cause + hint);
}

}  // namespace sugi::engine
