// --trace: a picture of the graph after each phase, and a page that shows them in a row.
#pragma once

#include "engine/runner.hpp"

namespace sugi::command {

/// Makes the folder. The page grows phase by phase, so it is of use after a failure too.
engine::Runner::Observer trace_into(const std::string& folder);

}  // namespace sugi::command
