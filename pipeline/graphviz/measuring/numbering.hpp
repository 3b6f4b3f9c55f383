// Turns the names in an attribute, such as `group`, into numbers from 0.
#pragma once

#include <sugi/model/graph.hpp>
#include <unordered_map>

#include "graphviz/reading/attributes.hpp"

namespace sugi::graphviz {

/// Objects without a value keep the column's fill.
template <class Object>
void number_by(const Property& property, const std::vector<Object*>& objects, Graph& graph,
               const Column<Id>& column) {
  if (!property.declared()) return;
  const auto number = graph.write(column);
  std::unordered_map<std::string_view, Id> numbers;
  for (std::size_t row = 0; row < objects.size(); ++row)
    if (const std::string_view name = property.text(objects[row]); !name.empty())
      number[row] = numbers.try_emplace(name, static_cast<Id>(numbers.size())).first->second;
}

}  // namespace sugi::graphviz
