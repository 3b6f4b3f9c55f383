// The daemon's settings, from its flags and an optional YAML file whose keys are the flags' names.
#pragma once

#include <string>

#include "engine/limits.hpp"
#include "engine/words.hpp"

namespace sugi::daemon {

struct Settings {
  Settings();

  std::string listen = "127.0.0.1:8000";
  std::string token;
  bool no_auth = false;
  std::string allow_origin;
  engine::Words plugin_dirs, pipeline_dirs;

  int workers;
  int queue = 256;
  int threads = 1;
  double time_limit = 20;
  double grace = 10;
  int memory_mib = 2048;
  /// `bytes` bounds a body, and a source after inflating.
  engine::Limits limits;
  int header_bytes = 64 << 10;
  int connections = 1024;
  double idle_timeout = 30;

  bool quiet = false;
  bool help = false;
  bool version = false;
};

/// `words` are the arguments after the program's name. Flags override the file. Throws on a
/// mistake.
Settings read_settings(const engine::Words& words);

std::string usage();

}  // namespace sugi::daemon
