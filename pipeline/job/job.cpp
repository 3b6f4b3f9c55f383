#include "job/job.hpp"

#include <algorithm>

#include "engine/log.hpp"
#include "engine/thread_pool.hpp"
#include "job/stats.hpp"
#include "nested/nested.hpp"
#include "text/decode.hpp"

namespace sugi::job {
namespace {

formats::Source decoded(Text& text, const engine::Limits& limits) {
  text.bytes = text::decode(std::move(text.bytes), text.name).text;
  return {text.name, text.bytes, limits};
}

}  // namespace

const formats::Reader* find_reader(const std::string& name, const std::string& where) {
  engine::Words known{"dot"};
  for (const formats::Reader& reader : formats::readers()) {
    if (reader.name == name) return &reader;
    known.emplace_back(reader.name);
  }
  if (name == "dot") return nullptr;
  engine::fail_at(where,
                  "unknown input format " + engine::quote(name) + engine::suggest(name, known));
}

Job::Job(Settings settings, const engine::Words& formats, engine::Pipelines& pipelines)
    : settings_(std::move(settings)), pipelines_(pipelines), session_(graphviz_settings()) {
  if (!session_.settings().engine.empty()) graphviz::check_engine(session_.settings().engine);
  for (const std::string& format : formats) {
    check_format(format);
    const formats::Writer* writer = find_writer(format);
    paints_ = paints_ || writer == nullptr;
    if (writer != nullptr && goal_ != "routed") goal_ = writer->needs;
    if (writer == nullptr && graphviz::needs_layout(format)) goal_ = "routed";
  }
  if (goal_.empty() && (settings_.stats || settings_.observer)) goal_ = "routed";
}

graphviz::Settings Job::graphviz_settings() {
  graphviz::Settings settings = std::move(settings_.graphviz);
  settings.limits = settings_.run.limits;
  settings.threads =
      settings_.run.threads > 0 ? settings_.run.threads : engine::available_threads();
  settings.report = [this](graphviz::Severity severity, std::string_view message) {
    const bool error = severity == graphviz::Severity::error;
    had_errors_ = had_errors_ || error;
    engine::log(error ? engine::Level::error : engine::Level::warning, message);
  };
  return settings;
}

void Job::enter(const char* stage) const {
  if (settings_.run.progress != nullptr) settings_.run.progress->enter(stage);
}

void Job::draw(Input input, const WithOutputs& with_outputs) {
  enter("reading");
  if (input.reader == nullptr)
    draw_dot(std::move(input), with_outputs);
  else
    draw_document(std::move(input), with_outputs);
}

void Job::draw_dot(Input input, const WithOutputs& with_outputs) {
  const std::string& name = input.text.name;
  std::optional<formats::Source> ord;
  if (input.ord) ord = decoded(*input.ord, settings_.run.limits);
  graphviz::DotReader reader(session_, std::move(input.text.bytes), name);
  while (const std::unique_ptr<graphviz::Drawing> drawing = reader.next()) {
    GraphStore* store = nullptr;
    if (!drawing->has_other_engine()) {
      enter("measuring");
      store = &drawing->measure();
      if (ord) formats::apply_ord(*ord, *store);
      if (!goal_.empty()) lay_out(*store, name, goal_);
    }
    enter("drawing");
    with_outputs([&](std::span<Output* const> outputs) {
      for (Output* output : outputs) {
        if (output->writer() == nullptr)
          output->paint(*drawing);
        else if (store != nullptr)
          output->write(store->graph(), nullptr);
        else
          engine::fail_at(name, "-T" + std::string(output->writer()->name) +
                                    " needs sugi's own layout, and -K or layout= names another");
      }
    });
    enter("reading");
  }
}

void Job::draw_document(Input input, const WithOutputs& with_outputs) {
  const auto document = input.reader->read(decoded(input.text, settings_.run.limits));
  const std::string goal = paints_ ? "routed" : goal_;
  lay_out(document->store, input.text.name, goal,
          settings_.pipeline == nullptr ? document->uses : engine::Words{});
  enter("drawing");
  if (goal == "routed") document->finish();
  std::optional<graphviz::Drawing> drawing;
  if (paints_) drawing.emplace(session_, document->store);
  with_outputs([&](std::span<Output* const> outputs) {
    for (Output* output : outputs) {
      if (output->writer() == nullptr)
        output->paint(*drawing);
      else
        output->write(document->store.graph(), document.get());
    }
  });
}

void Job::lay_out(GraphStore& store, const std::string& input, const std::string& goal,
                  const engine::Words& input_uses) try {
  const Graph graph = store.graph();
  const std::string asked(graph.attribute(settings::table, 0, "pipeline"));
  const engine::Pipeline& pipeline = settings_.pipeline != nullptr ? *settings_.pipeline
                                     : asked.empty()
                                         ? pipelines_.preset("default", "")
                                         : pipelines_.preset(asked, input + ": attribute pipeline");
  const engine::Chain chain = engine::resolve_for(
      graph, pipeline,
      {settings_.overrides, settings_.uses, session_.settings().file_access, input_uses});
  if (goal == "routed") engine::warn_of_unserved(graph, chain);
  ran_third_party_ = ran_third_party_ || !std::ranges::all_of(chain.steps, engine::all_built_in);
  engine::Runner runner(chain, settings_.run, settings_.observer);
  Stats stats;
  const auto run_chain = [&](GraphStore& part) {
    const engine::Words facts = runner.run(part, goal);
    if (settings_.stats) stats.add_run(part.graph(), facts);
  };
  const bool placed = goal == "routed";
  if (placed && !graph.setting(settings::layers_given))
    nested::lay_out(
        store, run_chain, [&](std::string_view it) { return runner.honours(it); },
        [&](GraphStore& joined) { runner.serve(joined, "ratio"); });
  else
    run_chain(store);
  const bool late = engine::Clock::now() >= settings_.run.deadline;
  if (settings_.stats)
    settings_.stats(stats.json(graph, {input, pipeline.name, runner.reports(), placed, late}));
} catch (const engine::LimitExceeded& error) {
  throw engine::LimitExceeded(input + ": " + error.what());
}

}  // namespace sugi::job
