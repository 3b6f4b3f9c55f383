// The life of one graph: sizing, taking the layout, painting and freeing.
#include <cstdlib>
#include <optional>
#include <stdexcept>
#include <utility>

#include "graphviz/bridge.hpp"
#include "graphviz/context.hpp"
#include "graphviz/fonts/loading.hpp"
#include "graphviz/installing/from_store.hpp"
#include "graphviz/installing/install.hpp"
#include "graphviz/measuring/measure.hpp"
#include "graphviz/messages.hpp"
#include "graphviz/painting/output.hpp"
#include "graphviz/reading/attributes.hpp"
#include "graphviz/reading/hint.hpp"
#include "graphviz/reading/parser.hpp"
#include "graphviz/reading/sanitize.hpp"

namespace sugi::graphviz {

struct Drawing::State {
  State(const Session& owner, OwnedGraph graph) : session(owner), root(std::move(graph)) {
    delete std::exchange(finished, nullptr);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  ~State() {
    // Dropping a node's record visits every subgraph, so ours go first.
    if (objects.root != nullptr) {
      free_clusters(root.get());
      while (Agraph_t* subgraph = agfstsubg(root.get())) agclose(subgraph);
    }
    gvFreeLayout(context(), root.get());
    // Both would outlive the graph that set them.
    forget_image_path();
    if (!attribute_of(root.get(), "fontpath").empty()) unsetenv("GDFONTPATH");
  }

  // As in dot, the attribute overrides the flag.
  std::string engine() const {
    const std::string_view named = attribute_of(root.get(), "layout");
    return named.empty() ? session.settings().engine : std::string(named);
  }

  void make_safe() const {
    drop_postaction(root.get());
    sanitize(root.get(), session.settings().limits);
  }

  // What gvLayout does before it calls an engine. That function would load dot for `layout=dot`.
  void begin_layout() {
    make_safe();
    // Graphviz would paint an earlier -Txdot output's background under the new layout.
    if (!attribute_of(root.get(), "xdotversion").empty())
      Property(root.get(), AGRAPH, "_draw_").set(root.get(), "");
    bind_record(root.get());
    GD_gvc(root.get()) = context();
    GD_cleanup(root.get()) = free_layout;
    // Graphviz copies either into the environment, which loading fonts reads.
    if (agget(root.get(), c_text("fontpath")) != nullptr || std::getenv("DOTFONTPATH") != nullptr)
      wait_for_fonts();
    graph_init(root.get(), false);
    reset_shapes();
  }

  void run_other_engine() {
    wait_for_fonts();
    check_engine(engine());
    make_safe();
    if (gvLayout(context(), root.get(), engine().c_str()) == 0) return;
    report_messages(session.settings());
    throw std::runtime_error(engine() + " could not lay the graph out");
  }

  const Session& session;
  OwnedGraph root;
  Objects objects;
  std::optional<GraphStore> store;
  bool installed = false;

  /// Freeing a graph takes longer than parsing it, so that waits until there is a next one.
  static inline State* finished = nullptr;
};

Drawing::Drawing(std::unique_ptr<State> state) : state_(std::move(state)) {}

Drawing::Drawing(const Session& session, const GraphStore& laid_out) {
  const Graph graph = laid_out.graph();
  state_ = std::make_unique<State>(
      session, open_graph(session.settings(), graph.setting(settings::directed)));
  state_->objects.root = state_->root.get();
  copy_objects(graph, state_->objects);
  state_->begin_layout();
  size_objects(graph, state_->objects);
  install(state_->objects, graph);
  state_->installed = true;
  report_messages(session.settings());
}

Drawing::~Drawing() { delete std::exchange(State::finished, state_.release()); }

std::string Drawing::attribute(const char* name) const {
  return std::string(attribute_of(state_->root.get(), name));
}

bool Drawing::has_other_engine() const { return !is_our_engine(state_->engine()); }

GraphStore& Drawing::measure() {
  State& state = *state_;
  if (state.store) return *state.store;
  state.begin_layout();
  graphviz::measure(state.root.get(), state.session.settings().limits, state.objects,
                    state.store.emplace());
  if (const Hint* hint = state.session.hint()) hint->apply(state.objects, state.store->graph());
  report_messages(state.session.settings());
  return *state.store;
}

void Drawing::paint(Output& output) {
  State& state = *state_;
  if (!state.installed) {
    if (has_other_engine() && !state.store)
      state.run_other_engine();
    else
      install(state.objects, measure().graph());
    state.installed = true;
  }
  output.state_->paint(state.root.get(), state.objects.root != nullptr, state.session.settings());
}

DotReader::DotReader(const Session& session, std::string bytes, std::string name)
    : session_(session),
      parser_(std::make_unique<Parser>(session.settings(), std::move(bytes), std::move(name))) {}

DotReader::~DotReader() = default;

std::unique_ptr<Drawing> DotReader::next() {
  OwnedGraph graph = parser_->next();
  if (!graph) return nullptr;
  return std::unique_ptr<Drawing>(
      new Drawing(std::make_unique<Drawing::State>(session_, std::move(graph))));
}

}  // namespace sugi::graphviz
