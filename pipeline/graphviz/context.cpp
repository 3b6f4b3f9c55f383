#include "graphviz/context.hpp"

#include <array>
#include <stdexcept>

#include "graphviz/bridge.hpp"
#include "graphviz/fonts/loading.hpp"
#include "graphviz/fonts/measurer.hpp"
#include "graphviz/messages.hpp"
#include "graphviz/reading/hint.hpp"
#include "graphviz/reading/names.hpp"

namespace sugi::graphviz {
namespace {

// Graphviz loads the best text plugin at once, so ours must be there first and outrank pango's.
GVC_t* make_context() {
  static gvtextlayout_engine_t engine{measure_span};
  static std::array<gvplugin_installed_t, 2> types{{{0, "textlayout", 1000, &engine, nullptr}}};
  static std::array<gvplugin_api_t, 2> apis{{{API_textlayout, types.data()}}};
  static gvplugin_library_t library{c_text("sugi"), apis.data()};
  static std::array<lt_symlist_t, 2> builtins{{{"gvplugin_sugi_LTX_library", &library}}};
  capture_messages();
  return gvContextPlugins(builtins.data(), 1);
}

}  // namespace

GVC_t* context() {
  static GVC_t* const made = make_context();
  return made;
}

bool is_our_engine(std::string_view engine) {
  const std::string_view name = engine.substr(0, engine.find(':'));
  return name.empty() || name == "dot" || name == "sugi";
}

std::string version() { return gvcVersion(context()); }

void check_engine(const std::string& engine) {
  // Graphviz does not end its copy of a longer name.
  const std::string name = engine.substr(0, 60);
  if (is_our_engine(name)) return;
  // For a name with a colon, the list has each package that offers the engine.
  const std::string offered = gvplugin_list(context(), API_layout, name.c_str());
  if ((offered + " ").find(" " + name + " ") != std::string::npos) return;
  throw std::runtime_error("There is no layout engine support for \"" + name +
                           "\"\nUse one of:" + gvplugin_list(context(), API_layout, ""));
}

Session::Session(Settings settings) : settings_(std::move(settings)) {
  context();
  set_file_access(settings_.file_access, settings_.file_path);
  take_messages();
  set_flags(settings_.invert_y, settings_.reduce);
  Nop = settings_.keep_positions;
  PSinputscale = settings_.input_scale;
  for (const std::string& library : settings_.libraries) libraries_.push_back(library.c_str());
  libraries_.push_back(nullptr);
  Lib = settings_.libraries.empty() ? nullptr : libraries_.data();
  restart_anonymous_names();
  if (!settings_.hint_name.empty()) hint_ = std::make_unique<Hint>(settings_);
}

Session::~Session() {
  wait_for_fonts();
  Lib = nullptr;
  emit_once_reset();
  take_messages();
  if (settings_.file_access) save_font_cache();
}

}  // namespace sugi::graphviz
