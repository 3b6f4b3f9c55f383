// The functions of sugi/sugi.h, over the job layer.
#include <sugi/sugi.h>

#include <array>
#include <memory>
#include <mutex>
#include <new>
#include <optional>
#include <string>
#include <utility>

#include "command/arguments.hpp"
#include "engine/files.hpp"
#include "engine/log.hpp"
#include "job/job.hpp"
#include "library/confinement.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): a name of the C header
struct sugi_session {
  sugi::engine::Words flags;
  sugi::engine::Words plugin_dirs;
  std::optional<sugi::engine::Pipelines> pipelines;
  std::string error;
};

namespace sugi::library {
namespace {

struct Result : sugi_result {
  std::string error_text, output_bytes, warning_lines, stats_lines;

  const sugi_result* published() {
    static_cast<sugi_result&>(*this) = {
        sizeof(sugi_result),   error_text.empty() ? nullptr : error_text.c_str(),
        output_bytes.c_str(),  output_bytes.size(),
        warning_lines.c_str(), stats_lines.c_str()};
    return this;
  }

  void take_message(std::string_view line) {
    constexpr std::string_view heading = "Error: ";
    if (!line.starts_with(heading))
      warning_lines += line;
    else
      add_error(line.substr(heading.size(), line.size() - heading.size() - 1));
  }

  void add_error(std::string_view text) {
    error_text.append(error_text.empty() ? "" : "\n") += text;
  }
};

constexpr sugi_result out_of_memory{sizeof(sugi_result), "out of memory", "", 0, "", ""};

// Graphviz's state and the log are global, so calls take turns.
void run_into(Result& result, const std::function<void()>& action) {
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  engine::divert_log([&result](std::string_view line) { result.take_message(line); });
  std::string printed;
  std::optional<std::string> failure;
  try {
    confine(action, printed);
  } catch (const std::bad_alloc&) {
    failure = "out of memory";
  } catch (const std::exception& error) {
    failure = error.what();
  }
  engine::divert_log(nullptr);
  result.warning_lines += printed;
  if (!failure) return;
  result.add_error(*failure);
  result.output_bytes.clear();
}

engine::Words with_flags(engine::Words words, const char* const* flags) {
  for (; flags != nullptr && *flags != nullptr; ++flags) words.emplace_back(*flags);
  return words;
}

command::Arguments parse(const engine::Words& words) {
  command::Arguments arguments = command::parse_arguments(words);
  const auto refuse = [](bool given, const std::string& what) {
    if (given) engine::fail_at("", "the library does not take " + what);
  };
  refuse(arguments.inputs != engine::Words{"-"}, "file names, such as " + arguments.inputs.front());
  refuse(arguments.automatic_paths || !engine::join(arguments.paths, "").empty(), "-o or -O");
  refuse(!arguments.trace.empty(), "--trace");
  refuse(arguments.run.limits.memory.value != engine::Limits().memory.value, "--limit memory");
  refuse(!arguments.server.empty(), "--server");
  refuse(arguments.from == "ord", "--from ord, which needs two inputs");
  refuse(arguments.action != command::Action::draw, "flags that print instead of drawing");
  return arguments;
}

void open(sugi_session& session) {
  const command::Arguments arguments = parse(session.flags);
  session.plugin_dirs = arguments.plugin_dirs;
  engine::Pipelines& pipelines = session.pipelines.emplace(arguments.plugin_dirs);
  if (arguments.pipeline.empty()) return;
  engine::resolve_for(std::nullopt, pipelines.preset_or_file(arguments.pipeline, "--pipeline"),
                      {arguments.overrides, arguments.uses});
}

void draw(sugi_session& session, std::string_view input, const char* const* flags, Result& result) {
  const command::Arguments arguments = parse(with_flags(session.flags, flags));
  if (arguments.plugin_dirs != session.plugin_dirs)
    engine::fail_at("", "give --plugin-dir to sugi_open, not to sugi_draw");
  arguments.run.limits.bytes.check(std::ssize(input));
  engine::set_log_level(arguments.log_level);

  job::Settings settings = command::job_settings(arguments, *session.pipelines);
  if (arguments.time_limit) settings.run.deadline = engine::after(*arguments.time_limit);
  if (arguments.stats)
    settings.stats = [&](const std::string& json) { result.stats_lines += json + "\n"; };
  const std::string& format = arguments.formats.back();
  job::Job job(std::move(settings), {format}, *session.pipelines);
  job::Output output(format, [&](std::string_view bytes) { result.output_bytes += bytes; });
  const formats::Reader* reader = arguments.from.empty()
                                      ? formats::recognise(input)
                                      : job::find_reader(arguments.from, "--from");
  bool drawn = false;
  job.draw({{"<input>", std::string(input)}, reader}, [&](const auto& write) {
    drawn = true;
    write(std::array{&output});
  });
  if (!drawn) engine::fail_at("", "the input holds no graph");
  output.finish();
}

}  // namespace
}  // namespace sugi::library

using sugi::library::Result;

const char* sugi_version() { return SUGI_VERSION; }

sugi_session* sugi_open(const char* const* flags) try {
  auto session = std::make_unique<sugi_session>();
  session->flags = sugi::library::with_flags({"sugi"}, flags);
  Result result;
  run_into(result, [&] { sugi::library::open(*session); });
  session->error = std::move(result.error_text);
  return session.release();
} catch (...) {
  return nullptr;
}

const char* sugi_open_error(const sugi_session* session) {
  if (session == nullptr) return "there is no session";
  return session->error.empty() ? nullptr : session->error.c_str();
}

void sugi_close(sugi_session* session) { delete session; }

const sugi_result* sugi_draw(sugi_session* session, const char* input, size_t input_size,
                             const char* const* flags) try {
  auto result = std::make_unique<Result>();
  if (const char* error = sugi_open_error(session))
    result->add_error(error);
  else if (input == nullptr)
    result->add_error("the input is NULL");
  else
    run_into(*result, [&] { draw(*session, {input, input_size}, flags, *result); });
  return result.release()->published();
} catch (...) {
  return &sugi::library::out_of_memory;
}

void sugi_free_result(const sugi_result* result) {
  if (result != &sugi::library::out_of_memory) delete static_cast<const Result*>(result);
}
