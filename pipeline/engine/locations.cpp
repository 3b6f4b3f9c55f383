#include "engine/locations.hpp"

#include <dlfcn.h>
#include <link.h>

#include "engine/files.hpp"

namespace sugi::engine {
namespace {

std::string own_file() {
  static const char anchor = 0;
  Dl_info info{};
  void* map = nullptr;
  const bool known = dladdr1(&anchor, &info, &map, RTLD_DL_LINKMAP) != 0;
  // The loader gives the executable no name.
  const std::string name = known ? static_cast<link_map*>(map)->l_name : "";
  return real_path(name.empty() ? "/proc/self/exe" : name);
}

// A library may lie deeper than bin/, as in lib/x86_64-linux-gnu/graphviz/.
std::string find_prefix(const std::string& program) {
  std::string folder = program;
  for (int up = 0; up < 3; ++up) {
    folder = folder_of(folder);
    if (is_folder(path_from(folder, SUGI_PRESET_DIR))) return folder;
  }
  return folder_of(program);
}

}  // namespace

const Locations& locations() {
  static const Locations found = [] {
    const std::string program = folder_of(own_file());
    const std::string prefix = find_prefix(program);
    // libsugi lies among all the system's libraries, which must not be taken for plugins.
    const bool shared = program == path_from(prefix, "lib");
    return Locations{shared ? path_from(prefix, "bin") : program,
                     path_from(prefix, SUGI_PLUGIN_DIR), path_from(prefix, SUGI_PRESET_DIR)};
  }();
  return found;
}

}  // namespace sugi::engine
