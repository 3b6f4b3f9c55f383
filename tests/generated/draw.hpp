// Runs the whole job in this process, as the command does, with every checker on.
#pragma once

#include <string>
#include <vector>

#include "generated/sample.hpp"
#include "job/job.hpp"

namespace sugi::testing {

/// The built-in presets, with all their plugins loaded.
engine::Pipelines& presets();

/// Gives the output in the first of the formats. Throws what the command would print as an error.
Result draw(job::Input input, const std::vector<std::string>& formats, job::Settings settings);

}  // namespace sugi::testing
