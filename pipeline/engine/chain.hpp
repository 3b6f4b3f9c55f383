// A pipeline with its entries found and every option given a checked value.
#pragma once

#include <string>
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
};

/// Whether neither the entry nor any of its sorters is a third party's.
bool all_built_in(const Step& step);

struct Chain {
  const Pipeline* pipeline = nullptr;
  std::vector<Step> steps;
};

/// Each override is ENTRY.OPTION=VALUE, and holds wherever the chain uses that entry. Throws with
/// the place and the cause. The order of the phases is checked later, by `plan`.
/// Unless `trusted`, no override may give text to a third party, who might take it for a path.
Chain resolve(const Pipeline& pipeline, const Words& overrides = {}, bool trusted = true);

/// An option's default, as a user would write it.
std::string default_text(const sugi_option& option);

}  // namespace sugi::engine
