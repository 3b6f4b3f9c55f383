// Carries columns between the whole graph and the graph of a scope, whoever defined them. Values
// are copied as they are, so a plugin's column that holds rows or places is true only in its scope.
#pragma once

#include <string>
#include <sugi/model/store.hpp>
#include <utility>
#include <vector>

namespace sugi::nested {

/// By table and name, sorted.
using ColumnNames = std::vector<std::pair<std::string, std::string>>;

/// Makes row i of `inner` the outer row `rows[i]`, or a fresh one where that is `none`.
void copy_in(const GraphStore& outer, Graph inner, Table table, std::span<const Id> rows);

/// The columns of a scope that have been written since `copy_in`, because they had to be renumbered
/// or turned for it.
ColumnNames translated_columns(const GraphStore& inner, const Graph& outer);

/// The other columns of a scope after its chain, less those about its layers and segments.
std::vector<sugi_column> result_columns(const GraphStore& inner, const ColumnNames& translated);

/// The reverse of `copy_in`, for those of the columns that belong to the table.
void copy_out(const Graph& inner, std::span<const sugi_column> columns, Graph outer, Table table,
              std::span<const Id> rows);

}  // namespace sugi::nested
