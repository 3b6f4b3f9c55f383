// Descriptors and chains as text for people and programs.
#pragma once

#include <string>
#include <vector>

#include "engine/chain.hpp"

namespace sugi::engine {

std::string entries_as_text(const std::vector<const Entry*>& entries);
/// The manual's entry reference.
std::string entries_as_markdown(const std::vector<const Entry*>& entries);
std::string entries_as_json(const std::vector<const Entry*>& entries);

/// A pipeline file with every option spelt out.
std::string chain_as_yaml(const Chain& chain);
/// The names of the steps that run whatever the graph.
Words plain_phases(const Chain& chain);

}  // namespace sugi::engine
