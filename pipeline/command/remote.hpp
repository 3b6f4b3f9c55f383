// The command as a client of sugid. It asks only for what the daemon does just as it would itself.
#pragma once

#include <optional>

#include "command/arguments.hpp"
#include "job/job.hpp"

namespace sugi::command {

/// False if there is no server, or the flags need this machine's files or plugins.
bool may_use_server(const Arguments& arguments);

/// The bytes for each format, with the daemon's warnings and figures already shown. Nothing if the
/// graph is to be laid out here after all. `known_here` tells whether that could find the pipeline.
std::optional<engine::Words> draw_on_server(const Arguments& arguments, const job::Input& input,
                                            bool known_here);

}  // namespace sugi::command
