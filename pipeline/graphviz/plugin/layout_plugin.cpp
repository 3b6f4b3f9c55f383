// sugi as one of Graphviz's layout engines: `dot -Ksugi`, or gvLayout(context, graph, "sugi").
#include <array>

#include "engine/log.hpp"
#include "engine/runner.hpp"
#include "graphviz/installing/install.hpp"
#include "graphviz/measuring/measure.hpp"
#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/sanitize.hpp"
#include "nested/nested.hpp"

namespace sugi::graphviz {
namespace {

void run_preset(Agraph_t* root, GraphStore& store) {
  static engine::Pipelines pipelines;
  const std::string_view named = attribute_of(root, "pipeline");
  const engine::Chain chain = engine::resolve_for(
      store.graph(),
      pipelines.preset(named.empty() ? "default" : std::string(named), "attribute pipeline"));
  engine::warn_of_unserved(store.graph(), chain);
  engine::Runner runner(chain, {});
  nested::lay_out(
      store, [&](GraphStore& part) { runner.run(part); },
      [&](std::string_view feature) { return runner.honours(feature); },
      [&](GraphStore& joined) { runner.serve(joined, "ratio"); });
}

// An engine cannot fail, and its caller goes on to paint. So that there is something to paint,
// all nodes are left at the origin.
void leave_unplaced(Agraph_t* root) {
  free_layout(root);
  for (Id row = 0; Agnode_t * node : nodes_of(root)) {
    // The failure may have been a label that cannot be sized.
    set_attribute(node, "label", "\\N");
    Property(root, AGNODE, "xlabel").set(node, "");
    size_node(node, row++);
  }
  for (Agedge_t* edge : edges_of(root)) bind_record(edge);
}

void lay_out(Agraph_t* root) {
  // Phases may warn from any thread, and Graphviz takes messages from one.
  std::vector<std::string> lines;
  engine::divert_log([&](std::string_view line) { lines.emplace_back(line); });
  try {
    const engine::Limits limits;
    sanitize(root, limits);
    Objects objects;
    GraphStore store;
    measure(root, limits, objects, store);
    run_preset(root, store);
    install(objects, store.graph());
  } catch (const std::exception& error) {
    agerr(AGERR, "sugi: %.1000s\n", error.what());
    leave_unplaced(root);
  }
  engine::divert_log(nullptr);
  constexpr std::string_view heading = "Warning: ";
  for (const std::string& line : lines)
    if (line.starts_with(heading))
      warn(line.substr(heading.size(), line.size() - heading.size() - 1));
}

gvlayout_engine_t layout_engine{lay_out, free_layout};
// Without LAYOUT_USES_RANKDIR, because the bridge turns the drawing itself.
gvlayout_features_t features{0};
std::array<gvplugin_installed_t, 2> types{{{0, "sugi", 0, &layout_engine, &features}}};
std::array<gvplugin_api_t, 2> apis{{{API_layout, types.data()}}};

}  // namespace
}  // namespace sugi::graphviz

// Graphviz derives this name from that of the file.
extern "C" [[gnu::visibility("default")]] gvplugin_library_t gvplugin_sugi_LTX_library;
gvplugin_library_t gvplugin_sugi_LTX_library{sugi::graphviz::c_text("sugi"),
                                             sugi::graphviz::apis.data()};
