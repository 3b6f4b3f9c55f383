// The sugi command.
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "command/arguments.hpp"
#include "command/draw.hpp"
#include "command/memory_guard.hpp"
#include "command/output_file.hpp"
#include "engine/crash.hpp"
#include "engine/describe.hpp"
#include "engine/plan.hpp"
#include "graphviz/bridge.hpp"
#include "trial/trial.hpp"

namespace sugi::command {
namespace {

// Clients of dot read this line by pattern.
std::string version_line(const Arguments& arguments) {
  const std::string linked = graphviz::version();
  // Older releases of PlantUML give up unless the line has a version that starts with 1 or 2.
  const char* model = linked.starts_with("2.") ? "" : ", arranging as dot 2.43";
  return arguments.program + " - graphviz version " + linked + " (sugi " SUGI_VERSION + model + ")";
}

std::string list_phases(const engine::Catalog& catalog, const std::string& form) {
  engine::Words problems;
  const std::vector<const engine::Entry*> entries = catalog.all(&problems);
  for (const std::string& problem : problems) engine::warn(problem);
  if (form.empty() || form == "text") return engine::entries_as_text(entries);
  if (form == "markdown") return engine::entries_as_markdown(entries);
  if (form == "json") return engine::entries_as_json(entries);
  engine::fail_at("--list-phases",
                  "the form is text, markdown or json, not " + engine::quote(form));
}

// Standard output is DOT if the entry fails, so that it can be piped into the next try.
int test_plugin(const engine::Catalog& catalog, const Arguments& arguments) {
  const trial::Verdict verdict =
      trial::test_entry(catalog, arguments.subject, arguments.overrides, arguments.run);
  if (verdict.failure.empty()) {
    print(arguments.subject + " passed on " + std::to_string(verdict.graphs) + " graphs\n");
    return 0;
  }
  engine::log(engine::Level::error, verdict.failure);
  print("// phases: [" + engine::join(verdict.phases, ", ") + "]\n" + verdict.dot);
  return 1;
}

int act(const Arguments& arguments) {
  // A trial sees its own crashes, and there may be hundreds.
  if (arguments.action != Action::test_plugin) engine::name_crashes();
  engine::Pipelines pipelines(arguments.plugin_dirs);
  const auto pipeline = [&]() -> const engine::Pipeline& {
    std::string preset = "default";
    for (const auto& [name, value] : arguments.graphviz.graph_attributes)
      if (name == "pipeline") preset = value;
    if (arguments.pipeline.empty()) return pipelines.preset(preset, "-Gpipeline");
    return pipelines.preset_or_file(arguments.pipeline, "--pipeline");
  };
  switch (arguments.action) {
    case Action::draw:
      engine::log(engine::Level::info, version_line(arguments));
      return draw(arguments, pipelines);
    case Action::help: print(usage(arguments.program)); break;
    case Action::dot_version:
      engine::write_all(STDERR_FILENO, version_line(arguments) + "\n");
      break;
    case Action::version: print(version_line(arguments) + "\n"); break;
    case Action::list_phases: print(list_phases(pipeline().catalog, arguments.subject)); break;
    case Action::show_pipeline: {
      const engine::Chain chain =
          engine::resolve_for(std::nullopt, pipeline(), {arguments.overrides, arguments.uses});
      engine::plan(chain, {.layers_given = engine::has({"gr", "sgf", "ord"}, arguments.from)});
      print(engine::chain_as_yaml(chain));
      break;
    }
    case Action::test_plugin: return test_plugin(pipeline().catalog, arguments);
  }
  return 0;
}

Arguments read_arguments(const engine::Words& words) try {
  return parse_arguments(words);
} catch (const std::runtime_error& error) {
  const std::string help = usage("sugi");
  throw std::runtime_error(error.what() + ("\n" + help.substr(0, help.find('\n'))) +
                           "\n--help lists the flags");
}

}  // namespace
}  // namespace sugi::command

int main(int count, char** words) {
  using namespace sugi;
  // A write that fails then gives an error with its cause.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    command::Arguments arguments = command::read_arguments({words, words + count});
    if (const char* server = std::getenv("SUGI_SERVER");
        server != nullptr && arguments.server.empty())
      arguments.server = server;
    engine::set_log_level(arguments.log_level);
    if (arguments.time_limit) arguments.run.deadline = engine::after(*arguments.time_limit);
    command::guard_memory(arguments.run.limits.memory);
    return command::act(arguments);
  } catch (const std::exception&) {
    return command::report_failure();
  }
}
