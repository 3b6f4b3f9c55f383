#include "engine/library.hpp"

#include <dlfcn.h>
#include <sys/mman.h>

#include <algorithm>
#include <boost/dll/shared_library.hpp>
#include <cstddef>
#include <cstring>
#include <map>
#include <mutex>

#include "engine/crash.hpp"
#include "engine/files.hpp"
#include "engine/locations.hpp"

namespace sugi::engine {
namespace {

// The sizes in version 1, which no plugin's structs can be below.
constexpr std::size_t least_library = offsetof(sugi_library, entries) + sizeof(void*);
constexpr std::size_t least_entry = offsetof(sugi_entry, sort) + sizeof(void*);
constexpr std::size_t least_option = offsetof(sugi_option, choices) + sizeof(void*);

// Fields that the plugin's release did not have yet are zero.
template <class Struct>
Struct copy_of(const Struct* given, std::size_t least, const std::string& what) {
  if (given == nullptr) throw Fault(what + " is missing");
  if (given->size < least) throw Fault(what + " has too small a size; set it to its sizeof");
  Struct copy{};
  std::memcpy(&copy, given, std::min<std::size_t>(given->size, sizeof(Struct)));
  return copy;
}

const char* or_empty(const char* text) { return text != nullptr ? text : ""; }

sugi_option checked_option(const sugi_option* given, const std::string& entry) {
  sugi_option option = copy_of(given, least_option, "an option of " + entry);
  for (const char** text : {&option.name, &option.help, &option.default_text, &option.choices})
    *text = or_empty(*text);
  if (*option.name == 0) throw Fault("an option of " + entry + " has no name");
  const std::string what = "option " + std::string(option.name) + " of " + entry;
  if (option.type < SUGI_OPTION_FLAG || option.type > SUGI_OPTION_SORTER)
    throw Fault(what + " has an unknown type");
  const bool ranged = option.type == SUGI_OPTION_INTEGER || option.type == SUGI_OPTION_REAL;
  const bool in_range =
      option.default_number >= option.minimum && option.default_number <= option.maximum;
  if (ranged && !in_range) throw Fault(what + " has a default outside its range");
  if (option.type == SUGI_OPTION_CHOICE && !has(split(option.choices), option.default_text))
    throw Fault(what + " has a default that is none of its choices");
  return option;
}

Entry checked_entry(const sugi_entry* given, const std::string& library, bool built_in) {
  const sugi_entry raw = copy_of(given, least_entry, "an entry");
  if (*or_empty(raw.name) == 0) throw Fault("an entry has no name");
  Entry entry{.name = library + "/" + raw.name,
              .help = or_empty(raw.help),
              .needs = split(or_empty(raw.needs)),
              .gives = split(or_empty(raw.gives)),
              .breaks = split(or_empty(raw.breaks)),
              .honours = split(or_empty(raw.honours)),
              .serves = split(or_empty(raw.serves)),
              .raw = raw,
              .built_in = built_in};
  if (entry.is_sorter() ? raw.sort == nullptr : raw.run == nullptr)
    throw Fault(entry.name + " has no function to call");
  for (std::uint32_t index = 0; index < raw.option_count; ++index)
    entry.options.push_back(
        checked_option(raw.options != nullptr ? raw.options[index] : nullptr, entry.name));
  return entry;
}

Library checked_library(const sugi_library* given, const std::string& name, bool built_in) {
  if (given != nullptr && given->abi_version != SUGI_ABI_VERSION)
    throw Fault("it was built for plugin ABI version " + std::to_string(given->abi_version) +
                ", and this sugi has version " + std::to_string(SUGI_ABI_VERSION) +
                "; rebuild it against this SDK");
  const sugi_library raw = copy_of(given, least_library, "its descriptor table");
  Library entries;
  for (std::uint32_t index = 0; index < raw.entry_count; ++index) {
    const sugi_entry* entry = raw.entries != nullptr ? raw.entries[index] : nullptr;
    // A later release may add kinds, which must not cost the library its other entries.
    if (entry == nullptr || entry->kind <= SUGI_SORTER)
      entries.push_back(checked_entry(entry, name, built_in));
  }
  std::ranges::sort(entries, {}, &Entry::name);
  const auto twin = std::ranges::adjacent_find(entries, {}, &Entry::name);
  if (twin != entries.end()) throw Fault("it declares " + twin->name + " twice");
  return entries;
}

// The copy stays open, as the loader would take a reused descriptor's path for the same library.
std::string copy_to_memory(const std::string& name, const std::string& path) {
  FileDescriptor copy(memfd_create(name.c_str(), MFD_CLOEXEC));
  if (!copy || !write_all(copy.get(), read_file(path))) return path;
  return "/proc/self/fd/" + std::to_string(copy.release());
}

const sugi_library* open_table(const std::string& name, const std::string& path, Loading loading) {
  const auto mode = boost::dll::load_mode::rtld_now | boost::dll::load_mode::rtld_local |
                    static_cast<boost::dll::load_mode::type>(RTLD_NODELETE);
  boost::dll::shared_library library;
  boost::dll::fs::error_code error;
  if (loading == Loading::private_copy) library.load(copy_to_memory(name, path), error, mode);
  // A copy cannot find the libraries that it expects beside it.
  if (!library) library.load(path, error, mode);
  if (!library) {
    const char* cause = dlerror();
    throw Fault(cause != nullptr ? cause : error.message());
  }
  if (!library.has("sugi_plugin"))
    throw NotAPlugin(path + " is not a sugi plugin: it does not export sugi_plugin");
  return library.get<const sugi_library*()>("sugi_plugin")();
}

}  // namespace

const Library& load_library(const std::string& name, const std::string& path, Loading loading) {
  static std::mutex mutex;
  static std::map<std::pair<std::string, std::string>, Library> loaded;
  const std::lock_guard lock(mutex);
  const std::pair key(name, path);
  if (const auto found = loaded.find(key); found != loaded.end()) return found->second;
  try {
    const Running running(path.c_str(), false);
    const bool built_in = folder_of(path) == locations().plugins;
    Library library = checked_library(open_table(name, path, loading), name, built_in);
    return loaded[key] = std::move(library);
  } catch (const NotAPlugin&) {
    throw;
  } catch (const std::exception& error) {
    throw Fault("can't load plugin " + path + ": " + error.what());
  }
}

}  // namespace sugi::engine
