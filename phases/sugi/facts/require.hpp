// What the checkers share: tests of whole columns, and messages that name a row.
#pragma once

#include <cmath>
#include <sugi/facts/facts.hpp>

namespace sugi::checks {

/// Coordinates may be off by this much.
inline constexpr double tolerance = 0.05;

[[noreturn]] inline void broken(const std::string& message) { throw BrokenFact(message); }

inline std::string node_name(const Graph& graph, Id node) {
  return "node " + graph.name(nodes::table, node);
}
inline std::string edge_name(const Graph& graph, Id edge) {
  return "edge " + graph.edge_name(edge);
}
inline std::string cluster_name(const Graph& graph, Id cluster) {
  return "cluster " + graph.name(clusters::table, cluster);
}
inline std::string vertex_name(const Graph& graph, Id vertex) {
  return vertex < graph.node_count() ? node_name(graph, vertex) : "dummy " + std::to_string(vertex);
}

/// Throws "TABLE.COLUMN of ROW is not EXPECTED".
[[noreturn]] void bad_value(const Graph& graph, const sugi_column& column, Id row,
                            const char* expected);

template <class T, class Test>
void require_each(const Graph& graph, const Column<T>& column, const char* expected,
                  const Test& test) {
  const auto values = graph.read(column);
  for (Id row = 0; row < std::ssize(values); ++row)
    if (!test(values[row])) bad_value(graph, column.raw, row, expected);
}

inline void require_rows_of(const Graph& graph, const Column<Id>& column, Table target,
                            bool optional = false) {
  const Id rows = graph.rows(target);
  require_each(graph, column, (std::string("a row of ") + target.name).c_str(),
               [&](Id row) { return row < rows && row >= (optional ? none : 0); });
}

inline void require_finite(const Graph& graph, const Column<double>& column) {
  require_each(graph, column, "a finite number", [](double value) { return std::isfinite(value); });
}

template <class T>
void require_size(const Graph& graph, const Column<T>& column) {
  require_each(graph, column, "a finite number from 0 up",
               [](T value) { return value >= 0 && std::isfinite(static_cast<double>(value)); });
}

template <class Enum>
void require_up_to(const Graph& graph, const Column<Enum>& column, Enum last) {
  require_each(graph, column, "one of its values", [&](Enum value) { return value <= last; });
}

/// `vertices::order` is 0, 1, 2... within each layer.
void check_permutations(const Graph& graph);

}  // namespace sugi::checks
