// Turns the files on the command line into inputs, each with its format.
#pragma once

#include "command/arguments.hpp"
#include "job/job.hpp"

namespace sugi::command {

struct InputFile {
  std::string path;  ///< "-" for standard input
  const formats::Reader* reader = nullptr;
  std::string ord_path{};  ///< empty unless the graph is DOT with an .ord file
};

/// An .ord file goes with the DOT file named beside it, or else with the one of its own stem.
std::vector<InputFile> list_inputs(const Arguments& arguments);

/// dot has an exit code of its own for this.
struct CannotOpen : std::runtime_error {
  using std::runtime_error::runtime_error;
};

job::Input read_input(const InputFile& file, const Arguments& arguments);

}  // namespace sugi::command
