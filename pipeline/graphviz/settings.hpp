// What a run asks of Graphviz: dot's short flags, the limits on input, and where messages go.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/limits.hpp"

namespace sugi::graphviz {

struct Attribute {
  std::string name;
  std::string value;
};

/// After an error of this kind dot still draws, and exits with 1.
enum class Severity : std::uint8_t { warning, error };

struct Settings {
  std::vector<Attribute> graph_attributes;  ///< -G
  std::vector<Attribute> node_attributes;   ///< -N
  std::vector<Attribute> edge_attributes;   ///< -E
  std::string engine;                       ///< -K; empty, "dot" and "sugi" all mean ours
  std::vector<std::string> libraries;       ///< -l
  double input_scale = 0;                   ///< -s; 72 if the flag has no value
  int keep_positions = 0;                   ///< -n; 1 if the flag has no value
  bool reduce = false;                      ///< -x
  bool invert_y = false;                    ///< -y
  /// --filepath: folders, separated by colons. If given, images are looked for only there.
  std::string file_path;

  /// The bytes of an earlier -Tdot output for the layout to resemble, and their name in messages.
  std::string hint;
  std::string hint_name;

  /// If false, nothing in a graph can make the process open a file of the graph's choosing.
  bool file_access = true;
  engine::Limits limits;
  /// How many may share the reading and the painting.
  int threads = 1;

  /// Gets each message whole, without "Warning: " or "Error: " before it or a line end after it.
  std::function<void(Severity, std::string_view)> report;
};

}  // namespace sugi::graphviz
