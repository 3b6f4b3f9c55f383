#include "command/draw.hpp"

#include <unistd.h>

#include <algorithm>
#include <list>

#include "command/heap.hpp"
#include "command/inputs.hpp"
#include "command/output_file.hpp"
#include "command/progress_line.hpp"
#include "command/remote.hpp"
#include "command/trace.hpp"

namespace sugi::command {
namespace {

// A drawing with errors is better than none, but must not take the place of an earlier one.
void save(std::list<OutputFile>& files, bool had_errors) {
  const auto wanted = [&](const OutputFile& file) { return !had_errors || !file.replaces(); };
  for (OutputFile& file : files)
    if (wanted(file)) file.stage();
  for (OutputFile& file : files)
    if (wanted(file)) file.commit();
}

// One output per format, each with its file.
class Outputs {
 public:
  Outputs(const engine::Words& formats, const engine::Words& paths, ProgressLine& line) {
    for (std::size_t at = 0; at < formats.size(); ++at) {
      OutputFile& file = files_.emplace_back(paths[at]);
      const bool may_be_terminal = paths[at].empty();
      all_.push_back(
          &outputs_.emplace_back(formats[at], [&, may_be_terminal](std::string_view bytes) {
            if (may_be_terminal) line.clear();
            file.write(bytes);
          }));
    }
  }

  std::span<job::Output* const> all() const { return all_; }

  void finish() {
    for (job::Output& output : outputs_) output.finish();
  }

  std::list<OutputFile>& files() { return files_; }

 private:
  std::list<OutputFile> files_;
  std::list<job::Output> outputs_;
  std::vector<job::Output*> all_;
};

// dot's names: a.gv.svg for the first graph of a.gv, a.gv.2.svg for the second.
engine::Words automatic_paths(const engine::Words& formats, const std::string& input, int graph) {
  std::string stem = input == "-" ? "noname.gv" : input;
  if (graph > 1) stem += "." + std::to_string(graph);
  engine::Words paths;
  for (const std::string& format : formats) paths.push_back(stem + graphviz::file_suffix(format));
  return paths;
}

job::Settings settings_for(const Arguments& arguments, const std::vector<InputFile>& inputs,
                           engine::Pipelines& pipelines, ProgressLine& line) {
  job::Settings settings = job_settings(arguments, pipelines);
  settings.run.progress = &line.progress();
  if (settings.pipeline != nullptr) {
    // A mistake shows before any input is awaited, and even if no graph comes.
    const auto is_plain_dot = [](const InputFile& file) {
      return file.reader == nullptr && file.ord_path.empty();
    };
    const GraphStore plain;
    const engine::Chain chain =
        engine::resolve_for(plain.graph(), *settings.pipeline, {settings.overrides, settings.uses});
    if (std::ranges::all_of(inputs, is_plain_dot)) engine::plan(chain, {});
  }
  if (!arguments.trace.empty()) settings.observer = trace_into(arguments.trace);
  if (arguments.stats)
    settings.stats = [&line](const std::string& json) {
      line.clear();
      engine::write_all(STDERR_FILENO, json + "\n");
    };
  return settings;
}

// False if the graph is to be laid out here.
bool draw_elsewhere(const Arguments& arguments, const InputFile& file, const job::Input& input,
                    const engine::Pipelines& pipelines) {
  const bool known_here =
      arguments.pipeline.empty() || engine::has(pipelines.preset_names(), arguments.pipeline);
  const std::optional<engine::Words> drawings = draw_on_server(arguments, input, known_here);
  if (!drawings) return false;
  const engine::Words paths = arguments.automatic_paths
                                  ? automatic_paths(arguments.formats, file.path, 1)
                                  : arguments.paths;
  std::list<OutputFile> files;
  for (std::size_t at = 0; at < paths.size(); ++at)
    files.emplace_back(paths[at]).write((*drawings)[at]);
  save(files, false);
  return true;
}

}  // namespace

int report_failure() {
  try {
    throw;
  } catch (const std::bad_alloc&) {
    engine::log(engine::Level::error, "out of memory");
  } catch (const std::exception& error) {
    engine::log(engine::Level::error, error.what());
    if (dynamic_cast<const CannotOpen*>(&error) != nullptr) return 2;
  }
  return 1;
}

int draw(const Arguments& arguments, engine::Pipelines& pipelines) {
  const std::vector<InputFile> inputs = list_inputs(arguments);
  std::optional<job::Input> already_read;
  if (inputs.size() == 1 && may_use_server(arguments)) {
    already_read = read_input(inputs.front(), arguments);
    if (draw_elsewhere(arguments, inputs.front(), *already_read, pipelines)) return 0;
  }

  ProgressLine line(arguments.log_level == engine::Level::warning);
  job::Job job(settings_for(arguments, inputs, pipelines, line), arguments.formats, pipelines);
  std::optional<Outputs> common;
  if (!arguments.automatic_paths) common.emplace(arguments.formats, arguments.paths, line);

  int status = 0;
  bool drawn = false;
  for (const InputFile& input : inputs) {
    int graph = 0;
    try {
      line.progress().enter("");
      job::Input read = already_read ? std::move(*already_read) : read_input(input, arguments);
      prepare_heap(read.text.bytes.size());
      job.draw(std::move(read), [&](const auto& write) {
        drawn = true;
        if (common) return write(common->all());
        Outputs own(arguments.formats, automatic_paths(arguments.formats, input.path, ++graph),
                    line);
        write(own.all());
        own.finish();
        save(own.files(), job.had_errors());
      });
    } catch (const std::exception&) {
      status = std::max(status, report_failure());
    }
  }
  if (common && drawn) common->finish();
  if (common && drawn && status == 0) save(common->files(), job.had_errors());
  return std::max(status, job.had_errors() ? 1 : 0);
}

}  // namespace sugi::command
