// The command's main work: every graph of every input, to every output.
#pragma once

#include "command/arguments.hpp"
#include "engine/pipeline.hpp"

namespace sugi::command {

/// Returns the exit code. As in dot, a bad input is reported and the next one is still drawn.
int draw(const Arguments& arguments, engine::Pipelines& pipelines);

/// Logs the exception being handled, and returns its exit code.
int report_failure();

}  // namespace sugi::command
