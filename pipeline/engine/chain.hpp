// A pipeline with its entries found and every option given a checked value.
#pragma once

#include <optional>
#include <string>
#include <sugi/model/graph.hpp>
#include <vector>

#include "engine/pipeline.hpp"

namespace sugi::engine {

struct Step;

struct Value {
  const sugi_option* option = nullptr;
  double number = 0;
  std::string text;
  std::vector<Step> sorter;  ///< one step, for an option that names a sorter
};

struct Step {
  const Entry* entry = nullptr;
  std::string where;
  std::vector<Value> values;  ///< in the order of the entry's options
  Words when{};               ///< it runs if the graph meets any of these conditions, or if empty
};

/// Whether neither the entry nor any of its sorters is a third party's.
bool all_built_in(const Step& step);

struct Chain {
  const Pipeline* pipeline = nullptr;
  std::vector<Step> steps;
};

/// What a user asks for beside the pipeline.
struct Choices {
  /// Each is ENTRY.OPTION=VALUE, and holds wherever the chain uses that entry.
  Words overrides{};
  /// Entries that take the place of the steps that make the same fact.
  Words uses{};
  /// If not, no override may give text to a third party, who might take it for a path.
  bool trusted = true;
  /// Uses that the input asks for. Those of the user come later, and so replace them.
  Words input_uses{};
};

/// Throws with the place and the cause. The order of the phases is checked later, by `plan`.
Chain resolve(const Pipeline& pipeline, const Words& overrides = {}, bool trusted = true);
/// Given a graph, this does not load the steps that the graph cannot need, and adds the implied
/// steps that it does.
Chain resolve_for(const std::optional<Graph>& graph, const Pipeline& pipeline,
                  const Choices& choices = {});

/// Warns of each request of the graph, such as `pack`, that no step carries out.
void warn_of_unserved(const Graph& graph, const Chain& chain);

/// An option's default, as a user would write it.
std::string default_text(const sugi_option& option);

}  // namespace sugi::engine
