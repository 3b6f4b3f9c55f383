// The command line: dot's short flags with dot's meanings, and sugi's own long ones.
// The library takes the same flags.
#pragma once

#include <cstdint>
#include <optional>

#include "engine/log.hpp"
#include "engine/run_settings.hpp"
#include "engine/words.hpp"
#include "job/job.hpp"

namespace sugi::command {

enum class Action : std::uint8_t {
  draw,
  help,
  dot_version,
  version,
  list_phases,
  show_pipeline,
  test_plugin,
};

struct Arguments {
  std::string program;  ///< the name that it was called by
  Action action = Action::draw;
  std::string subject;  ///< the form of --list-phases, or the entry of --test-plugin

  engine::Words inputs;
  std::string from;
  /// Equally many; an empty path is standard output.
  engine::Words formats, paths;
  bool automatic_paths = false;  ///< -O
  graphviz::Settings graphviz;

  std::string pipeline;
  engine::Words overrides, uses, plugin_dirs;
  engine::RunSettings run;
  std::optional<double> time_limit;
  bool stats = false;
  std::string trace;
  std::string server;
  engine::Level log_level = engine::Level::warning;
};

/// `words` start with the program's name. Throws on a mistake.
Arguments parse_arguments(const engine::Words& words);

/// Reads the files that the flags name.
job::Settings job_settings(const Arguments& arguments, engine::Pipelines& pipelines);

std::string usage(const std::string& program);

}  // namespace sugi::command
