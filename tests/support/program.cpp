#include "support/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>

#include "engine/files.hpp"
#include "engine/locations.hpp"

namespace sugi::testing {
namespace {

engine::FileDescriptor memory_file(const std::string& bytes) {
  engine::FileDescriptor file(memfd_create("test", MFD_CLOEXEC));
  if (!engine::write_all(file.get(), bytes)) engine::fail_with_errno("can't make a memory file");
  lseek(file.get(), 0, SEEK_SET);
  return file;
}

std::string contents(const engine::FileDescriptor& file) {
  return read_file("/proc/self/fd/" + std::to_string(file.get()));
}

}  // namespace

std::string built(const std::string& relative) {
  return engine::folder_of(engine::locations().program) + "/" + relative;
}

// The build tree's presets are a link into the checkout.
std::string in_source(const std::string& relative) {
  return engine::folder_of(engine::real_path(engine::locations().presets)) + "/" + relative;
}

Outcome run_program(const std::vector<std::string>& command, const std::string& input) {
  const std::array streams{memory_file(input), memory_file(""), memory_file("")};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int number = 0; number < 3; ++number)
    posix_spawn_file_actions_adddup2(&actions, streams.at(number).get(), number);
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t at = 0; at < command.size(); ++at)
    arguments[at] = const_cast<char*>(command[at].c_str());

  pid_t child = 0;
  errno = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  if (errno != 0) engine::fail_with_errno("can't run " + command[0]);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  waitpid(child, &status, 0);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contents(streams[1]),
          contents(streams[2])};
}

Outcome run_sugi(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), built("bin/sugi"));
  return run_program(arguments, input);
}

std::string read_file(const std::string& path) { return engine::read_file(path); }

TempFolder::TempFolder() : path_(std::filesystem::temp_directory_path() / "sugi-test-XXXXXX") {
  if (mkdtemp(path_.data()) == nullptr) engine::fail_with_errno("can't make " + path_);
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string TempFolder::write(const std::string& name, const std::string& bytes) const {
  std::string target = path(name);
  std::filesystem::create_directories(engine::folder_of(target));
  const engine::FileDescriptor file(
      open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0644));
  if (!file || !engine::write_all(file.get(), bytes))
    engine::fail_with_errno("can't write " + target);
  return target;
}

Outcome TempFolder::shell(const std::string& script, const std::string& input) const {
  return run_program(
      {"bash", "-c", "cd \"$0\" && PATH=$1:$PATH || exit\n" + script, path_, built("bin")}, input);
}

}  // namespace sugi::testing
