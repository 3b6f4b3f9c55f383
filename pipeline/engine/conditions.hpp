// What a graph has or asks for: the words that may follow `when` in a pipeline file.
#pragma once

#include <string>
#include <sugi/model/graph.hpp>
#include <vector>

#include "engine/yaml.hpp"

namespace sugi::engine {

/// Reads the value of `when`: a condition, {attribute: NAME}, or a list of those. The second form
/// becomes the word "attribute NAME".
Words parse_conditions(const Yaml& when);
/// The inverse.
std::string conditions_as_yaml(const Words& conditions);

/// Whether any of the conditions holds, or there is none.
bool meets(const Graph& graph, const Words& conditions);

/// The conditions that hold and that some step should carry out, such as "pack".
Words requests_of(const Graph& graph);

}  // namespace sugi::engine
