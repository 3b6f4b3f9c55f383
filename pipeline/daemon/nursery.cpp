#include "daemon/nursery.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "daemon/caching.hpp"
#include "daemon/wire.hpp"
#include "daemon/worker.hpp"
#include "engine/describe.hpp"
#include "engine/json.hpp"
#include "engine/log.hpp"
#include "engine/plan.hpp"
#include "graphviz/bridge.hpp"

namespace sugi::daemon {
namespace {

constexpr int control = 3;

// A client's connection must end when the server closes it, and signals are the server's affair.
void leave_the_server(int socket) {
  for (const int number : {SIGHUP, SIGINT, SIGTERM}) std::signal(number, SIG_IGN);
  dup3(socket, control, O_CLOEXEC);
  closefrom(control + 1);
  prctl(PR_SET_NAME, "sugid-nursery");
}

// Some pipelines are only for inputs whose layers are given, or for outputs that need no drawing.
std::string checked_as_json(const engine::Pipeline& pipeline) {
  const engine::Chain chain = engine::resolve(pipeline);
  const bool makes_layers = std::ranges::any_of(chain.steps, [](const engine::Step& step) {
    return engine::has(step.entry->gives, "layered") && !engine::has(step.entry->needs, "proper");
  });
  engine::plan(chain, {.layers_given = !makes_layers});
  return engine::JsonObject()
      .text("name", pipeline.name)
      .text("summary", pipeline.summary)
      .json("phases", engine::json_strings(engine::plain_phases(chain)))
      .str();
}

std::string load(engine::Pipelines& pipelines, bool strict) {
  engine::Words problems = pipelines.freeze();
  engine::Words described;
  std::string spelt_out;
  std::vector<const engine::Entry*> entries;
  for (const std::string& name : pipelines.preset_names()) {
    const engine::Pipeline& pipeline = pipelines.preset(name, "");
    for (const engine::Entry* entry : pipeline.catalog.all()) entries.push_back(entry);
    try {
      described.push_back(checked_as_json(pipeline));
      spelt_out += name + "\n" + engine::chain_as_yaml(engine::resolve(pipeline));
    } catch (const std::runtime_error& error) {
      problems.emplace_back(error.what());
    }
  }
  if (strict && !problems.empty()) throw std::runtime_error(problems.front());
  for (const std::string& problem : problems) engine::warn(problem);
  std::ranges::stable_sort(entries, {}, &engine::Entry::name);
  entries.erase(std::ranges::unique(entries, {}, &engine::Entry::name).begin(), entries.end());
  graphviz::warm_up();
  return make_frame(std::array<std::string_view, 3>{engine::json_array(described) + "\n",
                                                    engine::entries_as_json(entries),
                                                    edition_of_process(spelt_out)});
}

[[noreturn]] void nurse(const Settings& settings, bool strict) {
  try {
    engine::Pipelines pipelines(settings.plugin_dirs, settings.pipeline_dirs);
    engine::write_all(control, load(pipelines, strict));
    while (const std::optional<Line> line = receive_line(control)) {
      if (fork() != 0) continue;
      close(control);
      work(*line, settings, pipelines);
    }
  } catch (const std::exception& error) {
    engine::write_all(control, make_frame(std::array<std::string_view, 1>{error.what()}));
  }
  _exit(0);
}

}  // namespace

NurseryProcess start_nursery(const Settings& settings, bool strict) {
  auto [ours, theirs] = make_socket_pair();
  const pid_t id = fork();
  if (id < 0) engine::fail_with_errno("can't start a process");
  if (id > 0) return {id, std::move(ours)};
  leave_the_server(theirs.get());
  nurse(settings, strict);
}

}  // namespace sugi::daemon
