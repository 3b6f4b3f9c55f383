#include "daemon/settings.hpp"

#include <algorithm>
#include <cstdlib>

#include "engine/error.hpp"
#include "engine/files.hpp"
#include "engine/flags.hpp"
#include "engine/thread_pool.hpp"
#include "engine/yaml.hpp"
#include "text/decode.hpp"

namespace sugi::daemon {
namespace {

using engine::Flag;
using engine::Yaml;
using Text = const std::string&;

std::string read_text(Text path) { return text::decode(engine::read_file(path), path).text; }

std::string read_token(Text path, Text where) {
  std::string text = read_text(path);
  std::ranges::replace(text, '\n', ' ');
  const engine::Words words = engine::split(text);
  if (words.size() != 1) engine::fail_at(where, path + " must hold one word, the token");
  return words.front();
}

std::vector<Flag> flags_for(Settings& to, std::string& config) {
  const auto count = [](int& target, double least, double most) {
    return [=, &target](Text text, Text where) {
      target = engine::parse_integer(text, least, most, where);
    };
  };
  const auto seconds = [](double& target) {
    return
        [&target](Text text, Text where) { target = engine::parse_real(text, 0.01, 86400, where); };
  };
  // The limit on memory is one for each worker here.
  Flag limit = engine::limit_flag(to.limits);
  limit.set = [others = limit.set, memory = count(to.memory_mib, 32, 1e8)](Text value, Text where) {
    const std::string name = "memory=";
    if (!value.starts_with(name)) return others(value, where);
    memory(value.substr(name.size()), where);
  };
  return {
      {"listen", "ADDRESS", "HOST:PORT or unix:PATH (default 127.0.0.1:8000)",
       Flag::store(to.listen)},
      {"config", "FILE", "Read these settings from YAML; flags override it", Flag::store(config)},
      {"token-file", "FILE", "Demand the bearer token in this file, rather than SUGI_TOKEN",
       [&to](Text path, Text where) { to.token = read_token(path, where); }},
      {"no-auth", "", "Listen beyond loopback without a token", Flag::turn_on(to.no_auth)},
      {"allow-origin", "ORIGIN", "Let scripts of this web origin, or *, call the daemon",
       Flag::store(to.allow_origin)},
      {"plugin-dir", "DIR", "Load the plugins in this folder too", Flag::add(to.plugin_dirs)},
      {"pipeline-dir", "DIR", "Offer each NAME.yaml in this folder as pipeline NAME",
       Flag::add(to.pipeline_dirs)},
      {"workers", "N", "Layouts at once (default: one per processor)", count(to.workers, 1, 1024)},
      {"queue", "N", "Layouts that may wait (default 256)", count(to.queue, 0, 1e6)},
      {"threads", "N", "Threads of each layout (default 1)", count(to.threads, 1, 1024)},
      {"time-limit", "SECONDS", "When searches stop; a request may ask for less (default 20)",
       seconds(to.time_limit)},
      {"grace", "SECONDS", "How much later a worker is stopped (default 10)", seconds(to.grace)},
      {"memory", "MIB", "Memory of each worker (default 2048)", count(to.memory_mib, 32, 1e8)},
      limit,
      {"header-bytes", "N", "Size of a request's line and fields (default 65536)",
       count(to.header_bytes, 1024, 1 << 24)},
      {"connections", "N", "Open connections (default 1024)", count(to.connections, 1, 1e6)},
      {"idle-timeout", "SECONDS",
       "Time for a client to send a head or body, or take an answer (default 30)",
       seconds(to.idle_timeout)},
      {"quiet", "", "Log only warnings and errors", Flag::turn_on(to.quiet)},
      {"version", "", "Print the version", Flag::turn_on(to.version)},
      {"help", "", "Print this help", Flag::turn_on(to.help)},
  };
}

// The file says plugin_dirs for --plugin-dir, as a pipeline does, and limits for --limit.
std::string key_of(const Flag& flag) {
  std::string key = flag.name + (flag.value == "DIR" || flag.name == "limit" ? "s" : "");
  std::ranges::replace(key, '-', '_');
  return key;
}

void apply_setting(const Flag& flag, const Yaml& setting, Text folder) {
  const std::string where = setting.where + ": " + setting.key;
  if (flag.name == "limit") {
    for (const Yaml& limit : setting.expect(Yaml::Kind::map, setting.key).items)
      flag.set(limit.key + "=" + limit.expect(Yaml::Kind::scalar, limit.key).text,
               limit.where + ": limit");
  } else if (flag.value == "DIR") {
    for (const Yaml& item : setting.scalars())
      flag.set(engine::path_from(folder, item.text), where);
  } else {
    Text text = setting.expect(Yaml::Kind::scalar, setting.key).text;
    if (!flag.value.empty() || engine::parse_flag(text, where))
      flag.set(flag.value == "FILE" ? engine::path_from(folder, text) : text, where);
  }
}

void apply_file(std::vector<Flag> flags, Text path) {
  std::erase_if(flags, [](const Flag& flag) {
    return engine::has({"config", "version", "help"}, flag.name);
  });
  const Yaml root = engine::parse_yaml(read_text(path), path);
  if (root.kind == Yaml::Kind::nothing) return;
  engine::Words keys;
  for (const Flag& flag : flags) keys.push_back(key_of(flag));
  root.expect(Yaml::Kind::map, "the settings").allow_keys(keys);
  for (const Flag& flag : flags)
    if (const Yaml* setting = root.find(key_of(flag)))
      apply_setting(flag, *setting, engine::folder_of(path));
}

}  // namespace

Settings::Settings() : workers(engine::available_threads()) { limits.bytes.value = 16 << 20; }

Settings read_settings(const engine::Words& words) {
  Settings settings;
  std::string config;
  const std::vector<Flag> flags = flags_for(settings, config);
  const auto apply_words = [&] {
    for (std::size_t at = 0; at < words.size(); ++at) at = engine::apply_flag(flags, words, at);
  };
  apply_words();
  if (!config.empty()) {
    settings = Settings();
    apply_file(flags, config);
    apply_words();
  }
  const char* token = std::getenv("SUGI_TOKEN");
  if (settings.token.empty() && token != nullptr) settings.token = token;
  return settings;
}

std::string usage() {
  Settings settings;
  std::string config;
  return "Usage: sugid [--flag...]\nLays out graphs over HTTP. SIGHUP reloads; SIGTERM "
         "drains.\n\n" +
         engine::describe_flags(flags_for(settings, config));
}

}  // namespace sugi::daemon
