// Seeded DOT graphs like those that people and programs write, of some tens of nodes.
#pragma once

#include <cstdint>
#include <string>

namespace sugi::testing {

/// Packages that need earlier ones, the popular ones most.
std::string dependencies(std::uint64_t seed);
/// A class hierarchy, in which a few classes have a second base.
std::string class_hierarchy(std::uint64_t seed);
/// The blocks of a function with branches, loops and early returns.
std::string control_flow(std::uint64_t seed);
/// From left to right, with labels, loops and ways back.
std::string state_machine(std::uint64_t seed);
/// Tiers of services as clusters, with calls within a tier and to the next ones.
std::string services(std::uint64_t seed);
/// Tables as records, with edges between their fields.
std::string database_schema(std::uint64_t seed);

}  // namespace sugi::testing
